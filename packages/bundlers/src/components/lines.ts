// Vue and Svelte name lines in their messages, and follow no source map for that. So a fused block keeps its height.
import type { Span } from "@kfuse/project";
import { lineAt, lineStartsOf } from "@kfuse/transformer";

/** A token with what follows it up to the next mapped one, and its position in the component. */
export interface Piece {
  readonly text: string;
  readonly origin?: number | undefined;
}

const breaksIn = (text: string): number => lineStartsOf(text).length - 1;

/** A line that kfuse has ended with one of these marks can go on with the next. The user's own can be in a string. */
function endsGeneratedLine({ text, origin }: Piece, source: string): boolean {
  if (/^[;{}]\s*\n\s*$/.test(text)) return origin === undefined || source[origin] !== text[0];
  // The runtime's import has no origin, and follows whatever piece is before it.
  return /import \* as \w+ from "kfuse[\w/]*";\r?\n$/.test(text);
}

/** What can stand for the line break between two texts. After a function's brace, that break can end a statement. */
function jointOf(before: string, after: string): string {
  if (!before.endsWith("}") || after.startsWith("}")) return " ";
  const startsStatement = /^(?!(?:else|while|catch|finally|as|satisfies|in|instanceof|of)\b)[\w$]/.test(after);
  return startsStatement ? "; " : "\n";
}

export function onTheirLines(pieces: readonly Piece[], source: string, block: Span): Piece[] {
  const lineStarts = lineStartsOf(source);
  const lastLine = lineAt(lineStarts, block.end);
  // For each piece, the first line that it or any after it comes from.
  const wanted = [
    ...pieces.map(({ origin }) => (origin === undefined ? lastLine : lineAt(lineStarts, origin))),
    lastLine,
  ];
  for (let at = pieces.length - 1; at >= 0; at--) wanted[at] = Math.min(wanted[at]!, wanted[at + 1]!);

  let line = lineAt(lineStarts, block.start);
  const placed = pieces.map((piece, at): Piece => {
    let { text } = piece;
    if (endsGeneratedLine(piece, source)) {
      text = text.trimEnd();
      const missing = wanted[at + 1]! - line - breaksIn(text);
      text += missing > 0 ? "\n".repeat(missing) : jointOf(text, pieces[at + 1]?.text ?? "");
    }
    line += breaksIn(text);
    return { ...piece, text };
  });
  return [...placed, { text: "\n".repeat(Math.max(lastLine - line, 0)) }];
}
