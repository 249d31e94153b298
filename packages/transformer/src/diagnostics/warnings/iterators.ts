// Warns of an iterator that is walked twice. In Kotlin a map's `keys` and `values` are collections, but here one walk
// uses them up.
//
//   const prices = map.values();
//   prices.sum() / prices.count();      `count` finds no elements
//
// It warns only where the first walk is certain to run before the second.
import type * as ts from "typescript";
import { referencesTo } from "../../analysis/variables.js";
import type { Compiler, Host } from "../../host.js";
import { operationNames } from "../../recognize/candidates.js";
import { kindOfType } from "../../syntax/kinds.js";
import {
  contains,
  findInside,
  isAccess,
  isDeferred,
  isFunctionLiteral,
  isShortCircuitOperator,
  isWritten,
  repeaterAround,
  wrapped,
} from "../../syntax/nodes.js";
import { warning, type Warning } from "../catalogue/warnings.js";
import { callAt, callbackAt, flavorOf, isSpelled, type Call } from "./calls.js";
import { localDeclaredBy, type Local } from "./locals.js";

/**
 * What a use does to an iterator.
 * - "drains": it is meant to see every element.
 * - "peeks": an operation of kfuse's that takes a few, which is wrong before another use but fine in a loop.
 * - "steps": JavaScript's own way to take a few and leave the rest.
 */
type Reading = "drains" | "peeks" | "steps";

const views = ["keys", "values", "entries", "matchAll"];
const lazyHelpers = ["map", "filter", "flatMap", "drop"];
const drainingHelpers = ["reduce", "forEach", "toArray"];
const steppingHelpers = ["some", "every", "find", "take"];
/** kfuse's operations that take only the first few elements, and those that hand their receiver on whole. */
const peeking = /^(first|firstOrNull|take|takeWhile|elementAt\w*|asSequence|zip)$/;
const passing = /^(let|also|run|apply|with|takeIf|takeUnless)$/;

/** The call of which the node is the receiver. */
function callOn(ts: Compiler, node: ts.Node): Call | undefined {
  const call = callAt(ts, isAccess(ts, node.parent) ? node.parent.parent : node.parent);
  return call?.receiver === node ? call : undefined;
}

function readingByCall(host: Host, call: Call): Reading | undefined {
  const { name, node } = call;
  const flavor = flavorOf(host, call);
  if (flavor === "kfuse") {
    if (!operationNames.has(name) || passing.test(name)) return undefined;
    return peeking.test(name) ? "peeks" : "drains";
  }
  if (!flavor) return undefined;
  if (lazyHelpers.includes(name)) return readingAt(host, node);
  if (drainingHelpers.includes(name)) return "drains";
  return steppingHelpers.includes(name) ? "steps" : undefined;
}

function mayLeaveEarly(ts: Compiler, { statement }: ts.ForOfStatement): boolean {
  const leaves = (node: ts.Node): boolean =>
    ts.isBreakStatement(node) || (ts.isContinueStatement(node) && node.label !== undefined);
  return findInside(statement, leaves) !== undefined;
}

function readingAt(host: Host, use: ts.Node): Reading | undefined {
  const { ts } = host;
  const node = wrapped(ts, use);
  const { parent } = node;
  if (ts.isSpreadElement(parent)) return "drains";
  if (ts.isForOfStatement(parent)) return mayLeaveEarly(ts, parent) ? "steps" : "drains";
  if (ts.isVariableDeclaration(parent)) return ts.isArrayBindingPattern(parent.name) ? "steps" : undefined;
  if (ts.isCallOrNewExpression(parent) && parent.arguments?.[0] === node) {
    const collectors = [["Set"], ["Map"], ["Array", "from"], ["Object", "fromEntries"]] as const;
    if (collectors.some(([global, member]) => isSpelled(ts, parent.expression, global, member))) return "drains";
  }
  const call = callOn(ts, node);
  return call && readingByCall(host, call);
}

/** Whether a part runs each time that the node around it does, and before the parts after it. */
function alwaysRuns(ts: Compiler, part: ts.Node): boolean {
  const { parent } = part;
  if (ts.isConditionalExpression(parent)) return parent.condition === part;
  if (ts.isBinaryExpression(parent))
    return parent.left === part || !isShortCircuitOperator(ts, parent.operatorToken.kind);
  const isControl = ts.isIfStatement(parent) || ts.isSwitchStatement(parent) || ts.isIterationStatement(parent, false);
  if (isControl) return (parent as ts.IfStatement).expression === part;
  if (ts.isOptionalChain(parent)) return parent.expression === part;
  return !isDeferred(ts, parent) && !ts.isCaseBlock(parent) && !ts.isTryStatement(parent);
}

/** Whether the use runs for certain, as far out as the node that `isOuter` picks. */
function runsWithin(ts: Compiler, use: ts.Node, isOuter: (node: ts.Node) => boolean): boolean {
  for (let part = use; !isOuter(part); part = part.parent) if (!alwaysRuns(ts, part)) return false;
  return true;
}

function precedes(ts: Compiler, first: ts.Node, second: ts.Node): boolean {
  const hoisted = ts.findAncestor(second, ts.isFunctionDeclaration);
  const canRunEarlier = hoisted !== undefined && !contains(hoisted, first);
  // A loop's body can step through the iterator that its head walks.
  const loop = wrapped(ts, first).parent;
  const isInLoop = ts.isForOfStatement(loop) && contains(loop, second);
  return !canRunEarlier && !isInLoop && runsWithin(ts, first, (outer) => contains(outer, second));
}

/** Whether the use runs in each round of a loop, or for each element of a collection, while the variable stays. */
function isRepeated(host: Host, { declaration }: Local, use: ts.Node): boolean {
  const { ts } = host;
  const repeater = repeaterAround(ts, use);
  if (!repeater || contains(repeater, declaration)) return false;
  if (!runsWithin(ts, use, ({ parent }) => parent === repeater)) return false;
  if (ts.isIterationStatement(repeater, false)) return true;
  const call = isFunctionLiteral(ts, repeater) ? callAt(ts, repeater.parent) : undefined;
  const takes =
    call && !passing.test(call.name) && callbackAt(call, call.args.indexOf(repeater as ts.Expression))?.takes;
  return Boolean(takes && takes.includes("element") && flavorOf(host, call));
}

/** The variable that holds the view, or what lazy helpers make of it. */
function holderOf(ts: Compiler, view: Call): Local | undefined {
  const node = wrapped(ts, view.node);
  const next = callOn(ts, node);
  return next && lazyHelpers.includes(next.name) ? holderOf(ts, next) : localDeclaredBy(ts, node.parent);
}

/** The first use of a stored iterator that finds it used. */
export function iteratorWarningOn(host: Host, call: Call): Warning | undefined {
  const { ts, checker } = host;
  const local = views.includes(call.name) && !call.isFunction ? holderOf(ts, call) : undefined;
  if (!local) return undefined;
  const { declaration } = local;
  const references = referencesTo(host, declaration);
  if (!references?.length || references.some((use) => isWritten(ts, use))) return undefined;
  if (!declaration.initializer || kindOfType(host, checker.getTypeAtLocation(declaration.initializer)) !== "iterator")
    return undefined;

  const uses = references.map((node) => ({ node, reading: readingAt(host, node) })).filter(({ reading }) => reading);
  const late = uses.find(
    ({ node, reading }, position) =>
      (reading === "drains" && isRepeated(host, local, node)) ||
      uses.slice(0, position).some((earlier) => earlier.reading !== "steps" && precedes(ts, earlier.node, node)),
  );
  return late && warning("used-iterator", late.node.text, late.node, call.name);
}
