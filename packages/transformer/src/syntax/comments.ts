// The comments in the user's text.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { walk } from "./nodes.js";

export interface Comment {
  readonly pos: number;
  readonly end: number;
  readonly text: string;
}

const comment = /\/\/.*|\/\*[^]*?\*\//g;

/** The comments in a stretch of text that holds no literal. */
export function commentsBetween(text: string, from: number, to: number): Comment[] {
  return [...text.slice(from, to).matchAll(comment)].map(({ 0: found, index }) => ({
    pos: from + index,
    end: from + index + found.length,
    text: found,
  }));
}

/** Whether the token's own text can look like a comment. */
function holdsText(ts: Compiler, node: ts.Node): boolean {
  const { SyntaxKind: Kind } = ts;
  switch (node.kind) {
    case Kind.StringLiteral:
    case Kind.RegularExpressionLiteral:
    case Kind.NoSubstitutionTemplateLiteral:
    case Kind.TemplateHead:
    case Kind.TemplateMiddle:
    case Kind.TemplateTail:
    case Kind.JsxText:
      return true;
    default:
      return false;
  }
}

/** The comments from `start` to the end of the node. */
export function commentsIn(ts: Compiler, node: ts.Node, start: number): Comment[] {
  const { text } = node.getSourceFile();
  if (!/\/[/*]/.test(text.slice(start, node.end))) return [];
  const comments: Comment[] = [];
  let from = start;
  walk(node, (inner) => {
    if (!holdsText(ts, inner)) return;
    comments.push(...commentsBetween(text, from, ts.isJsxText(inner) ? inner.pos : inner.getStart()));
    from = inner.end;
  });
  return [...comments, ...commentsBetween(text, from, node.end)];
}

/** Such a comment tells bundlers about the call or function right after it, and is wrong anywhere else. */
export function isAnnotation(text: string): boolean {
  return /[@#]__(PURE|NO_SIDE_EFFECTS)__/.test(text);
}

export function hasPureAnnotation(ts: Compiler, node: ts.Node): boolean {
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  return isAnnotation(node.getSourceFile().text.slice(node.pos, node.getStart()));
}
