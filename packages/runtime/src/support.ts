// What emitted code calls. None of it is public API.
export { checkCount, checkSize } from "./core/checks.js";
export { sortByKeys, sortByNumberKeys, sortByStringKeys } from "./core/sort.js";
