// `tsc` goes on from the transformed tree, but a bundler parses its text again. These keep the two readings the same.
import type * as ts from "typescript";
import type { Compiler } from "@kfuse/transformer";

export type Transformer = ts.TransformerFactory<ts.SourceFile>;

/** Inlining can put an operator after `x as T`, and in `x as T < 4` or `x as T | 4` it would be read as part of the type. */
export function enclosingAssertions(ts: Compiler): Transformer {
  return (context) => (file) => {
    const visit = (node: ts.Node): ts.Node =>
      ts.isParseTreeNode(node) ? node : ts.visitEachChild(node, ts.isBinaryExpression(node) ? enclose : visit, context);
    const enclose = (node: ts.Node): ts.Node =>
      ts.isAsExpression(node) || ts.isSatisfiesExpression(node)
        ? context.factory.createParenthesizedExpression(visit(node) as ts.Expression)
        : visit(node);
    return visit(file) as ts.SourceFile;
  };
}

/** A comment such as `@jsxImportSource` counts only above the first statement, where an import or a loop may now stand. */
export function keepingPragmas(ts: Compiler): Transformer {
  return ({ factory }) =>
    (file) => {
      const { text, statements } = ts.getOriginalNode(file, ts.isSourceFile);
      const pragmas = (ts.getLeadingCommentRanges(text, 0) ?? []).filter(({ pos, end }) =>
        text.slice(pos, end).includes("@jsx"),
      );
      if (pragmas.length === 0 || file.statements[0] === statements[0]) return file;
      const header = factory.createNotEmittedStatement(factory.createEmptyStatement());
      for (const { kind, pos, end } of pragmas) {
        ts.addSyntheticLeadingComment(
          header,
          kind,
          text.slice(pos + 2, kind === ts.SyntaxKind.MultiLineCommentTrivia ? end - 2 : end),
          true,
        );
      }
      return factory.updateSourceFile(file, [header, ...file.statements]);
    };
}
