// Finds the expressions that are certain to give a value, so that a loop need not check for one.
//
//   [1, 2]    a + b    xs.length      present
//   rows[9]   map.get(key)!           may be undefined, whatever their types say
//
// Types do not tell that a value is there. Only the code that makes it does, and any other expression may be missing.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import type { Behaviour } from "../../operations/behaviour.js";
import { familiesOf, isOfFamily } from "../../syntax/families.js";
import { memoize } from "../../syntax/memoize.js";
import { isFunctionLiteral } from "../../syntax/nodes.js";
import { branchesOf, isAssignment } from "../../syntax/operators.js";
import { typeOf } from "../../syntax/type-of.js";
import { calleeOf } from "../calls/callees.js";
import { builtinNameOf, libraryCallWhere } from "../calls/library.js";
import { constantOf, definitionOf } from "../variables.js";

const madeResults: readonly Behaviour["result"][] = ["fresh", "freshFromData", "shared"];

function makesValue(host: Host, node: ts.Expression): boolean {
  const { ts } = host;
  if (ts.isBinaryExpression(node)) return !isAssignment(host, node);
  return (
    ts.isLiteralExpression(node) ||
    ts.isTemplateExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isNewExpression(node) ||
    isFunctionLiteral(ts, node)
  );
}

/** Whether an expression is certain to give neither undefined nor null. */
export const isPresent = memoize(false, (host, expression: ts.Expression): boolean => {
  const { ts } = host;
  const node = definitionOf(host, expression);
  if (!node || ts.isOptionalChain(node)) return false;
  const branches = branchesOf(host, node);
  if (branches) {
    const hasDefault = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken;
    return branches.slice(hasDefault ? 1 : 0).every((branch) => isPresent(host, branch));
  }
  if (makesValue(host, node)) return true;
  if (ts.isCallExpression(node)) {
    const call = libraryCallWhere(host, node, ({ result }) => madeResults.includes(result));
    if (call) return !familiesOf(host, typeOf(host, node)).some((family) => family === "nothing" || family === "any");
    if (/^Math\.\w+$/.test(builtinNameOf(host, node.expression) ?? "")) return true;
  }
  if (ts.isPropertyAccessExpression(node) && node.name.text === "length")
    return isOfFamily(host, node.expression, "array", "typedArray", "string");
  const declaration = constantOf(host, node);
  if (declaration && (ts.isFunctionDeclaration(declaration) || ts.isEnumMember(declaration))) return true;
  if (declaration && ts.isParameter(declaration)) return declaration.dotDotDotToken !== undefined;
  return ["visible", "builtin", "composed"].includes(calleeOf(host, node).kind);
});
