// Writes the same program another way: with fewer parentheses, without semicolons, with comments and line breaks between tokens.
// A decision goes by the kinds of the tokens and not by their place, so it lasts while the program shrinks.
import ts from "typescript";
import type { Choices } from "./choices.js";
import { isNeedless } from "./parentheses.js";
import type { Settings } from "./settings.js";
import { table } from "./signatures.js";

interface Token {
  readonly node: ts.Node;
  readonly text: string;
  /** The white space before it. */
  readonly space: string;
  /** The outermost chain that it is part of. */
  readonly chain: ts.Node | undefined;
  readonly inType: boolean;
}

const { SyntaxKind } = ts;
const operationNames = new Set(table.map(({ name }) => name));

function isLink(node: ts.Node): boolean {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  return operationNames.has(node.expression.name.text);
}

function tokensOf(file: ts.SourceFile, drops: (node: ts.ParenthesizedExpression) => boolean): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  function visit(node: ts.Node, chain: ts.Node | undefined, inType: boolean): void {
    if (ts.isParenthesizedExpression(node) && drops(node)) return visit(node.expression, chain, inType);
    if (!ts.isToken(node)) {
      const [inChain, isType] = [chain ?? (isLink(node) ? node : undefined), inType || ts.isTypeNode(node)];
      return node.getChildren(file).forEach((child) => visit(child, inChain, isType));
    }
    const start = node.getStart(file);
    const between = file.text.slice(end, start);
    // A dropped parenthesis may be all that kept two tokens apart.
    const joins = /^(\+\+|--|\w\w)$/.test(`${file.text[end - 1]}${file.text[start]}`);
    const space = between.replace(/[()]/g, "") || (between && joins ? " " : "");
    tokens.push({ node, text: file.text.slice(start, node.end), space, chain, inType });
    end = node.end;
  }
  visit(file, undefined, false);
  return tokens;
}

const noBreakAfter =
  /^(return|throw|yield|break|continue|async|using|accessor|public|private|protected|type|interface|namespace|static|get|set)$/;

function allowsLineBreak(before: Token, { node, text, inType }: Token): boolean {
  if (inType || noBreakAfter.test(before.text) || /^(=>|as|satisfies)$/.test(text)) return false;
  return (
    !(ts.isPostfixUnaryExpression(node.parent) || ts.isNonNullExpression(node.parent)) || !/^(\+\+|--|!)$/.test(text)
  );
}

/** Whether only parentheses and assertions, which TypeScript may drop, stand between a keyword and the end of the token. */
function opensOperandOfKeyword({ node, text }: Token): boolean {
  const isDroppable = (outer: ts.Node): boolean =>
    ts.isParenthesizedExpression(outer) || ts.isTypeAssertionExpression(outer);
  if (text === ")" || !isDroppable(node.parent)) return false;
  const { parent } = ts.findAncestor(node, (inner) => inner.parent.pos !== inner.pos && !isDroppable(inner.parent))!;
  // An arrow's body gets a `return` where TypeScript needs a variable for it.
  const isReturned = ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
  return isReturned || ts.isThrowStatement(parent) || ts.isYieldExpression(parent);
}

function isMarkup({ node }: Token): boolean {
  const { kind } = node.parent;
  return kind >= SyntaxKind.JsxElement && kind <= SyntaxKind.JsxExpression;
}

function endsStatement({ node: { kind, parent } }: Token): boolean {
  return kind === SyntaxKind.SemicolonToken && !ts.isForStatement(parent) && !ts.isEmptyStatement(parent);
}

/** In a style without semicolons, one still stands before a line that would continue the last. */
const terminatorBefore = (next: Token | undefined): string => (/^[([`+\-*/<;]/.test(next?.text ?? "") ? "\n;" : "\n");

const breaks = ["\n", " // #\n", "\n// #\n", " /* # */\n", "\n/* # */ ", " /* #\n*/ ", "\n/** # */\n"];
/** TypeScript itself lets a comment of two lines end a `return`, so the build without kfuse would be no reference. */
const breaksAfterKeyword = breaks.map((filler) => filler.replace("#\n*/", "# */"));
/** It also lets a comment on a new line end an `await` that it has turned into `yield`. */
const breaksAfterAwait = breaks.filter((filler) => !/^\n./.test(filler));

function breaksAfter(token: Token, target: Settings["target"]): string[] {
  if (token.text === "await" && (target === "es2015" || target === "es2016")) return breaksAfterAwait;
  return opensOperandOfKeyword(token) ? breaksAfterKeyword : breaks;
}

export function layOut(
  choices: Choices,
  source: string,
  { jsx, target }: Settings,
): { text: string; comments: string[] } {
  const isTerse = choices.chance("terse", 70);
  const dropsSemicolons = choices.chance("semicolons", 20);
  const density = choices.pick("density", [0, 0, 0, 0, 4, 15, 50]);
  if (!isTerse && !dropsSemicolons && density === 0) return { text: source, comments: [] };
  if (dropsSemicolons) choices.forms.add("no semicolons");

  const file = ts.createSourceFile(jsx ? "program.tsx" : "program.ts", source, ts.ScriptTarget.ESNext, true);
  const keeps = (node: ts.ParenthesizedExpression): boolean => choices.at("kept").chance(String(node.parent.kind), 10);
  const tokens = tokensOf(file, (node) => isTerse && isNeedless(node) && !keeps(node));
  const comments: string[] = [];

  function gap(before: Token, after: Token, id: string): string {
    if (density === 0 || isMarkup(before) || isMarkup(after)) return after.space;
    const slot = choices.at("gaps").at(before.node.kind).at(after.node.kind);
    if (!slot.chance("filled", density)) return after.space;
    const isBroken = allowsLineBreak(before, after) && slot.chance("breaks", 70);
    const filler = isBroken ? slot.pick("break", breaksAfter(before, target)) : " /* # */ ";
    choices.forms.add(filler.includes("\n") ? "line break" : "comment");
    const isInChain = before.chain && before.chain === after.chain && !before.inType && !after.inType;
    if (isInChain && filler.includes("#")) comments.push(id);
    return filler.replace("#", id);
  }

  const pieces = tokens.map((token, n) => {
    const space = n === 0 ? "" : gap(tokens[n - 1]!, token, `c${n}c`);
    return space + (dropsSemicolons && endsStatement(token) ? terminatorBefore(tokens[n + 1]) : token.text);
  });
  const text = pieces.join("");
  return { text: choices.chance("carriageReturns", 10) ? text.replaceAll("\n", "\r\n") : text, comments };
}
