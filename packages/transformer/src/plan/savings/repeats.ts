// The loops around a piece of code: loop statements, and callbacks that an operation calls there and then.
import type * as ts from "typescript";
import { combine, type Effect } from "../../effects/index.js";
import type { Compiler, Host } from "../../host.js";
import { operations } from "../../operations/index.js";
import type { Rule } from "../../operations/rule.js";
import { findBindings, symbolReferredTo } from "../../recognize/callback.js";
import { isLazyLink, linkAt, type Link } from "../../recognize/chain.js";
import {
  contains,
  findInside,
  isFunctionLiteral,
  isHoisted,
  isMemberName,
  repeaterAround,
  wrapped,
} from "../../source/syntax.js";
import type { Context } from "../types.js";

export interface Repeat {
  /** The call or the loop statement. */
  readonly owner: ts.Node;
  /** The callback, or the loop statement again. */
  readonly region: ts.Node;
  /** All that happens from the start of its first round to the end of its last. */
  effect(): Effect;
  /** What it has a round for each element of, if it never ends early. */
  readonly source: ts.Expression | undefined;
  /** A parameter that is the same array in every round. */
  readonly input: ts.Node | undefined;
}

/** The rule that calls the link's argument, if that is all the user's code that it runs, and it runs at once. */
export function ruleCalling(link: Link, argument: ts.Node): Rule | undefined {
  const { args, flavor, name, owner, receiverKind } = link;
  const position = args.findIndex((given) => given === argument);
  const calls = ({ parameters }: Rule): boolean =>
    parameters.length === args.length && ["callback", "comparator"].includes(parameters[position]?.role ?? "");
  const rule =
    owner === "either" || receiverKind === "grouping" ? undefined : operations[flavor].get(name)?.find(calls);
  const isLater = rule?.defers || rule?.type === "scope" || (rule?.type === "stage" && isLazyLink(link));
  return isLater ? undefined : rule;
}

function ifNeverAssigned(host: Host, callback: ts.Node, parameter?: ts.ParameterDeclaration): ts.Node | undefined {
  if (!parameter || parameter.dotDotDotToken || !host.ts.isIdentifier(parameter.name)) return undefined;
  const { assigned } = findBindings(host, [parameter.name], callback).get(parameter.name)!;
  const mayDeclareAgain = findInside(callback, (node) => isHoisted(host.ts, node));
  return assigned || mayDeclareAgain ? undefined : parameter;
}

function callbackRepeat({ host, effects }: Context, region: ts.Node): Repeat | undefined {
  const { ts } = host;
  if (!isFunctionLiteral(ts, region)) return undefined;
  const argument = wrapped(ts, region);
  const link = linkAt(host, argument.parent);
  const rule = link && ruleCalling(link, argument);
  const isAlone = (role: string, position: number): boolean => link!.args[position] === argument || role === "seed";
  if (!link || !rule?.parameters.every(({ role }, position) => isAlone(role, position))) return undefined;

  const parameter = rule.parameters[link.args.findIndex((given) => given === argument)]!;
  const takes = parameter.role === "callback" ? parameter.takes : [];
  const seed = rule.type === "terminal" ? link.args.find((given) => given !== argument) : undefined;
  const callback = (): Effect => effects.ofCall(region, seed && { parameter: takes.indexOf("accumulator"), seed });
  // The results of these are walked, or compared, which can run more code.
  const runsMore =
    (parameter.role === "callback" && parameter.gives === "iterable" && link.flavor === "kfuse") || rule.inspects;
  if (runsMore) return undefined;
  return {
    owner: link.node,
    region,
    effect: () => (rule.walks === "length" ? callback() : combine(callback(), effects.ofWalking(link.receiver))),
    source: link.receiverKind === "array" && !rule.exits ? link.receiver : undefined,
    input: ifNeverAssigned(host, region, region.parameters[takes.indexOf("input")]),
  };
}

function loopRepeat({ host: { ts }, effects }: Context, loop: ts.IterationStatement): Repeat {
  const walked = ts.isForOfStatement(loop) ? loop.expression : undefined;
  const canLeave = (node: ts.Node): boolean => ts.isBreakStatement(node) || ts.isReturnStatement(node);
  return {
    owner: loop,
    region: loop,
    effect: () => (walked ? combine(effects.ofRounds(loop), effects.ofWalking(walked)) : effects.ofRounds(loop)),
    source: findInside(loop.statement, canLeave, (node) => !ts.isFunctionLike(node)) ? undefined : walked,
    input: undefined,
  };
}

/** The loops around a node, innermost first, up to the first function that can run at any time. */
export function repeatsAround(context: Context, node: ts.Node): Repeat[] {
  const { ts } = context.host;
  const region = repeaterAround(ts, node);
  if (!region) return [];
  const repeat = ts.isIterationStatement(region, false) ? loopRepeat(context, region) : callbackRepeat(context, region);
  return repeat ? [repeat, ...repeatsAround(context, repeat.owner)] : [];
}

function usesContext(ts: Compiler, node: ts.Node): boolean {
  const isKeyword = node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword;
  return isKeyword || ts.isMetaProperty(node) || (ts.isIdentifier(node) && node.text === "arguments");
}

/** Whether every name in `node` means the same variable in each round, or is declared in `own`. */
export function namesSameThings({ host }: Context, node: ts.Node, { region, input }: Repeat, own = node): boolean {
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
