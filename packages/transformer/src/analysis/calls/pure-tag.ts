// Finds the `@pure` tag, by which the user vouches for a function whose effect the compiler cannot work out.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { commentsBetween } from "../../syntax/comments.js";
import { memoize } from "../../syntax/memoize.js";
import { wrapped } from "../../syntax/nodes.js";

/** With "cached", the function may write to a cache without a warning. */
export type PureTag = "pure" | "cached";

/** Reads the comment's text, because tsc does not parse most JSDoc. */
export function pureTagOf({ ts }: Host, declaration: ts.Node): PureTag | undefined {
  const commented =
    ts.isVariableDeclaration(declaration) &&
    ts.isVariableDeclarationList(declaration.parent) &&
    declaration.parent.declarations[0] === declaration
      ? declaration.parent.parent
      : declaration;
  const comments = commentsBetween(commented.getSourceFile().text, commented.pos, commented.getStart());
  const docComment = comments.findLast(({ text }) => text.startsWith("/**"));
  const tag = docComment && /[\s*]@pure(?![\w-])([ \t]+cached\b)?/.exec(docComment.text);
  if (!tag) return undefined;
  return tag[1] ? "cached" : "pure";
}

export const hasPureTag = (host: Host, declaration: ts.Node): boolean => pureTagOf(host, declaration) !== undefined;

/** The tag on the class, the interface or the object type that has a member. */
export function pureTagAround(host: Host, member: ts.Node): PureTag | undefined {
  const { ts } = host;
  const isProperty =
    ts.isParameter(member) && ts.getCombinedModifierFlags(member) & ts.ModifierFlags.ParameterPropertyModifier;
  const holder = isProperty ? member.parent.parent : member.parent;
  if (!holder || !(ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder) || ts.isTypeLiteralNode(holder)))
    return undefined;
  const { parent } = wrapped(ts, holder);
  const isNamedByParent =
    ts.isTypeAliasDeclaration(parent) || (ts.isClassExpression(holder) && ts.isVariableDeclaration(parent));
  return pureTagOf(host, holder) ?? (isNamedByParent ? pureTagOf(host, parent) : undefined);
}

export function isCoveredByPureTag(host: Host, declaration: ts.Node): boolean {
  return hasPureTag(host, declaration) || pureTagAround(host, declaration) !== undefined;
}

/** A tag on one overload covers the others, but each member of a union needs its own. */
export const isTaggedPure = memoize(false, (host, { declarations = [] }: ts.Symbol): boolean => {
  const tagged = declarations.filter((declaration) => isCoveredByPureTag(host, declaration));
  return (
    tagged.length > 0 && declarations.every((declaration) => tagged.some(({ parent }) => parent === declaration.parent))
  );
});
