// Tidies the IR until it reads like hand-written code.
//
//   const value = xs[i];                       const value = xs[i];
//   const isNew = !seen.has(value);      →     if (!seen.has(value) && value != null) result.push(value);
//   if (isNew) {
//     if (value != null) result.push(value);
//   }
//
// It drops unused variables and empty statements, puts a constant that is used once in the place of its use, and merges
// branches, until nothing changes. Only pure code is ever dropped, and an expression moves past another only if they
// commute, so all effects keep their order.
import { removeNeedlessChecks } from "./checks.js";
import { binary, conditional, method, nothing, numberIn, oneIf, unary } from "./expressions.js";
import {
  forEachExpr,
  forEachStatement,
  isAtomic,
  isOptional,
  isPure,
  isSeenByUser,
  mapBlocks,
  someExpr,
  substitute,
  substituteAll,
  targetOf,
  type Expr,
  type Statement,
  type StatementOf,
  type Variable,
} from "./ir.js";

type Declaration = StatementOf<"declare">;

/** How often each variable is mentioned, and how many of those mentions assign to it. */
class UseCounts {
  private readonly mentions = new Map<Expr, number>();
  private readonly writes = new Map<Expr, number>();

  static of(block: readonly Statement[]): UseCounts {
    const counts = new UseCounts();
    forEachStatement(block, (statement) => counts.count(statement, 1));
    return counts;
  }

  count(statement: Statement, change: 1 | -1): void {
    forEachExpr(statement, (expr) => {
      if (expr.kind === "variable") this.mentions.set(expr, this.uses(expr) + change);
      const target = targetOf(expr);
      if (target) this.writes.set(target, this.assignments(target) + change);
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
  (expr.kind === "property" && (expr.name === "length" || expr.name === "size")) ||
  (expr.kind === "binary" && expr.operator === "in");

/** Whether evaluating `value` after `earlier`, instead of before it, changes nothing. */
function commutes(earlier: Expr, value: Expr): boolean {
  if (!isPure(earlier)) return false;
  if (isPure(value)) return !wantsStatements(value) || !someExpr(earlier, isUserCode);
  // A closure can assign to a variable of the user's.
  const canBeAssigned = (expr: Expr): boolean =>
    expr.kind === "variable" && expr.mutable && (expr.naming !== "generated" || mentions(value, expr));
  const isAffected = (expr: Expr): boolean => isUserCode(expr) || readsMemory(expr) || canBeAssigned(expr);
  return !someExpr(earlier, isAffected);
}

/** Whether `value` can take the place of the one mention of `variable` in `parent`'s operands. */
function canInlineInto(parent: Expr | Statement, variable: Variable, value: Expr): boolean {
  const position = parent.operands.findIndex((operand) => mentions(operand, variable));
  const operand = parent.operands[position];
  if (!operand || parent.kind === "user" || (parent.kind === "destructure" && position > 0)) return false;
  // As a callee, `a.b` would gain a `this`.
  if (parent.kind === "call" && operand === variable && position === 0) return false;
  if (isOptional(parent, position) && (!isPure(value) || wantsStatements(value))) return false;
  const isTarget = parent.kind === "binary" && parent.operator === "=";
  const before = parent.operands.slice(0, position).flatMap((earlier) => (isTarget ? earlier.operands : [earlier]));
  return (
    before.every((earlier) => commutes(earlier, value)) &&
    (operand === variable || canInlineInto(operand, variable, value))
  );
}

/** The statements that evaluate their first operand exactly once, before they do anything else. */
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
  if (only.kind === "evaluate") {
    const assigns = operand.kind === "binary" && operand.operator === "=" && operand.operands[0] === variable;
    return assigns ? { value: operand.operands[1], assignments: 1 } : undefined;
  }
  const [then, otherwise] = only.kind === "if" ? only.blocks.map((inner) => valueGiven(inner, variable)) : [];
  if (!then || !otherwise) return undefined;
  const value = conditional(operand, then.value, otherwise.value);
  return { value, assignments: then.assignments + otherwise.assignments };
}

/** The operator that goes on to its right side when the test holds for its left side. */
function fallbackOperatorOf(test: Expr, left: Expr): "||" | "??" | undefined {
  const [first, second] = test.operands;
  if (first !== left) return undefined;
  if (test.kind === "unary" && test.operator === "!") return "||";
  const isNull = second?.kind === "literal" && second.value === null;
  return test.kind === "binary" && test.operator === "==" && isNull ? "??" : undefined;
}

function isKeysOfObject({ kind, operands: [callee] }: Expr): boolean {
  return (
    kind === "call" && callee?.kind === "property" && callee.name === "keys" && callee.operands[0].kind === "global"
  );
}

const evaluation = (value: Expr): Statement => ({ kind: "evaluate", operands: [value], blocks: [] });

/** Whether a statement only declares a literal or an empty collection, so that any expression can move past it. */
function isTrivialDeclaration({ kind, operands: [value] }: Statement): boolean {
  if (kind !== "declare") return false;
  if (!value || value.kind === "literal") return true;
  const isNew = value.kind === "array" || value.kind === "record" || value.kind === "new";
  return isNew && isPure(value) && value.operands.every((operand) => operand.kind === "global");
}

/**
 * `if (a > b) count++` as an addition: a branch that cannot be predicted costs more than the addition that it saves.
 */
function withoutBranch(test: Expr, { kind, operands: [step] }: Statement): Statement | undefined {
  if (kind !== "evaluate" || step?.kind !== "unary" || step.operator !== "x++") return undefined;
  const counter = step.operands[0];
  if (test.kind !== "user" || !test.comparison || mentions(test, counter)) return undefined;
  return evaluation(binary(counter, "+=", oneIf(test)));
}

/** Drops an empty branch, or merges an `if` with the one statement inside it. */
function simplifyBranch(statement: StatementOf<"if">): Statement[] | undefined {
  const [test] = statement.operands;
  const [[only, ...others], otherwise] = statement.blocks;
  if (!only && otherwise.length === 0) return [evaluation(test)];
  if (!only) return [{ ...statement, operands: [unary("!", test)], blocks: [otherwise, []] }];
  if (others.length > 0 || otherwise.length > 0) return undefined;
  const addition = withoutBranch(test, only);
  if (addition) return [addition];

  if (only.kind !== "if") return undefined;
  const [innerTest] = only.operands;
  const [, innerOtherwise] = only.blocks;
  if (innerOtherwise.length > 0 || wantsStatements(innerTest)) return undefined;
  return [{ ...only, operands: [binary(test, "&&", innerTest)] }];
}

/**
 * One round of simplification. A method that is given a declaration and the `rest` of its block returns what replaces
 * both, or undefined if it does not apply.
 */
class Simplifier {
  changed = false;

  constructor(private readonly counts: UseCounts) {}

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
    this.counts.count(statement, -1);
    return [];
  }

  private statement(statement: Statement): Statement[] | undefined {
    switch (statement.kind) {
      case "evaluate":
        return !statement.purpose && isPure(statement.operands[0]) ? this.drop(statement) : undefined;
      case "for":
      case "scope":
        return statement.blocks[0].length === 0 ? this.drop(statement) : undefined;
      case "forOf":
        return this.overOneSide(statement);
      case "if":
        return simplifyBranch(statement);
      default:
        return undefined;
    }
  }

  /**
   * `for (const [key, value] of map)` becomes a loop over `map.keys()` or `map.values()`, if it uses only one of them.
   */
  private overOneSide(loop: StatementOf<"forOf">): Statement[] | undefined {
    const [key, value] = loop.variables;
    if (!key || !value) return undefined;
    const needsValue = this.counts.uses(value) > 0;
    if (needsValue && this.counts.uses(key) > 0) return undefined;
    const side = method(loop.operands[0], needsValue ? "values" : "keys");
    return [{ ...loop, variables: [needsValue ? value : key], operands: [side] }];
  }

  private declaration(declaration: Declaration, rest: Statement[]): Statement[] | undefined {
    const { variable } = declaration;
    const [value] = declaration.operands;
    const uses = this.counts.uses(variable);
    if (uses === 0) {
      const remains = value && !isPure(value) ? [evaluation(value)] : this.drop(declaration);
      return [...remains, ...rest];
    }
    if (!value) return this.conditionalValue(declaration, rest);
    if (variable.mutable) return this.shortCircuit(declaration, value, rest);
    if (value.kind === "literal" && variable.naming === "generated" && !isSeenByUser(variable, rest))
      return substituteAll(rest, new Map([[variable, value]]));
    if (uses === 2 && isKeysOfObject(value)) return this.overKeys(declaration, rest);
    const inlined = uses === 1 ? this.inline(variable, value, rest) : undefined;
    return inlined ?? this.sink(declaration, value, rest);
  }

  /**
   * A loop that only counts through the keys of an object becomes a `for…of`. That can be a little slower over other arrays,
   * but not beside a read by key.
   */
  private overKeys(declaration: Declaration, rest: Statement[]): Statement[] | undefined {
    const keys = declaration.variable;
    const position = rest.findIndex(({ kind }) => kind === "for");
    const loop = rest[position];
    if (loop?.kind !== "for" || this.counts.uses(loop.variable) !== 3) return undefined;
    const [[start, test], [[read, ...body]]] = [loop.operands, loop.blocks];
    const key = read?.kind === "declare" && !read.variable.mutable ? read.operands[0] : undefined;
    const readsKey = key?.kind === "element" && key.operands[0] === keys && key.operands[1] === loop.variable;
    const bound = test.kind === "binary" && test.operator === "<" ? test.operands[1] : undefined;
    const isWhole = numberIn(start) === 0 && bound?.kind === "property" && bound.operands[0] === keys;
    if (read?.kind !== "declare" || !readsKey || !isWhole) return undefined;
    const overAll: Statement = {
      kind: "forOf",
      variables: [read.variable],
      awaits: false,
      operands: [keys],
      blocks: [body],
    };
    return [declaration, ...rest.with(position, overAll)];
  }

  /** `let x; if (test) x = a; else x = b;` becomes `const x = test ? a : b;`. */
  private conditionalValue(declaration: Declaration, [next, ...rest]: Statement[]): Statement[] | undefined {
    const { variable } = declaration;
    const given = next?.kind === "if" ? valueGiven([next], variable) : undefined;
    if (!given || given.assignments !== this.counts.assignments(variable) || mentions(given.value, variable))
      return undefined;
    variable.mutable = false;
    return [{ ...declaration, operands: [given.value] }, ...rest];
  }

  /** `let x = a; if (!x) x = b;` becomes `const x = a || b;`, and the same with `x == null` gives `a ?? b`. */
  private shortCircuit(declaration: Declaration, value: Expr, [next, ...rest]: Statement[]): Statement[] | undefined {
    const { variable } = declaration;
    if (next?.kind !== "if" || next.blocks[0].length === 0 || next.blocks[1].length > 0) return undefined;
    const operator = fallbackOperatorOf(next.operands[0], variable);
    const given = valueGiven(next.blocks[0], variable);
    if (
      !operator ||
      !given ||
      given.assignments !== this.counts.assignments(variable) ||
      mentions(given.value, variable)
    )
      return undefined;
    variable.mutable = false;
    return [{ ...declaration, operands: [binary(value, operator, given.value)] }, ...rest];
  }

  /** Puts the value of a constant in the place of its one use, if that is in the next statement. */
  private inline(variable: Variable, value: Expr, rest: Statement[]): Statement[] | undefined {
    const position = rest.findIndex((statement) => !isTrivialDeclaration(statement));
    const next = rest[position];
    if (!next || !evaluatesOnce.has(next.kind) || !canInlineInto(next, variable, value)) return undefined;
    return rest.with(position, substitute(next, new Map([[variable, value]])));
  }

  /** Moves a pure value into the only branch that needs it. */
  private sink(declaration: Declaration, value: Expr, [next, ...rest]: Statement[]): Statement[] | undefined {
    if (next?.kind !== "if" || rest.length > 0 || !isPure(value) || isAtomic(value)) return undefined;
    const { variable } = declaration;
    const [test] = next.operands;
    const needsIt = (block: Statement[]): boolean => UseCounts.of(block).uses(variable) > 0;
    if (mentions(test, variable) || !isPure(test) || next.blocks.every(needsIt)) return undefined;
    return [mapBlocks(next, (block) => (needsIt(block) ? [declaration, ...block] : block))];
  }
}

/** Simplifies the statements and the value that they lead up to. */
export function simplify(
  statements: Statement[],
  value: Expr | undefined,
): { statements: Statement[]; value: Expr | undefined } {
  const block: Statement[] = value ? [...statements, { kind: "return", operands: [value], blocks: [] }] : statements;
  for (let changed = true; changed;) {
    const simplifier = new Simplifier(UseCounts.of(block));
    simplifier.block(block);
    // A read can stand in for a check only once it is certain to stay.
    changed = simplifier.changed || removeNeedlessChecks(block);
  }
  return { value: value && block.pop()?.operands[0], statements: block };
}
