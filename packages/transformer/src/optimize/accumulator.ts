// Turns a fold that copies its accumulator for each element into one that adds to it.
//
//   xs.reduce((all, x) => [...all, x], [])
//
// takes quadratic time, and becomes
//
//   xs.reduce((all, x) => { all.push(x); return all; }, [])
//
// The result is the same as long as no other code holds an earlier accumulator. So the callback may only look into it, and a
// seed that others can have is copied before the first change.
import type * as ts from "typescript";
import { because } from "../diagnostics/catalogue/causes.js";
import { onlyLooks, usesOf } from "../analysis/aliases/uses.js";
import { isPure, type Cause } from "../analysis/effects/index.js";
import type { Compiler, Host } from "../host.js";
import { array, binary, lengthOf, record, spread, spreadObject } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { reason } from "../diagnostics/catalogue/reasons.js";
import { recognizeInline, type Binding, type InlineFunction } from "../recognize/callback.js";
import { callLink, type Link } from "../recognize/chain.js";
import { expressionsOf, extensionOf, type Addition, type Extension } from "../recognize/extensions.js";
import { contains, findInside, isFunctionLiteral, listedElements, unwrap, walk, wrapped } from "../syntax/nodes.js";
import { append, appendAll, concatenate, define, defineAll } from "../streams/in-place.js";
import { ruleCalling, stateScopeOf } from "./enclosing-loops.js";
import type { Context, Missed, Optimized, State, Writer } from "./types.js";

/** One of the callback's results. It has `scopes` only if the seed must be copied. */
export interface Accumulator extends Optimized, Extension {
  readonly kind: "accumulator";
  /** Whether a missing seed must fail before the arguments of `concat` have their effect. */
  readonly checksSeed: boolean;
}

interface Fold {
  readonly link: Link;
  readonly seed: ts.Expression;
  readonly callback: InlineFunction;
  readonly parameter: ts.ParameterDeclaration;
  readonly accumulator: Binding;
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

function foldAt(host: Host, node: ts.CallExpression): Fold | undefined {
  const { ts } = host;
  const link = callLink(host, node);
  const argument = link?.args.find((given) => isFunctionLiteral(ts, given));
  if (!link || !argument) return undefined;
  const rule = ruleCalling(link, argument);
  const callback = recognizeInline(host, argument);
  if (rule?.type !== "terminal" || !callback) return undefined;

  const seed = link.args[rule.parameters.findIndex(({ role }) => role === "seed")];
  const takes = rule.parameters.find((parameter) => parameter.role === "callback")?.takes ?? [];
  const parameter = callback.node.parameters[takes.indexOf("accumulator")];
  if (!seed || !parameter || !ts.isIdentifier(parameter.name) || parameter.initializer) return undefined;
  const accumulator = callback.bindings.get(parameter.name);
  return accumulator && { link, seed, callback, parameter, accumulator };
}

function branchesOf(ts: Compiler, expression: ts.Expression): ts.Expression[] {
  const node = unwrap(ts, expression);
  return ts.isConditionalExpression(node)
    ? [...branchesOf(ts, node.whenTrue), ...branchesOf(ts, node.whenFalse)]
    : [node];
}

function alwaysReturns(ts: Compiler, statement: ts.Statement | undefined): boolean {
  if (statement && ts.isBlock(statement)) return alwaysReturns(ts, statement.statements.at(-1));
  if (statement && ts.isIfStatement(statement))
    return alwaysReturns(ts, statement.thenStatement) && alwaysReturns(ts, statement.elseStatement);
  return statement !== undefined && (ts.isReturnStatement(statement) || ts.isThrowStatement(statement));
}

/** What the callback can return. For a `return` with no value that is the statement, and for the end of the body, the body. */
function resultsOf(ts: Compiler, { node: { body } }: InlineFunction): ts.Node[] {
  if (!ts.isBlock(body)) return branchesOf(ts, body);
  const results: ts.Node[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node)) results.push(...(node.expression ? branchesOf(ts, node.expression) : [node]));
    return !ts.isFunctionLike(node);
  });
  return alwaysReturns(ts, body) ? results : [...results, body];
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

  const allowed = new Set<ts.Node>([...accumulator.references, ...extensions.map((extension) => extension.node)]);
  if (new Set(extensions.map(({ copy }) => copy)).size > 1 || !results.every((result) => allowed.has(result)))
    return because("mixed-results", node);
  if (findInside(node, ts.isTryStatement)) return because("has-try", node);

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
  const fold = foldAt(host, node);
  if (!fold) return [];
  const { link, seed, callback, accumulator } = fold;
  const results = resultsOf(ts, callback);
  const extensions = results.flatMap((result) => extensionOf(host, result, accumulator) ?? []);
  const cause = extensions.length > 0 ? obstacleTo(host, fold, results, extensions) : undefined;
  if (cause) return { link, reason: reason("quadratic-copy", link.name, link.nameNode, cause) };

  return extensions.map((extension): Accumulator => {
    const { pos, end } = extension.node;
    const isOwn = isOwnSeed(ts, seed, extension);
    const scopes = isOwn ? [] : [stateScopeOf(context, callback.node, extension.node)];
    const isLight = extension.copy === "concat" && !effects.ofCall(callback.node).unknown;
    const hasEffect = (value: ts.Node): boolean => !isPure(effects.ofEvaluation(value));
    return {
      ...extension,
      kind: "accumulator",
      wantsLoops: isLight || scopes.some(({ mayCapture }) => !mayCapture) ? [callback.node] : [],
      pos,
      end,
      scopes,
      checksSeed: !isOwn && extension.copy === "concat" && extension.additions.flatMap(expressionsOf).some(hasEffect),
    };
  });
}

/** The copy starts as an object that no seed can be. */
export function stateOfAccumulator({ copy }: Accumulator): [name: string, value: Expr][] {
  return [["copy", copy === "object" ? record({}) : array()]];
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
function writeConcat({ code, user }: Writer, { additions, checksSeed }: Accumulator, all: Expr, copy?: Expr): Expr {
  if (checksSeed) code.evaluate(lengthOf(all), "check");
  const parts = additions.flatMap((addition) =>
    addition.kind === "part" ? { shape: addition.shape, value: code.hold("part", user(addition.value)) } : [],
  );
  return parts.reduce((list, part) => concatenate(code, list, part, copy), all);
}

export function writeAccumulator(writer: Writer, accumulator: Accumulator, state: State): Expr {
  const { code } = writer;
  const all = code.hold("all", writer.user(accumulator.accumulator));
  const copy = state.get("copy");
  if (accumulator.copy === "concat") return writeConcat(writer, accumulator, all, copy);

  const copied = accumulator.copy === "object" ? spreadObject(all) : array(spread(all));
  if (copy) code.when(binary(all, "!==", copy), () => code.assign(copy, copied));
  return accumulator.additions.reduce((target, addition) => add(writer, target, addition), copy ?? all);
}
