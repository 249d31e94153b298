// Finds the classes that extend another, and the objects that others are built on. Either way, an object has members
// that it does not name, beside some of its own.
import type * as ts from "typescript";
import type { Compiler, Host } from "../host.js";
import { memberIndexOf } from "./member-index.js";
import { accessedName, isAccess, walk } from "./nodes.js";

const heirsByTree = new WeakMap<ts.SourceFile, readonly ts.ClassLikeDeclaration[]>();
const foundationsByTree = new WeakMap<ts.SourceFile, readonly ts.Expression[]>();

export function heirsIn(host: Pick<Host, "ts" | "program">): ts.ClassLikeDeclaration[] {
  const { ts } = host;
  const extendsAnother = ({ token }: ts.HeritageClause): boolean => token === ts.SyntaxKind.ExtendsKeyword;
  return memberIndexOf(host)
    .treesMatching(/\bclass\b[^]*\bextends\b/)
    .flatMap((file) => {
      const known = heirsByTree.get(file);
      if (known) return known;
      const heirs: ts.ClassLikeDeclaration[] = [];
      walk(file, (node) => {
        if (ts.isClassLike(node) && node.heritageClauses?.some(extendsAnother)) heirs.push(node);
      });
      heirsByTree.set(file, heirs);
      return heirs;
    });
}

/** The names of a class's members, with those of its constructor's parameters. */
export function memberNamesOf(ts: Compiler, { members }: ts.ClassLikeDeclaration): ts.DeclarationName[] {
  const parts = members.flatMap<ts.NamedDeclaration>((member) =>
    ts.isConstructorDeclaration(member) ? member.parameters : member,
  );
  return parts.flatMap(({ name }) => name ?? []);
}

function foundationAt(ts: Compiler, node: ts.Node): ts.Expression | undefined {
  if (!ts.isCallExpression(node) || !isAccess(ts, node.expression)) return undefined;
  const { expression: owner } = node.expression;
  if (!ts.isIdentifier(owner) || !["Object", "Reflect"].includes(owner.text)) return undefined;
  const name = accessedName(ts, node.expression);
  // It is the result of `assign` that has a wider type.
  if (name === "create" || (name === "assign" && !ts.isExpressionStatement(node.parent))) return node.arguments[0];
  return name === "setPrototypeOf" ? node.arguments[1] : undefined;
}

/** The `base` of each `Object.create(base)`, `Object.setPrototypeOf(…, base)` and `Object.assign(base, …)`. */
export function foundationsIn(host: Pick<Host, "ts" | "program">): ts.Expression[] {
  return memberIndexOf(host)
    .treesMatching(/\b(?:Object|Reflect)\s*\.\s*(?:assign|create|setPrototypeOf)\b/)
    .flatMap((file) => {
      const known = foundationsByTree.get(file);
      if (known) return known;
      const found: ts.Expression[] = [];
      walk(file, (node) => {
        const foundation = foundationAt(host.ts, node);
        if (foundation) found.push(foundation);
      });
      foundationsByTree.set(file, found);
      return found;
    });
}
