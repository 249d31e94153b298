// Sums up what has become of each chain: its verdict, and the reasons for it.
import type * as ts from "typescript";
import type { LoweredChain } from "../lower/index.js";
import type { Missed } from "../optimize/index.js";
import type { Compilation } from "../pipeline.js";
import { isScopeLink } from "../recognize/chain.js";
import { reason, type Reason, type ReasonCode } from "./catalogue/reasons.js";
import type { Host } from "../host.js";
import { allocationsAround } from "./allocations.js";

export type Verdict = "one pass" | "several passes" | "runtime";

/** The reasons that are worth telling even of a lone call. */
const alwaysShown: readonly ReasonCode[] = [
  "internal-error",
  "too-large",
  "react-try",
  "reactive-array",
  "hidden-globals",
  "body-once",
  "array-before",
  "array-after",
  "quadratic-search",
  "quadratic-copy",
  "repeated-copy",
];

/** A lone call that stays a call is no chain, and a scope function is none at all. */
function isChain({ links, loops, reasons }: LoweredChain): boolean {
  if (reasons.some(({ code }) => alwaysShown.includes(code))) return true;
  return links.length > 1 || (loops.length > 0 && !links.some(isScopeLink));
}

/** Each reason once, in source order. A chain without a loop always has one. */
function reasonsOf({ links: [first], loops, reasons }: LoweredChain): Reason[] {
  if (first && loops.length === 0 && reasons.length === 0) return [reason("no-gain", first.name, first.nameNode)];
  const isFirst = ({ code, node }: Reason, position: number): boolean =>
    reasons.findIndex((other) => other.code === code && other.node === node) === position;
  return reasons.filter(isFirst).sort((a, b) => a.node.pos - b.node.pos);
}

/** Source order, with a node ahead of those inside it. */
export function byPlace(a: { readonly node: ts.Node }, b: { readonly node: ts.Node }): number {
  return a.node.pos - b.node.pos || b.node.end - a.node.end;
}

function tidied(chains: readonly LoweredChain[]): LoweredChain[] {
  return chains
    .filter(isChain)
    .map((chain) => ({ ...chain, reasons: reasonsOf(chain) }))
    .sort(byPlace);
}

function chainOfMissed({ link, reason }: Missed): LoweredChain {
  return { node: link?.node ?? reason.node, links: link ? [link] : [], reasons: [reason], loops: [] };
}

/** The chains that a build judges. Of the missed optimizations, it reports only the faults in kfuse. */
export function chainsOf({ planned, lowered }: Compilation): LoweredChain[] {
  return tidied([
    ...lowered.chains,
    ...planned.missed.filter(({ reason }) => reason.code === "internal-error").map(chainOfMissed),
  ]);
}

/** The same, with what only a reader wants to know: the arrays around each chain, and the code that stays quadratic. */
export function chainsInFull(host: Host, { planned, lowered }: Compilation): LoweredChain[] {
  const withAllocations = (chain: LoweredChain): LoweredChain =>
    chain.links.length > 0 && !chain.links.some(isScopeLink)
      ? { ...chain, reasons: [...chain.reasons, ...allocationsAround(host, planned, chain.links)] }
      : chain;
  return tidied([...lowered.chains.map(withAllocations), ...planned.missed.map(chainOfMissed)]);
}

export function verdictOf({ loops, reasons }: LoweredChain): Verdict {
  if (loops.length === 0) return "runtime";
  return reasons.length > 0 ? "several passes" : "one pass";
}
