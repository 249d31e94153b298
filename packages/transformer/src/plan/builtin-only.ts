// Tells the loops that must stay self-contained from those that may call kfuse's runtime. See ir/verify.ts.
import type { Feed, PlannedOperand, Segment } from "./types.js";

const feedsBuiltinOnly = (feed: Feed | undefined): boolean =>
  !feed || (isBuiltinOnly(feed.plain) && (!feed.absorbed || isBuiltinOnly(feed.absorbed)));

function isBuiltinOperand(operand: PlannedOperand): boolean {
  if (operand.role === "comparator") return operand.ordering?.kind !== "keys";
  return !("feed" in operand) || feedsBuiltinOnly(operand.feed);
}

/** Whether all that a segment stands for is built in, so that its loop may need nothing of kfuse's. */
export function isBuiltinOnly({ source, stages }: Segment): boolean {
  if (["range", "successors", "elements", "flow"].includes(source.kind)) return false;
  if (source.kind === "parts" && !source.parts.every(({ feed }) => feedsBuiltinOnly(feed))) return false;
  return stages.every(({ link, operands }) => link.flavor === "builtin" && operands.every(isBuiltinOperand));
}
