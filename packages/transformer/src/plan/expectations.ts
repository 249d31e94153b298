// A `kfuse-expect` that held in version 0.1 must not fail now that more of the code around its chain counts as links.
import { operations } from "../operations/index.js";
import { tightened } from "../diagnostics/messages.js";
import type { Link } from "../recognize/chain.js";
import type { ChainPlan } from "./types.js";

const isRecent = ({ flavor, name }: Link): boolean =>
  flavor === "builtin" && operations.builtin.get(name)!.every(({ recent }) => recent);

function olderChainsIn(links: readonly Link[]): Link[][] {
  const runs: Link[][] = [[]];
  for (const link of links) {
    if (isRecent(link)) runs.push([]);
    else runs.at(-1)!.push(link);
  }
  return runs.filter((run) => run.length > 0);
}

/** The plan, with its reasons marked as `tightened` if the chains that version 0.1 saw in it have none that binds. */
export function judgedAsBefore(plan: ChainPlan, planChain: (links: readonly Link[]) => ChainPlan): ChainPlan {
  if (plan.reasons.length === 0 || !plan.links.some(isRecent)) return plan;
  const older = olderChainsIn(plan.links).map(planChain);
  const chains = older.filter(({ links, segments }) => links.length > 1 || segments.length > 0);
  if (chains.length === 0) return { ...plan, reasons: plan.reasons.map((refusal) => ({ ...refusal, unseen: true })) };
  const failed = chains.some(({ reasons }) => reasons.some((refusal) => !refusal.tightened));
  return failed ? plan : { ...plan, reasons: plan.reasons.map(tightened) };
}
