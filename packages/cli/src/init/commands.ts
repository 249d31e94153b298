// One command of a script, and questions about its arguments.
import { shownPath } from "../spans.js";
import type { Word } from "./scripts/shell.js";

/** A script of package.json's, or commands that stand in another file. */
export interface CommandLine {
  readonly text: string;
  /** Where it starts. */
  readonly folder: string;
  readonly origin: { readonly script: string } | { readonly file: string };
}

export interface ShellCommand {
  readonly line: CommandLine;
  readonly folder: string;
  /** Its text is the bare name, as `tsc` for `./node_modules/.bin/tsc`. */
  readonly program: Word;
  readonly args: readonly Word[];
  /** The words of `NODE_OPTIONS`, where the command sets that. */
  readonly nodeOptions: readonly string[];
  /** Whether all that stands between the script and the program is understood, so that its words can be changed. */
  readonly isEditable: boolean;
}

/** The subject of a sentence about the command. */
export function originOf({ line: { origin } }: ShellCommand): string {
  return "script" in origin ? `The script "${origin.script}"` : shownPath(origin.file);
}

export function hasArgument({ args }: ShellCommand, pattern: RegExp): boolean {
  return args.some(({ text }) => pattern.test(text));
}

function valuesIn(words: readonly string[], names: readonly string[]): string[] {
  return words.flatMap((word, position) => {
    const [name = "", inline] = word.split(/=(.*)/);
    const value = inline ?? words[position + 1];
    return names.includes(name) && value !== undefined && !value.startsWith("-") ? value : [];
  });
}

/** The values of an option, each after a space or an equals sign. */
export function optionsOf({ args }: Pick<ShellCommand, "args">, ...names: string[]): string[] {
  const words = args.map(({ text }) => text);
  return valuesIn(words, names);
}

export function optionOf(command: Pick<ShellCommand, "args">, ...names: string[]): string | undefined {
  return optionsOf(command, ...names).at(-1);
}

/** The arguments that are neither an option nor the value of one. */
export function operandsOf({ args }: Pick<ShellCommand, "args">, takesValue: RegExp): Word[] {
  const isValue = (previous = ""): boolean => /^-[^=]+$/.test(previous) && takesValue.test(previous);
  return args.filter(({ text }, position) => !text.startsWith("-") && !isValue(args[position - 1]?.text));
}

/** The options of Node, tsx and Bun that take the next word. */
export const runnerOptions =
  /^(-[rCep]|--(require|import|preload|(experimental-)?loader|conditions|env-file.*|eval|print|watch-path|tsconfig.*|include|exclude|ignore|cwd|run|title|test-(reporter.*|.*-pattern|concurrency|timeout|shard)))$/;

/** The modules that Node loads before the program. */
export function preloadsOf({ args, nodeOptions }: ShellCommand): string[] {
  const names = ["-r", "--require", "--import", "--loader", "--experimental-loader", "--preload"];
  return valuesIn([...nodeOptions, ...args.map(({ text }) => text)], names);
}

export function preloadsKfuse(command: ShellCommand): boolean {
  return preloadsOf(command).some((name) => /^kfuse\/(register|extensions)$/.test(name));
}

/** A file name or a glob that stands for TypeScript. */
export const namesTypeScript = /(?<!\.d)\.([{(][\w,|]*?)?[cm]?tsx?\b[\w,|]*[})]?$/;
