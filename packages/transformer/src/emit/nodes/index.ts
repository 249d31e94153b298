// The output as TypeScript nodes, for a compiler that goes on from the tree.
import type * as ts from "typescript";
import type { Js, Moved } from "../../ir/output.js";
import { isDirective } from "../../syntax/nodes.js";
import type { Output } from "../index.js";
import type { Building } from "./building.js";
import { annotatedAsPure, carrierOf, withoutCommentsAround } from "./comments.js";
import { generated } from "./generated.js";
import { moved } from "./moved.js";
import { synthesized } from "./synthesized.js";

function enclosed({ factory, output }: Building, node: Js, built: ts.Node): ts.Node {
  return output.parenthesized.has(node) ? factory.createParenthesizedExpression(built as ts.Expression) : built;
}

function build(building: Building, node: Js): ts.Node {
  const { ts, output } = building;
  const built =
    node.kind === "moved"
      ? withoutCommentsAround(building, moved(building, node), node.node)
      : ts.setSourceMapRange(generated(building, node), node.origin);
  const isPure = output.annotated.has(node) || (node.kind === "closure" && node.pure);
  return enclosed(building, node, isPure ? annotatedAsPure(building, built) : built);
}

function statementsOf(building: Building, node: Js): ts.Statement[] {
  const comments = building.output.above.get(node);
  const own =
    node.kind === "sequence" ? node.parts.flatMap(building.statements) : [building.node(node) as ts.Statement];
  return comments ? [carrierOf(building, comments), ...own] : own;
}

function runtimeImport({ ts, factory, output }: Building, name: string, entry: string): ts.Statement {
  const specifier = factory.createStringLiteral(entry);
  if (!output.requires) {
    const namespace = factory.createNamespaceImport(factory.createIdentifier(name));
    return factory.createImportDeclaration(
      undefined,
      factory.createImportClause(undefined, undefined, namespace),
      specifier,
    );
  }
  const required = factory.createCallExpression(factory.createIdentifier("require"), undefined, [specifier]);
  const declaration = factory.createVariableDeclaration(name, undefined, undefined, required);
  return factory.createVariableStatement(
    undefined,
    factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const),
  );
}

export function toNodes(compiler: typeof ts, context: ts.TransformationContext, output: Output): ts.SourceFile {
  const { factory } = context;
  const building: Building = {
    ts: compiler,
    context,
    factory,
    output,
    node: (node) => build(building, node),
    inPlace: (node) => enclosed(building, node, moved(building, node as Moved)),
    statements: (node) => statementsOf(building, node),
  };
  const file = building.inPlace(output.tree) as ts.SourceFile;
  const withStatements = (statements: readonly ts.Statement[]): ts.SourceFile =>
    factory.updateSourceFile(file, compiler.setTextRange(factory.createNodeArray(statements), file.statements));
  if (output.helpers) return withStatements([...file.statements, ...synthesized(compiler, output.helpers)]);
  if (!output.runtime) return file;

  const prologue = file.statements.findIndex((statement) => !isDirective(compiler, statement));
  const imported = runtimeImport(building, output.runtime.name, output.runtime.entry);
  return withStatements(file.statements.toSpliced(prologue, 0, imported));
}
