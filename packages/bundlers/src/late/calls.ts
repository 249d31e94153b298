// Without types, a method's call goes to the value's own member if it has one, and otherwise to the plain function.
import { plainFunctionsOf } from "@kfuse/transformer";
import { insertion, type Change, type Syntax } from "./syntax.js";

/** What Vue and Svelte call their own objects, such as `_ctx`, `$setup` and `$$props`. */
const generatedName = /^(?:_ctx|__props|\$(?:setup|props|data|options|\$\w+))$/;
const gap = /(?:\s|\)|\/\*[^]*?\*\/|\/\/.*)*/y;

export interface Spelling {
  /** The name under which kfuse/support is imported. */
  readonly runtime: string;
  /** A variable that holds the subject of a `?.`. Nothing runs between its assignment and its one use. */
  readonly subject: string;
}

interface MethodCall {
  readonly node: Syntax;
  readonly member: Syntax;
  readonly name: string;
  /** Whether strings have the method. */
  readonly isOnStrings: boolean;
  /** The nearest link with a `?.` that can cut the call short. */
  readonly cut: Syntax | undefined;
}

function nameOf({ computed, property }: Syntax): unknown {
  if (computed) return property!.value;
  return property!.type === "Identifier" ? property!.name : undefined;
}

function isNoCollection({ type, name }: Syntax, namespaces: ReadonlySet<string>): boolean {
  if (type !== "Identifier") return false;
  const isBuiltin = /^[A-Z]|^console$/.test(name!) && name! in globalThis;
  return isBuiltin || namespaces.has(name!) || generatedName.test(name!);
}

const headOf = (link: Syntax): Syntax | undefined =>
  link.type === "MemberExpression" || link.type === "CallExpression" ? (link.object ?? link.callee) : undefined;

/** Parentheses end an optional chain, which is then a node of another type. */
function cutBefore(member: Syntax): Syntax | undefined {
  let link: Syntax | undefined = member;
  while (link && !link.optional) link = headOf(link);
  return link;
}

export function methodCallsIn(
  nodes: readonly Syntax[],
  names: ReadonlySet<string>,
  onStrings?: ReadonlySet<string>,
): MethodCall[] {
  const specifiers = nodes.filter(({ type }) => type === "ImportNamespaceSpecifier");
  const namespaces = new Set(specifiers.map(({ local }) => local!.name!));
  return nodes.flatMap((node) => {
    const member = node.type === "CallExpression" ? node.callee! : undefined;
    if (member?.type !== "MemberExpression" || isNoCollection(member.object!, namespaces)) return [];
    const name = nameOf(member);
    if (typeof name !== "string" || !names.has(name)) return [];
    return { node, member, name, isOnStrings: onStrings?.has(name) ?? false, cut: cutBefore(member) };
  });
}

/** The position of the first token after a node and its closing parentheses. */
function tokenAfter(code: string, { end }: Syntax): number {
  gap.lastIndex = end;
  return end + gap.exec(code)![0].length;
}

/** `xs.sum` becomes `methodOf(xs, "sum", sum)`. This is what comes before `xs`. */
function openingOf({ node, member, isOnStrings }: MethodCall, { runtime }: Spelling): string {
  if (member.object!.type === "Super") return `${runtime}.bound(this, `;
  if (!node.optional) return `${runtime}.methodOf(`;
  return `${runtime}.${isOnStrings ? "optionalStringMethodOf" : "optionalMethodOf"}(`;
}

/** The arguments that give the plain function. */
function plainOf({ node, member, name, isOnStrings }: MethodCall, { runtime }: Spelling): string {
  if (!isOnStrings) return `${runtime}.${name}`;
  const choices = plainFunctionsOf(name)
    .map((exported) => `${runtime}.${exported}`)
    .join(", ");
  return node.optional && member.object!.type !== "Super" ? choices : `${runtime}.stringOr(${choices})`;
}

function endingOf(code: string, call: MethodCall, spelling: Spelling): Change {
  const { member, name } = call;
  if (member.object!.type === "Super") return insertion(member.end, `, ${plainOf(call, spelling)})`);
  const start = tokenAfter(code, member.object!) + (member.optional ? "?.".length : 0);
  return { start, end: member.end, text: `, "${name}", ${plainOf(call, spelling)})` };
}

/** `xs?.drop(1).sum()` becomes `unlessMissing(subject = xs)?.(…)`, around both calls. The outermost comes first. */
function guardOf(code: string, cut: Syntax, calls: readonly MethodCall[], spelling: Spelling): Change[] {
  const { runtime, subject } = spelling;
  const { node: outermost } = calls[0]!;
  const head = headOf(cut)!;
  const opening = insertion(outermost.start, `${runtime}.unlessMissing(${subject} = `);
  const closing = { ...insertion(outermost.end, ")"), closes: true };
  const rest = `)?.(${calls.map((call) => openingOf(call, spelling)).join("")}${subject}`;
  // A method that is called with `?.()` needs its `this`, so the result of the call is tested in its place.
  if (cut.type === "CallExpression" && head.type === "MemberExpression")
    return [opening, insertion(cut.end, rest), closing];

  const start = tokenAfter(code, head);
  const keepsDot = cut.type === "MemberExpression" && !cut.computed && cut !== calls.at(-1)!.member;
  return [opening, { start, end: start + "?.".length, text: keepsDot ? `${rest}.` : rest }, closing];
}

/** `calls` has each call before those inside it, and insertions at one position keep that order. */
export function dispatching(code: string, calls: readonly MethodCall[], spelling: Spelling): Change[] {
  return calls.flatMap((call) => {
    const ending = endingOf(code, call, spelling);
    if (!call.cut) return [insertion(call.member.start, openingOf(call, spelling)), ending];
    const guarded = calls.filter(({ cut }) => cut === call.cut);
    return guarded[0] === call ? [...guardOf(code, call.cut, guarded, spelling), ending] : [ending];
  });
}
