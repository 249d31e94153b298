// Decides where parentheses go. The output tree has none of its own, and the user's code lands in new places:
//
//   xs.filter((x) => x.a || x.b).filter((x) => x.c)      →     if ((x.a || x.b) && x.c) …
//
// Each expression has a level, which says how tightly it binds, and each place asks for a level. An expression that
// binds less tightly is enclosed. So is one that would be misread for another reason, such as `{` at the start of a
// statement. It errs towards parentheses, which change nothing.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { forEachJs, isInPlace, replacementsIn, type Js, type Moved } from "../ir/output.js";
import { isAccess, isAngleBracketRisk, isWrapper } from "../syntax/nodes.js";
import type { Spellings } from "./names.js";

/** From the loosest to the tightest. */
const binaryLevels = [
  "??",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== != === !==",
  "< > <= >= in instanceof",
  "<< >> >>>",
  "+ -",
  "* / %",
  "**",
];

/** How tightly an expression binds. A "head" is what can stand before `.name` or `(…)`. */
const Level = { comma: 0, assignment: 1, conditional: 2, binary: 3, unary: 20, update: 21, head: 22 } as const;

/** An expression as the rules see it. */
interface Shape {
  readonly level: number;
  readonly operator?: string;
}

/** What a place asks of the expression in it. A `leading` one can be the start of a statement. */
interface Place extends Shape {
  readonly leading?: boolean;
}

function binaryShape(operator: string): Shape {
  const rank = binaryLevels.findIndex((operators) => operators.split(" ").includes(operator));
  const level = operator === "," ? Level.comma : rank < 0 ? Level.assignment : Level.binary + rank;
  return { level, operator };
}

function shapeOfNode(ts: Compiler, node: ts.Node): Shape {
  if (ts.isBinaryExpression(node)) return binaryShape(node.operatorToken.getText());
  if (ts.isArrowFunction(node) || ts.isYieldExpression(node)) return { level: Level.assignment };
  if (ts.isParenthesizedExpression(node)) return { level: Level.head };
  // A type runs on into any operator that follows it.
  if (ts.isConditionalExpression(node) || (isWrapper(ts, node) && !ts.isNonNullExpression(node)))
    return { level: Level.conditional };
  if (isUnary(ts, node)) return { level: Level.unary };

  const isBareNew = ts.isNewExpression(node) && !node.arguments;
  const isTag = ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
  const endsChain = ts.isOptionalChain(node) || ts.isPostfixUnaryExpression(node) || ts.isNumericLiteral(node);
  return { level: isBareNew || isTag || endsChain ? Level.update : Level.head };
}

function isUnary(ts: Compiler, node: ts.Node): boolean {
  const isKeyword = ts.isTypeOfExpression(node) || ts.isVoidExpression(node) || ts.isDeleteExpression(node);
  return isKeyword || ts.isAwaitExpression(node) || ts.isPrefixUnaryExpression(node);
}

function shapeOf(ts: Compiler, node: Js): Shape {
  switch (node.kind) {
    case "moved":
      return shapeOfNode(ts, node.node);
    case "binary":
      return binaryShape(node.operator);
    case "unary":
      return { level: Level.unary };
    case "conditional":
      return { level: Level.conditional };
    case "literal":
      return { level: typeof node.value === "number" ? Level.update : Level.head };
    default:
      return { level: Level.head };
  }
}

function operandPlace(operator: string, isLeft: boolean): Place {
  const { level } = binaryShape(operator);
  if (level === Level.assignment) return { level: isLeft ? Level.head : level, leading: isLeft };
  if (operator === "**") return { level: isLeft ? Level.update : level, leading: isLeft };
  return { level: isLeft ? level : level + 1, operator, leading: isLeft };
}

/** The level that a unary operator asks of its operand. A sign before another would make `++` or `--`. */
const levelAfter = (isSign: boolean): number => (isSign ? Level.update : Level.unary);

function startsWithSign(ts: Compiler, node: ts.Node): boolean {
  const { PlusToken, MinusToken, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  return (
    ts.isPrefixUnaryExpression(node) && [PlusToken, MinusToken, PlusPlusToken, MinusMinusToken].includes(node.operator)
  );
}

function placeInGenerated(parent: Js, position: number): Place {
  const leading = position === 0;
  switch (parent.kind) {
    case "binary":
      return operandPlace(parent.operator, leading);
    case "unary":
      return { level: levelAfter(parent.operator === "+" || parent.operator === "-") };
    case "conditional":
      return { level: leading ? Level.binary : Level.assignment, leading };
    case "property":
    case "element":
    case "call":
    case "new":
      return { level: leading ? Level.head : Level.assignment, leading };
    default:
      return { level: Level.assignment, leading: parent.kind === "evaluate" };
  }
}

/** The least level that the user's syntax allows in the slot. */
function levelInSlot(ts: Compiler, slot: ts.Node): number {
  const { parent } = slot;
  if (ts.isParenthesizedExpression(parent)) return Level.comma;
  // TypeScript drops the parentheses around an assertion, so what is inside has to hold together by itself.
  if (isWrapper(ts, parent) || ts.isDecorator(parent) || ts.isPostfixUnaryExpression(parent)) return Level.head;
  if (isUnary(ts, parent)) return levelAfter(startsWithSign(ts, parent));
  if (ts.isConditionalExpression(parent) && parent.condition === slot) return Level.binary;

  const hasHead = isAccess(ts, parent) || ts.isCallExpression(parent) || ts.isNewExpression(parent);
  const isHead = hasHead ? parent.expression === slot : ts.isTaggedTemplateExpression(parent);
  return isHead ? Level.head : Level.assignment;
}

/** In the first part of a `for`, an `in` would be taken for that of a `for…in`. */
function isInForInitializer(ts: Compiler, slot: ts.Node): boolean {
  const outermost = ts.findAncestor(
    slot,
    ({ parent }) => !parent || ts.isStatement(parent) || ts.isParenthesizedExpression(parent),
  );
  const statement = outermost?.parent;
  return statement !== undefined && ts.isForStatement(statement) && statement.initializer === outermost;
}

function placeInSlot(ts: Compiler, slot: ts.Node): Place {
  const { parent } = slot;
  const leading = parent.pos === slot.pos || ts.isArrowFunction(parent) || ts.isExportAssignment(parent);
  const place = ts.isBinaryExpression(parent)
    ? operandPlace(parent.operatorToken.getText(), parent.left === slot)
    : { level: levelInSlot(ts, slot), leading };
  return isInForInitializer(ts, slot) ? { ...place, level: Math.max(place.level, Level.unary) } : place;
}

/** `??` may not be mixed with `&&` or `||`. Few readers know how those two, or `|`, rank against others. */
function areMixed(outer: string | undefined, inner: string | undefined): boolean {
  if (outer === undefined || inner === undefined || outer === inner) return false;
  return outer === "|" || [outer, inner].every((operator) => ["&&", "||", "??"].includes(operator));
}

const firstChildOf = (ts: Compiler, node: ts.Node): ts.Node | undefined => ts.forEachChild(node, (child) => child);

/** At the start of a statement, or of an arrow's body, this would be read as a block or a declaration. */
function startsLikeStatement(ts: Compiler, node: Js): boolean {
  if (node.kind !== "moved" || !ts.isExpression(node.node)) return node.kind === "record";
  const { pos } = node.node;
  for (let first: ts.Node | undefined = node.node; first?.pos === pos; first = firstChildOf(ts, first)) {
    if (ts.isObjectLiteralExpression(first) || ts.isFunctionExpression(first) || ts.isClassExpression(first))
      return true;
  }
  return false;
}

/** What comes first in an expression, behind the parentheses and assertions that TypeScript may drop. */
function firstOperandOf(ts: Compiler, node: ts.Node): ts.Node {
  for (let first = node; ;) {
    const inner = isWrapper(ts, first) ? first.expression : firstChildOf(ts, first);
    if (!inner || (inner.pos !== first.pos && !isWrapper(ts, first))) return first;
    first = inner;
  }
}

/**
 * Whether a comment with a line break would come first once those are dropped. It would end a `return` in front of the
 * code.
 */
function mayStartWithLineBreak(ts: Compiler, node: Js): boolean {
  if (node.kind !== "moved" || !ts.isExpression(node.node)) return false;
  const { text } = node.node.getSourceFile();
  return /\/\*[^]*\n/.test(text.slice(node.node.getStart(), firstOperandOf(ts, node.node).getStart()));
}

function needsParentheses(ts: Compiler, node: Js, place: Place): boolean {
  const { level, operator } = shapeOf(ts, node);
  if (level < place.level || areMixed(place.operator, operator)) return true;
  if (mayStartWithLineBreak(ts, node)) return true;
  return place.leading === true && startsLikeStatement(ts, node);
}

/** Only a name, or a name's members and calls, can follow `@` as it is. */
function startsDecorator(ts: Compiler, slot: ts.Node): boolean {
  return ts.isDecorator(ts.findAncestor(slot, ({ pos }) => pos !== slot.pos) ?? slot);
}

function slotNeedsParentheses(ts: Compiler, part: Js, slot: ts.Node): boolean {
  if (isInPlace(part, slot)) return isAngleBracketRisk(ts, slot);
  if (!ts.isExpression(slot) || part.kind === "block") return false;
  return needsParentheses(ts, part, placeInSlot(ts, slot)) || (part.kind !== "variable" && startsDecorator(ts, slot));
}

/** Whether the slot is at the start of what a `new` constructs. */
function followsNew(ts: Compiler, slot: ts.Node): boolean {
  let callee = slot;
  while (callee.parent.pos === callee.pos && !ts.isSourceFile(callee.parent)) callee = callee.parent;
  return ts.isNewExpression(callee.parent) && callee.parent.expression === callee;
}

/** The nodes that go in parentheses. */
export function placeParentheses(ts: Compiler, tree: Moved, spellings: Spellings): Set<Js> {
  const enclosed = new Set<Js>();
  // In `new kfuse().Top(3)`, the first call would give its arguments to the `new`.
  const holdsCall = (part: Js): boolean => spellings.get(part)?.isCalled === true;
  forEachJs(tree, (parent) => {
    if (parent.kind === "moved") {
      for (const [slot, part] of replacementsIn(parent))
        if (slotNeedsParentheses(ts, part, slot) || (holdsCall(part) && followsNew(ts, slot))) enclosed.add(part);
      return;
    }
    for (const [position, part] of parent.parts.entries()) {
      const isConstructed = parent.kind === "new" && position === 0;
      if (needsParentheses(ts, part, placeInGenerated(parent, position)) || (holdsCall(part) && isConstructed))
        enclosed.add(part);
    }
  });
  return enclosed;
}
