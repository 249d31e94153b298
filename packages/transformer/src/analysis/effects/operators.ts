// The effects of reading a name, of assignments, and of unary and binary operators.
//
//   total += row.price      writes `total`, and reads ".price"
//   "on " + date            reads the time of `date`, since it converts it to a string
//   a % b                   throws explicitly if these are bigints, since `b` can be zero
//
// Reading a constant is no effect at all, since it gives the same value whenever it happens.
import type * as ts from "typescript";
import { because, type Cause } from "../../diagnostics/catalogue/causes.js";
import { familiesOf, isNullish } from "../../syntax/families.js";
import { isAccess, literalValue, unwrap, type Access } from "../../syntax/nodes.js";
import { branchesOf, isAssignment, isIncrement, storesOperand } from "../../syntax/operators.js";
import { isDeclaredLater } from "../../syntax/scopes.js";
import { typeOf } from "../../syntax/type-of.js";
import { everything, heapLocation, variableLocation } from "../aliases/locations.js";
import { ownerOf } from "../aliases/ownership.js";
import { distrustOf } from "../distrust.js";
import { bindingOf, isConstant } from "../variables.js";
import type { Analysis } from "./context.js";
import type { Trace } from "./effect.js";
import { keyOf, partsOf, readProperty, subjectOf, writeProperty, type Key, type Subject } from "./properties.js";
import { convert, testInstance, walk } from "./values.js";

interface Property {
  readonly subject: Subject;
  readonly key: Key;
}

/** Evaluates the object and the key of an access. Undefined once the effect is unknown. */
function evaluateTarget(analysis: Analysis, trace: Trace, access: Access): Property | undefined {
  const { ts } = analysis;
  analysis.evaluate(trace, access.expression);
  if (ts.isElementAccessExpression(access)) {
    analysis.evaluate(trace, access.argumentExpression);
    convert(analysis, trace, access.argumentExpression);
  }
  if (trace.unknown) return undefined;
  const key = ts.isElementAccessExpression(access) ? keyOf(analysis, access.argumentExpression) : [access.name.text];
  return { subject: subjectOf(analysis, access.expression, access), key };
}

/** Reads a variable or a property. */
export function read(analysis: Analysis, trace: Trace, node: ts.Identifier | Access): void {
  const binding = bindingOf(analysis, node);
  if (isDeclaredLater(node, binding?.valueDeclaration)) trace.throwsImplicitly = true;
  if (binding && distrustOf(analysis, node)) return trace.read(everything);
  if (binding && isConstant(analysis, binding)) return;
  if (binding?.valueDeclaration) return trace.read(variableLocation(binding.valueDeclaration));
  if (!isAccess(analysis.ts, node)) return trace.giveUp(because("undeclared-name", node, node));
  const property = evaluateTarget(analysis, trace, node);
  if (property) readProperty(analysis, trace, property.subject, property.key);
}

/** Assigns to a variable, a property or a list of them, after reading it if `updates`. */
export function assign(
  analysis: Analysis,
  trace: Trace,
  expression: ts.Expression,
  cause: Cause,
  updates = false,
): void {
  const { ts } = analysis;
  const target = unwrap(ts, expression);
  const declaration = bindingOf(analysis, target)?.valueDeclaration;
  if (declaration) {
    if (declaration.getSourceFile().isDeclarationFile) return trace.giveUp(because("ambient-write", cause.node, cause));
    return trace.write(variableLocation(declaration), cause);
  }
  if (!isAccess(ts, target)) return trace.giveUp(cause);
  const property = evaluateTarget(analysis, trace, target);
  if (!property) return;
  const { subject, key } = property;
  if (updates) readProperty(analysis, trace, subject, key);
  writeProperty(analysis, trace, subject, key, cause);
  const setsLength =
    ts.isPropertyAccessExpression(target) &&
    target.name.text === "length" &&
    familiesOf(analysis, subject.type).includes("array");
  const { node } = cause;
  const empties = isAssignment(analysis, node) && storesOperand(analysis, node) && literalValue(ts, node.right) === 0;
  if (setsLength && !empties) trace.throws(because("invalid-length", node, target));
}

export function assignmentTo(target: ts.Node, node: ts.Node): Cause {
  return because("assigns", node, target);
}

/** An operand of arithmetic. The result of other arithmetic is a primitive, which spares asking for its type. */
function useAsNumber(analysis: Analysis, trace: Trace, operand: ts.Expression): void {
  const { ts } = analysis;
  const node = unwrap(ts, operand);
  if (ts.isLiteralExpression(node) || ts.isPrefixUnaryExpression(node)) return;
  if (ts.isBinaryExpression(node) && !isAssignment(analysis, node) && !branchesOf(analysis, node)) return;
  convert(analysis, trace, operand);
  const type = typeOf(analysis, operand);
  // A bigint cannot be mixed with undefined.
  if (familiesOf(analysis, type).includes("bigint")) trace.throwsImplicitly = true;
  if (type.flags & ts.TypeFlags.Any) trace.throws(because("untyped-arithmetic", operand, operand));
}

/** On bigints these throw, for a divisor of zero or a negative exponent. */
function dividesOrRaises({ ts }: Analysis, { operatorToken: { kind } }: ts.BinaryExpression): boolean {
  const { SlashToken, PercentToken, AsteriskAsteriskToken } = ts.SyntaxKind;
  const { SlashEqualsToken, PercentEqualsToken, AsteriskAsteriskEqualsToken } = ts.SyntaxKind;
  return (
    [SlashToken, PercentToken, AsteriskAsteriskToken].includes(kind) ||
    [SlashEqualsToken, PercentEqualsToken, AsteriskAsteriskEqualsToken].includes(kind)
  );
}

function compute(analysis: Analysis, trace: Trace, node: ts.BinaryExpression): void {
  const { ts } = analysis;
  useAsNumber(analysis, trace, node.left);
  useAsNumber(analysis, trace, node.right);
  if (!dividesOrRaises(analysis, node)) return;
  const isSafe = ts.isNumericLiteral(node.right) || (ts.isBigIntLiteral(node.right) && node.right.text !== "0n");
  if (!isSafe && familiesOf(analysis, typeOf(analysis, node.right)).includes("bigint")) {
    trace.throws(because("bigint-division", node, node));
  }
}

function evaluateAssignment(analysis: Analysis, trace: Trace, node: ts.BinaryExpression): void {
  const { ts } = analysis;
  analysis.evaluate(trace, node.right);
  if (ts.isArrayLiteralExpression(node.left)) {
    walk(analysis, trace, node.right);
    for (const target of node.left.elements)
      if (!ts.isOmittedExpression(target)) assign(analysis, trace, target, assignmentTo(target, node));
    return;
  }
  const updates = node.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
  assign(analysis, trace, node.left, assignmentTo(node.left, node), updates);
  if (!trace.unknown && !storesOperand(analysis, node)) compute(analysis, trace, node);
}

export function evaluateBinary(analysis: Analysis, trace: Trace, node: ts.BinaryExpression): void {
  const { ts } = analysis;
  const { SyntaxKind } = ts;
  const { left, right, operatorToken } = node;
  if (isAssignment(analysis, node as ts.Node)) return evaluateAssignment(analysis, trace, node);
  analysis.evaluate(trace, left);
  analysis.evaluate(trace, right);
  if (trace.unknown || branchesOf(analysis, node)) return;
  switch (operatorToken.kind) {
    case SyntaxKind.EqualsEqualsEqualsToken:
    case SyntaxKind.ExclamationEqualsEqualsToken:
      return;
    case SyntaxKind.EqualsEqualsToken:
    case SyntaxKind.ExclamationEqualsToken:
      if (isNullish(analysis, left) || isNullish(analysis, right)) return;
      convert(analysis, trace, left);
      convert(analysis, trace, right);
      return;
    case SyntaxKind.InstanceOfKeyword:
      return testInstance(analysis, trace, right);
    case SyntaxKind.InKeyword:
      trace.throwsImplicitly = true;
      if (ts.isPrivateIdentifier(left)) return;
      convert(analysis, trace, left);
      if (typeOf(analysis, right).flags & ts.TypeFlags.Any) trace.throws(because("untyped-in", node, right));
      return partsOf(keyOf(analysis, left)).forEach((part) => trace.read(heapLocation(ownerOf(analysis, right), part)));
    default:
      return compute(analysis, trace, node);
  }
}

export function evaluateUnary(
  analysis: Analysis,
  trace: Trace,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): void {
  if (isIncrement(analysis, node)) assign(analysis, trace, node.operand, assignmentTo(node.operand, node), true);
  else analysis.evaluate(trace, node.operand);
  if (!trace.unknown && node.operator !== analysis.ts.SyntaxKind.ExclamationToken)
    useAsNumber(analysis, trace, node.operand);
}
