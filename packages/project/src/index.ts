// A user's project, for the bundler plugins and the command: its compiler, its tsconfigs and its fused program.
export { loadCompiler, needsNode, type LoadedCompiler } from "./compiler.js";
export { withComponents } from "./components/listing.js";
export { componentExtension, pathOnDisk } from "./components/names.js";
export type { Span } from "./components/outline.js";
export {
  endMark,
  isAfterComponent,
  readProgramFile,
  scriptOf,
  withoutDecoys,
  type ComponentScript,
} from "./components/script.js";
export { configsAbove, configsAround, findConfig, readConfig, withReferences, type Config } from "./config.js";
export type { EmittedFile, Engine, Snapshot } from "./engine.js";
export { displayPath, ProjectError } from "./errors.js";
export { FusedProgram, isScript, type Fusion } from "./fused-program.js";
export { LiveProgram, type LiveSettings } from "./live-program.js";
export { describeProblem, problemOf, type Problem } from "./problems.js";
export { keyOfImport } from "./reliance.js";
export { traceThrough, type Edit, type SourceMap } from "./source-maps.js";
export { compilerPath, isInstalled, readSource, realPath, settlingMs, utf16Encoding } from "./sources.js";
export { isAtLeast, oldestReleases, releaseNeeded, type Tool } from "./versions.js";
