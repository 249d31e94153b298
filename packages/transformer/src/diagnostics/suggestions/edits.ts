// A fix as data, so that an editor or a linter only has to apply it.
import type * as ts from "typescript";
import type { Host } from "../../host.js";

/** Puts `text` in the place of the characters from `start` up to `end`, in the file of the remark. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A mechanical fix. It is for the user to accept, since kfuse could not prove that it keeps the program's meaning. */
export interface Suggestion {
  readonly title: string;
  /** They do not overlap. */
  readonly edits: readonly TextEdit[];
}

export const replace = (node: ts.Node, text: string): TextEdit => ({ start: node.getStart(), end: node.end, text });

export const insertAt = (position: number, text: string): TextEdit => ({ start: position, end: position, text });

/** Puts a statement on a line of its own above another and its comments, with the same indentation and line ending. */
export function insertAbove({ ts }: Host, statement: ts.Node, text: string): TextEdit {
  const file = statement.getSourceFile();
  const start = ts.getLeadingCommentRanges(file.text, statement.pos)?.[0]?.pos ?? statement.getStart();
  const { character } = file.getLineAndCharacterOfPosition(start);
  const before = file.text.slice(start - character, start);
  return insertAt(start, before.trim() === "" ? `${text}${lineEndingOf(file)}${before}` : `${text} `);
}

export const lineEndingOf = (file: ts.SourceFile): string => (file.text.includes("\r\n") ? "\r\n" : "\n");
