import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { memoize } from "../../syntax/memoize.js";

/** Reads the comment's text, because tsc does not parse most JSDoc. */
export function hasPureTag({ ts }: Host, declaration: ts.Node): boolean {
  const commented =
    ts.isVariableDeclaration(declaration) &&
    ts.isVariableDeclarationList(declaration.parent) &&
    declaration.parent.declarations[0] === declaration
      ? declaration.parent.parent
      : declaration;
  const trivia = commented.getSourceFile().text.slice(commented.pos, commented.getStart());
  const nearestDocComment = trivia
    .match(/\/\/.*|\/\*[^]*?\*\//g)
    ?.filter((comment) => comment.startsWith("/**"))
    .pop();
  return nearestDocComment !== undefined && /[\s*]@pure(?![\w-])/.test(nearestDocComment);
}

/** A tag on one overload covers the others, but each member of a union needs its own. */
export const isTaggedPure = memoize(false, (host, { declarations = [] }: ts.Symbol): boolean => {
  const tagged = declarations.filter((declaration) => hasPureTag(host, declaration));
  return (
    tagged.length > 0 && declarations.every((declaration) => tagged.some(({ parent }) => parent === declaration.parent))
  );
});
