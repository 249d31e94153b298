// The operations that need indexes: methods of arrays and typed arrays. As functions they copy any other iterable first.
export * from "./access.js";
export * from "./binary-search.js";
export * from "./from-end.js";
