// Loads a user's project for the bundler plugins and the command: its compiler, its tsconfigs and its program.
export { loadCompiler, type LoadedCompiler } from "./compiler.js";
export { configsAbove, findConfig, readConfig, withReferences, type Config } from "./config.js";
export { describeDiagnostic, displayPath, ProjectError } from "./errors.js";
export { checkSyntax, createProgram, findSourceFile, type ProgramSettings } from "./program.js";
export { compilerPath, readSource, realPath, SourceCache } from "./sources.js";
