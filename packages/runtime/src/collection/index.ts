// The operations that collections, ranges and iterators have, and sequences do not.
export * from "./laziness.js";
export * from "./sets.js";
export * from "./whole.js";
