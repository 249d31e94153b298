// Finds the loops around a piece of code: loop statements, and callbacks that an operation calls there and then.
//
//   for (const page of pages) page.map((id) => ‹rows.includes(id)›);
//
// has two: the callback of `map`, and the `for…of`. The search stops at a function that can run at any other time, since
// nothing is known of what happens between two of its calls.
import type * as ts from "typescript";
import { makesLastingClosure } from "../analysis/aliases/timing.js";
import { getterReadIn } from "../analysis/calls/getters.js";
import { combine, isPure, type Effect } from "../analysis/effects/index.js";
import type { Compiler, Host } from "../host.js";
import { operations } from "../operations/index.js";
import type { Rule } from "../operations/rule.js";
import { findBindings, namesOwnVariable } from "../recognize/callback.js";
import { symbolReferredTo } from "../syntax/references.js";
import { isLazyLink, linkAt, type Link } from "../recognize/chain.js";
import { kindOfType } from "../syntax/kinds.js";
import { operandsOf } from "../syntax/operands.js";
import { isPath } from "../syntax/paths.js";
import { isInReactComponent } from "../syntax/react.js";
import {
  contains,
  findInside,
  isFunctionLiteral,
  isHoisted,
  isMemberName,
  repeaterAround,
  wrapped,
} from "../syntax/nodes.js";
import { typeOf } from "../syntax/type-of.js";
import type { Context, StateScope } from "./types.js";

export interface EnclosingLoop {
  /** The call or the loop statement. */
  readonly owner: ts.Node;
  /** The callback, or the loop statement again. */
  readonly region: ts.Node;
  /** All that happens from the start of its first round to the end of its last. It is worked out on demand. */
  effect(): Effect;
  /** A parameter that is the same array in every round. */
  readonly input: ts.Node | undefined;
}

/** The rule that calls the link's argument, if it does so at once. */
export function ruleCalling(link: Link, argument: ts.Node): Rule | undefined {
  const { args, flavor, name, owner, receiverKind } = link;
  if (owner === "either" || receiverKind === "grouping") return undefined;
  const position = args.findIndex((given) => given === argument);
  const calls = ({ parameters }: Rule): boolean =>
    parameters.length === args.length && ["callback", "comparator"].includes(parameters[position]?.role ?? "");
  const rule = operations[flavor].get(name)?.find(calls);
  const isLater = rule?.defers || rule?.type === "scope" || (rule?.type === "stage" && isLazyLink(link));
  return isLater ? undefined : rule;
}

function ifNeverAssigned(host: Host, callback: ts.Node, parameter?: ts.ParameterDeclaration): ts.Node | undefined {
  if (!parameter || parameter.dotDotDotToken || !host.ts.isIdentifier(parameter.name)) return undefined;
  const assigned = findBindings(host, [parameter.name], callback).get(parameter.name)?.assigned;
  const mayDeclareAgain = findInside(callback, (node) => isHoisted(host.ts, node));
  return assigned || mayDeclareAgain ? undefined : parameter;
}

function loopOfCallback({ host, effects }: Context, region: ts.Node): EnclosingLoop | undefined {
  const { ts } = host;
  if (!isFunctionLiteral(ts, region)) return undefined;
  const argument = wrapped(ts, region);
  const link = linkAt(host, argument.parent);
  const rule = link && ruleCalling(link, argument);
  if (!link || !rule) return undefined;

  const parameter = rule.parameters[link.args.findIndex((given) => given === argument)];
  const isAlone = rule.parameters.every((other) => other === parameter || other.role === "seed");
  // The results of these are walked, or compared, which can run more code.
  const walksResults = parameter?.role === "callback" && parameter.gives === "iterable" && link.flavor !== "builtin";
  if (!isAlone || walksResults || rule.inspects) return undefined;

  const takes = parameter?.role === "callback" ? parameter.takes : [];
  const seed = rule.type === "terminal" ? link.args.find((given) => given !== argument) : undefined;
  const callback = (): Effect => effects.ofCall(region, seed && { parameter: takes.indexOf("accumulator"), seed });
  return {
    owner: link.node,
    region,
    effect: () => (rule.walks === "length" ? callback() : combine(callback(), effects.ofWalking(link.receiver))),
    input: ifNeverAssigned(host, region, region.parameters[takes.indexOf("input")]),
  };
}

function loopOfStatement({ host: { ts }, effects }: Context, loop: ts.IterationStatement): EnclosingLoop {
  const walked = ts.isForOfStatement(loop) ? loop.expression : undefined;
  return {
    owner: loop,
    region: loop,
    effect: () => (walked ? combine(effects.ofRounds(loop), effects.ofWalking(walked)) : effects.ofRounds(loop)),
    input: undefined,
  };
}

/** Innermost first. */
export function loopsAround(context: Context, node: ts.Node): EnclosingLoop[] {
  const { ts } = context.host;
  const region = repeaterAround(ts, node);
  if (!region) return [];
  const loop = ts.isIterationStatement(region, false)
    ? loopOfStatement(context, region)
    : loopOfCallback(context, region);
  return loop ? [loop, ...loopsAround(context, loop.owner)] : [];
}

function usesContext(ts: Compiler, node: ts.Node): boolean {
  const isKeyword = node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword;
  return isKeyword || ts.isMetaProperty(node) || (ts.isIdentifier(node) && node.text === "arguments");
}

/** Whether every name in `node` means the same variable in each round, or is declared in `own`. */
export function namesSameThings(host: Host, node: ts.Node, { region, input }: EnclosingLoop, own = node): boolean {
  const { ts } = host;
  const isInside = (outer: ts.Node, declaration: ts.Node): boolean =>
    declaration.getSourceFile() === node.getSourceFile() && contains(outer, declaration);
  const ownsContext =
    ts.findAncestor(node, (outer) => (outer === region.parent ? "quit" : ts.isFunctionExpression(outer))) !== undefined;
  const varies = (inner: ts.Node): boolean => {
    if (usesContext(ts, inner)) return ownsContext;
    if (!ts.isIdentifier(inner) || isMemberName(ts, inner)) return false;
    const declaration = symbolReferredTo(host, inner)?.valueDeclaration;
    return (
      declaration !== undefined && declaration !== input && isInside(region, declaration) && !isInside(own, declaration)
    );
  };
  return !findInside(node, varies, (inner) => !ts.isTypeNode(inner));
}

function jumpIn(ts: Compiler, root: ts.Node, test: (jump: ts.Node) => boolean): ts.Node | undefined {
  const isJump = (node: ts.Node): boolean => ts.isBreakOrContinueStatement(node) || ts.isReturnStatement(node);
  return findInside(
    root,
    (node) => isJump(node) && test(node),
    (node) => node === root || !ts.isFunctionLike(node),
  );
}

/** Whether the node stands in no branch of the region. */
function isUnconditional(ts: Compiler, node: ts.Node, region: ts.Node): boolean {
  const { parent } = node;
  if (parent === region) return true;
  if (ts.isIterationStatement(parent, false)) return false;
  const isInList = ts.isBlock(parent) || ts.isVariableDeclarationList(parent) || ts.isVariableDeclaration(parent);
  const isLeading = ts.isStatement(parent) && !ts.isStatement(node) && !ts.isBlock(node);
  const member = ts.isPropertyAssignment(parent) ? parent.parent : parent;
  return (isInList || isLeading || operandsOf(ts, member).includes(node)) && isUnconditional(ts, member, region);
}

/** What the loop has a round for each element of, if it never ends early. */
function walkedBy(host: Host, region: ts.Node): ts.Expression | undefined {
  const { ts } = host;
  if (ts.isForOfStatement(region)) {
    const canLeave = jumpIn(ts, region.statement, (jump) => !ts.isContinueStatement(jump) || jump.label !== undefined);
    return canLeave || namesOwnVariable(host, region.expression) ? undefined : region.expression;
  }
  const link = isFunctionLiteral(ts, region) ? linkAt(host, region.parent) : undefined;
  const rule = link?.owner === "builtin" ? ruleCalling(link, region) : undefined;
  return rule && !rule.exits && !rule.drains ? link?.receiver : undefined;
}

function sourceOf({ host, effects }: Context, region: ts.Node): ts.Expression | undefined {
  const walked = walkedBy(host, region);
  const isArray = walked && isPath(host.ts, walked) && kindOfType(host, typeOf(host, walked)) === "array";
  // Its length is read once more, which must cost nothing.
  return isArray && !getterReadIn(host, walked) && isPure(effects.ofEvaluation(walked)) ? walked : undefined;
}

/** The place that a loop offers for the variables of the code at `node`. */
export function stateScopeOf(context: Context, region: ts.Node, node: ts.Node): StateScope {
  const { host } = context;
  const { ts } = host;
  return {
    region,
    // React's compiler gives up on a component in which a closure assigns to a variable.
    mayCapture: isFunctionLiteral(ts, region) && !isInReactComponent(ts, region) && !makesLastingClosure(host, region),
    reachesEachRound: isUnconditional(ts, node, region) && !jumpIn(ts, region, (jump) => jump.end <= node.pos),
    source: sourceOf(context, region),
  };
}

/** The scopes of the loops up to the outermost one that passes the test. */
export function scopesWhere(
  context: Context,
  node: ts.Node,
  loops: readonly EnclosingLoop[],
  test: (loop: EnclosingLoop) => boolean,
): StateScope[] {
  return loops.slice(0, loops.findLastIndex(test) + 1).map(({ region }) => stateScopeOf(context, region, node));
}
