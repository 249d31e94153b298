// Every export becomes a method of Sequence that returns a Sequence. Its types come from the eager function of the same name.
export * from "./combining.js";
export * from "./elementwise.js";
export * from "./ordering.js";
export * from "./slicing.js";
export * from "./windows.js";
