// Divides the time of a call tree among the places, so that each moment goes to at most one: the innermost on the stack.
//
//   function report(rows) {
//     const late = rows.filter(isLate).map((r) => r.id);
//
// The chain gets the time on its line of `report`, which takes in the built-ins that have no frame; the time in its
// callback; and the time in `isLate` under `report`, less what a place inside `isLate` has taken.
//
// A profile does not say from which line a function was called. So the call is looked up by name in the caller's source.
// Where the caller has several, the time is split as the caller's own time is. That part is an estimate.
import { plainNameOf, type Candidates, type Origin } from "./origin.js";
import type { Place } from "./outline.js";
import type { CallNode, CallTree, Frame, Spot } from "./read.js";
import type { Matched } from "./scripts.js";

/** In microseconds. */
export interface Time {
  total: number;
  /** The part that is spent in the functions that it calls by name, other than built-ins. */
  inCalls: number;
  /** The part that may belong to other code on the same line, or in the same function. */
  coarse: number;
}

type Owner = Place | undefined;

/** A function that was called, and the time in it that no place has taken. */
interface Call {
  readonly name: string;
  /** A built-in, or kfuse's runtime, does the work of the call itself. */
  readonly kind: "builtin" | "runtime" | "function";
  readonly time: number;
}

/** These run with no call in view, as in `"" + value`, `for…of` and `import`. */
const calledBySyntax = new Set(["toString", "valueOf", "toJSON", "next", "require"]);

class Ledger {
  readonly times = new Map<Place, Time>();
  private readonly ownersBySpot = new Map<Origin, Map<Spot | undefined, Candidates>>();

  constructor(
    private readonly matched: Matched,
    private readonly counts: (place: Place) => boolean,
  ) {}

  private ownerOf(place: Owner): Owner {
    while (place && !this.counts(place)) place = place.outer;
    return place;
  }

  /** A slow place is the likelier cost of a line than a chain. Among places of one kind, the inner ones are. */
  private ownersAt(origin: Origin, spot: Spot | undefined): Candidates {
    const known = this.ownersBySpot.get(origin) ?? new Map<Spot | undefined, Candidates>();
    const cached = known.get(spot);
    if (cached) return cached;
    const candidates = origin.placesAt(spot);
    const all = [...new Set(candidates.places.flatMap((place) => this.ownerOf(place) ?? []))];
    const slow = all.filter(({ kind }) => kind === "slow");
    const likely = slow.length > 0 ? slow : all;
    const outers = new Set(likely.map(({ outer }) => this.ownerOf(outer)));
    const owners = { ...candidates, places: likely.filter((place) => !outers.has(place)) };
    this.ownersBySpot.set(origin, known.set(spot, owners));
    return owners;
  }

  private add(place: Place, time: number, part?: "inCalls" | "coarse"): void {
    const sum = this.times.get(place) ?? { total: 0, inCalls: 0, coarse: 0 };
    sum.total += time;
    if (part) sum[part] += time;
    this.times.set(place, sum);
  }

  /** Hands out the node's own time, and tells who got how much. That of inlined functions is left, as calls. */
  private divideOwnTime({ time, ticks }: CallNode, origin: Origin): { parts: Map<Owner, number>; calls: Call[] } {
    const calls: Call[] = [];
    const parts = new Map<Owner, number>();
    const counted: [Spot | undefined, number][] = ticks.size > 0 ? [...ticks] : [[undefined, 1]];
    const allTicks = counted.reduce((sum, [, count]) => sum + count, 0);
    for (const [spot, count] of time > 0 ? counted : []) {
      const { places, isCoarse, inlined } = this.ownersAt(origin, spot);
      if (inlined !== undefined && places.length === 0) {
        calls.push({ name: inlined, kind: "function", time: (time * count) / allTicks });
        continue;
      }
      const owners = places.length > 0 ? places : [this.callbackOwnerOf(origin)];
      const part = (time * count) / allTicks / owners.length;
      for (const owner of owners) {
        parts.set(owner, (parts.get(owner) ?? 0) + part);
        if (owner) this.add(owner, part, isCoarse ? "coarse" : undefined);
      }
    }
    return { parts, calls };
  }

  /** The place whose callback a frame is, if that is certain. */
  private callbackOwnerOf({ routines }: Origin): Owner {
    const [owner, ...others] = new Set(routines.map(({ callbackOf }) => this.ownerOf(callbackOf)));
    return others.length === 0 ? owner : undefined;
  }

  private callOf(callee: Frame, time: number): Call {
    const { origins, runtime } = this.matched;
    const kind = callee.url === "" ? "builtin" : runtime.has(callee) ? "runtime" : "function";
    return { name: origins.get(callee)?.routines[0]?.name ?? plainNameOf(callee), kind, time };
  }

  /** The places that can have made the call. The source does not name what emitted code calls in the runtime. */
  private callersOf({ name, kind }: Call, origin: Origin): Owner[] {
    const sites = origin.routines.flatMap(({ callsByName, indirectCalls, places }) => {
      const unnamed = { builtin: [], runtime: places, function: calledBySyntax.has(name) ? [] : indirectCalls };
      return [...(callsByName.get(name) ?? unnamed[kind])];
    });
    return sites.length > 0 ? [...new Set(sites.map((site) => this.ownerOf(site)))] : [this.callbackOwnerOf(origin)];
  }

  /** Gives the time under the node that no place has taken. `leftUnder` has the same for its children. */
  private divide(node: CallNode, leftUnder: (child: CallNode) => number): number {
    const origin = this.matched.origins.get(node.frame);
    if (!origin) return node.children.reduce((sum, child) => sum + leftUnder(child), node.time);
    const { parts: own, calls } = this.divideOwnTime(node, origin);
    for (const child of node.children) calls.push(this.callOf(child.frame, leftUnder(child)));
    // One sample is added to each, so that a single one does not decide.
    const weightOf = (owner: Owner): number => (own.get(owner) ?? 0) + (node.time / node.samples || 1);
    let left = own.get(undefined) ?? 0;
    for (const call of calls.filter(({ time }) => time > 0)) {
      const callers = this.callersOf(call, origin);
      const allWeights = callers.reduce((sum, caller) => sum + weightOf(caller), 0);
      for (const caller of callers) {
        const part = (call.time * weightOf(caller)) / allWeights;
        if (caller) this.add(caller, part, call.kind === "function" ? "inCalls" : undefined);
        else left += part;
      }
    }
    return left;
  }

  addTree(tree: CallTree): void {
    const left = new Map<CallNode, number>();
    const leftUnder = (child: CallNode): number => left.get(child) ?? 0;
    for (const node of tree.toReversed()) left.set(node, this.divide(node, leftUnder));
  }
}

/** The time of each place that `counts`. That of any other place goes to the one around it. */
export function timesOf(
  trees: readonly CallTree[],
  matched: Matched,
  counts: (place: Place) => boolean,
): ReadonlyMap<Place, Time> {
  const ledger = new Ledger(matched, counts);
  for (const tree of trees) ledger.addTree(tree);
  return ledger.times;
}
