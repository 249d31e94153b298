// The import graph alone, for the ts-patch plugin, which would otherwise load the rest of this package in every build.
export type { Links } from "./engine.js";
export { ImportGraph, withGlobalFiles } from "./imports.js";
export { linksOf } from "./typescript6/links.js";
