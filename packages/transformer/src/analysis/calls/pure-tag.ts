// Finds the `@pure` tag, by which the user vouches for a function whose effect the compiler cannot work out.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { commentsBetween } from "../../syntax/comments.js";
import { memoize } from "../../syntax/memoize.js";

/** Reads the comment's text, because tsc does not parse most JSDoc. */
export function hasPureTag({ ts }: Host, declaration: ts.Node): boolean {
  const commented =
    ts.isVariableDeclaration(declaration) &&
    ts.isVariableDeclarationList(declaration.parent) &&
    declaration.parent.declarations[0] === declaration
      ? declaration.parent.parent
      : declaration;
  const comments = commentsBetween(commented.getSourceFile().text, commented.pos, commented.getStart());
  const docComment = comments.findLast(({ text }) => text.startsWith("/**"));
  return docComment !== undefined && /[\s*]@pure(?![\w-])/.test(docComment.text);
}

/** A tag on one overload covers the others, but each member of a union needs its own. */
export const isTaggedPure = memoize(false, (host, { declarations = [] }: ts.Symbol): boolean => {
  const tagged = declarations.filter((declaration) => hasPureTag(host, declaration));
  return (
    tagged.length > 0 && declarations.every((declaration) => tagged.some(({ parent }) => parent === declaration.parent))
  );
});
