// Only enough of the shell's syntax to find each command of a line, and the folder that it runs in.
import { resolve } from "node:path";
import type { Span } from "../edit/text.js";

export interface Word extends Span {
  /** Without its quotes. */
  readonly text: string;
  /** Whether another script passes it on, as in `npm run build -- --noEmit`. Its span is then in that script. */
  readonly isForwarded?: boolean;
}

export interface SimpleCommand {
  readonly folder: string;
  /** Without its redirections. */
  readonly words: readonly Word[];
}

const quoted = String.raw`"(?:\\.|[^"\\])*"|'[^']*'`;
const token = new RegExp(
  String.raw`#.*|\\\r?\n|\d?>&\d|&&|\|\||[;|&()\n]|(?:${quoted}|\$\([^()]*\)|\\.|[^\s;|&()"'\\])+`,
  "g",
);
const separator = /^(&&|\|\||[;|&()\n])$/;
const skipped = /^(#|\\\r?\n)/;
const redirection = /^\d?[<>]/;

const unquoted = (text: string): string => text.replace(new RegExp(quoted, "g"), (part) => part.slice(1, -1));

/** `offset` is where the line starts, if it is part of a longer one. */
export function simpleCommands(line: string, start: string, offset = 0): SimpleCommand[] {
  const commands: SimpleCommand[] = [];
  const outerFolders: string[] = [];
  let [folder, previous] = [start, start];
  let words: Word[] = [];

  function finish(): void {
    const [first, target] = words.map(({ text }) => text);
    const end = words.findIndex(({ text }) => redirection.test(text));
    if (first === "popd" || (first === "cd" && target === "-")) [folder, previous] = [previous, folder];
    else if (first === "cd" || first === "pushd") [folder, previous] = [resolve(folder, target ?? "~"), folder];
    else if (first !== undefined) commands.push({ folder, words: end < 0 ? words : words.slice(0, end) });
    words = [];
  }

  for (const { 0: found, index } of line.matchAll(token)) {
    if (separator.test(found)) finish();
    else if (!skipped.test(found))
      words.push({ text: unquoted(found), start: offset + index, end: offset + index + found.length });
    if (found === "(") outerFolders.push(folder);
    if (found === ")") folder = outerFolders.pop() ?? folder;
  }
  finish();
  return commands;
}
