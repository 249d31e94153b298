// What a command line of `tsc` asks for. The project's own compiler reads it, so every flag means what it does there.
import { dirname, resolve } from "node:path";
import { parseArgs } from "node:util";
import type * as ts from "typescript";
import { compilerPath, findConfig, loadCompiler, type LoadedCompiler } from "@kfuse/project";
import { CommandError } from "../arguments.js";

export interface Invocation {
  /** Where it runs. */
  readonly folder: string;
  /** The tsconfigs to build. There are none where it names source files. */
  readonly roots: readonly string[];
  readonly files: readonly string[];
  /** The options that it sets, with absolute paths. */
  readonly overrides: ts.CompilerOptions;
  /** Its arguments, without those that only `tsc -b` or kfuse takes. */
  readonly flags: readonly string[];
  /** Whether it is `tsc -b`, whose options hold for the referenced projects too. */
  readonly isBuildMode: boolean;
  readonly buildsReferences: boolean;
  readonly watches: boolean;
}

export const skipReferences = "--skipReferences";

/** As `tsc` reads it: after one dash or two, and in any case. */
const nameOf = (arg: string): string => /^--?(.+)/.exec(arg)?.[1]?.toLowerCase() ?? "";

const hasBuildFlag = ([first = ""]: readonly string[]): boolean => /^(b|build)$/.test(nameOf(first));

export function withoutOwnFlags(args: readonly string[]): string[] {
  return args.filter((arg) => nameOf(arg) !== nameOf(skipReferences));
}

/** Whether `tsc` compiles nothing, as with `--init` or `-b --clean`. */
export function compilesNothing(args: readonly string[]): boolean {
  const queries = hasBuildFlag(args)
    ? /^(clean|dry|d|help|h|\?)$/
    : /^(init|showconfig|listfilesonly|all|version|v|help|h|\?)$/;
  return args.some((arg, position) => queries.test(nameOf(arg)) && args[position + 1] !== "false");
}

/** These steer which projects `tsc -b` skips and what it says of them. kfuse skips none. */
function withoutBuildFlags(args: readonly string[]): string[] {
  const isSwitch = (arg = ""): boolean => /^(b|build|verbose|v|force|f|dry|clean|stopbuildonerrors)$/.test(nameOf(arg));
  const isCount = (arg = ""): boolean => nameOf(arg) === "builders";
  const isValue = (arg: string, previous: string | undefined): boolean =>
    isCount(previous) || (isSwitch(previous) && /^(true|false)$/.test(arg));
  return args.filter((arg, position) => !isSwitch(arg) && !isCount(arg) && !isValue(arg, args[position - 1]));
}

/** kfuse's own commands also take `--project=a` and `-wp a`, which `tsc` does not. */
function inTscSpelling(args: readonly string[]): string[] | undefined {
  try {
    const options = { project: { type: "string", short: "p" }, watch: { type: "boolean", short: "w" } } as const;
    const { project, watch } = parseArgs({ args: [...args], options }).values;
    return [...(project === undefined ? [] : ["--project", project]), ...(watch ? ["--watch"] : [])];
  } catch {
    return undefined;
  }
}

/** The compiler for a command line that is not read yet. A tsconfig in another folder can have its own. */
function compilerFor(folder: string, args: readonly string[]): LoadedCompiler {
  try {
    return loadCompiler(folder);
  } catch (error) {
    const words = inTscSpelling(args) ?? args;
    const named = words.find((_word, position) => /^(p|project|b|build)$/.test(nameOf(words[position - 1] ?? "")));
    if (named === undefined) throw error;
    return loadCompiler(dirname(findConfig(folder, named)));
  }
}

function withAbsolutePaths(folder: string, options: ts.CompilerOptions): ts.CompilerOptions {
  const absolute = (path: unknown): unknown => (typeof path === "string" ? compilerPath(resolve(folder, path)) : path);
  const isPath = /^(outDir|outFile|rootDirs?|declarationDir|baseUrl|tsBuildInfoFile|typeRoots)$/;
  const entries = Object.entries(options).map(([name, value]) => {
    if (!isPath.test(name)) return [name, value];
    return [name, Array.isArray(value) ? value.map(absolute) : absolute(value)];
  });
  return Object.fromEntries(entries) as ts.CompilerOptions;
}

export function readInvocation(folder: string, written: readonly string[]): Invocation {
  const args = withoutOwnFlags(written);
  const isBuildMode = hasBuildFlag(args);
  const { engine } = compilerFor(folder, args);
  const plain = isBuildMode ? withoutBuildFlags(args) : args;
  const words = engine.parseArguments(plain).problems.length > 0 ? (inTscSpelling(plain) ?? plain) : plain;
  const { options, operands, problems } = engine.parseArguments(words);
  if (problems[0]) throw new CommandError(`${problems[0].message} build takes the options of tsc.`);

  const { project, watch, ...overrides } = options;
  if (project !== undefined && (isBuildMode || operands.length > 0))
    throw new CommandError(`-p cannot go with ${isBuildMode ? "--build" : `a source file, such as ${operands[0]}`}.`);
  const projects = operands.length > 0 ? operands : ["."];
  const single = operands.length > 0 ? [] : [project];
  return {
    folder,
    roots: (isBuildMode ? projects : single).map((name) => findConfig(folder, name)),
    files: isBuildMode ? [] : operands.map((name) => compilerPath(resolve(folder, name))),
    overrides: withAbsolutePaths(folder, overrides),
    flags: [
      ...words.filter((word) => !isBuildMode || !operands.includes(word)),
      ...(watch ? ["--watch", "false"] : []),
    ],
    isBuildMode,
    buildsReferences: isBuildMode || (args.length === written.length && !overrides.noEmit),
    watches: Boolean(watch),
  };
}
