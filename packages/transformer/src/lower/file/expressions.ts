// Walks the user's code, and puts each loop or plain call where its chain stood. Everything else is moved as it is.
import type * as ts from "typescript";
import type { Compiler } from "../../host.js";
import { isInPlace, js, type Js } from "../../ir/output.js";
import { isDispatched } from "../../plan/positions.js";
import {
  isAngleBracketRisk,
  isDeclarationName,
  isFunctionLiteral,
  isStatementList,
  isWrapper,
  walk,
  type FunctionLiteral,
} from "../../syntax/nodes.js";
import { firstOf } from "../../syntax/lists.js";
import { optionalTokenOf } from "../guards.js";
import type { Lowered } from "../replacements.js";
import { takeState, withoutState } from "../state.js";
import { withHandovers } from "./handovers.js";
import { replacementOf } from "./hoisting.js";
import { layOut } from "./layout.js";
import { lookupCall } from "./lookups.js";
import { dispatch, plainPair, unchained, type Visit } from "./members.js";
import { withTemporaries, type Done, type Rewriting, type Scope } from "./rewriting.js";
import { withClosureState } from "./state-scopes.js";
import { asOne } from "./statements.js";
import { standingFor, valueOf } from "./values.js";

const isUnchanged = (part: Js, slot: ts.Node): boolean => isInPlace(part, slot) && part.parts.length === 0;

function mayChange({ host: { ts }, plan }: Rewriting, node: ts.Node, { bindings, jumps }: Scope): boolean {
  if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return false;
  return plan.candidates.has(node) || bindings.size + jumps.size > 0;
}

function calledOnTheSpot(rewriting: Rewriting, node: ts.Node, { statements }: Lowered, scope: Scope): Js {
  const pure = rewriting.plan.droppable.has(node);
  const [only, ...others] = statements;
  const isExpression = only?.kind === "return" && others.length === 0;
  if (isExpression && !pure) return standingFor(rewriting, node, valueOf(rewriting, only.operands[0], scope));
  const body = layOut(rewriting, statements, scope, node);
  // A flow that has no operands to evaluate first is a function of its own already.
  const [promise] = only?.kind === "async" ? firstOf(body).parts : [];
  return { ...(promise ?? { kind: "closure", pure, parts: [js("block", ...body)] }), origin: node };
}

/** What stands for the node as a whole: a variable, a stored sequence or a loop. */
function replacement(rewriting: Rewriting, node: ts.Node, scope: Scope): Js | undefined {
  const { host, plan, replacements } = rewriting;
  const bound = scope.bindings.get(node) ?? replacements.evaluated.get(node);
  if (bound) {
    // The value brings its own bindings. It can be this very node, where that needs no variable.
    const value = valueOf(rewriting, bound, { ...scope, bindings: new Map() });
    if (value.kind !== "variable") return value;
    return withHandovers(rewriting, node, scope, {
      ...value,
      declares: isDeclarationName(host.ts, node),
      origin: node,
    });
  }
  const alias = plan.aliases.get(node);
  if (alias) return inline(rewriting, alias, scope);

  return cached(rewriting, node, scope) ?? loopFor(rewriting, node, scope);
}

/** `invariant ?? (invariant = value)`. React's compiler does not take `??=`. */
function cached(rewriting: Rewriting, node: ts.Node, scope: Scope): Js | undefined {
  const optimization = rewriting.plan.optimizations.get(node);
  const cache = optimization?.kind === "invariant" && takeState(scope.bindings, optimization)?.get("invariant");
  if (!optimization || !cache) return undefined;
  rewriting.replacements.optimized.add(optimization);
  const value = loopFor(rewriting, node, scope) ?? rebuild(rewriting, node, scope);
  const stored: Js = { kind: "binary", operator: "=", parts: [valueOf(rewriting, cache, scope), value] };
  return { kind: "binary", operator: "??", parts: [valueOf(rewriting, cache, scope), stored] };
}

function loopFor(rewriting: Rewriting, node: ts.Node, outer: Scope): Js | undefined {
  if (!rewriting.plan.candidates.has(node)) return undefined;
  const scope = { ...outer, bindings: withoutState(outer.bindings) };
  const lowered = replacementOf(rewriting, node, scope, "inline");
  const value = lowered && calledOnTheSpot(rewriting, node, lowered, scope);
  if (value) rewriting.outputs.set(node, [value]);
  return value;
}

/** An arrow function's expression becomes a block if it needs statements. */
function arrowBody(rewriting: Rewriting, body: ts.Node, scope: Scope): Js {
  let value: Js | undefined;
  const statements = withTemporaries(scope, (inner) => {
    const hoisted = rewriting.hoist(body, inner, "return");
    value = hoisted.value;
    return hoisted.statements;
  });
  if (value && statements.length === 0) return value;
  return value ? js("block", ...statements, js("return", value)) : js("block", ...statements);
}

function rebuildOptional(rewriting: Rewriting, node: ts.OptionalChain, scope: Scope, visit: Visit, done?: Done): Js {
  const { ts } = rewriting.host;
  const object = visit(node.expression);
  const token = optionalTokenOf(ts, node);
  const staysOptional = token ? !scope.bindings.has(token) : isInPlace(object, node.expression);
  if (!staysOptional) return unchained(rewriting, node, object, scope, visit);
  return inside(rewriting, node, scope, new Map([...(done ?? []), [node.expression, object]]));
}

function rebuildFunction(rewriting: Rewriting, node: FunctionLiteral, scope: Scope): Js {
  const { host, plan } = rewriting;
  const { body } = node;
  const needsBlock = !host.ts.isBlock(body) && !plan.sealed.has(node) && plan.wanting.has(body);
  return inside(rewriting, node, scope, needsBlock ? new Map([[body, arrowBody(rewriting, body, scope)]]) : undefined);
}

export function rebuild(rewriting: Rewriting, node: ts.Node, scope: Scope, done?: Done): Js {
  const { host, plan } = rewriting;
  const { ts } = host;
  const visit: Visit = (part) =>
    done?.get(part) ?? replacement(rewriting, part, scope) ?? rebuild(rewriting, part, scope);
  const lookup = lookupCall(rewriting, node, scope, visit);
  if (lookup) return lookup;
  const site = plan.sites.get(node);
  if (site && isDispatched(site.link)) {
    const call = dispatch(rewriting, site, visit);
    rewriting.outputs.set(node, [call]);
    return call;
  }
  const halves = plan.plainPairs.get(node);
  if (halves) return plainPair(node, halves, visit);
  if (ts.isOptionalChain(node)) return rebuildOptional(rewriting, node, scope, visit, done);
  if (isFunctionLiteral(ts, node))
    return withClosureState(rewriting, node, scope, (inner) => rebuildFunction(rewriting, node, inner));

  const rebuilt = inside(rewriting, node, scope, done);
  if (site) rewriting.outputs.set(node, [rebuilt]);
  return withHandovers(rewriting, node, scope, rebuilt);
}

/** The nodes that get a part of their own, as later passes must know them. A walk passes through all others. */
function isLandmark(ts: Compiler, { plan }: Rewriting, node: ts.Node): boolean {
  if (plan.sites.has(node) || plan.plainPairs.has(node) || plan.optimizations.has(node)) return true;
  if (plan.handovers.has(node)) return true;
  if (ts.isOptionalChain(node) || isFunctionLiteral(ts, node)) return true;
  return isStatementList(ts, node) || isAngleBracketRisk(ts, node);
}

function partFor(rewriting: Rewriting, node: ts.Node, scope: Scope): Js | undefined {
  const { ts } = rewriting.host;
  if (ts.isStatement(node) && !ts.isBlock(node)) return asOne(ts, rewriting.statement(node, scope), node);
  const replaced = replacement(rewriting, node, scope);
  return replaced ?? (isLandmark(ts, rewriting, node) ? rebuild(rewriting, node, scope) : undefined);
}

export function inside(rewriting: Rewriting, node: ts.Node, scope: Scope, done?: Done): Js {
  const slots: ts.Node[] = [];
  const parts: Js[] = [];
  walk(node, (inner) => {
    if (!done?.has(inner) && !mayChange(rewriting, inner, scope)) return false;
    const part = inner === node ? undefined : (done?.get(inner) ?? partFor(rewriting, inner, scope));
    if (part && !isUnchanged(part, inner)) {
      slots.push(inner);
      parts.push(part);
    }
    return part === undefined;
  });
  return { kind: "moved", node, slots, parts };
}

/** Type assertions are left behind, since TypeScript drops the parentheses around one even where they are needed. */
export function inline(rewriting: Rewriting, node: ts.Node, scope: Scope): Js {
  const replaced = replacement(rewriting, node, scope);
  if (replaced) return replaced;
  return isWrapper(rewriting.host.ts, node)
    ? inline(rewriting, node.expression, scope)
    : rebuild(rewriting, node, scope);
}
