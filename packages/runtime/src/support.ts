// kfuse/support: what emitted code imports when it needs more than the public functions. Not for use by hand.
// Compiled libraries depend on these exports, so none may change its meaning.
export * from "./index.js";
export { checkCount, checkFunction, checkSize } from "./core/checks.js";
export { Groups, Seen, Tally } from "./core/keyed.js";
export { withoutNegativeZero } from "./core/kinds.js";
export { sortByKeys } from "./core/sort.js";
export { LineReader } from "./core/text.js";
export { copyRange } from "./core/walk.js";
export { asAsyncIterable, checkSource, isThenable } from "./flow/sources.js";
export { toList as toArray } from "./iterable/conversion.js";
export { bitSetOf } from "./support/bit-set.js";
export { append, appendAll, concatOnce, concatTo, define, defineAll, toLength } from "./support/building.js";
export { dispatch, present, stringOr } from "./support/dispatch.js";
export { greaterOf, lesserOf } from "./support/extremes.js";
export { Firsts } from "./support/firsts.js";
export { bound, methodOf, optionalMethodOf, optionalStringMethodOf, unlessMissing } from "./support/methods.js";
export { sortedPrefix, sortedSparsePrefix, sortedWithPrefix } from "./support/prefix.js";
export { SearchIndex } from "./support/search-index.js";
export * from "./support/strings.js";
export { Top } from "./support/top.js";

/** For a file that hides both a built-in and `globalThis`. */
export const globals: typeof globalThis = globalThis;
