// What emitted code calls. None of it is public API.
export { checkCount, checkSize } from "./core/checks.js";
export { sortByKeys, sortByNumberKeys, sortByStringKeys } from "./core/sort.js";
export { copyRange } from "./core/walk.js";
export { dispatch } from "./support/dispatch.js";
export { greaterOf, lesserOf } from "./support/extremes.js";
export { Groups, Seen, Tally } from "./support/keyed.js";
export { Top } from "./support/top.js";
