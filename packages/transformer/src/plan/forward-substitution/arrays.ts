// Moves an array that is held in a constant only for the next step into that step's chain.
//
//   const late = rows.filter(isLate);
//   return late.map(idOf);
//
// becomes one loop. The constant must be used once, its stages must be pure, and it must be able to wait for the
// declarations and operands that stand between it and its use.
import type * as ts from "typescript";
import { isPure } from "../../analysis/effects/index.js";
import type { Compiler } from "../../host.js";
import { symbolReferredTo } from "../../syntax/references.js";
import { recognizeChain, type Link } from "../../recognize/chain.js";
import { leadingExpressionOf, operandsOf } from "../../syntax/operands.js";
import { contains, declaredNames, findInside, isHoisted, isMemberName, wrapped } from "../../syntax/nodes.js";
import { planChain, planFeed, type FilePlanning } from "../chains.js";
import { planLoop } from "../loops.js";
import { canRunAfter } from "../code-motion.js";
import { isReason, planStage } from "../stages.js";
import { constantIn, onlyUseOf, type Substitution } from "./sequences.js";
import { lastOf } from "../../syntax/lists.js";

/** What a statement evaluates before it comes to `use`, if it is certain to come there. */
function operandsBefore(ts: Compiler, statement: ts.Statement, use: ts.Node): ts.Node[] | undefined {
  const before: ts.Node[] = [];
  let node: ts.Node | undefined = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]?.initializer
    : leadingExpressionOf(ts, statement);
  while (node && node !== use) {
    const operands = operandsOf(ts, node);
    const position = operands.findIndex((operand) => contains(operand, use));
    before.push(...operands.slice(0, Math.max(position, 0)));
    node = operands[position];
  }
  return node && before;
}

/** All that runs between the `const` and its use, if that is only other declarations and operands. */
function codeBetween(ts: Compiler, statement: ts.Statement, use: ts.Node): ts.Node[] | undefined {
  const { statements } = statement.parent as ts.Block;
  const end = statements.findIndex((other) => contains(other, use));
  const between = statements.slice(statements.indexOf(statement) + 1, end);
  const declaresAnew = (other: ts.Statement): boolean =>
    ts.isVariableStatement(other) && !isHoisted(ts, other.declarationList);
  const user = statements[end];
  const before = user && between.every(declaresAnew) ? operandsBefore(ts, user, use) : undefined;
  return before && [...between, ...before];
}

/** The value, and the earlier steps that have become a part of it. */
function piecesOf(value: ts.Node, links: readonly Link[]): ts.Node[] {
  const isInside = (link: Link, position: number): boolean => contains(links[position + 1]?.node ?? value, link.node);
  return [value, ...links.filter((link, position) => !isInside(link, position)).map(({ node }) => node)];
}

/** The names that come to mean something else, or get their value, on the way to the use. */
function declaredOnTheWay(ts: Compiler, between: readonly ts.Node[], use: ts.Node): Set<string> {
  const parent = ts.findAncestor(use, ts.isStatement) ?? use;
  const lists: ts.Node[] = between.filter(ts.isVariableStatement).map(({ declarationList }) => declarationList);
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) lists.push(parent.initializer);
  const declarations = lists.filter(ts.isVariableDeclarationList).flatMap((list) => [...list.declarations]);
  return new Set(declarations.flatMap(({ name }) => declaredNames(ts, name)).map(({ text }) => text));
}

function canWait(
  planning: FilePlanning,
  pieces: readonly ts.Node[],
  between: readonly ts.Node[],
  use: ts.Node,
): boolean {
  const { host } = planning;
  const { ts } = host;
  const declared = declaredOnTheWay(ts, between, use);
  function isAffected(piece: ts.Node, name: ts.Node): boolean {
    if (!ts.isIdentifier(name) || !declared.has(name.text) || isMemberName(ts, name)) return false;
    const declaration = symbolReferredTo(host, name)?.valueDeclaration;
    return declaration?.getSourceFile() !== piece.getSourceFile() || !contains(piece, declaration);
  }
  const keepsItsNames = (piece: ts.Node): boolean => !findInside(piece, (name) => isAffected(piece, name));
  return pieces.every(keepsItsNames) && canRunAfter(planning, pieces, between);
}

/** The chain up to the link that takes `use` as its receiver. */
function consumerOf({ host, resolve }: Pick<FilePlanning, "host" | "resolve">, use: ts.Node): Link[] | undefined {
  const { parent } = wrapped(host.ts, use);
  const chains = [parent, parent.parent].map((node) => recognizeChain(host, node, resolve));
  return chains.find((links) => links.length > 1 && contains(lastOf(links).receiver, use));
}

function sharesLoop(planning: FilePlanning, use: ts.Node): boolean {
  const { parent } = use;
  if (planning.host.ts.isForOfStatement(parent)) return (planLoop(planning, parent)?.segment.stages.length ?? 0) > 0;
  const links = consumerOf(planning, use);
  if (!links) return false;
  const stages = planChain(planning, links).segments.at(-1)?.stages ?? [];
  return stages.length > 1 && lastOf(stages).link === lastOf(links);
}

export function planArrayStep(planning: FilePlanning, statement: ts.VariableStatement): Substitution | undefined {
  const { host, effects } = planning;
  const { ts } = host;
  const constant = constantIn(ts, statement);
  if (!constant || !planning.resolve(constant.value)) return undefined;
  const { name, value } = constant;
  const links = recognizeChain(host, value, planning.resolve);
  const use = links.length > 0 ? onlyUseOf(host, statement, name) : undefined;
  const between = use && codeBetween(ts, statement, use);
  if (!between) return undefined;

  const resolve: FilePlanning["resolve"] = (node) =>
    wrapped(ts, use) === wrapped(ts, node) ? value : planning.resolve(node);
  // Most constants feed no loop, and the effects of the code on the way to their use are dear to work out.
  if (!ts.isForOfStatement(use.parent) && !consumerOf({ host, resolve }, use)) return undefined;

  const stages = links.map((link) => planStage(planning, link));
  const isPureStep = stages.every((stage) => isReason(stage) || isPure(stage.run));
  if (!isPureStep || !canWait(planning, piecesOf(value, links), between, use)) return undefined;

  planning.postpone(value);
  // Plans the consumer as if the constant had moved, to see whether that gains a loop.
  const trial: FilePlanning = {
    host,
    effects,
    resolve,
    restrictionOn: (node) => planning.restrictionOn(node),
    isOptimized: planning.isOptimized,
    postpone: planning.postpone,
    feed: (node) => (node === use ? planFeed(trial, node) : planning.feed(node)),
  };
  return sharesLoop(trial, use) ? { use, value, early: [] } : undefined;
}
