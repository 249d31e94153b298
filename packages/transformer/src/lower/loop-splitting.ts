// Takes the test for holes out of a tight loop.
//
//   for (let i = 0; i < xs.length; i++) { const x = xs[i]; if (x !== undefined || i in xs) sum += x.n; }
//
// The mere presence of `in` makes the engine check the array again in each round, which can double the time. So a first
// loop runs only up to the first undefined, and the loop above does the rest, which is nearly always nothing:
//
//   let rest = xs.length;
//   for (let i = 0; i < xs.length; i++) { const x = xs[i]; if (x === undefined) { rest = i; break; } sum += x.n; }
//   for (let i = rest; …
//
// That writes the body twice, so it is done only for a few lines of plain arithmetic, where it makes a difference.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { Code } from "../ir/code.js";
import { binary, not } from "../ir/expressions.js";
import {
  forEachStatement,
  someExpr,
  targetOf,
  type Block,
  type Expr,
  type Statement,
  type StatementOf,
} from "../ir/ir.js";
import { findInside } from "../syntax/nodes.js";

const mostStatements = 6;
const longestExpression = 80;

/** A test for a hole, as `isElement` writes it, and what is tested after it. */
interface HoleTest {
  readonly isDefined: Expr;
  readonly others: Expr | undefined;
}

function holeTestIn(test: Expr): HoleTest | undefined {
  if (test.kind !== "binary") return undefined;
  const [left, right] = test.operands;
  if (test.operator === "||")
    return right.kind === "binary" && right.operator === "in" ? { isDefined: left, others: undefined } : undefined;
  const first = test.operator === "&&" ? holeTestIn(left) : undefined;
  return first && { ...first, others: first.others ? binary(first.others, "&&", right) : right };
}

function isArithmetic(ts: Compiler, expr: Expr): boolean {
  const isWork = (node: ts.Node): boolean =>
    ts.isCallLikeExpression(node) ||
    ts.isFunctionLike(node) ||
    ts.isClassLike(node) ||
    ts.isTemplateExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node);
  if (expr.kind === "user") return expr.node.getWidth() <= longestExpression && !findInside(expr.node, isWork);
  const changesObject = (targetOf(expr)?.kind ?? "variable") !== "variable";
  return (
    !changesObject &&
    ["variable", "literal", "binary", "unary", "conditional", "property", "element"].includes(expr.kind)
  );
}

function isTight(ts: Compiler, body: Block): boolean {
  const statements: Statement[] = [];
  forEachStatement(body, (statement) => statements.push(statement));
  const isPlain = ({ kind, operands }: Statement): boolean =>
    ["declare", "evaluate", "if"].includes(kind) &&
    !operands.some((operand) => someExpr(operand, (expr) => !isArithmetic(ts, expr)));
  return statements.length <= mostStatements && statements.every(isPlain);
}

function split(ts: Compiler, loop: StatementOf<"for">): Statement[] {
  const [[body], [, test, update]] = [loop.blocks, loop.operands];
  const [read, guarded, ...after] = body;
  const isGuarded = read?.kind === "declare" && guarded?.kind === "if" && guarded.blocks[1].length + after.length === 0;
  const hole = isGuarded ? holeTestIn(guarded.operands[0]) : undefined;
  const countsUp =
    test.kind === "binary" && test.operator === "<" && update.kind === "unary" && update.operator === "x++";
  const readsItem = hole?.isDefined.kind === "binary" && isGuarded && hole.isDefined.operands[0] === read.variable;
  if (!hole || !isGuarded || !readsItem || !countsUp || !isTight(ts, body)) return [loop];

  const code = new Code();
  return code.capture(() => {
    const rest = code.variable("rest", test.operands[1]);
    code.labelled((exit) => {
      const fast = code.capture(() => {
        code.add(read);
        code.when(not(hole.isDefined), () => {
          code.assign(rest, loop.variable);
          exit();
        });
        if (hole.others) code.add({ ...guarded, operands: [hole.others] });
        else code.add(...guarded.blocks[0]);
      });
      code.add({ ...loop, blocks: [fast] });
    });
    code.add({ ...loop, operands: [rest, test, update] });
  });
}

/** Splits the tight loops among the statements. */
export function splitAtHoles(ts: Compiler, statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => (statement.kind === "for" ? split(ts, statement) : statement));
}
