// Warns of an `in` that looks for one of kfuse's methods.
//
//   if ("sum" in value) …
//
// narrows `value` to a collection, since the types declare the method. At run time it is false for every collection.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { scopeFunctions } from "../../operations/scope.js";
import { operationNames } from "../../recognize/candidates.js";
import { hasTypesOnly } from "../../recognize/entry-points.js";
import { ownerOf } from "../../recognize/members.js";
import { isTelling } from "../../recognize/undeclared.js";
import { alternativesOf } from "../../syntax/kinds.js";
import { accessedName, isAccess, unwrap, walk } from "../../syntax/nodes.js";
import { warning, type Warning } from "../catalogue/warnings.js";

/** Whether a value of the type can have any member, as parsed data can. */
function isOpen({ ts, checker }: Host, type: ts.Type): boolean {
  return checker.getIndexTypeOfType(type, ts.IndexKind.String) !== undefined || type.getProperties().length === 0;
}

/** Whether the test makes sense as one for the other types of a union, for which its answer is right. */
function seeksOthers(host: Host, others: readonly ts.Type[], name: string): boolean {
  const { checker } = host;
  const members = others.map((type) => checker.getPropertyOfType(checker.getApparentType(type), name));
  const isData = (member: ts.Symbol | undefined): boolean =>
    member !== undefined &&
    checker.getNonNullableType(checker.getTypeOfSymbol(member)).getCallSignatures().length === 0;
  // Where every type has the method, the test can only be there to tell the real one from kfuse's.
  const allHaveIt = others.length > 0 && members.every((member) => member !== undefined);
  return allHaveIt || members.some(isData) || (!isTelling(name) && others.some((type) => isOpen(host, type)));
}

/** The method that an `in` looks for, where the answer contradicts the types. */
function soughtInVain(host: Host, node: ts.Node): string | undefined {
  const { ts, checker } = host;
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.InKeyword) return undefined;
  const key = unwrap(ts, node.left);
  if (!ts.isStringLiteralLike(key)) return undefined;
  const name = key.text;
  if (!operationNames.has(name) || name in scopeFunctions) return undefined;

  // A polyfill asks the prototype, and gets the truth.
  const subject = unwrap(ts, node.right);
  if (isAccess(ts, subject) && accessedName(ts, subject) === "prototype") return undefined;

  const types = alternativesOf(host, checker.getTypeAtLocation(node.right));
  const others = types.filter((type) => ownerOf(host, type, name) !== "extension");
  return others.length < types.length && !seeksOthers(host, others, name) ? name : undefined;
}

export function membershipWarningsIn(host: Host, file: ts.SourceFile): Warning[] {
  if (!hasTypesOnly(host)) return [];
  const found: Warning[] = [];
  walk(file, (node) => {
    const name = soughtInVain(host, node);
    if (name) found.push(warning("absent-method", name, node, ""));
  });
  return found;
}
