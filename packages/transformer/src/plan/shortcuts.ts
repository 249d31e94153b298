// Better algorithms, for stages that need only part of what the stage before them makes.
import type * as ts from "typescript";
import { classOf } from "../effects/index.js";
import type { Host } from "../host.js";
import type { InlineFunction } from "../recognize/callback.js";
import { accessorLink, callLink } from "../recognize/chain.js";
import { elementTypeOf, isNeverUndefined } from "../source/kinds.js";
import { isAlwaysEvaluated } from "../source/operands.js";
import { contains, isAccess, literalValue } from "../source/syntax.js";
import { dereferences, rejectsUndefined } from "../recognize/undefined.js";
import { sees } from "./callbacks.js";
import { readsInput } from "./merging.js";
import { callbacksOf, isReason, planStage } from "./stages.js";
import type { Aggregate, Planning, Source, Stage } from "./types.js";

function demandOf({ host }: Planning, following: readonly Stage[]): Stage["demand"] {
  const position = following.findIndex(({ rule, run }) => !rule.positional || classOf(run) !== "pure");
  const consumer = following[position];
  if (!consumer) return undefined;
  const { name, args } = consumer.link;
  const offset = args[0] && literalValue(host.ts, args[0]);
  if (
    name === "take" ||
    (name === "slice" && offset === 0 && (literalValue(host.ts, args[1] ?? args[0]!) as number) > 0)
  )
    return consumer;
  if (args.length === 0 ? name === "first" || name === "firstOrNull" : name === "at" && offset === 0) return "first";
  const numbered = following
    .slice(0, position)
    .some((stage) => stage.link.name === "withIndex" || callbacksOf(stage).some((callback) => sees(callback, "index")));
  return !numbered && (args.length === 0 ? name === "last" || name === "lastOrNull" : name === "at" && offset === -1)
    ? "last"
    : undefined;
}

/** A sort of which only one end is wanted becomes a scan or a top-k. */
export function withDemands(planning: Planning, stages: readonly Stage[]): Stage[] {
  return stages.map((stage, position) => {
    const demand =
      stage.rule.inspects === "sort" && stage.keyOrder !== "unsure"
        ? demandOf(planning, stages.slice(position + 1))
        : undefined;
    return demand ? { ...stage, demand } : stage;
  });
}

/** Operations on which an element that fails the test has no bearing. */
const sifting = new Set([
  "filter",
  "some",
  "any",
  "none",
  "count",
  "find",
  "findLast",
  "first",
  "firstOrNull",
  "last",
  "lastOrNull",
]);

/** Whether the stage gives the same whether it is handed undefined for a hole or nothing at all. */
export function ignoresUndefined(host: Host, stage: Stage): boolean {
  const test = callbacksOf(stage)[0]?.inline;
  if (!test) return stage.link.name === "filterNotNull";
  return sifting.has(stage.link.name) && test.node.parameters.length === 1 && rejectsUndefined(host, test);
}

/** A first test that no hole can pass makes a test for holes needless. Where undefined can be no element, that test is shorter. */
export function withLeastHoleTest({ host, effects }: Planning, source: Source, first: Stage): Source {
  const { link, rule } = first;
  const [callback] = callbacksOf(first);
  if (source.kind !== "collection" || !source.sparse || !rule.holes || !callback) return source;
  if (ignoresUndefined(host, first)) return { ...source, sparse: false };
  const [element, declaration] = [elementTypeOf(host, link.receiverType), effects.declarationOf(callback.node)];
  // Types alone would not do: `[...new Array<number>(3)]` holds undefined, and programs rely on that.
  const defined =
    element &&
    isNeverUndefined(host, element) &&
    declaration &&
    dereferences(host, declaration, callback.parameter.takes.indexOf("element"));
  return defined ? { ...source, defined } : source;
}

/** The chain that starts at `group` and reduces it to one value, if it can run while the group is formed. */
function aggregateOf(planning: Planning, callback: InlineFunction, group: ts.Identifier): Aggregate | undefined {
  const { host, effects } = planning;
  const { ts } = host;
  const stages: Stage[] = [];
  let node: ts.Expression = group;
  while (stages.at(-1)?.rule.type !== "terminal") {
    const access: ts.Node = node.parent;
    const link =
      isAccess(ts, access) && access.expression === node
        ? (callLink(host, access.parent) ?? accessorLink(host, access))
        : undefined;
    const stage = link?.receiver === node ? planStage(planning, link) : undefined;
    if (!stage || isReason(stage) || !stage.rule.perGroup || readsInput(stage) || classOf(stage.run) !== "pure")
      return undefined;
    const isFixed = ({ role, node }: Stage["operands"][number]): boolean =>
      role === "callback" ? effects.isStable(node) || ts.isArrowFunction(node) : literalValue(ts, node) !== undefined;
    if (!stage.operands.every(isFixed)) return undefined;
    stages.push(stage);
    node = stage.link.node;
  }
  const canFail =
    stages.at(-1)!.rule.perGroup === "partial" && stages.slice(0, -1).some(({ rule }) => rule.perGroup === "partial");
  const usesParameter = [...callback.bindings.values()].some(({ references }) =>
    references.some((use) => use !== group && contains(node, use)),
  );
  return canFail || usesParameter || !isAlwaysEvaluated(ts, callback.node.body, node) ? undefined : { node, stages };
}

/** All that `next` wants of each of `groupBy`'s groups, if that is only aggregates. */
export function aggregatesFor(planning: Planning, groupBy: Stage, next: Stage): Aggregate[] | undefined {
  const { ts } = planning.host;
  if (
    groupBy.link.name !== "groupBy" ||
    !["map", "mapValues"].includes(next.link.name) ||
    !["pure", "mayThrow"].includes(classOf(next.run))
  )
    return undefined;
  const callback = callbacksOf(next)[0]!.inline;
  const entry = callback?.node.parameters[0]?.name;
  const group =
    entry && ts.isArrayBindingPattern(entry) && entry.elements.length === 2 ? entry.elements[1]! : undefined;
  if (!callback || !group || !ts.isBindingElement(group) || group.dotDotDotToken || !ts.isIdentifier(group.name))
    return undefined;
  const aggregates = callback.bindings.get(group.name)!.references.map((use) => aggregateOf(planning, callback, use));
  return aggregates.length > 0 && aggregates.every((aggregate) => aggregate !== undefined) ? aggregates : undefined;
}
