// Declares the operations of kfuse/strings as methods of strings. Nothing here exists at run time.
export type * from "./methods/string.js";

// With the index in the program, a user's declarations can name an inferred type, as `import("kfuse").Sequence`.
export type {} from "./index.js";
