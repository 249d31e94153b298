// The comments `// kfuse-ignore` and `// kfuse-expect`.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { walk } from "../source/syntax.js";

export interface Directives {
  /** The nodes under each comment: the outermost one that starts right after it. */
  readonly ignored: readonly ts.Node[];
  readonly expected: readonly ts.Node[];
}

const directive = /^\/[/*][\s*]*kfuse-(ignore|expect)(?![\w-])/;

export function findDirectives(ts: Compiler, file: ts.SourceFile): Directives {
  const [ignored, expected]: [ts.Node[], ts.Node[]] = [[], []];
  if (!/kfuse-(ignore|expect)/.test(file.text)) return { ignored, expected };
  const seen = new Set<number>();
  walk(file, (node) => {
    if (node === file || ts.isJsxText(node) || seen.has(node.pos)) return;
    seen.add(node.pos);
    for (const { pos, end } of ts.getLeadingCommentRanges(file.text, node.pos) ?? []) {
      const name = directive.exec(file.text.slice(pos, end))?.[1];
      if (name === "ignore") ignored.push(node.pos === 0 ? file : node);
      if (name === "expect") expected.push(node);
    }
  });
  return { ignored, expected };
}
