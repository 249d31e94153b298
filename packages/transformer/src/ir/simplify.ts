// Tidies the IR until it reads like hand-written code. Every rewrite keeps the order of all effects.
import { binary, conditional, method, nothing, oneIf, unary } from "./expressions.js";
import {
  forEachExpr,
  forEachStatement,
  isAssignment,
  isAtomic,
  isPure,
  someExpr,
  substitute,
  substituteAll,
  type Expr,
  type Statement,
  type Variable,
} from "./ir.js";

type Declaration = Statement & { kind: "declare" };

/** How often each variable is mentioned, and how many of those mentions assign to it. */
class Census {
  private readonly mentions = new Map<Expr, number>();
  private readonly writes = new Map<Expr, number>();

  constructor(block: readonly Statement[]) {
    forEachStatement(block, (statement) => this.count(statement, 1));
  }

  count(statement: Statement, change: 1 | -1): void {
    forEachExpr(statement, (expr) => {
      if (expr.kind === "variable") this.mentions.set(expr, this.uses(expr) + change);
      else if (isAssignment(expr)) this.writes.set(expr.operands[0]!, this.assignments(expr.operands[0]!) + change);
    });
  }

  uses(variable: Expr): number {
    return this.mentions.get(variable) ?? 0;
  }

  assignments(variable: Expr): number {
    return this.writes.get(variable) ?? 0;
  }
}

const wantsStatements = (expr: Expr): boolean =>
  someExpr(expr, (inner) => inner.kind === "user" && inner.wantsStatements);
const mentions = (expr: Expr, variable: Expr): boolean => someExpr(expr, (inner) => inner === variable);
const isUserCode = (expr: Expr): boolean => expr.kind === "user" && !expr.atomic;
const readsMemory = (expr: Expr): boolean =>
  expr.kind === "element" ||
  expr.kind === "call" ||
  (expr.kind === "property" && expr.name === "length") ||
  (expr.kind === "binary" && expr.operator === "in");

/** Whether evaluating `value` after `earlier`, instead of before it, changes nothing. */
function commutes(earlier: Expr, value: Expr): boolean {
  if (!isPure(earlier)) return false;
  if (isPure(value)) return !wantsStatements(value) || !someExpr(earlier, isUserCode);
  const isAffected = (expr: Expr): boolean =>
    isUserCode(expr) || readsMemory(expr) || (expr.kind === "variable" && expr.mutable && mentions(value, expr));
  return !someExpr(earlier, isAffected);
}

/** Whether `value` can take the place of the one mention of `variable` in `parent`'s operands. */
function hasSlot(parent: Expr | Statement, variable: Variable, value: Expr): boolean {
  const position = parent.operands.findIndex((operand) => mentions(operand, variable));
  const operand = parent.operands[position];
  if (!operand || parent.kind === "user" || (parent.kind === "destructure" && position > 0)) return false;
  // As a callee, `a.b` would gain a `this`.
  if (parent.kind === "call" && operand === variable && position === 0) return false;
  const optional =
    position > 0 &&
    (parent.kind === "conditional" || (parent.kind === "binary" && ["&&", "||", "??"].includes(parent.operator)));
  if (optional && (!isPure(value) || wantsStatements(value))) return false;
  const isTarget = parent.kind === "binary" && parent.operator === "=";
  const before = parent.operands.slice(0, position).flatMap((earlier) => (isTarget ? earlier.operands : [earlier]));
  return (
    before.every((earlier) => commutes(earlier, value)) && (operand === variable || hasSlot(operand, variable, value))
  );
}

function isUsedByUser(variable: Variable, block: readonly Statement[]): boolean {
  const holdsIt = ({ kind, operands }: Expr | Statement): boolean =>
    (kind === "user" || kind === "destructure") && operands.includes(variable);
  return block.some(
    (statement) =>
      holdsIt(statement) ||
      statement.operands.some((operand) => someExpr(operand, holdsIt)) ||
      statement.blocks.some((inner) => isUsedByUser(variable, inner)),
  );
}

const evaluatesOnce = new Set<Statement["kind"]>([
  "declare",
  "evaluate",
  "return",
  "throw",
  "if",
  "forOf",
  "destructure",
]);

/** The value that a block gives to `variable`, if it does nothing else. */
function valueGiven(block: readonly Statement[], variable: Variable): { value: Expr; assignments: number } | undefined {
  const [only, ...others] = block;
  if (!only) return { value: nothing, assignments: 0 };
  const [operand] = only.operands;
  if (others.length > 0 || !operand || wantsStatements(operand)) return undefined;
  if (only.kind === "evaluate")
    return operand.kind === "binary" && operand.operator === "=" && operand.operands[0] === variable
      ? { value: operand.operands[1]!, assignments: 1 }
      : undefined;
  const [then, otherwise] = only.kind === "if" ? only.blocks.map((inner) => valueGiven(inner, variable)) : [];
  return (
    then &&
    otherwise && {
      value: conditional(operand, then.value, otherwise.value),
      assignments: then.assignments + otherwise.assignments,
    }
  );
}

class Simplifier {
  changed = false;
  private readonly census: Census;

  constructor(block: readonly Statement[]) {
    this.census = new Census(block);
  }

  /** Works from the end, so that a variable's uses are settled before its declaration is looked at. */
  block(block: Statement[]): void {
    for (let position = block.length - 1; position >= 0; position--) {
      const statement = block[position]!;
      for (const inner of statement.blocks) this.block(inner);
      const rest = block.slice(position + 1);
      const replacement =
        statement.kind === "declare" ? this.declaration(statement, rest) : this.statement(statement)?.concat(rest);
      if (!replacement) continue;
      block.splice(position, Infinity, ...replacement);
      this.changed = true;
    }
  }

  private drop(statement: Statement): Statement[] {
    this.census.count(statement, -1);
    return [];
  }

  private statement(statement: Statement): Statement[] | undefined {
    const [operand] = statement.operands;
    const [body = [], otherwise = []] = statement.blocks;
    if (statement.kind === "evaluate") return isPure(operand!) ? this.drop(statement) : undefined;
    if (statement.kind === "for" || statement.kind === "scope")
      return body.length === 0 ? this.drop(statement) : undefined;
    if (statement.kind === "forOf" && statement.variables.length === 2) {
      const used = statement.variables.filter((variable) => this.census.uses(variable) > 0);
      if (used.length === 2) return undefined;
      const [wanted = statement.variables[0]!] = used;
      return [
        {
          ...statement,
          variables: [wanted],
          operands: [method(operand!, wanted === statement.variables[0] ? "keys" : "values")],
        },
      ];
    }
    if (statement.kind !== "if") return undefined;
    if (body.length === 0)
      return otherwise.length === 0
        ? [{ kind: "evaluate", operands: [operand!], blocks: [] }]
        : [{ ...statement, operands: [unary("!", operand!)], blocks: [otherwise, []] }];
    const [only] = body;
    if (body.length > 1 || otherwise.length > 0) return undefined;
    const [inner] = only!.operands;
    // A branch that cannot be predicted costs more than the addition that it saves.
    if (
      only!.kind === "evaluate" &&
      inner!.kind === "unary" &&
      inner!.operator === "x++" &&
      operand!.kind === "user" &&
      operand!.comparison &&
      !mentions(operand!, inner!.operands[0]!)
    ) {
      return [{ ...only!, operands: [binary(inner!.operands[0]!, "+=", oneIf(operand!))] }];
    }
    if (only!.kind !== "if" || only!.blocks[1]!.length > 0 || wantsStatements(inner!)) return undefined;
    return [{ ...only!, operands: [binary(operand!, "&&", inner!)] }];
  }

  private declaration(declaration: Declaration, rest: Statement[]): Statement[] | undefined {
    const {
      variable,
      operands: [value],
    } = declaration;
    const uses = this.census.uses(variable);
    if (uses === 0)
      return [
        ...(value && !isPure(value)
          ? [{ kind: "evaluate", operands: [value], blocks: [] } satisfies Statement]
          : this.drop(declaration)),
        ...rest,
      ];
    if (!value) return this.conditionalValue(declaration, rest);
    if (variable.mutable) return undefined;
    if (value.kind === "literal" && variable.naming === "generated" && !isUsedByUser(variable, rest))
      return substituteAll(rest, new Map([[variable, value]]));
    return (uses === 1 ? this.inline(variable, value, rest) : undefined) ?? this.sink(declaration, value, rest);
  }

  private conditionalValue(declaration: Declaration, [next, ...rest]: Statement[]): Statement[] | undefined {
    const { variable } = declaration;
    const given = next?.kind === "if" ? valueGiven([next], variable) : undefined;
    if (!given || given.assignments !== this.census.assignments(variable) || mentions(given.value, variable))
      return undefined;
    variable.mutable = false;
    return [{ ...declaration, operands: [given.value] }, ...rest];
  }

  private inline(variable: Variable, value: Expr, rest: Statement[]): Statement[] | undefined {
    const isBystander = ({ kind, operands }: Statement): boolean =>
      kind === "declare" &&
      operands.every(
        (operand) =>
          operand.kind === "literal" ||
          (isPure(operand) &&
            operand.operands.every((inner) => inner.kind === "global") &&
            ["array", "new"].includes(operand.kind)),
      );
    const position = rest.findIndex((statement) => !isBystander(statement));
    const next = rest[position];
    if (!next || !evaluatesOnce.has(next.kind) || !hasSlot(next, variable, value)) return undefined;
    return rest.with(position, substitute(next, new Map([[variable, value]])));
  }

  /** Moves a pure value into the only branch that needs it. */
  private sink(declaration: Declaration, value: Expr, [next, ...rest]: Statement[]): Statement[] | undefined {
    if (next?.kind !== "if" || rest.length > 0 || !isPure(value) || isAtomic(value)) return undefined;
    const { variable } = declaration;
    const test = next.operands[0]!;
    const needs = next.blocks.map((block) => new Census(block).uses(variable) > 0);
    if (mentions(test, variable) || !isPure(test) || needs.every(Boolean)) return undefined;
    return [{ ...next, blocks: next.blocks.map((block, side) => (needs[side] ? [declaration, ...block] : block)) }];
  }
}

/** Simplifies the statements and the value that they lead up to. */
export function simplify(
  statements: Statement[],
  value: Expr | undefined,
): { statements: Statement[]; value: Expr | undefined } {
  const block: Statement[] = value ? [...statements, { kind: "return", operands: [value], blocks: [] }] : statements;
  for (let changed = true; changed;) {
    const simplifier = new Simplifier(block);
    simplifier.block(block);
    changed = simplifier.changed;
  }
  return { value: value && block.pop()!.operands[0], statements: block };
}
