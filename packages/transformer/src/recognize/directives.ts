// The comments `// kfuse-ignore`, `// kfuse-expect` and `// kfuse-no-warn`.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { contains, walk } from "../syntax/nodes.js";

export interface Directives {
  /** The nodes under each comment: the outermost one that starts right after it. */
  readonly ignored: readonly ts.Node[];
  readonly expected: readonly ts.Node[];
  readonly silenced: readonly ts.Node[];
}

const directive = /^\/[/*][\s*]*kfuse-(ignore|expect|no-warn)(?![\w-])/;

export function findDirectives(ts: Compiler, file: ts.SourceFile): Directives {
  const [ignored, expected, silenced]: [ts.Node[], ts.Node[], ts.Node[]] = [[], [], []];
  if (!/kfuse-(ignore|expect|no-warn)/.test(file.text)) return { ignored, expected, silenced };
  const seen = new Set<number>();
  walk(file, (node) => {
    if (node === file || ts.isJsxText(node) || seen.has(node.pos)) return;
    seen.add(node.pos);
    for (const { pos, end } of ts.getLeadingCommentRanges(file.text, node.pos) ?? []) {
      const name = directive.exec(file.text.slice(pos, end))?.[1];
      if (name === "ignore") ignored.push(node.pos === 0 ? file : node);
      if (name === "expect") expected.push(node);
      if (name === "no-warn") silenced.push(node.pos === 0 ? file : node);
    }
  });
  return { ignored, expected, silenced };
}

/**
 * Whether `// kfuse-no-warn` ends the node's first line or stands above it. Inside a chain, no node starts after it.
 */
function isSilencedByLine(node: ts.Node): boolean {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  const starts = file.getLineStarts();
  const textOf = (at: number): string => (at < 0 ? "" : file.text.slice(starts[at], starts[at + 1]));
  const isSilencer = (comment: string): boolean => directive.exec(comment)?.[1] === "no-warn";
  return (
    isSilencer(textOf(line - 1).trimStart()) ||
    textOf(line)
      .split(/(?=\/[/*])/)
      .some(isSilencer)
  );
}

/** Whether a comment asks for no warning about the node. */
export function isSilenced({ ignored, silenced }: Directives, node: ts.Node): boolean {
  return [...ignored, ...silenced].some((region) => contains(region, node)) || isSilencedByLine(node);
}
