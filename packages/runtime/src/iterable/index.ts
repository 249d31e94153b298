// The operations that every collection, range, iterator and sequence has.
export * from "./aggregates.js";
export * from "./combining.js";
export * from "./conversion.js";
export * from "./elements.js";
export * from "./extremes.js";
export * from "./filtering.js";
export * from "./folding.js";
export * from "./grouping.js";
export * from "./mapping.js";
export * from "./ordering.js";
export * from "./scoping.js";
export * from "./searching.js";
export * from "./slicing.js";
export * from "./visiting.js";
export * from "./windows.js";
