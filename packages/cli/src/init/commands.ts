// The commands in a package.json script. Only enough of the shell's syntax to find each program and its arguments.
import type { Span } from "./edit/text.js";

export interface Word extends Span {
  /** Without its quotes. */
  readonly text: string;
}

export interface ShellCommand {
  /** The name of the script that has it. */
  readonly script: string;
  readonly program: Word;
  readonly args: readonly Word[];
}

const token = /\d?>&\d|&&|\|\||[;|&()]|(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s;|&()"'])+/g;
const separator = /^(&&|\|\||[;|&()])$/;
const redirection = /^\d?[<>]/;
/** What can stand in front of the program that does the work. */
const prefix = /^(\w+=.*|-.*|npx|bunx|pnpx|pnpm|yarn|exec|cross-env|env|time|c8|nyc)$/;
/** These take the command after a `--`. */
const launcher = /^(dotenv|dotenvx|env-cmd|npm)$/;
/** These take whole commands in quotes. */
const supervisor = /^(concurrently|conc|nodemon)$/;

function split(line: string, offset: number): Word[][] {
  const commands: Word[][] = [[]];
  for (const { 0: found, index } of line.matchAll(token)) {
    const start = offset + index;
    if (separator.test(found)) commands.push([]);
    else commands.at(-1)!.push({ text: found.replace(/^(["'])(.*)\1$/, "$2"), start, end: start + found.length });
  }
  return commands;
}

function commandsAmong(script: string, words: readonly Word[]): ShellCommand[] {
  const start = words.findIndex(({ text }) => !prefix.test(text));
  const end = words.findIndex(({ text }) => redirection.test(text));
  const [program, ...args] = start < 0 ? [] : words.slice(start, end < 0 ? undefined : end);
  if (!program) return [];
  const after = (flag: RegExp): Word[] => {
    const position = args.findIndex(({ text }) => flag.test(text));
    return position < 0 ? [] : args.slice(position + 1);
  };
  if (launcher.test(program.text)) return commandsAmong(script, after(/^--$/));
  if (!supervisor.test(program.text)) return [{ script, program, args }];

  const quoted = args.filter(({ text, start: from, end: to }) => to - from > text.length && text.includes(" "));
  const nested = quoted.flatMap((word) => commandsIn(script, word.text, word.start + 1));
  return nested.length > 0 ? nested : commandsAmong(script, after(/^(--exec|-x)$/));
}

export function commandsIn(script: string, line: string, offset = 0): ShellCommand[] {
  return split(line, offset).flatMap((words) => commandsAmong(script, words));
}

export function hasArgument({ args }: ShellCommand, pattern: RegExp): boolean {
  return args.some(({ text }) => pattern.test(text));
}

/** The value of an option, after a space or an equals sign. */
export function optionOf({ args }: ShellCommand, ...names: string[]): string | undefined {
  for (const [position, { text }] of args.entries()) {
    const [name, inline] = text.split(/=(.*)/);
    const value = inline ?? args[position + 1]?.text;
    if (names.includes(name!) && !value?.startsWith("-")) return value;
  }
  return undefined;
}
