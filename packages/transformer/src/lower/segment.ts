// Writes the loop of one segment: its source, its stages, and then what collects the result.
import type { Callback } from "../operations/rule.js";
import { callbacksOf } from "../plan/callbacks.js";
import { firstOf, lastOf } from "../syntax/lists.js";
import type { PlannedCallback, Segment } from "../plan/types.js";
import { toList, toMap } from "../streams/collect.js";
import { limited, withHolesFilled } from "../streams/stream.js";
import { toText } from "../streams/text.js";
import { literal } from "../ir/expressions.js";
import { hold, type Lowering } from "./context.js";
import type { Expr } from "../ir/ir.js";
import { checkPresence } from "./loop-sources.js";
import { applyStages, applyTerminal, prepareSegment, prepareStages } from "./stages.js";

/** Whether the loop's body can be written several times over. */
function isSmall(lowering: Lowering, { stages }: Segment): boolean {
  const isPlain = ({ inline, feed }: PlannedCallback): boolean =>
    !feed && !(inline && lowering.plan.wanting.has(inline.node.body));
  return stages.length <= 3 && stages.every((stage) => !stage.rule.copies && callbacksOf(stage).every(isPlain));
}

/** Writes a segment's loop. The result is its value, unless it `returns` that itself. */
export function lowerSegment(lowering: Lowering, segment: Segment, returns: boolean): Expr | undefined {
  const first = firstOf(segment.stages);
  if (first.rule.type === "scope") {
    const { link } = first;
    const receiver = hold(lowering, link.receiver, "receiver");
    const kind = link.receiverKind === "grouping" ? "other" : link.receiverKind;
    if (lowering.plan.sites.get(link.node)?.checksReceiver) checkPresence(lowering.code, receiver, kind);
    const { operands, call } = firstOf(prepareStages(lowering, [first], { receiver, returns }));
    return first.rule.lower(firstOf(operands) as Callback, call);
  }
  const lazy = first.rule.defers ?? false;
  const { source, stages } = prepareSegment(lowering, segment, {
    lazy,
    returns,
    unrolls: isSmall(lowering, segment),
    isWhole: true,
  });
  const last = lastOf(stages);
  if (last.stage.rule.type === "terminal")
    return applyTerminal(last, applyStages(lowering, source.open(), stages.slice(0, -1), last));
  const { demandBound, demand } = last.stage;
  const items = applyStages(lowering, source.open(), stages, demandBound ? "fill" : "collect");
  if (first.rule.returnsInput && first.link.receiverKind !== "sequence") {
    items.each(() => undefined);
    return source.value;
  }
  if (last.stage.rule.yieldsString) return toText(items);
  if (demandBound && !demand) return toList(limited(withHolesFilled(items), literal(demandBound)));
  return segment.output === "map" ? (items.collectedMap?.() ?? toMap(items)) : toList(items);
}
