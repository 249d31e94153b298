// Builds a sequence that is held in a constant, and used once, where it is used.
//
//   const late = rows.asSequence().filter(isLate);
//   return late.first();
//
// becomes one loop. A sequence does nothing until it is consumed, so only its operands have to stay behind: they are still
// evaluated where the constant stood, and a missing one still fails there.
import type * as ts from "typescript";
import { canCheckAfter } from "../../analysis/effects/index.js";
import type { Compiler, Host } from "../../host.js";
import { findBindings } from "../../recognize/callback.js";
import { symbolReferredTo } from "../../syntax/references.js";
import { callLink, callsOperation, isScopeLink, recognizeChain, type Link } from "../../recognize/chain.js";
import { kindOfType, type Kind } from "../../syntax/kinds.js";
import { contains, findInside, isAccess, isFunctionLiteral, repeaterAround, unwrap } from "../../syntax/nodes.js";
import { typeOf } from "../../syntax/type-of.js";
import { planSource } from "../sources.js";
import { isReason, isValidLiteral, planStage } from "../stages.js";
import type { PlannedOperand, Planning, Source } from "../types.js";
import { firstOf } from "../../syntax/lists.js";
import type { FilePlanning } from "../chains.js";

/** How building a sequence rejects an operand that is missing. */
export type Need =
  | { readonly kind: "collection"; readonly collection: Kind }
  | { readonly kind: "function" | "bound"; readonly operation: string };

export interface StoredOperand {
  readonly node: ts.Expression;
  /** Whether it means the same where the sequence is used, and so needs no variable. */
  readonly waits: boolean;
  readonly need: Need | undefined;
}

export interface Substitution {
  readonly use: ts.Identifier;
  readonly value: ts.Expression;
  /** What must still be evaluated or checked where the `const` stood, in order. */
  readonly early: readonly StoredOperand[];
}

type Operand = readonly [node: ts.Expression, need?: Need | undefined];

/** The use of a constant, if it has just one, which comes after it and runs at most once. */
export function onlyUseOf(host: Host, statement: ts.VariableStatement, name: ts.Identifier): ts.Identifier | undefined {
  const { ts } = host;
  const [use, ...others] = findBindings(host, [name], statement.parent).get(name)?.references ?? [];
  if (!use || others.length > 0 || use.pos < statement.end) return undefined;
  return repeaterAround(ts, use) === repeaterAround(ts, statement) ? use : undefined;
}

function soleUse({ host }: Planning, statement: ts.VariableStatement, name: ts.Identifier): ts.Identifier | undefined {
  const { ts } = host;
  const use = onlyUseOf(host, statement, name);
  if (!use) return undefined;
  const isLoopSource = ts.isForOfStatement(use.parent) && use.parent.expression === use;
  const link = isAccess(ts, use.parent) ? callLink(host, use.parent.parent) : undefined;
  return isLoopSource || (link?.receiver === use && !isScopeLink(link)) ? use : undefined;
}

function needOfCollection(source: Source): Need | undefined {
  return source.kind === "collection" && source.ifMissing === "fails" ? source : undefined;
}

function needOf(operand: PlannedOperand, operation: string): Need | undefined {
  if (operand.role === "collection") return needOfCollection(operand.feed.plain.source);
  return operand.role === "callback" && operand.presence === "required" ? { kind: "function", operation } : undefined;
}

function operandsOfSource(planning: Planning, source: Source): Operand[] | undefined {
  switch (source.kind) {
    case "collection":
      return [[source.node, needOfCollection(source)]];
    case "elements":
      return source.elements.map((element) => [element]);
    case "flow":
    case "keys":
    case "length":
    case "parts":
      return undefined;
    case "successors":
      return [[source.seed], [source.next.node, needOf(source.next, source.name)]];
    case "range": {
      if (source.step && !isValidLiteral(planning, source.step, "size")) return undefined;
      const need: Need = { kind: "bound", operation: source.name };
      return [source.start, source.end].map((bound) => [bound, planning.effects.isPresent(bound) ? undefined : need]);
    }
  }
}

/** The operands of a sequence, if nothing but evaluating and checking them shows when it is built. */
function operandsOf(planning: Planning, sequence: ts.Expression, links: readonly Link[]): Operand[] | undefined {
  const start = links.findLastIndex((link) => link.receiverKind !== "sequence");
  const lazy = links.slice(Math.max(start, 0));
  const operands = operandsOfSource(planning, planSource(planning, lazy[0]?.receiver ?? sequence));
  if (!operands || operands.some(([node]) => node === sequence)) return undefined;
  for (const link of lazy) {
    const stage = planStage(planning, link);
    if (isReason(stage) || stage.rule.type !== "stage") return undefined;
    for (const operand of stage.operands) {
      const { role, node } = operand;
      // A check that fails must do so where the sequence was built.
      if ((role === "count" || role === "size") && !isValidLiteral(planning, node, role)) return undefined;
      operands.push([node, needOf(operand, link.name)]);
    }
  }
  return operands;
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

/** The sequence, and the stored ones that it goes on from, which move with it. */
function piecesOf({ resolve }: Planning, sequence: ts.Expression, links: readonly Link[]): ts.Node[] {
  const receivers = links.flatMap(({ receiver }) => resolve(receiver) ?? []);
  const holders = links.map(({ node }) => node);
  const isElsewhere = (receiver: ts.Node): boolean =>
    !holders.some((node) => node !== receiver && contains(node, receiver));
  return [sequence, ...receivers.filter(isElsewhere)];
}

/** Whether the use is the first thing that runs after the statement, so that its own checks come in time. */
function followsAtOnce({ host: { ts } }: Planning, statement: ts.Statement, use: ts.Node): boolean {
  const leading = ts.findAncestor(use, ({ parent }) => !ts.isExpression(parent));
  if (leading?.getStart() !== use.getStart()) return false;
  const { parent } = leading;
  const isFirstVariable =
    ts.isVariableDeclaration(parent) && parent.pos === (parent.parent as ts.VariableDeclarationList).declarations.pos;
  const next = isFirstVariable ? parent.parent.parent : parent;
  return next.pos === statement.end;
}

/** The name and the value of a `const` that no other file can see. */
export function constantIn(
  ts: Compiler,
  statement: ts.VariableStatement,
): { name: ts.Identifier; value: ts.Expression } | undefined {
  const { declarations, flags } = statement.declarationList;
  if ((flags & ts.NodeFlags.BlockScoped) !== ts.NodeFlags.Const || statement.modifiers?.length) return undefined;
  if (declarations.length !== 1 || ts.isCaseOrDefaultClause(statement.parent)) return undefined;
  const { name, initializer } = firstOf(declarations);
  const value = initializer && unwrap(ts, initializer);
  return value && ts.isIdentifier(name) && !ts.isOptionalChain(value) ? { name, value } : undefined;
}

export function planStoredSequence(planning: FilePlanning, statement: ts.VariableStatement): Substitution | undefined {
  const { host, effects, resolve } = planning;
  const constant = constantIn(host.ts, statement);
  if (!constant) return undefined;
  const { name, value: sequence } = constant;
  // The type of any other call can be costly to work out, and its sequence could not be built elsewhere.
  if (!host.ts.isCallExpression(sequence) || !callsOperation(host, sequence)) return undefined;
  if (kindOfType(host, typeOf(host, sequence)) !== "sequence") return undefined;
  planning.postpone(sequence);
  const links = recognizeChain(host, sequence, resolve);
  const operands = operandsOf(planning, sequence, links);
  const use = operands && soleUse(planning, statement, name);
  if (!use || piecesOf(planning, sequence, links).some((piece) => isShadowedAt(planning, piece, use))) return undefined;

  // An operand of an earlier stored sequence has been evaluated with that.
  const waits = (node: ts.Expression): boolean =>
    !resolve(node) || isFunctionLiteral(host.ts, node) || effects.isStable(node);
  const held = operands.slice(1).filter(([node]) => !waits(node));
  const checksWait =
    followsAtOnce(planning, statement, use) && held.every(([node]) => canCheckAfter(effects.ofEvaluation(node)));
  const all = operands.map(([node, need]) => ({ node, waits: waits(node), need: checksWait ? undefined : need }));
  return { use, value: sequence, early: all.filter(({ waits, need }) => !waits || need) };
}
