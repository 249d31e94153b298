// Presents one remark as a message of ESLint's.
import { dirname, relative } from "node:path";
import type { AST, Rule } from "eslint";
import type * as ts from "typescript";
import { isProblem, type Remark, type Suggestion } from "@kfuse/transformer";
import type { ParserServices } from "./analysis.js";

/** Of a Vue or Svelte component, TypeScript can get the script alone, so that its positions are not ESLint's. */
const hasSamePositions = ({ sourceCode }: Rule.RuleContext, node: ts.Node): boolean =>
  node.getSourceFile().text.length === sourceCode.text.length;

function startOf(context: Rule.RuleContext, node: ts.Node): number {
  if (hasSamePositions(context, node)) return node.getStart();
  const { tsNodeToESTreeNodeMap } = context.sourceCode.parserServices as ParserServices;
  return tsNodeToESTreeNodeMap?.get(node)?.range[0] ?? (node.parent ? startOf(context, node.parent) : 0);
}

/** The node's first line, so that an editor does not underline a whole callback. */
function locationOf(context: Rule.RuleContext, node: ts.Node): AST.SourceLocation {
  const { sourceCode } = context;
  const start = sourceCode.getLocFromIndex(startOf(context, node));
  const lineLength = sourceCode.lines[start.line - 1]?.length ?? start.column;
  return { start, end: { line: start.line, column: Math.min(start.column + node.getWidth(), lineLength) } };
}

const lineOf = (context: Rule.RuleContext, node: ts.Node): number => locationOf(context, node).start.line;

/** The message, which counts the line of a loop as TypeScript does, with ESLint's count. */
function messageOf(context: Rule.RuleContext, remark: Remark): string {
  const loop = isProblem(remark) ? undefined : remark.loop;
  if (!loop) return remark.message;
  const { line } = loop.getSourceFile().getLineAndCharacterOfPosition(loop.getStart());
  return remark.message.replace(`on line ${line + 1},`, `on line ${lineOf(context, loop)},`);
}

/** Names the other place, unless it is on the line of the reported one. */
function pointerTo(context: Rule.RuleContext, node: ts.Node, cause: ts.Node | undefined): string | undefined {
  if (!cause) return undefined;
  const file = cause.getSourceFile();
  if (file === node.getSourceFile()) {
    const line = lineOf(context, cause);
    return line === lineOf(context, node) ? undefined : `See line ${line}.`;
  }
  const { line } = file.getLineAndCharacterOfPosition(cause.getStart());
  return `See ${relative(dirname(context.filename), file.fileName)}:${line + 1}.`;
}

function describe({ title, edits }: Suggestion): Rule.SuggestionReportDescriptor {
  return {
    messageId: "text",
    data: { text: title },
    fix: (fixer) => edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text)),
  };
}

export function report(context: Rule.RuleContext, remark: Remark): void {
  const { node, code, fix, suggestion } = remark;
  const pointer = isProblem(remark) ? undefined : pointerTo(context, node, remark.cause);
  context.report({
    loc: locationOf(context, node),
    messageId: "text",
    data: {
      text: [messageOf(context, remark), pointer, fix, `[${code}]`].filter((part) => part !== undefined).join(" "),
    },
    suggest: suggestion && hasSamePositions(context, node) ? [describe(suggestion)] : [],
  });
}
