// The user's statements, with the loops of their chains in front of them.
import type * as ts from "typescript";
import type { Compiler } from "../../host.js";
import { variable } from "../../ir/expressions.js";
import type { Variable } from "../../ir/ir.js";
import { isInPlace, js, type Js, type Keyword } from "../../ir/output.js";
import { findBindings } from "../../recognize/callback.js";
import { leadingExpressionOf } from "../../syntax/operands.js";
import { blockAround, findInside, isMemberName } from "../../syntax/nodes.js";
import { flagsBefore } from "./handovers.js";
import { isShort, layOut } from "./layout.js";
import { lookupsAfter } from "./lookups.js";
import { withLoopState } from "./state-scopes.js";
import { withTemporaries, type Rewriting, type Scope } from "./rewriting.js";
import { firstOf } from "../../syntax/lists.js";

function keywordOf(ts: Compiler, { flags }: ts.VariableDeclarationList): Keyword {
  const { BlockScoped, Const, Let, Using } = ts.NodeFlags;
  const kind = flags & BlockScoped;
  if (kind === Const) return "const";
  if (kind === Let) return "let";
  if (kind === Using) return "using";
  return kind === 0 ? "var" : "await using";
}

/** The declared variable, if a loop may build its result in it: nothing else can see it before the loop has ended. */
function adoptable({ host }: Rewriting, declarator: ts.VariableDeclaration, scope: Scope): Variable | undefined {
  const { ts } = host;
  const { name, initializer } = declarator;
  const statement = declarator.parent.parent as ts.VariableStatement;
  const keyword = keywordOf(ts, statement.declarationList);
  if (!ts.isIdentifier(name) || statement.modifiers?.length || (keyword !== "const" && keyword !== "let"))
    return undefined;

  const isNamesake = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && node.text === name.text && !isMemberName(ts, node);
  if (!initializer || findInside(initializer, isNamesake)) return undefined;

  const { assigned, captured, references } = firstOf([
    ...findBindings(host, [name], blockAround(ts, statement)).values(),
  ]);
  if (captured || references.some((use) => ts.isExportSpecifier(use.parent) || use.pos < statement.end))
    return undefined;

  const renamed = scope.bindings.get(name);
  return renamed?.kind === "variable" ? renamed : { ...variable(name.text, assigned), naming: "fixed" };
}

/** One variable of a statement, in a statement of its own. */
function rewriteDeclarator(rewriting: Rewriting, declarator: ts.VariableDeclaration, scope: Scope): Js[] {
  const { host, plan } = rewriting;
  const { initializer } = declarator;
  const list = declarator.parent as ts.VariableDeclarationList;
  const statements: Js[] = [];
  const done = new Map<ts.Node, Js>();
  if (initializer && plan.wanting.has(initializer)) {
    const hoisted = rewriting.hoist(initializer, scope, adoptable(rewriting, declarator, scope) ?? "value");
    if (!hoisted.value) return hoisted.statements;
    statements.push(...hoisted.statements);
    done.set(initializer, hoisted.value);
  }
  const parts = [rewriting.inside(declarator, scope, done)];
  const alone: Js = { kind: "declarations", keyword: keywordOf(host.ts, list), parts };
  return [...statements, { kind: "moved", node: list.parent, slots: [list], parts: [alone] }];
}

function rewriteVariables(rewriting: Rewriting, node: ts.VariableStatement, scope: Scope): Js[] {
  const { declarations } = node.declarationList;
  const hasLoop = declarations.some(({ initializer }) => initializer && rewriting.plan.wanting.has(initializer));
  if (!hasLoop) return [rewriting.inside(node, scope)];
  return declarations.flatMap((declarator) => rewriteDeclarator(rewriting, declarator, scope));
}

function rewriteLeading(rewriting: Rewriting, node: ts.Statement, scope: Scope): Js[] {
  const { ts } = rewriting.host;
  const leading = leadingExpressionOf(ts, node);
  if (!leading || !rewriting.plan.wanting.has(leading)) return [rewriting.inside(node, scope)];

  const destination = ts.isReturnStatement(node) ? "return" : ts.isExpressionStatement(node) ? "discard" : "value";
  const { statements, value } = rewriting.hoist(leading, scope, destination);
  return value ? [...statements, rewriting.inside(node, scope, new Map([[leading, value]]))] : statements;
}

/** The label stays on its statement, behind the loops. A `for…of` that has been fused resolves its own labels. */
function rewriteLabelled(rewriting: Rewriting, node: ts.LabeledStatement, scope: Scope): Js[] {
  const statements = rewriteStatement(rewriting, node.statement, scope);
  const last = statements.at(-1);
  if (!last || !isInPlace(last, node.statement)) return statements;
  return [...statements.slice(0, -1), { kind: "moved", node, slots: [node.statement], parts: [last] }];
}

function rewrite(rewriting: Rewriting, node: ts.Statement, scope: Scope): Js[] {
  const { host, plan, replacements } = rewriting;
  const { ts } = host;
  if (ts.isLabeledStatement(node)) return rewriteLabelled(rewriting, node, scope);

  const isSealed = plan.sealed.has(blockAround(ts, node));
  const loop = replacements.ofLoop(node, scope.bindings);
  if (loop) {
    const statements = layOut(rewriting, loop.statements, scope, node);
    rewriting.outputs.set(node, statements);
    return isSealed ? [js("block", ...statements)] : statements;
  }
  const substitution = plan.substitutions.get(node);
  if (substitution) {
    return substitution.early.flatMap((operand) =>
      replacements.ofEarlyOperand(operand, ({ statements }) => layOut(rewriting, statements, scope, operand.node)),
    );
  }
  if (isSealed) return [rewriting.inside(node, scope)];
  return ts.isVariableStatement(node)
    ? rewriteVariables(rewriting, node, scope)
    : rewriteLeading(rewriting, node, scope);
}

export function rewriteStatement(rewriting: Rewriting, node: ts.Statement, scope: Scope): Js[] {
  const { ts } = rewriting.host;
  const jump = scope.jumps.get(node);
  if (jump) return jump(scope);
  const flags = flagsBefore(rewriting, node, scope);
  if (!rewriting.plan.candidates.has(node)) return [...flags, rewriting.inside(node, scope)];

  const statements = withLoopState(rewriting, node, scope, (stateful) =>
    withTemporaries(stateful, (inner) => rewrite(rewriting, node, inner)),
  );
  const isWhollyShown = ts.isVariableStatement(node) || ts.isExpressionStatement(node) || ts.isReturnStatement(node);
  if (isWhollyShown) rewriting.outputs.set(node, statements);
  return [...flags, ...statements, ...lookupsAfter(rewriting, node, scope)];
}

/** The statements as one part for the slot. The body of an `if` or a loop has room for only one. */
export function asOne(ts: Compiler, statements: readonly Js[], slot: ts.Node): Js {
  const only = statements.length === 1 ? statements[0] : undefined;
  if (only && isInPlace(only, slot)) return only;
  const isInList = "statements" in slot.parent && (slot.parent as ts.Block).statements !== undefined;
  return js(isInList || (only && isShort(ts, only)) ? "sequence" : "block", ...statements);
}
