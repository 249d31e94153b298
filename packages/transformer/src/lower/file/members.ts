// The user's calls and member accesses that cannot stay as they were written.
import type * as ts from "typescript";
import { nothing } from "../../ir/expressions.js";
import { js, type Js } from "../../ir/output.js";
import { supportNameOf } from "../../operations/strings.js";
import type { Half } from "../../plan/scalar-replacement/value-pairs.js";
import type { Site } from "../../plan/positions.js";
import type { Link } from "../../recognize/chain.js";
import { plainFunctionsOf } from "../../recognize/untyped-calls.js";
import { invocationOf } from "../../syntax/nodes.js";
import { isParenthesizedMethod, optionalTokenOf } from "../guards.js";
import type { Rewriting, Scope } from "./rewriting.js";
import { valueOf } from "./values.js";

export type Visit = (node: ts.Node) => Js;

/** The plain function that stands in for a method. */
function plainFunctionOf({ name, nameNode, flavor, isPerhapsOnString }: Link): Js {
  const named = (exported: string): Js => ({ kind: "runtime", name: exported, parts: [], origin: nameNode });
  if (!isPerhapsOnString) return named(flavor === "string" ? supportNameOf(name) : name);
  return js("call", { kind: "runtime", name: "stringOr", parts: [] }, ...plainFunctionsOf(name).map(named));
}

/** `xs.sum()` as `kfuse.sum(xs)`. */
export function dispatch(rewriting: Rewriting, { link, checksReceiver }: Site, visit: Visit): Js {
  const { ts } = rewriting.host;
  const { node, name, owner, receiver, args } = link;
  const isSuper = receiver.kind === ts.SyntaxKind.SuperKeyword;
  const given = isSuper ? js("this") : visit(receiver);
  const check: Js = { kind: "runtime", name: "present", parts: [] };
  const self = checksReceiver ? js("call", check, given) : given;
  const plain = plainFunctionOf(link);
  const choice: Js[] = [
    { kind: "runtime", name: "dispatch", parts: [] },
    self,
    { kind: "literal", value: name, parts: [] },
    plain,
  ];
  const head = owner === "either" && !isSuper ? choice : [plain, self];
  return { kind: "call", parts: [...head, ...args.map(visit)], origin: node };
}

/** `to(a, b)` as `[a, b]`. */
export function plainPair(call: ts.Node, halves: readonly Half[], visit: Visit): Js {
  const unsigned = (value: Js): Js => js("call", { kind: "runtime", name: "withoutNegativeZero", parts: [] }, value);
  const parts = halves.map(({ node, isSigned }) => (isSigned ? unsigned(visit(node)) : visit(node)));
  return { kind: "array", parts, origin: call };
}

/** A part of an optional chain that is optional no more, because its `?.` has been tested or its start rewritten. */
export function unchained(rewriting: Rewriting, part: ts.OptionalChain, object: Js, scope: Scope, visit: Visit): Js {
  const { ts } = rewriting.host;
  if (ts.isNonNullExpression(part)) return object;

  const token = optionalTokenOf(ts, part);
  if (ts.isCallExpression(part)) {
    const args = part.arguments.map(visit);
    const self = (token && scope.bindings.get(token)) ?? nothing;
    if (self === nothing) return { kind: "call", parts: [object, ...args], origin: part };
    const call: Js = { kind: "property", name: "call", parts: [object] };
    return { kind: "call", parts: [call, valueOf(rewriting, self, scope), ...args], origin: part };
  }
  // The test has gone into the object, and `(a?.b.c)?.()` must still give undefined where it fails.
  const call = isParenthesizedMethod(ts, part) ? invocationOf(ts, part) : undefined;
  const optional = call !== undefined && ts.isOptionalChain(call);
  if (ts.isPropertyAccessExpression(part)) {
    return { kind: "property", name: part.name.text, optional, parts: [object], origin: part };
  }
  return { kind: "element", optional, parts: [object, visit(part.argumentExpression)], origin: part };
}
