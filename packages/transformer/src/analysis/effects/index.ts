// The effect analysis: what running a piece of code can read, write and throw. This file is its face to the other
// passes.
//
//   effects.ofCall(callback)      for `(row) => { total += row.price; }`, reads ".price" and writes `total`
//
// It errs one way: an effect can list more than the code does, or be unknown, but never lists less. Read effect.ts for
// what an effect is, evaluation.ts for the walk that collects one, and dependence.ts for what follows from it. The
// analysis rests on ../calls/, which says what a call runs, and on ../aliases/, which says whose object an expression
// gives.
import type * as ts from "typescript";
import { because, isDoubt, type Cause } from "../../diagnostics/catalogue/causes.js";
import type { Host } from "../../host.js";
import type { Analysis } from "./context.js";
import { arityOf, calleeOf } from "../calls/callees.js";
import { call } from "./calls.js";
import { Trace, type Effect } from "./effect.js";
import { isIsolatedAt } from "../aliases/isolation.js";
import { evaluateNode } from "./evaluation.js";
import { isDense, isFresh } from "../aliases/freshness.js";
import { ownChangeIn, summarizeFunction, summarizeRounds } from "./functions.js";
import { heapLocation, type Location } from "../aliases/locations.js";
import { isPresent } from "./presence.js";
import { isPrivateAt } from "../aliases/privacy.js";
import { readProperty, subjectOf } from "./properties.js";
import { Summaries } from "./summaries.js";
import { change, compareType, convertType, isLazyInPlace, walk, walkType } from "./values.js";
import { definitionOf, isStable } from "../variables.js";

export { causeOf, classOf, combine, noEffect, readingProperty, throwing, unknownEffect } from "./effect.js";
export type { Cause } from "../../diagnostics/catalogue/causes.js";
export type { Effect, EffectClass } from "./effect.js";
export * from "./dependence.js";

export interface Effects {
  /** Evaluating an expression, a spread, a computed key or a template's span. A function literal is only created, not called. */
  ofEvaluation(expression: ts.Node, site?: ts.Node): Effect;
  /** The rounds of a loop statement, without the collection that it walks. Its own variables do not count. */
  ofRounds(loop: ts.IterationStatement): Effect;
  /**
   * A write that `ofRounds` and `ofCall` leave out since it is to what the round has made, although the round hands that
   * on: to an object, or to a variable that a closure keeps. Changes to the object that `except` names do not count.
   */
  ownChangeIn(round: ts.Node, except: ts.Expression): Cause | undefined;
  /** Reading all the properties of the object that an expression gives. */
  ofEnumerating(object: ts.Expression): Effect;
  /**
   * Calling the function that an expression gives. With `accumulator`, that parameter first receives `seed` and then
   * the previous call's result, so changing it is pure where both are known to be fresh.
   */
  ofCall(callback: ts.Expression, accumulator?: { readonly parameter: number; readonly seed: ts.Expression }): Effect;
  /** Walking the collection that an expression gives, once it has been evaluated. */
  ofWalking(collection: ts.Expression, site?: ts.Node): Effect;
  /** Walking any collection of this type. */
  ofWalkingType(type: ts.Type, node: ts.Node): Effect;
  /** Converting a value of this type to a string: no effect, but it reads the value's state. */
  ofStringifying(type: ts.Type, node: ts.Node): Effect;
  /** Comparing two values of this type in natural order, which can call `compareTo` or throw. */
  ofComparing(type: ts.Type, node: ts.Node): Effect;
  /** Adding to the array, Set or Map that an expression gives. */
  ofAddingTo(destination: ts.Expression): Effect;
  /** Whether an expression has no effect and means the same whenever it is evaluated: literals, `this`, variables never assigned. */
  isStable(expression: ts.Expression): boolean;
  /** The effects as they are if the code in `nodes` runs in a later statement, when its objects can have more aliases. */
  postponing(nodes: ReadonlySet<ts.Node>): Effects;
  /** How many leading arguments a callback can observe; undefined where that is not known. */
  arityOf(callback: ts.Expression): number | undefined;
  /** Whether an expression is certain to give neither undefined nor null, whatever its type says. */
  isPresent(expression: ts.Expression): boolean;
  /** Whether an expression makes an array that has no holes. */
  isDense(expression: ts.Expression): boolean;
  /** Whether each evaluation gives an object that did not exist before. */
  isFresh(expression: ts.Expression): boolean;
  /** The expression at the end of a chain of constants. */
  definitionOf(expression: ts.Expression): ts.Expression | undefined;
  /** The function that an expression is certain to give. */
  functionOf(expression: ts.Expression): ts.FunctionLikeDeclaration | undefined;
}

/** Levels of syntax and of calls together. It leaves most of the stack to the checker. */
const maximumDepth = 250;

/** Drops what only says that the analysis cannot tell. */
function dropDoubts(trace: Trace): void {
  if (trace.unknown && isDoubt(trace.unknown)) trace.unknown = undefined;
  if (trace.throwsExplicitly && isDoubt(trace.throwsExplicitly)) trace.throwsExplicitly = undefined;
}

function createAnalysis(host: Host, lenient: Analysis | undefined): Analysis {
  let depth = 0;
  function descend(trace: Trace, node: ts.Node, step: () => void): void {
    if (trace.unknown) return;
    if (depth >= maximumDepth) return trace.giveUp(because("too-deep", node));
    depth++;
    try {
      step();
      if (!lenient) dropDoubts(trace);
    } finally {
      depth--;
    }
  }
  const analysis: Analysis = {
    ts: host.ts,
    program: host.program,
    checker: host.checker,
    options: lenient ? host.options : { ...host.options, assumePure: true },
    distrust: host.distrust,
    summaries: new Summaries(),
    lenient,
    evaluate: (trace, node) => descend(trace, node, () => evaluateNode(analysis, trace, node)),
    callBack: (trace, callback, handover = {}) =>
      descend(trace, callback, () => call(analysis, trace, callback, handover)),
    summaryOf: (declaration) => analysis.summaries.of(declaration, () => summarizeFunction(analysis, declaration)),
  };
  return analysis;
}

/** Marks the objects that have no alias while the statement around `site` runs. */
function locatedAt(host: Host, site: ts.Node, location: Location): Location | undefined {
  if (location.kind !== "heap" || location.owner === "shared") return location;
  const { holder, nested } = location.owner;
  const isolated = !nested && host.ts.isVariableDeclaration(holder) && isIsolatedAt(host, holder, site);
  return isolated ? heapLocation(location.owner, location.part, true) : location;
}

function isPrivate(host: Host, site: ts.Node, location: Location): boolean {
  if (location.kind === "variable") return isPrivateAt(host, location.declaration, site);
  if (location.kind !== "heap" || location.owner === "shared") return false;
  return location.isolated && isPrivateAt(host, location.owner.holder as ts.Declaration, site);
}

/** Notes which reads and writes reach beyond the statement around `site`. */
function markOutward(host: Host, site: ts.Node, trace: Trace): void {
  for (const location of trace.locationsRead.values()) {
    if (trace.readsOutward && trace.throwsImplicitly) break;
    if (isPrivate(host, site, location)) continue;
    trace.readsOutward = true;
    // Any property can be an accessor, which can throw.
    trace.throwsImplicitly ||= location.kind !== "variable";
  }
  const writes = [...trace.locationsWritten.values()];
  trace.writesOutward = writes.find(({ location }) => !isPrivate(host, site, location))?.cause;
}

/** The effects that it gives hold for the statement that their `site` is in, which is their node unless one is given, so only those of one statement can be compared. */
export function createEffects(host: Host): Effects {
  return effectsOf(host, createAnalysis(host, createAnalysis(host, undefined)), new Set());
}

function effectsOf(host: Host, analysis: Analysis, postponed: ReadonlySet<ts.Node>): Effects {
  function effectAt(site: ts.Node, collect: (trace: Trace) => void): Effect {
    const trace = new Trace();
    collect(trace);
    if (trace.unknown) return trace;
    const isPostponed = host.ts.findAncestor(site, (node) => postponed.has(node)) !== undefined;
    const located = isPostponed ? trace : new Trace().add(trace, (location) => locatedAt(host, site, location));
    markOutward(host, site, located);
    return located;
  }
  return {
    ofEvaluation: (expression, site = expression) => effectAt(site, (trace) => analysis.evaluate(trace, expression)),
    ofRounds: (loop) => effectAt(loop, (trace) => trace.add(summarizeRounds(analysis, loop))),
    ownChangeIn: (round, except) => ownChangeIn(analysis, round, except),
    ofEnumerating: (object) =>
      effectAt(object, (trace) => readProperty(analysis, trace, subjectOf(analysis, object), "all")),
    ofCall: (callback, accumulator) =>
      effectAt(callback, (trace) => analysis.callBack(trace, callback, { accumulator })),
    ofWalking: (collection, site = collection) =>
      effectAt(site, (trace) => {
        if (isLazyInPlace(host, collection)) analysis.evaluate(trace, collection);
        else walk(host, trace, collection);
      }),
    ofWalkingType: (type, node) => effectAt(node, (trace) => walkType(host, trace, type, node)),
    ofStringifying: (type, node) => effectAt(node, (trace) => convertType(host, trace, type)),
    ofComparing: (type, node) => effectAt(node, (trace) => compareType(host, trace, type, node)),
    ofAddingTo: (destination) =>
      effectAt(destination, (trace) => {
        change(host, trace, destination, because("adds-to", destination, destination));
      }),
    isStable: (expression) => isStable(host, expression),
    postponing: (nodes) => effectsOf(host, analysis, nodes),
    arityOf: (callback) => arityOf(host, callback),
    isFresh: (expression) => isFresh(host, expression),
    definitionOf: (expression) => definitionOf(host, expression),
    functionOf(expression) {
      const callee = calleeOf(host, expression);
      return callee.kind === "visible" ? callee.declaration : undefined;
    },
    isDense: (expression) => isDense(host, expression),
    isPresent: (expression) => isPresent(host, expression),
  };
}
