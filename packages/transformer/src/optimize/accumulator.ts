// Turns a fold that copies its accumulator for each element into one that adds to it.
//
//   xs.reduce((all, x) => [...all, x], [])
//
// takes quadratic time, and becomes
//
//   xs.reduce((all, x) => { all.push(x); return all; }, [])
//
// The result is the same as long as no other code holds an earlier accumulator. So the callback may only look into it, and a
// seed that others can have is copied before the first change. Where the type leaves open whose `reduce` it is, a test decides
// at run time, since any other than the built-in one could keep each accumulator.
import type * as ts from "typescript";
import { because } from "../diagnostics/catalogue/causes.js";
import { onlyLooks, usesOf } from "../analysis/aliases/uses.js";
import { isPure, type Cause } from "../analysis/effects/index.js";
import type { Compiler, Host } from "../host.js";
import {
  anyOf,
  array,
  binary,
  conditional,
  lengthOf,
  literal,
  method,
  record,
  spread,
  spreadObject,
  unary,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { reason } from "../diagnostics/catalogue/reasons.js";
import type { Binding } from "../recognize/callback.js";
import { expressionsOf, extensionOf, mayAddMany, type Addition, type Extension } from "../recognize/extensions.js";
import { kindOfType } from "../syntax/kinds.js";
import { typeOf } from "../syntax/type-of.js";
import { contains, findInside, isFunctionLiteral, listedElements, unwrap, wrapped } from "../syntax/nodes.js";
import { append, appendAll, concatenate, define, defineAll, noStreak, pushParts } from "../streams/in-place.js";
import { findEntryAppends, type Appending } from "./append/index.js";
import { writeAppend } from "./append/write.js";
import { stateScopeOf } from "./enclosing-loops.js";
import { hasFewRounds } from "./few-rounds.js";
import { foldAt, likelyFoldAt, resultsOf, type Fold } from "./folds.js";
import { holdParts } from "./parts.js";
import type { Context, Missed, Optimized, State, Writer } from "./types.js";

/** One of the callback's results. It has `scopes` only if the seed must be copied, the method tested, or a `concat` counted. */
export interface Accumulator extends Optimized, Extension {
  readonly kind: "accumulator";
  /** Whether nobody else can have the seed. */
  readonly ownsSeed: boolean;
  /** The receiver, where its `reduce` must be tested. The seed is then the fold's own. */
  readonly tested: ts.Expression | undefined;
  /** Whether a missing seed must fail before the arguments of `concat` have their effect. */
  readonly checksSeed: boolean;
  /** Where what is added to an object is a longer copy of one of its lists, and that can grow in place too. */
  readonly entry: Appending | undefined;
}

/** Whether the node is a call with a callback of several parameters that may copy something. It needs no types. */
export function mayCopyAccumulator(ts: Compiler, node: ts.Node): node is ts.CallExpression {
  const isCopy = (inner: ts.Node): boolean =>
    ts.isSpreadElement(inner) ||
    ts.isSpreadAssignment(inner) ||
    (ts.isPropertyAccessExpression(inner) && inner.name.text === "concat");
  const copies = (argument: ts.Node): boolean =>
    isFunctionLiteral(ts, argument) && argument.parameters.length > 1 && findInside(argument, isCopy) !== undefined;
  return ts.isCallExpression(node) && node.arguments.length > 1 && node.arguments.some(copies);
}

/** A use of the accumulator that would see what its own extension has added. */
function lateReadIn(ts: Compiler, { references }: Binding, { additions }: Extension): ts.Node | undefined {
  const later = additions.slice(1).flatMap(expressionsOf);
  const spreads: ts.Node[] = additions.flatMap((addition) => (addition.kind === "elements" ? addition.value : []));
  return references.find((use) => later.some((value) => contains(value, use)) || spreads.includes(wrapped(ts, use)));
}

function obstacleTo(host: Host, fold: Fold, results: readonly ts.Node[], extensions: Extension[]): Cause | undefined {
  const { ts, program } = host;
  const { callback, parameter, accumulator } = fold;
  const { node } = callback;
  const spreadsObject = extensions.find(({ copy }) => copy === "object");
  // For such a target, TypeScript spreads an object by assigning to it, which differs for `__proto__`.
  if (spreadsObject && (program.getCompilerOptions().target ?? Infinity) < ts.ScriptTarget.ES2018)
    return because("old-object-spread", spreadsObject.node);

  if (findInside(node, ts.isTryStatement)) return because("has-try", node);

  const allowed = new Set<ts.Node>([...accumulator.references, ...extensions.map((extension) => extension.node)]);
  if (new Set(extensions.map(({ copy }) => copy)).size > 1 || !results.every((result) => allowed.has(result)))
    return because("mixed-results", node);

  const passedOn = new Set([...results, ...extensions.map((extension) => extension.accumulator)]);
  const uses = accumulator.captured ? undefined : usesOf(host, parameter);
  const leak = uses ? uses.find((use) => !passedOn.has(use.node) && !onlyLooks(use.kind))?.node : node;
  if (leak) return because("accumulator-escapes", leak);

  const [lateRead] = extensions.flatMap((extension) => lateReadIn(ts, accumulator, extension) ?? []);
  return lateRead && because("late-read", lateRead);
}

/** Whether the seed is an empty literal of the kind that the callback makes, which nobody else can have. */
function isOwnSeed(ts: Compiler, seed: ts.Expression, { copy }: Extension): boolean {
  const node = unwrap(ts, seed);
  if (copy === "object") return ts.isObjectLiteralExpression(node) && node.properties.length === 0;
  return listedElements(ts, node)?.length === 0;
}

export function findAccumulators(context: Context, node: ts.CallExpression): Accumulator[] | Missed {
  const { host, effects } = context;
  const { ts } = host;
  const fold = foldAt(host, node) ?? likelyFoldAt(context, node);
  if (!fold || hasFewRounds(host, fold.callback.node)) return [];
  const { link, seed, callback, accumulator } = fold;
  const results = resultsOf(ts, callback);
  const isArray = (extension: Extension): boolean =>
    isOwnSeed(ts, seed, extension) || kindOfType(host, typeOf(host, extension.accumulator)) === "array";
  const extensions = results
    .flatMap((result) => extensionOf(host, result, accumulator) ?? [])
    .filter((extension) => extension.copy !== "concat" || isArray(extension));
  const cause = extensions.length > 0 ? obstacleTo(host, fold, results, extensions) : undefined;
  if (cause) return link ? { link, reason: reason("quadratic-copy", link.name, link.nameNode, cause) } : [];
  const ownsSeed = extensions.every((extension) => isOwnSeed(ts, seed, extension));
  if (!link && !ownsSeed) return [];

  const passedOn = new Set([...results, ...extensions.map((extension) => extension.accumulator)]);
  const others = accumulator.references.filter((use) => !passedOn.has(use));
  const entries = link && ownsSeed ? findEntryAppends(context, extensions, others) : undefined;
  const isOwn = ownsSeed && link !== undefined;
  return extensions.map((extension, position): Accumulator => {
    const { pos, end } = extension.node;
    const scopes = isOwn && !mayAddMany(extension) ? [] : [stateScopeOf(context, callback.node, extension.node)];
    const isLight = extension.copy === "concat" && !effects.ofCall(callback.node).unknown;
    const hasEffect = (value: ts.Node): boolean => !isPure(effects.ofEvaluation(value));
    return {
      ...extension,
      kind: "accumulator",
      wantsLoops: isLight || scopes.some(({ mayCapture }) => !mayCapture) ? [callback.node] : [],
      pos,
      end,
      scopes,
      ownsSeed,
      tested: link ? undefined : fold.receiver,
      entry: entries?.[position],
      checksSeed: !isOwn && extension.copy === "concat" && extension.additions.flatMap(expressionsOf).some(hasEffect),
    };
  });
}

/**
 * How often an object that others may have is copied before it grows in place. In Node 20, adding a key to a spread copy is
 * slow until that spread has met five shapes, as the user's soon does. Any other way to copy is far slower in Node 24.
 */
const objectCopies = 5;

/** The copy starts as an object that no seed can be. */
export function stateOfAccumulator({ copy, ownsSeed }: Accumulator): [name: string, value: Expr][] {
  if (copy === "concat") return [["streak", noStreak(ownsSeed)]];
  if (ownsSeed) return [];
  return Object.entries(copy === "object" ? { copy: record({}), additions: zero } : { copy: array() });
}

/** Gives the accumulator that has the addition. */
function add({ code, user }: Writer, target: Expr, addition: Addition): Expr {
  const value = user(addition.value);
  if (addition.kind === "element") append(code, target, value);
  if (addition.kind === "elements") appendAll(code, target, value);
  if (addition.kind === "property")
    define(code, target, typeof addition.key === "string" ? addition.key : user(addition.key), value);
  return addition.kind === "properties" ? code.constant("merged", defineAll(code, target, value)) : target;
}

/** `concat` copies only after its arguments have run, and they can change the seed. */
function writeConcat(writer: Writer, accumulator: Accumulator, state: State, returns: boolean): Expr {
  const { code } = writer;
  const given = writer.user(accumulator.accumulator);
  const all = returns ? code.hold("all", given) : code.variable("all", given);
  if (accumulator.checksSeed) code.evaluate(lengthOf(all), "check");
  const parts = holdParts(writer, accumulator.additions);
  concatenate(code, all, parts, {
    tests: [state.get("isBuiltin") ?? false],
    streak: state.get("streak"),
    asWritten(args) {
      const copy = method(all, "concat", ...args);
      return returns ? code.return(copy) : code.assign(all, copy);
    },
    push() {
      pushParts(code, all, parts);
      if (returns) code.return(all);
    },
  });
  return all;
}

/** The accumulator, or a copy of it where it may be the seed. */
function ownedBy({ code }: Writer, { copy: kind }: Accumulator, all: Expr, state: State): Expr {
  const [copy, additions, isBuiltin] = [state.get("copy"), state.get("additions"), state.get("isBuiltin")];
  const copied = kind === "object" ? spreadObject(all) : array(spread(all));
  if (isBuiltin) return code.constant("copy", conditional(isBuiltin, all, copied));
  if (!copy) return all;
  const isEarly = additions ? binary(unary("x++", additions), "<", literal(objectCopies)) : false;
  code.when(anyOf(isEarly, binary(all, "!==", copy)), () => code.assign(copy, copied));
  return copy;
}

export function writeAccumulator(writer: Writer, accumulator: Accumulator, state: State, returns: boolean): Expr {
  if (accumulator.copy === "concat") return writeConcat(writer, accumulator, state, returns);
  const { code } = writer;
  const all = code.hold("all", writer.user(accumulator.accumulator));
  if (accumulator.entry) {
    writeAppend(writer, accumulator.entry, state, (key, value) => define(code, all, key, value));
    return all;
  }
  return accumulator.additions.reduce(
    (target, addition) => add(writer, target, addition),
    ownedBy(writer, accumulator, all, state),
  );
}
