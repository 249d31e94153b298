// Caches the effect of each function, and finds the effects of functions that call each other.
//
//   const isEven = (n) => n === 0 || isOdd(n - 1);
//   const isOdd = (n) => { calls++; return n !== 0 && isEven(n - 1); };
//
// Analysing `isEven` leads back to `isEven`. That inner call gets an estimate, which starts as no effect. The first
// function of a cycle then analyses the cycle again until no estimate grows, and only then are the effects cached.
// Estimates only grow, so the last ones cover every depth of recursion. Cycles are found as in Tarjan's algorithm.
import type * as ts from "typescript";
import { because } from "../../diagnostics/catalogue/causes.js";
import { combine, noEffect, sizeOf, unknownEffect, type Effect } from "./effect.js";

const maximumRounds = 16;

function hasGrown(effect: Effect, before: Effect): boolean {
  return sizeOf(effect) > sizeOf(before) || effect.throwsImplicitly !== before.throwsImplicitly;
}

/** The analysis of one function, while its effect is not yet settled. */
interface Visit {
  /** Its position among the unsettled functions. */
  readonly order: number;
  /** The `order` of the earliest function whose estimate it has used, if it has used any. */
  reliesOn: number | undefined;
}

function noteReliance(visit: Visit, order: number): void {
  visit.reliesOn = Math.min(visit.reliesOn ?? order, order);
}

export class Summaries {
  private readonly settled = new Map<ts.Node, Effect>();
  private readonly estimates = new Map<ts.Node, Effect>();
  /** The unsettled functions that this round has entered, in order, and the visit of each. */
  private readonly entered: ts.Node[] = [];
  private readonly visits = new Map<ts.Node, Visit>();
  private current: Visit | undefined;
  /** How often an estimate in a cycle has grown. A round that leaves this as it was is the last. */
  private growths = 0;

  /** The effect of a function. `analyse` works it out once, and may ask for the effects of others. */
  of(node: ts.Node, analyse: () => Effect): Effect {
    const settled = this.settled.get(node);
    if (settled) return settled;
    const caller = this.current;
    const earlier = this.visits.get(node);
    if (earlier) {
      if (caller) noteReliance(caller, earlier.order);
      return this.estimates.get(node) ?? noEffect;
    }
    const visit: Visit = { order: this.entered.length, reliesOn: undefined };
    this.visits.set(node, visit);
    this.entered.push(node);
    this.current = visit;
    try {
      return this.solve(node, visit, analyse);
    } finally {
      this.current = caller;
      if (!caller) {
        this.leave(0);
        this.estimates.clear();
      } else if (visit.reliesOn !== undefined && visit.reliesOn < visit.order) {
        noteReliance(caller, visit.reliesOn);
      }
    }
  }

  private solve(node: ts.Node, visit: Visit, analyse: () => Effect): Effect {
    for (let round = 0; round < maximumRounds; round++) {
      const growthsBefore = this.growths;
      const before = this.estimates.get(node);
      const effect = before ? combine(before, analyse()) : analyse();
      if (effect.unknown) {
        this.leave(visit.order);
        // Being too deep depends on where the function was reached from, so that answer is not kept.
        if (effect.unknown.code !== "too-deep") this.settled.set(node, effect);
        return effect;
      }
      this.estimates.set(node, effect);
      if (visit.reliesOn === undefined) return this.settle(visit, effect);
      if (hasGrown(effect, before ?? noEffect)) this.growths++;
      // An earlier function heads the cycle, and decides whether there is another round.
      if (visit.reliesOn < visit.order) return effect;
      if (this.growths === growthsBefore) return this.settle(visit, effect);
      this.leave(visit.order + 1);
    }
    this.leave(visit.order);
    const effect = unknownEffect(because("tangled-recursion", node));
    this.settled.set(node, effect);
    return effect;
  }

  /** Caches the estimates of a function and of the rest of its cycle, and gives back the function's own. */
  private settle(head: Visit, effect: Effect): Effect {
    for (const member of this.leave(head.order)) {
      const estimate = this.estimates.get(member);
      if (estimate) this.settled.set(member, estimate);
    }
    return effect;
  }

  /** Forgets the visits from this position on, so that their functions are analysed again when they are next called. */
  private leave(order: number): readonly ts.Node[] {
    const left = this.entered.splice(order);
    for (const node of left) this.visits.delete(node);
    return left;
  }
}
