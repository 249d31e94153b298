// Finds the classes that extend another, and so have members that they do not name.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { memberIndexOf } from "./member-index.js";
import { walk } from "./nodes.js";

const heirsByTree = new WeakMap<ts.SourceFile, readonly ts.ClassLikeDeclaration[]>();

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
