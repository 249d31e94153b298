// Puts the loops of a statement's chains in front of that statement.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { variable } from "../ir/expressions.js";
import type { Bindings, Variable } from "../ir/ir.js";
import type { Lowered, Pipeline } from "../pipeline.js";
import { findBindings } from "../recognize/callback.js";
import { contains, findInside } from "../source/syntax.js";
import type { Destination, Emission, Hoisted } from "./expressions.js";

/** What the nodes inside an inlined body stand for. */
export interface Scope {
  readonly bindings: Bindings;
  readonly jumps: ReadonlyMap<ts.Node, () => ts.Statement[]>;
}

export interface StatementRewriting {
  readonly host: Host;
  readonly emission: Emission;
  readonly pipeline: Pipeline;
  readonly outputs: Map<ts.Node, readonly ts.Node[]>;
  emit(lowered: Lowered): ts.Statement[];
  /** What a `return`, `break` or `continue` becomes, if it leaves an inlined body. */
  jump(node: ts.Statement, scope: Scope): ts.Statement[] | undefined;
  hoist(node: ts.Expression, bindings: Bindings, destination: Destination): Hoisted;
  children<N extends ts.Node>(node: N, scope: Scope, done?: ReadonlyMap<ts.Node, ts.Node>): N;
}

/** A variable declared there would be a global, which other scripts share. */
function isAtScriptTop({ ts }: Host, node: ts.Statement): boolean {
  let { parent } = node;
  while (ts.isLabeledStatement(parent)) parent = parent.parent;
  return ts.isSourceFile(parent) && !ts.isExternalModule(parent);
}

/** The comments above a statement stay above all that it becomes. */
function withComments(
  { emission: { ts } }: StatementRewriting,
  original: ts.Statement,
  statements: ts.Statement[],
): ts.Statement[] {
  const [first] = statements;
  if (!first || (statements.length === 1 && ts.getOriginalNode(first) === original)) return statements;
  for (let inner = firstChild(original); inner?.pos === original.pos; inner = firstChild(inner))
    ts.setEmitFlags(inner, ts.isIdentifier(inner) ? ts.EmitFlags.NoComments : ts.EmitFlags.NoLeadingComments);
  const last = statements.at(-1)!;
  if (last.pos < 0 || ts.getOriginalNode(last) === original) ts.setCommentRange(last, { pos: -1, end: original.end });
  if (first.pos < 0) ts.setCommentRange(first, original);
  if (first.pos < 0 && first !== last)
    ts.setEmitFlags(
      first,
      ts.EmitFlags.NoTrailingComments |
        (ts.isIfStatement(first) && !ts.isBlock(first.thenStatement) ? ts.EmitFlags.SingleLine : 0),
    );
  return statements;
}

const firstChild = (node: ts.Node): ts.Node | undefined => node.forEachChild((child) => child);

/** The declared variable, if a loop may build its result in it: nothing else can see it before the loop has ended. */
function adoptable(
  { host }: StatementRewriting,
  statement: ts.VariableStatement,
  { name, initializer }: ts.VariableDeclaration,
  bindings: Bindings,
): Variable | undefined {
  const { ts } = host;
  const kind = statement.declarationList.flags & ts.NodeFlags.BlockScoped;
  if (
    !ts.isIdentifier(name) ||
    statement.modifiers?.length ||
    (kind !== ts.NodeFlags.Const && kind !== ts.NodeFlags.Let)
  )
    return undefined;
  if (
    findInside(
      initializer!,
      (node) =>
        ts.isIdentifier(node) &&
        node.text === name.text &&
        !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node),
    )
  )
    return undefined;
  const region = ts.isCaseOrDefaultClause(statement.parent) ? statement.parent.parent : statement.parent;
  const { captured, references } = findBindings(host, [name], region).get(name)!;
  if (captured || references.some((use) => ts.isExportSpecifier(use.parent) || use.pos < statement.end))
    return undefined;
  const renamed = bindings.get(name);
  return renamed?.kind === "variable"
    ? renamed
    : Object.assign(variable(name.text, kind === ts.NodeFlags.Let), { naming: "fixed" as const });
}

function rewriteVariables(rewriter: StatementRewriting, node: ts.VariableStatement, scope: Scope): ts.Statement[] {
  const {
    emission: { factory },
    pipeline,
  } = rewriter;
  const { declarations } = node.declarationList;
  const isInlined = [...scope.bindings.keys()].some((bound) => contains(node, bound));
  const stored = isInlined ? undefined : pipeline.planner.store(node);
  if (stored) {
    pipeline.positions.addCandidate(stored.use);
    for (const operand of stored.early) pipeline.positions.addCandidate(operand);
    return stored.early.flatMap((operand) => pipeline.evaluateEarly(operand, (lowered) => rewriter.emit(lowered)));
  }
  if (!declarations.some(({ initializer }) => initializer && pipeline.positions.wantsStatements(initializer)))
    return [rewriter.children(node, scope)];
  return declarations.flatMap((declaration) => {
    const { initializer } = declaration;
    const wants = initializer && pipeline.positions.wantsStatements(initializer);
    const { statements = [], value = undefined } = wants
      ? rewriter.hoist(initializer, scope.bindings, adoptable(rewriter, node, declaration, scope.bindings) ?? "value")
      : {};
    if (wants && !value) return statements;
    const rewritten = rewriter.children(declaration, scope, value && new Map([[initializer!, value]]));
    return [
      ...statements,
      factory.updateVariableStatement(
        node,
        node.modifiers,
        factory.updateVariableDeclarationList(node.declarationList, [rewritten]),
      ),
    ];
  });
}

/** The expression that a statement evaluates first and once. */
function leadingExpression({ ts }: Host, node: ts.Statement): ts.Expression | undefined {
  const leads =
    ts.isExpressionStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isThrowStatement(node) ||
    ts.isExportAssignment(node) ||
    ts.isIfStatement(node) ||
    ts.isSwitchStatement(node) ||
    ts.isForOfStatement(node) ||
    ts.isForInStatement(node);
  return leads ? node.expression : undefined;
}

function rewrite(rewriter: StatementRewriting, node: ts.Statement, scope: Scope): ts.Statement[] {
  const {
    host,
    pipeline,
    emission: { ts, factory },
  } = rewriter;
  if (ts.isLabeledStatement(node)) {
    const statements = rewriter.jump(node.statement, scope) ?? rewrite(rewriter, node.statement, scope);
    const last = statements.at(-1);
    // A loop that has been fused resolves its own labels.
    const remains = last !== undefined && ts.getOriginalNode(last) === node.statement;
    return remains ? [...statements.slice(0, -1), factory.updateLabeledStatement(node, node.label, last)] : statements;
  }
  const loop = ts.isForOfStatement(node) ? pipeline.loop(node, scope.bindings) : undefined;
  if (loop) {
    const statements = rewriter.emit(loop);
    rewriter.outputs.set(node, statements);
    return isAtScriptTop(host, node) ? [factory.createBlock(statements, true)] : statements;
  }
  if (isAtScriptTop(host, node)) return [rewriter.children(node, scope)];
  if (ts.isVariableStatement(node)) return rewriteVariables(rewriter, node, scope);
  const leading = leadingExpression(host, node);
  if (!leading || !pipeline.positions.wantsStatements(leading)) return [rewriter.children(node, scope)];
  const { statements, value } = rewriter.hoist(
    leading,
    scope.bindings,
    ts.isReturnStatement(node) ? "return" : ts.isExpressionStatement(node) ? "discard" : "value",
  );
  return value ? [...statements, rewriter.children(node, scope, new Map([[leading, value]]))] : statements;
}

export function rewriteStatement(
  rewriter: StatementRewriting,
  node: ts.Statement,
  scope: Scope,
): ts.Statement | ts.Statement[] {
  const { ts } = rewriter.host;
  const statements = withComments(rewriter, node, rewrite(rewriter, node, scope));
  if (ts.isVariableStatement(node) || ts.isExpressionStatement(node) || ts.isReturnStatement(node))
    rewriter.outputs.set(node, statements);
  // A lone declaration cannot be the body of an `if` or a loop.
  if (
    statements.length === 1 &&
    !ts.isVariableStatement(node) &&
    ts.isVariableStatement(statements[0]!) &&
    !("statements" in node.parent)
  )
    return rewriter.emission.factory.createBlock(statements, true);
  return statements.length === 1 ? statements[0]! : statements;
}
