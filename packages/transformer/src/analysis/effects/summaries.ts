import type * as ts from "typescript";
import { because } from "../../diagnostics/catalogue/causes.js";
import { combine, noEffect, sizeOf, unknownEffect, type Effect } from "./effect.js";

const maximumRounds = 16;

function hasGrown(effect: Effect, before: Effect): boolean {
  return sizeOf(effect) > sizeOf(before) || effect.throwsImplicitly !== before.throwsImplicitly;
}

interface Visit {
  readonly order: number;
  /** The earliest unfinished visit whose estimate this one has used. */
  lowest: number;
}

/**
 * The effects of functions, cached. Functions that call each other are found as in Tarjan's algorithm. The first one
 * entered analyses them all again until no estimate grows, and only then are they cached.
 */
export class Summaries {
  private readonly settled = new Map<ts.Node, Effect>();
  private readonly estimates = new Map<ts.Node, Effect>();
  /** The unsettled functions that this round has entered, in order. */
  private readonly visits = new Map<ts.Node, Visit>();
  private readonly entered: ts.Node[] = [];
  private current: Visit | undefined;
  private growths = 0;

  of(node: ts.Node, analyse: () => Effect): Effect {
    const settled = this.settled.get(node);
    if (settled) return settled;
    const caller = this.current;
    const earlier = this.visits.get(node);
    if (earlier) {
      if (caller) caller.lowest = Math.min(caller.lowest, earlier.order);
      return this.estimates.get(node) ?? noEffect;
    }
    const visit = { order: this.entered.length, lowest: Infinity };
    this.visits.set(node, visit);
    this.entered.push(node);
    this.current = visit;
    try {
      return this.solve(node, visit, analyse);
    } finally {
      this.current = caller;
      if (caller && visit.lowest < visit.order) caller.lowest = Math.min(caller.lowest, visit.lowest);
      if (!caller) {
        this.leave(0);
        this.estimates.clear();
      }
    }
  }

  private solve(node: ts.Node, visit: Visit, analyse: () => Effect): Effect {
    for (let round = 0; round < maximumRounds; round++) {
      const growths = this.growths;
      const before = this.estimates.get(node);
      const effect = before ? combine(before, analyse()) : analyse();
      if (effect.unknown) {
        this.leave(visit.order);
        // Being too deep depends on where the function was reached from, so that answer is not kept.
        if (effect.unknown.code !== "too-deep") this.settled.set(node, effect);
        return effect;
      }
      this.estimates.set(node, effect);
      if (visit.lowest !== Infinity && hasGrown(effect, before ?? noEffect)) this.growths++;
      if (visit.lowest < visit.order) return effect;
      if (visit.lowest === Infinity || this.growths === growths) {
        for (const member of this.leave(visit.order)) this.settled.set(member, this.estimates.get(member)!);
        return effect;
      }
      this.leave(visit.order + 1);
    }
    this.leave(visit.order);
    const effect = unknownEffect(because("tangled-recursion", node));
    this.settled.set(node, effect);
    return effect;
  }

  private leave(order: number): readonly ts.Node[] {
    const left = this.entered.splice(order);
    for (const node of left) this.visits.delete(node);
    return left;
  }
}
