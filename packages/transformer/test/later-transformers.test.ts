import ts from "typescript";
import { expect, it } from "vitest";
import { createTransformer } from "@kfuse/transformer";
import { programOf } from "../../../test/support/compile.js";

const source = `declare function check(value: unknown): void;
export class Rows {
  /** The widths. */
  widths = [1, 2].filter((n) => n > 1).map((n) => n * 2);
  /** The names. */
  names(rows: { name: string; size: number }[]) {
    check(rows.filter((row) => row.size > 1).count());
    return rows.filter((row) => row.size > 1).map((row) => row.name);
  }
}`;

/** What a transformer learns of the class and its members, and of the argument of `check`. */
function answers(fuses: boolean): { found: unknown[]; code: string } {
  const program = programOf(source);
  const checker = program.getTypeChecker();
  const typeAt = (node: ts.Node): string => checker.typeToString(checker.getTypeAtLocation(node));
  const found: unknown[] = [];
  const ask = (node: ts.Node): void => {
    if (ts.isClassElement(node) || ts.isClassDeclaration(node)) {
      const comments = ts.getJSDocCommentsAndTags(node).map(({ comment }) => comment);
      found.push([typeAt(node), node.getFullText(), node.getSourceFile().fileName, node.parent.kind, comments]);
    }
    if (ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "check")
      found.push(typeAt(node.arguments[0]));
    ts.forEachChild(node, ask);
  };
  const asking = () => (file: ts.SourceFile) => {
    ask(file);
    return file;
  };
  const kfuse = createTransformer({ ts, program, options: {}, onDiagnostic: () => undefined });
  let code = "";
  program.emit(undefined, (_, text) => (code = text), undefined, false, { before: fuses ? [kfuse, asking] : [asking] });
  return { found, code };
}

it("a later transformer gets the same types, text and comments as without kfuse", () => {
  const [plain, fused] = [answers(false), answers(true)];
  expect(fused.code).not.toContain("filter");
  expect(plain.found).toHaveLength(4);
  expect(fused.found).toEqual(plain.found);
});
