// A sequence that is held in a `const` and used once can be built where it is used.
import type * as ts from "typescript";
import { findBindings, symbolReferredTo } from "../recognize/callback.js";
import { callLink, isScopeLink, recognizeChain } from "../recognize/chain.js";
import { kindOfType } from "../source/kinds.js";
import {
  contains,
  findInside,
  isAccess,
  isDeferred,
  isFunctionLiteral,
  literalValue,
  unwrap,
} from "../source/syntax.js";
import { planSource } from "./sources.js";
import { isReason, isValidLiteral, planStage } from "./stages.js";
import type { Planning, Source } from "./types.js";

export interface StoredSequence {
  readonly use: ts.Identifier;
  readonly sequence: ts.Expression;
  /** What must still be evaluated where the `const` stood, in order. */
  readonly early: readonly ts.Expression[];
}

function soleUse({ host }: Planning, statement: ts.VariableStatement, name: ts.Identifier): ts.Identifier | undefined {
  const { ts } = host;
  const block = statement.parent;
  const [use, ...others] = findBindings(host, [name], block).get(name)!.references;
  if (!use || others.length > 0 || use.pos < statement.end) return undefined;
  const isLoopSource = ts.isForOfStatement(use.parent) && use.parent.expression === use;
  const link = isAccess(ts, use.parent) ? callLink(host, use.parent.parent) : undefined;
  if (!isLoopSource && (link?.receiver !== use || isScopeLink(link))) return undefined;
  const repeats = (node: ts.Node): boolean =>
    isDeferred(ts, node) ||
    (ts.isIterationStatement(node, false) && !(ts.isForOfStatement(node) && contains(node.expression, use)));
  return ts.findAncestor(use, (node) => node === block || repeats(node)) === block ? use : undefined;
}

function operandsOf(planning: Planning, source: Source): readonly ts.Expression[] | undefined {
  if (source.kind === "range")
    return !source.step || isValidLiteral(planning, source.step, "size") ? [source.start, source.end] : undefined;
  if (source.kind === "successors") return [source.seed, source.next.node];
  return source.kind === "elements" ? source.elements : [source.node];
}

/** Whether a name in `node` would mean something else at `use`. */
function isShadowedAt({ host }: Planning, node: ts.Node, use: ts.Node): boolean {
  const { ts, checker } = host;
  const meaning = (name: string, place: ts.Node): ts.Symbol | undefined =>
    checker.resolveName(name, place, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  const isFree = (name: ts.Identifier): boolean =>
    symbolReferredTo(host, name)?.declarations?.every(
      (declaration) => declaration.getSourceFile() !== node.getSourceFile() || !contains(node, declaration),
    ) ?? false;
  return (
    findInside(
      node,
      (name) => ts.isIdentifier(name) && meaning(name.text, node) !== meaning(name.text, use) && isFree(name),
    ) !== undefined
  );
}

export function planStored(planning: Planning, statement: ts.VariableStatement): StoredSequence | undefined {
  const { host, effects } = planning;
  const { ts, checker } = host;
  const [declaration, ...others] = statement.declarationList.declarations;
  const isPrivateConstant =
    (statement.declarationList.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.Const && !statement.modifiers?.length;
  if (
    !isPrivateConstant ||
    others.length > 0 ||
    !declaration?.initializer ||
    !ts.isIdentifier(declaration.name) ||
    ts.isCaseOrDefaultClause(statement.parent)
  )
    return undefined;
  const sequence = unwrap(ts, declaration.initializer);
  if (
    !ts.isCallExpression(sequence) ||
    ts.isOptionalChain(sequence) ||
    kindOfType(host, checker.getTypeAtLocation(sequence)) !== "sequence"
  )
    return undefined;
  effects.postpone(sequence);
  const links = recognizeChain(host, sequence, planning.resolve);
  const stages = links
    .slice(
      Math.max(
        links.findLastIndex((link) => link.receiverKind !== "sequence"),
        0,
      ),
    )
    .map((link) => planStage(planning, link));
  const early = [
    ...(operandsOf(
      planning,
      planSource(planning, stages[0] && !isReason(stages[0]) ? stages[0].link.receiver : sequence),
    ) ?? [sequence]),
  ];
  for (const stage of stages) {
    if (isReason(stage) || stage.rule.type !== "stage") return undefined;
    for (const { role, node } of stage.operands) {
      // A check that fails must do so where the sequence was built.
      if ((role === "count" || role === "size") && !isValidLiteral(planning, node, role)) return undefined;
      early.push(node);
    }
  }
  const use = early.includes(sequence) ? undefined : soleUse(planning, statement, declaration.name);
  if (!use || isShadowedAt(planning, sequence, use)) return undefined;
  const canWait = (node: ts.Expression): boolean =>
    isFunctionLiteral(ts, node) || literalValue(ts, node) !== undefined || effects.isStable(node);
  return { use, sequence, early: early.filter((node) => !canWait(node)) };
}
