// Reads an expression as a chain: a list of links, of which each works on the result of the one before.
//
//   sumOf([...rows].filter(isLate), delayOf)      three links: the spread, `filter` and `sumOf`
//
// A call is a link only if its declaration is kfuse's, or the standard library's on an array. A method of the user's is
// none, whatever its name. Whether the links may share a loop is for the planner to say.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { behaviours, operations, stringMethods, type Flavor } from "../operations/index.js";
import { canUseRuntime } from "../syntax/installed.js";
import { isUnchecked } from "../syntax/javascript.js";
import { isGrouping, isList, kindOfType, type Kind } from "../syntax/kinds.js";
import { accessedName, invocationOf, isAccess, isWritten, unwrap, type Access } from "../syntax/nodes.js";
import { isStringFunction, kfuseExportName } from "../syntax/origin.js";
import { typeOf } from "../syntax/type-of.js";
import { operationNames } from "./candidates.js";
import { formOf } from "./forms.js";
import { isOnStrings, needsDispatch, ownerOf, receiverTypeOf, type Owner } from "./members.js";
import { isUndeclared, mayBeString } from "./undeclared.js";

export type ReceiverKind = Kind | "grouping";

/** One operation of a chain: a method call, a call of a plain function, or `.length` or `[n]` on an array. */
export interface Link {
  readonly node: ts.Expression;
  readonly name: string;
  readonly nameNode: ts.Node;
  /** Whose meaning the name has here: kfuse's or ECMAScript's. */
  readonly flavor: Flavor;
  /** Whose method it is, or "function" where it is not written as a method. */
  readonly owner: Owner | "function";
  /** Whether only the run can tell if the method is a string's, as on a `string | string[]`. */
  readonly isPerhapsOnString?: boolean;
  /** The `xs.map` of `xs.map(f)`. */
  readonly access: Access | undefined;
  readonly receiver: ts.Expression;
  readonly receiverType: ts.Type;
  readonly receiverKind: ReceiverKind;
  readonly args: readonly ts.Expression[];
}

/**
 * Gives the expression in which a chain goes on before this receiver. That is usually the receiver itself. For the name
 * of a constant it can be the initializer, and it is undefined where the chain must start here.
 */
export type Resolver = (receiver: ts.Expression) => ts.Expression | undefined;

export function receiverKindOf(host: Host, type: ts.Type): ReceiverKind {
  return isGrouping(host, type) ? "grouping" : kindOfType(host, type);
}

function receiverOf(host: Host, receiver: ts.Expression): Pick<Link, "receiver" | "receiverType" | "receiverKind"> {
  const receiverType = receiverTypeOf(host, receiver);
  return { receiver, receiverType, receiverKind: receiverKindOf(host, receiverType) };
}

function functionLink(host: Host, node: ts.CallExpression): Link | undefined {
  const [receiver, ...args] = node.arguments;
  if (!receiver || host.ts.isSpreadElement(receiver)) return undefined;
  const name = kfuseExportName(host, node.expression);
  if (!name) return undefined;
  const flavor = stringMethods.has(name) && isStringFunction(host, node.expression) ? "string" : "kfuse";
  if (!operations[flavor].has(name)) return undefined;
  // Unlike a method's receiver, an argument can be null.
  const receiverType = typeOf(host, receiver);
  const kind = receiverKindOf(host, receiverType);
  const receiverKind = flavor === "string" && kind === "string" ? "characters" : kind;
  return {
    node,
    name,
    nameNode: node.expression,
    flavor,
    owner: "function",
    access: undefined,
    receiver,
    receiverType,
    receiverKind,
    args,
  };
}

function methodLink(host: Host, node: ts.CallExpression, access: Access): Link | undefined {
  const { ts } = host;
  const name = accessedName(ts, access);
  if (name === undefined || !operationNames.has(name)) return undefined;
  const receiver = receiverOf(host, access.expression);
  if ((receiver.receiverType.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ValueModule) return functionLink(host, node);
  const nameNode = ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;
  const head = { node, name, nameNode, access, args: node.arguments, ...receiver };
  const typed = ownerOf(host, receiver.receiverType, name);
  const declared = typed === "extension" && isUnchecked(host, node.getSourceFile()) ? "either" : typed;
  if (declared === "user" && isUndeclared(host, node, access, receiver.receiverType)) {
    // The call is only dispatched. The kind "other" keeps it out of any chain.
    const link = { ...head, flavor: "kfuse", owner: "either", receiverKind: "other" } as const;
    if (!canUseRuntime(host, node.getSourceFile())) return undefined;
    return { ...link, isPerhapsOnString: mayBeString(host, access, receiver.receiverType) };
  }
  if (isOnStrings(host, receiver.receiverType, name)) {
    return receiver.receiverKind === "string" && declared !== "user"
      ? { ...head, flavor: "string", owner: declared, receiverKind: "characters" }
      : { ...head, flavor: "kfuse", owner: "either", isPerhapsOnString: true };
  }
  // `super` is no value for a loop to walk.
  const isSuper = access.expression.kind === ts.SyntaxKind.SuperKeyword;
  if (declared === "user" || declared === "flow" || (isSuper && !needsDispatch(declared))) return undefined;
  const owner = isSuper ? "either" : declared;
  if (owner === "builtin" && !(isList(receiver.receiverKind) && operations.builtin.has(name))) return undefined;
  return { ...head, flavor: owner === "builtin" ? "builtin" : "kfuse", owner };
}

/** `.length` or `[n]`, where it is only read. */
export function accessorLink(host: Host, access: Access): Link | undefined {
  const { ts } = host;
  const isLength = ts.isPropertyAccessExpression(access);
  const nameNode = isLength ? access.name : access.argumentExpression;
  if (isLength ? access.name.text !== "length" : !ts.isNumericLiteral(nameNode)) return undefined;
  if (isWritten(ts, access) || invocationOf(ts, access)) return undefined;
  const receiver = receiverOf(host, access.expression);
  if (!isList(receiver.receiverKind)) return undefined;
  const args = isLength ? [] : [access.argumentExpression];
  return {
    node: access,
    name: isLength ? "length" : "at",
    nameNode,
    flavor: "builtin",
    owner: "builtin",
    access,
    args,
    ...receiver,
  };
}

/** The link that a call of a method or of a plain function is. */
export function callLink(host: Host, node: ts.Node): Link | undefined {
  const { ts } = host;
  if (!ts.isCallExpression(node)) return undefined;
  const callee = unwrap(ts, node.expression);
  return isAccess(ts, callee) ? methodLink(host, node, callee) : functionLink(host, node);
}

/** Whether the call is a link, or one of any plain function of kfuse's, such as a builder. */
export function callsOperation(host: Host, node: ts.CallExpression): boolean {
  const callee = unwrap(host.ts, node.expression);
  if (isAccess(host.ts, callee) && !operationNames.has(accessedName(host.ts, callee) ?? "")) return false;
  return callLink(host, node) !== undefined || kfuseExportName(host, callee) !== undefined;
}

function formLink(host: Host, node: ts.Node): Link | undefined {
  const form = formOf(host, node);
  if (!form) return undefined;
  const { name, nameNode, receiver, args } = form;
  const head = { node: node as ts.Expression, name, nameNode, args, access: undefined };
  return { ...head, flavor: "builtin", owner: "function", ...receiverOf(host, receiver) };
}

/** The link that a call or any other form is. */
export const linkAt = (host: Host, node: ts.Node): Link | undefined => formLink(host, node) ?? callLink(host, node);

/** A sequence's own method. The plain function of the same name is eager, whatever it is given. */
export const isLazyLink = ({ receiverKind, owner }: Link): boolean =>
  receiverKind === "sequence" && owner !== "function";

/** Whether it is `let`, `also` or another scope function. */
export function isScopeLink({ flavor, name }: Link): boolean {
  return operations[flavor].get(name)?.[0]?.type === "scope";
}

/** Whether the link passes characters on as a string. Only a loop of kfuse/strings reads a string by those. */
const yieldsString = ({ flavor, name }: Link): boolean =>
  operations[flavor].get(name)?.some((rule) => rule.yieldsString) ?? false;

/** Whether the link is a loop over a string's characters. */
const walksCharacters = ({ flavor, name }: Link): boolean =>
  flavor === "string" && (operations.string.get(name)?.every((rule) => !rule.walks) ?? false);

/** The link whose result `link` works on, if the two can be parts of one loop. */
function linkBefore(host: Host, link: Link, resolve: Resolver): Link | undefined {
  const { ts } = host;
  if (["other", "range", "string"].includes(link.receiverKind) || isScopeLink(link)) return undefined;
  const inner = unwrap(ts, link.receiver);
  // Parentheses and argument lists end an optional chain.
  if (
    ts.isOptionalChain(inner) &&
    (link.owner === "function" || !ts.isOptionalChain(link.node) || !ts.isOptionalChain(link.receiver))
  )
    return undefined;
  const resolved = resolve(link.receiver);
  const before = resolved && resolved !== link.node && linkAt(host, resolved);
  if (!before || isScopeLink(before)) return undefined;
  if (link.flavor === "string" || yieldsString(before))
    return walksCharacters(link) && yieldsString(before) ? before : undefined;
  // After `first()` or `fold()`, a collection is an element or a result, and starts a chain of its own.
  const givesElements =
    operations[before.flavor].get(before.name)?.every((rule) => rule.type === "stage" || rule.builds) ??
    (before.flavor !== "string" && !behaviours.kfuse.get(before.name)?.picks);
  return givesElements ? before : undefined;
}

function chainEndingWith(host: Host, last: Link | undefined, resolve: Resolver): Link[] {
  const links: Link[] = [];
  for (let link = last; link; link = linkBefore(host, link, resolve)) links.push(link);
  return links.reverse();
}

/** The links of the chain that ends at `node`, in the order in which they run. Empty where there is no chain. */
export function recognizeChain(host: Host, node: ts.Node, resolve: Resolver): Link[] {
  const { ts } = host;
  if (!isAccess(ts, node)) return chainEndingWith(host, linkAt(host, node), resolve);

  // `.length` and `[n]` can end a chain, but are none by themselves.
  const list = resolve(node.expression);
  if (!list || !(ts.isCallExpression(list) || ts.isArrayLiteralExpression(list))) return [];
  const links = chainEndingWith(host, accessorLink(host, node), resolve);
  return links.length > 1 ? links : [];
}
