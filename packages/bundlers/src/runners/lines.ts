// Bun ignores the source map of a plugin's output. So line breaks are taken out of the loops, or added, until the
// user's code is back on the lines where it was written.
import { originalPositionFor, TraceMap, type SourceMapInput } from "@jridgewell/trace-mapping";
import type { Output } from "../core/result.js";
import { nodesOf, parseSource, type Parsed, type Span } from "./syntax.js";

interface Token extends Span {
  readonly loc: { readonly start: { line: number; column: number }; readonly end: { line: number } };
}

const lineBreak = /\r\n|[\r\n\u2028\u2029]/;

/** The ends of the blocks that are statements. After any other `}`, a line break may stand for a semicolon. */
function blockEndsIn(parsed: Parsed): Set<number> {
  const blocks = [...nodesOf(parsed)].filter(
    ([node, parent]) => node.type === "BlockStatement" && /Statement$|^Program$/.test(parent.type as string),
  );
  return new Set(blocks.map(([{ end }]) => end));
}

/** The same program. Code that cannot be parsed is given back as it is, for Bun to judge. */
export function onOriginalLines({ code, map }: Output, path: string): string {
  const parsed = parseSource(code, path, { tokens: true });
  if (!parsed) return code;
  const trace = new TraceMap(map as SourceMapInput);
  const blockEnds = blockEndsIn(parsed);
  const textOf = ({ start, end }: Span): string => code.slice(start, end);
  const canJoin = (before: Token, after: Token): boolean =>
    /^[;{,(]$/.test(textOf(before)) || /^[})]$/.test(textOf(after)) || blockEnds.has(before.end);

  const tokens = (parsed.tokens as Token[]).filter(({ type }) => type !== "CommentLine");
  let text = "";
  let line = 1;
  /** The last token that is no comment, and whether a line break has followed it. */
  let last: Token | undefined;
  let isBroken = false;
  let position = 0;
  for (const token of tokens) {
    const gap = code.slice(position, token.start).split(lineBreak);
    if (gap.length > 1) {
      const wanted = (originalPositionFor(trace, token.loc.start).line ?? line) - line;
      const least: number = !last || isBroken || canJoin(last, token) ? 0 : 1;
      const breaks = Math.max(wanted, least);
      text += breaks > 0 ? "\n".repeat(breaks) + gap.at(-1)! : " ";
      line += breaks;
      isBroken ||= breaks > 0;
    } else {
      text += gap[0];
    }
    text += textOf(token);
    line += token.loc.end.line - token.loc.start.line;
    position = token.end;
    if (token.type !== "CommentBlock") [last, isBroken] = [token, false];
  }
  return text;
}
