// The operations of Maps, besides those that treat one as an iterable of entries.
export { getOrElse } from "../list/access.js";
export { remove } from "../mutable/collections.js";
export * from "./lookup.js";
export * from "./transforming.js";
