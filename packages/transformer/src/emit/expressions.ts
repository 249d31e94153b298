// IR expressions as TypeScript nodes.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import type { BinaryOperator, Bindings, Expr, Literal, UnaryOperator, Variable } from "../ir/ir.js";
import { isAnonymousFunction, isShortCircuitOperator, unwrap } from "../source/syntax.js";
import type { FileScope } from "./file.js";

/** What becomes of a value: it is used, returned, thrown away, or is the first value of a variable. */
export type Destination = "value" | "return" | "discard" | Variable;

/** Statements to run first, and then the value, unless they have delivered it. */
export interface Hoisted {
  readonly statements: ts.Statement[];
  readonly value: ts.Expression | undefined;
}

/** Rewrites the user's code inside the IR, which can hold chains of its own. */
export interface UserCode {
  inline<N extends ts.Node>(node: N, bindings: Bindings): N;
  hoist(node: ts.Expression, bindings: Bindings, destination: Destination): Hoisted;
  statement(
    node: ts.Statement,
    bindings: Bindings,
    jumps: ReadonlyMap<ts.Node, () => ts.Statement[]>,
  ): readonly ts.Statement[];
}

export interface Emission {
  readonly ts: Compiler;
  readonly factory: ts.NodeFactory;
  readonly file: FileScope;
  readonly user: UserCode;
}

const tokens = {
  "=": "EqualsToken",
  "+=": "PlusEqualsToken",
  "-=": "MinusEqualsToken",
  "+": "PlusToken",
  "-": "MinusToken",
  "*": "AsteriskToken",
  "/": "SlashToken",
  "<": "LessThanToken",
  "<=": "LessThanEqualsToken",
  ">": "GreaterThanToken",
  ">=": "GreaterThanEqualsToken",
  "===": "EqualsEqualsEqualsToken",
  "!==": "ExclamationEqualsEqualsToken",
  "==": "EqualsEqualsToken",
  "!=": "ExclamationEqualsToken",
  "&&": "AmpersandAmpersandToken",
  "||": "BarBarToken",
  "??": "QuestionQuestionToken",
  in: "InKeyword",
  instanceof: "InstanceOfKeyword",
  "&": "AmpersandToken",
  "|": "BarToken",
  "<<": "LessThanLessThanToken",
  ">>": "GreaterThanGreaterThanToken",
  ">>>": "GreaterThanGreaterThanGreaterThanToken",
} as const satisfies Record<BinaryOperator, keyof typeof ts.SyntaxKind>;

const unaryFactories = {
  "!": "createLogicalNot",
  "+": "createPrefixPlus",
  typeof: "createTypeOfExpression",
  "++": "createPrefixIncrement",
  "--": "createPrefixDecrement",
  "x++": "createPostfixIncrement",
  "x--": "createPostfixDecrement",
} as const satisfies Record<UnaryOperator, keyof ts.NodeFactory>;

export function bindingsOf(references: readonly ts.Node[], values: readonly Expr[]): Bindings {
  return new Map(references.map((reference, position) => [reference, values[position]!]));
}

/** `(0, value)`: the value alone, with no name to take and no `this` to give. */
export function detached({ factory }: Emission, value: ts.Expression): ts.Expression {
  return factory.createParenthesizedExpression(factory.createComma(factory.createNumericLiteral(0), value));
}

/** A function that had no name must not get one from a variable of ours. */
export function unnamed(emission: Emission, value: ts.Expression): ts.Expression {
  return isAnonymousFunction(emission.ts, value) ? detached(emission, value) : value;
}

function emitLiteral({ factory, file }: Emission, { value }: Literal): ts.Expression {
  if (typeof value === "string") return factory.createStringLiteral(value);
  if (typeof value === "number") {
    const magnitude = Number.isFinite(value)
      ? factory.createNumericLiteral(Math.abs(value))
      : file.global(String(Math.abs(value)));
    return value < 0 ? factory.createPrefixMinus(magnitude) : magnitude;
  }
  if (value === undefined) return file.global("undefined");
  return value === null ? factory.createNull() : value ? factory.createTrue() : factory.createFalse();
}

function emitBinary(
  emission: Emission,
  operator: BinaryOperator,
  left: ts.Expression,
  right: ts.Expression,
): ts.Expression {
  const { ts, factory } = emission;
  const token = ts.SyntaxKind[tokens[operator]];
  // `??` may not be mixed with `&&` or `||`, whatever their precedence. Few readers know that of `|`.
  const apart = (operand: ts.Expression): ts.Expression => {
    const inner = ts.isParenthesizedExpression(operand) ? operand : unwrap(ts, operand);
    const kind = ts.isBinaryExpression(inner) ? inner.operatorToken.kind : token;
    const isMixed = operator === "|" || (isShortCircuitOperator(ts, kind) && isShortCircuitOperator(ts, token));
    return kind !== token && isMixed ? factory.createParenthesizedExpression(operand) : operand;
  };
  return factory.createBinaryExpression(apart(left), token, operator === "=" ? unnamed(emission, right) : apart(right));
}

function emitTemplate({ factory }: Emission, parts: readonly ts.Expression[]): ts.Expression {
  const spans = parts.map((part, position) =>
    factory.createTemplateSpan(
      part,
      position < parts.length - 1 ? factory.createTemplateMiddle("") : factory.createTemplateTail(""),
    ),
  );
  return factory.createTemplateExpression(factory.createTemplateHead(""), spans);
}

/** Whether a loop may run ahead of this, although it stands behind it. */
function isInert(expr: Expr): boolean {
  if (expr.kind === "user") return expr.atomic;
  return ["variable", "literal", "global", "runtime", "property"].includes(expr.kind) && expr.operands.every(isInert);
}

/** With a `prelude`, the loops of chains that are evaluated first go there. */
export function emitExpr(emission: Emission, expr: Expr, prelude?: ts.Statement[]): ts.Expression {
  const { ts, factory, file, user } = emission;
  if (expr.kind === "user") {
    const bindings = bindingsOf(expr.references, expr.operands);
    // It can be repeated, and its comments should not be.
    if (expr.atomic) return ts.setEmitFlags(user.inline(expr.node, bindings), ts.EmitFlags.NoComments);
    if (!prelude) return user.inline(expr.node, bindings);
    const { statements, value } = user.hoist(expr.node, bindings, "value");
    prelude.push(...statements);
    return value!;
  }
  const branches =
    expr.kind === "conditional" || (expr.kind === "binary" && ["&&", "||", "??"].includes(expr.operator));
  const isTarget = expr.kind === "binary" && expr.operator === "=";
  const parts = expr.operands.map((operand, position) => {
    const emitted = emitExpr(emission, operand, prelude);
    if (branches || !(isTarget && position === 0 ? operand.operands : [operand]).every(isInert)) prelude = undefined;
    return emitted;
  });
  const [first, second, third] = parts as [ts.Expression, ts.Expression, ts.Expression];
  switch (expr.kind) {
    case "variable":
      return file.names.identifier(expr);
    case "literal":
      return emitLiteral(emission, expr);
    case "global":
      return file.global(expr.name);
    case "runtime":
      return file.runtime(expr.name);
    case "property":
      return factory.createPropertyAccessExpression(first, expr.name);
    case "element":
      return factory.createElementAccessExpression(first, second);
    case "binary":
      return emitBinary(emission, expr.operator, first, second);
    case "unary":
      return factory[unaryFactories[expr.operator]](first);
    case "conditional":
      return factory.createConditionalExpression(first, undefined, second, undefined, third);
    case "call":
      return factory.createCallExpression(first, undefined, parts.slice(1));
    case "new":
      return factory.createNewExpression(first, undefined, parts.slice(1));
    case "array":
      return factory.createArrayLiteralExpression(parts);
    case "record":
      return factory.createObjectLiteralExpression(
        parts.map((part, position) => factory.createPropertyAssignment(expr.fields[position]!, part)),
      );
    case "template":
      return emitTemplate(emission, parts);
  }
}
