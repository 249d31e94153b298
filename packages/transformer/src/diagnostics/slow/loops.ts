// Finds the loops that repeat a piece of code. optimize/enclosing-loops.ts takes only those whose rounds it can follow.
// This also takes a library's function that has the name of an operation and is given a collection:
//
//   toolkit.reduce(keys, (all, key) => ‹…›, {})
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { operations } from "../../operations/index.js";
import type { Takes } from "../../operations/rule.js";
import { parametersOf } from "../../syntax/functions.js";
import { memoize } from "../../syntax/memoize.js";
import { isFunctionLiteral, repeaterAround, wrapped } from "../../syntax/nodes.js";
import { containerOf } from "../../syntax/scopes.js";
import { isSpelled } from "../warnings/calls.js";
import { isCollection, methodCallAt } from "./lists.js";

export interface Loop {
  /** The loop statement, or the call that is given the callback. */
  readonly node: ts.Node;
  /** What runs in each round: the loop statement again, or the callback. */
  readonly region: ts.Node;
  /** The operation that calls the callback. */
  readonly name?: string;
  /** What it has a round for each element of. */
  readonly source?: ts.Expression;
  /** The callback's parameter that gets the result of the round before. */
  readonly accumulator?: ts.ParameterDeclaration | undefined;
  /** The callback's parameter that gets the whole of `source`. */
  readonly input?: ts.ParameterDeclaration | undefined;
}

/** The arguments that each operation gives to a callback which it calls for every element. */
const callbacks = new Map<string, readonly Takes[]>([
  ["each", ["element"]],
  ["reduceRight", ["accumulator", "element"]],
]);
for (const [name, rules] of [...operations.kfuse, ...operations.builtin]) {
  for (const parameter of rules.filter(({ type }) => type !== "scope").flatMap(({ parameters }) => parameters)) {
    if (parameter.role === "comparator") callbacks.set(name, []);
    if (parameter.role === "callback" && parameter.takes.includes("element")) callbacks.set(name, parameter.takes);
  }
}

/** Whether a file with this text can have a loop that is no chain, and so a slow place. It needs no program. */
export const mayHaveLoops = (text: string): boolean => /\b(?:for|while|each)\s*(?:\(|await)/.test(text);

export interface Iteration {
  readonly node: ts.CallExpression;
  readonly name: string;
  readonly source: ts.Expression;
  readonly takes: readonly Takes[];
}

/** The call that runs this argument, if it is a function, for each element of a collection. */
export function iterationOver(host: Host, argument: ts.Node): Iteration | undefined {
  const { ts } = host;
  const given = wrapped(ts, argument);
  const node = given.parent;
  if (!ts.isCallExpression(node) || node.expression === given) return undefined;
  const method = methodCallAt(host, node);
  const name = method?.name ?? (ts.isIdentifier(node.expression) ? node.expression.text : undefined);
  const takes = isSpelled(ts, node.expression, "Array", "from") ? [] : name && callbacks.get(name);
  if (!name || !takes) return undefined;
  const candidates = [method?.receiver, node.arguments[0]];
  const source = candidates.find((list) => list && list !== given && isCollection(host, list));
  return source && { node, name, source, takes };
}

export function loopOfCallback(host: Host, iteration: Iteration, region: ts.SignatureDeclaration): Loop {
  const { node, name, source, takes } = iteration;
  const parameters = parametersOf(host, region);
  const parameterFor = (role: Takes): ts.ParameterDeclaration | undefined => parameters[takes.indexOf(role)];
  return { node, region, name, source, accumulator: parameterFor("accumulator"), input: parameterFor("input") };
}

const loopOf = memoize(undefined, (host, region: ts.Node): Loop | undefined => {
  const { ts } = host;
  if (ts.isForOfStatement(region) || ts.isForInStatement(region))
    return { node: region, region, source: region.expression };
  if (ts.isIterationStatement(region, false)) return { node: region, region };
  if (!isFunctionLiteral(ts, region)) return undefined;
  const iteration = iterationOver(host, region);
  return iteration && loopOfCallback(host, iteration, region);
});

/** Innermost first, up to a function that can run at any time. */
export function loopsAround(host: Host, node: ts.Node): Loop[] {
  const region = repeaterAround(host.ts, node);
  const loop = region && loopOf(host, region);
  return loop ? [loop, ...loopsAround(host, loop.node)] : [];
}

function leaves(host: Host, statement: ts.Node, region: ts.Node): boolean {
  const { ts } = host;
  if (ts.isThrowStatement(statement)) return true;
  if (ts.isReturnStatement(statement)) return containerOf(host, statement) === containerOf(host, region);
  if (!ts.isBreakStatement(statement)) return false;
  const target = ts.findAncestor(statement, (outer) =>
    statement.label
      ? ts.isLabeledStatement(outer) && outer.label.text === statement.label.text
      : ts.isIterationStatement(outer, false) || ts.isSwitchStatement(outer),
  );
  return target !== undefined && target.pos <= region.pos;
}

/** Whether the round that runs this code is the last, as with `{ list.splice(i, 1); break; }`. */
export function endsLoop(host: Host, node: ts.Node, region: ts.Node): boolean {
  const { ts } = host;
  const continues = (block: ts.Node): boolean =>
    ts.isContinueStatement(block) || (!ts.isExpression(block) && ts.forEachChild(block, continues) === true);
  for (let part = node; part !== region; part = part.parent) {
    const later = ts.isBlock(part.parent) ? part.parent.statements.filter(({ pos }) => pos >= part.pos) : [part];
    if (later.some(continues)) return false;
    if (later.some((statement) => leaves(host, statement, region))) return true;
  }
  return false;
}
