// What the hosts need from a TypeScript. typescript6/ and typescript7/ are the two implementations.
import type * as ts from "typescript";
import type { Compiler, Program } from "@kfuse/transformer";
import type { Problem } from "./problems.js";

/** Which files a tsconfig asks for, relative to its folder. */
export interface Patterns {
  readonly files?: readonly string[] | undefined;
  readonly include?: readonly string[] | undefined;
  readonly exclude?: readonly string[] | undefined;
}

/** A tsconfig as the compiler reads it, with everything that it extends. */
export interface ParsedConfig {
  readonly options: ts.CompilerOptions;
  /** Can be empty, as in a tsconfig that only lists references. */
  readonly fileNames: readonly string[];
  readonly patterns: Patterns;
  /** Whether an import of a Vue or Svelte component leads to its script. */
  readonly hasComponents?: boolean;
  readonly projectReferences: readonly ts.ProjectReference[];
  /** Its own path, and those of the files that it extends. */
  readonly configFiles: readonly string[];
  /** The entries of `plugins`, as they are written. */
  readonly plugins: readonly unknown[];
  readonly problems: readonly Problem[];
}

/** How one file is tied to the others. Imports of types and `/// <reference>` comments count. */
export interface Links {
  /** Whether other files may see its declarations without importing it. */
  readonly isGlobal: boolean;
  readonly imports: readonly string[];
  /** The specifiers that lead to no file. */
  readonly unresolved: readonly string[];
}

/** A script, a source map or a copy of a JSON file. */
export interface EmittedFile {
  readonly path: string;
  readonly text: string;
  /** The files that it is made from: one, unless `outFile` is set. */
  readonly sources: readonly string[];
}

/** A program as it was at one moment. Referenced projects are read from source, so they need no build. */
export interface Snapshot {
  readonly program: Program;
  /** Whether the file was reached through node_modules. */
  isFromLibrary(name: string): boolean;
  /** For each file outside TypeScript's own library. */
  links(): ReadonlyMap<string, Links>;
  /** The first one. The later ones mostly follow from it. */
  syntaxErrorIn(name: string): Problem | undefined;
  /** A warning for each chain that is too long for this TypeScript. The file can be edited, but not emitted. */
  unreadChainsIn?(name: string): Problem[];
  /** What is wrong with the options, such as an output that would overwrite an input. */
  optionErrors(): Problem[];
  /** The JavaScript and the maps of one file, or of all. Nothing is written. */
  emit(name?: string): EmittedFile[];
  /** The program with other texts for some of its files. */
  withTexts(texts: ReadonlyMap<string, string>, overrides?: ts.CompilerOptions): Snapshot;
  /** The program after the named files have changed on disk. It holds only while no file comes or goes. */
  afterChangesTo(names: readonly string[]): Snapshot;
  dispose(): void;
}

export interface Transpiled {
  readonly outputText: string;
  readonly sourceMapText?: string | undefined;
  readonly syntaxError?: Problem | undefined;
}

/** A command line of `tsc`, with its paths as they are written. */
export interface ParsedArguments {
  /** One that is set to `null` is there, as `undefined`. */
  readonly options: ts.CompilerOptions;
  readonly operands: readonly string[];
  readonly problems: readonly Problem[];
}

export interface Engine {
  readonly ts: Compiler;
  /** `overrides` win over the tsconfig's options, as flags do. */
  parseConfig(path: string, overrides?: ts.CompilerOptions): ParsedConfig;
  parseArguments(args: readonly string[]): ParsedArguments;
  /** `previous` is an earlier program with the same options, whose parsed files can be used again. */
  load(config: ParsedConfig, previous?: Snapshot): Snapshot;
  /** Compiles one file without a program. */
  transpile(path: string, text: string, options: ts.CompilerOptions): Transpiled;
  /** The file that an import names. */
  resolveImport(specifier: string, importer: string, options: ts.CompilerOptions): string | undefined;
}
