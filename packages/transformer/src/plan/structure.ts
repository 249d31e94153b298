// What keeps a stage out of a loop whatever its effects are. In `xs.toSet().map(f)`, say, the Set must be whole first.
import { isPure } from "../analysis/effects/index.js";
import { reason, type Reason } from "../diagnostics/catalogue/reasons.js";
import { firstOf, lastOf } from "../syntax/lists.js";
import { callbacksOf } from "./callbacks.js";
import type { Draft, Unit } from "./merging.js";
import type { Stage } from "./types.js";

/** Each part of an array literal gets its own copy of the callbacks after it, so both must be few. */
const mostParts = 2;
const longestCopied = 160;

export const copiesOf = (stages: readonly Stage[]): number => 2 ** stages.filter(({ rule }) => rule.copies).length;
export const about = (code: Reason["code"], { link }: Stage): Reason => reason(code, link.name, link.nameNode);

function repeatsTooMuch({ source, stages }: Draft, unit: Unit): boolean {
  if (source.kind !== "parts") return false;
  const copied = [...stages, ...unit].flatMap(callbacksOf).reduce((length, { node }) => length + node.getWidth(), 0);
  return copied > (source.parts.length > mostParts ? 0 : longestCopied);
}

export function canRunTwice({ source, stages, effect }: Draft): boolean {
  const isUsedUp = source.kind === "collection" && ["iterator", "sequence", "other"].includes(source.collection);
  const walksOthers = stages.some(({ operands }) => operands.some(({ role }) => role === "collection"));
  return isPure(effect) && !isUsedUp && !walksOthers && source.kind !== "parts";
}

/** `aggregated` says that the unit only aggregates the draft's groups. */
export function structuralObstacle(draft: Draft, unit: Unit, aggregated: boolean, copies: number): Reason | undefined {
  const { stages } = draft;
  const [last, first] = [lastOf(stages), firstOf(unit)];
  if (last.rule.type === "terminal" && !aggregated) return about("needs-all-input", last);
  // Its result is an array that others can see, or that still has its holes.
  if (last.rule.returnsInput && stages.length === 1 && last.link.receiverKind !== "sequence")
    return about("returns-input", last);
  if (first.rule.returnsInput && stages.every(({ rule }) => rule.holes === "map" || rule.holes === "keep"))
    return about("returns-input", first);
  if (first.rule.walks && first.rule.walks !== "live") return about("needs-all-input", first);
  if (first.rule.rereads && last.rule.drains !== true && !canRunTwice(draft)) return about("needs-all-input", first);
  const isTooLarge = copiesOf([...stages, ...unit]) > copies || repeatsTooMuch(draft, unit);
  return isTooLarge ? about("too-large", first) : undefined;
}
