// kfuse/strings: Kotlin's operations on strings. A character is a string of one UTF-16 unit.
export * from "./strings/as-list.js";
export * from "./strings/characters.js";
export * from "./strings/delimiters.js";
export * from "./strings/indents.js";
export * from "./strings/line-sequence.js";
export * from "./strings/lines.js";
export * from "./strings/parsing.js";
export * from "./strings/searching.js";
export * from "./strings/slicing.js";
export * from "./strings/whole.js";
export { NumberFormatError } from "./errors.js";
