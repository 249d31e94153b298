// Edits that add to a file's text, in its own layout, and leave every other byte as it is.

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

/** An array or an object, in JSON or in a script. It spans its brackets. */
export interface List extends Span {
  readonly items: readonly Span[];
}

/** Thrown where no edit is sure to be right. The message says why, and can follow "because". */
export class Unsafe extends Error {}

/** What `read` gives, or else `fallback` where it meets something that it does not understand. */
export function orElse<Result, Fallback>(read: () => Result, fallback: Fallback): Result | Fallback {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unsafe) return fallback;
    throw error;
  }
}

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** Edits at the same place keep their order. */
export function applied(text: string, edits: readonly Edit[]): string {
  const lastFirst = edits.toSorted((a, b) => a.start - b.start).reverse();
  return lastFirst.reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

export function newLineOf(text: string): string {
  return /\r\n|\n|\r/.exec(text)?.[0] ?? "\n";
}

/** The white space in front of `position`, if nothing else is before it on its line. */
function indentationAt(text: string, position: number): string | undefined {
  return /[\r\n]([ \t]*)$/.exec(text.slice(0, position))?.[1];
}

const comment = String.raw`/\*(?:[^*]|\*(?!/))*\*/|//.*`;
const upToComma = new RegExp(String.raw`^(?:[\s)]|${comment})*`);
const restOfLine = new RegExp(String.raw`^(?:[ \t]*(?:${comment}))*`);

/** Where the comments that follow `position` on its line end. */
export function afterComments(text: string, position: number): number {
  return position + restOfLine.exec(text.slice(position))![0].length;
}

function intoEmpty(text: string, { start, end }: List, item: string): Edit {
  const closing = indentationAt(text, end - 1);
  if (closing === undefined) return insertion(start + 1, text[start] === "{" ? ` ${item} ` : item);
  const step = /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  ";
  return insertion(afterComments(text, start + 1), newLineOf(text) + closing + step + item);
}

/** Adds a last item, on a line of its own if the one before has one. */
export function appended(text: string, list: List, item: string): Edit[] {
  const last = list.items.at(-1);
  if (!last) return [intoEmpty(text, list, item)];
  const gap = upToComma.exec(text.slice(last.end, list.end))![0];
  const hasComma = text[last.end + gap.length] === ",";
  const parentheses = gap.replace(new RegExp(comment, "g"), (found) => " ".repeat(found.length)).lastIndexOf(")") + 1;
  const end = last.end + (hasComma ? gap.length + 1 : parentheses);

  const indentation = indentationAt(text, last.start);
  if (indentation === undefined) return [insertion(end, hasComma ? ` ${item},` : `, ${item}`)];
  const line = newLineOf(text) + indentation + item;
  const lineEnd = afterComments(text, end);
  return hasComma ? [insertion(lineEnd, `${line},`)] : [insertion(end, ","), insertion(lineEnd, line)];
}

/** Adds a first item. */
export function prepended(text: string, list: List, item: string): Edit[] {
  const [first] = list.items;
  if (!first) return [intoEmpty(text, list, item)];
  const indentation = indentationAt(text, first.start);
  if (indentation === undefined) return [insertion(first.start, `${item}, `)];
  return [insertion(afterComments(text, list.start + 1), `${newLineOf(text)}${indentation}${item},`)];
}
