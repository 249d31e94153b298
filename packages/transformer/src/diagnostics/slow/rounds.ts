// Tells what stays the same from one round of a loop to the next.
//
//   for (const order of orders) {
//     order.lines.find(…);      another list in each round, so all the rounds together are linear
//     products.find(…);         the same list in each round
//   }
//
// The code can be in a helper that the loop calls. Its parameters then stand for the arguments of that call.
import type * as ts from "typescript";
import { bindingOf, isVariable, referencesTo } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { isSameCode } from "../../syntax/equality.js";
import { parametersOf, resultsOf } from "../../syntax/functions.js";
import { accessedName, findInside, isAccess, isMemberName, isWritten, unwrap } from "../../syntax/nodes.js";
import { isAssignment } from "../../syntax/operators.js";
import { encloses } from "../../syntax/scopes.js";
import { isSpelled } from "../warnings/calls.js";
import { runsOnce } from "./guards.js";
import { helperOf, type HelperCall } from "./helpers.js";
import { isCollection, isUntyped, methodCallAt, type MethodCall } from "./lists.js";
import type { Loop } from "./loops.js";
import { addingMethods, isShort } from "./sizes.js";

/** One round of a loop, with the call in it that leads to the code in question. */
export interface Round {
  readonly host: Host;
  readonly loop: Loop;
  readonly helper?: HelperCall | undefined;
}

/** Where a list is kept: `this.groups[key]` has the root `this`, and the steps "groups" and `key`. */
export interface Path {
  /** The declaration of a variable. */
  readonly root: ts.Node | "this";
  readonly steps: readonly (string | ts.Expression)[];
  /** Whether it is read with a default, as in `groups[key] ?? []`. */
  readonly hasDefault?: boolean;
}

const outsideHelper = ({ host, loop }: Round): Round => ({ host, loop });

function isInRound({ host, loop, helper }: Round, node: ts.Node): boolean {
  return encloses(host, loop.region, node) || (helper !== undefined && encloses(host, helper.declaration, node));
}

function findInRound({ loop, helper }: Round, test: (node: ts.Node) => boolean): ts.Node | undefined {
  return findInside(loop.region, test) ?? (helper && findInside(helper.declaration, test));
}

/** What the helper's call gives for one of its parameters, or for `this`. */
export function argumentFor({ host, helper }: Round, root: Path["root"]): ts.Expression | undefined {
  if (!helper) return undefined;
  if (root === "this") return methodCallAt(host, helper.node)?.receiver;
  return helper.node.arguments[parametersOf(host, helper.declaration).findIndex((parameter) => parameter === root)];
}

/** The value of a variable that the round declares and never assigns to. */
function valueInRound(round: Round, declaration: ts.Node): ts.Expression | undefined {
  const { host } = round;
  const { ts } = host;
  if (!ts.isVariableDeclaration(declaration) || !isInRound(round, declaration)) return undefined;
  const isAssigned = referencesTo(host, declaration, (use) => isWritten(ts, use))?.length !== 0;
  return isAssigned ? undefined : declaration.initializer;
}

/** The list of which the expression is a plain copy. */
function originalOf(host: Host, node: ts.Expression): ts.Expression | undefined {
  const { ts } = host;
  const [only, ...others] = ts.isArrayLiteralExpression(node) ? node.elements : [];
  if (only && ts.isSpreadElement(only) && others.length === 0) return only.expression;
  const call = methodCallAt(host, node);
  if (call && isSpelled(ts, call.node.expression, "Array", "from")) return call.args[0];
  return call?.name === "slice" && call.args.length === 0 ? call.receiver : undefined;
}

/** Where the value of an expression is kept, seen through the round's constants, the helper's parameters and copies. */
export function pathOf(round: Round, expression: ts.Expression, seen: readonly ts.Node[] = []): Path | undefined {
  const { host, loop, helper } = round;
  const { ts } = host;
  const node = unwrap(ts, expression);
  if (seen.includes(node)) return undefined;
  const follow = (next: ts.Expression, within = round): Path | undefined => pathOf(within, next, [...seen, node]);
  const step = (holder: ts.Expression, key: string | ts.Expression): Path | undefined => {
    const path = follow(holder);
    return path && { root: path.root, steps: [...path.steps, key] };
  };

  if (isAccess(ts, node)) {
    const key = ts.isPropertyAccessExpression(node) ? node.name.text : node.argumentExpression;
    return step(node.expression, accessedName(ts, node) ?? key);
  }
  const call = methodCallAt(host, node);
  if (call?.name === "get" && call.args[0]) return step(call.receiver, call.args[0]);
  if (ts.isBinaryExpression(node)) {
    const isDefault = [ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken].includes(
      node.operatorToken.kind,
    );
    const path = isDefault ? follow(node.left) : undefined;
    return path && { ...path, hasDefault: true };
  }
  const original = originalOf(host, node);
  if (original) return follow(original);

  const isThis = node.kind === ts.SyntaxKind.ThisKeyword;
  const root = isThis ? "this" : ts.isIdentifier(node) ? bindingOf(host, node)?.valueDeclaration : undefined;
  if (!root) return undefined;
  const argument = helper && encloses(host, helper.declaration, node) ? argumentFor(round, root) : undefined;
  if (argument) return follow(argument, outsideHelper(round));
  const value = root === loop.input ? loop.source : root !== "this" && valueInRound(round, root);
  return (value && follow(value)) || { root, steps: [] };
}

/** Whether `inner` is `outer`, or a part of it. Any two computed keys count as equal. */
export function isWithin(inner: Path, outer: Path | undefined): boolean {
  const matches = (step: Path["steps"][number], at: number): boolean =>
    typeof step === "string" ? step === inner.steps[at] : typeof inner.steps[at] === "object";
  return outer !== undefined && inner.root === outer.root && outer.steps.every(matches);
}

export function isSamePath(a: Path, b: Path | undefined): boolean {
  return a.steps.length === b?.steps.length && isWithin(a, b);
}

/** Whether the paths lead to neighbours, as those of `rows[i - 1].sums` and `rows[i].sums` do. */
export function isBeside({ ts }: Host, a: Path, b: Path): boolean {
  const isOffset = (key: ts.Expression, from: ts.Expression): boolean =>
    ts.isBinaryExpression(key) && isSameCode(ts, key.left, from);
  return a.steps.some((one, at) => {
    const other = b.steps[at];
    return typeof one === "object" && typeof other === "object" && (isOffset(one, other) || isOffset(other, one));
  });
}

/** Whether an assignment makes the new list from the old one, as `rest = rest.filter(…)` does. */
export function isUpdate(round: Round, target: ts.Node, path: Path): boolean {
  const { host } = round;
  const { parent } = target;
  if (!isAssignment(host, parent)) return false;
  const value = unwrap(host.ts, parent.right);
  const call = methodCallAt(host, value);
  const isOld = (part: ts.Expression): boolean => isSamePath(path, pathOf(round, part));
  if (call) return ["concat", "filter", "slice", "plus", "minus"].includes(call.name) && isOld(call.receiver);
  const parts = host.ts.isArrayLiteralExpression(value) ? value.elements : [];
  return parts.some((part) => host.ts.isSpreadElement(part) && isOld(part.expression));
}

/** Whether the assignment only makes the list when it is first needed, as `all ??= []` and `if (!own) own = [...all]` do. */
function isSetUp(round: Round, target: ts.Node, path: Path): boolean {
  const { host, loop } = round;
  const { parent } = target;
  if (!isAssignment(host, parent)) return false;
  const { QuestionQuestionEqualsToken, BarBarEqualsToken } = host.ts.SyntaxKind;
  if ([QuestionQuestionEqualsToken, BarBarEqualsToken].includes(parent.operatorToken.kind)) return true;
  const old = pathOf(round, parent.right);
  return (old?.hasDefault === true && isSamePath(path, old)) || runsOnce(host, target, loop.region);
}

/** Whether the round puts some other value where the path leads. `isKept` picks the assignments that do not count. */
function isReplaced(round: Round, path: Path, isKept: (target: ts.Node) => boolean): boolean {
  const { ts } = round.host;
  const replaces = (node: ts.Node): boolean =>
    (isAccess(ts, node) || (ts.isIdentifier(node) && !isMemberName(ts, node))) &&
    isWritten(ts, node) &&
    isWithin(path, pathOf(round, node)) &&
    !isKept(node) &&
    !isSetUp(round, node, path);
  return findInRound(round, replaces) !== undefined;
}

/** Calls that give something else each time. */
const advancing = new Set(["pop", "shift", "splice", "next", "exec", "read", "removeFirst", "removeLast"]);

/** Whether the code, leaving aside the variables that it declares itself, can give another value in each round. */
export function varies(round: Round, code: ts.Node, seen: readonly ts.Node[] = []): boolean {
  const { host, loop, helper } = round;
  const { ts } = host;
  if (seen.includes(code)) return true;
  const follow = (next: ts.Node, within = round): boolean => varies(within, next, [...seen, code]);

  function nameVaries(node: ts.Node, root: Path["root"]): boolean {
    const argument = helper && encloses(host, helper.declaration, node) ? argumentFor(round, root) : undefined;
    if (argument) return follow(argument, outsideHelper(round));
    if (root === "this" || root === loop.input || !isVariable(host, root) || encloses(host, code, root)) return false;
    if (!isInRound(round, root)) return isReplaced(round, { root, steps: [] }, () => false);
    const whole = ts.isBindingElement(root) ? ts.walkUpBindingElementsAndPatterns(root) : root;
    const value = valueInRound(round, whole) ?? argumentFor(round, whole);
    return !value || follow(value);
  }
  function partVaries(node: ts.Node): boolean {
    if (ts.isAwaitExpression(node) || ts.isYieldExpression(node) || ts.isNewExpression(node)) return true;
    // With no source, it is some call that gives each round its work.
    if (ts.isCallExpression(node)) return !loop.source || advancing.has(methodCallAt(host, node)?.name ?? "");
    if (node.kind === ts.SyntaxKind.ThisKeyword) return nameVaries(node, "this");
    const declaration = ts.isIdentifier(node) && !isMemberName(ts, node) && bindingOf(host, node)?.valueDeclaration;
    return declaration ? nameVaries(node, declaration) : false;
  }
  return findInside(code, partVaries, (node) => !ts.isTypeNode(node)) !== undefined;
}

/** Whether the holder of the list is the same in each round. `isKept` picks the assignments that keep it the same. */
export function hasSameRoot(round: Round, path: Path, isKept: (target: ts.Node) => boolean): boolean {
  const { host, loop } = round;
  const { root } = path;
  if (root === "this" || root === loop.accumulator || !isInRound(round, root)) return !isReplaced(round, path, isKept);
  const whole = host.ts.isBindingElement(root) ? host.ts.walkUpBindingElementsAndPatterns(root) : root;
  if (whole === loop.accumulator) return true;
  const value = valueInRound(round, whole) ?? argumentFor(round, whole);
  return value !== undefined && isSameList(round, value);
}

export function hasSameKeys(round: Round, { steps }: Path): boolean {
  return steps.every((step) => typeof step === "string" || !varies(round, step));
}

/** Whether a call gives all of some collection, as `Object.keys(all)` and `store.rows()` do, and not a few things that it picks. */
function givesWholeList(host: Host, node: ts.Expression): boolean {
  const { ts } = host;
  if (!ts.isCallExpression(node)) return false;
  const call = methodCallAt(host, node);
  if (call && (isSpelled(ts, call.receiver, "Object") || isSpelled(ts, call.receiver, "Array"))) return true;
  const helper = helperOf(host, node.expression);
  if (!helper) return call !== undefined && !isUntyped(host, call.receiver) && isCollection(host, call.receiver);
  const [result, ...others] = resultsOf(host, helper).map((value) => unwrap(ts, value));
  const kept = result && others.length === 0 && (originalOf(host, result) ?? result);
  return kept ? ts.isPropertyAccessExpression(kept) && !isShort(host, kept) : false;
}

/** Whether each round works on the same list, or on an equal one. It may grow or shrink meanwhile. */
export function isSameList(round: Round, list: ts.Expression): boolean {
  const { ts } = round.host;
  const path = pathOf(round, list);
  if (path) return hasSameKeys(round, path) && hasSameRoot(round, path, (target) => isUpdate(round, target, path));
  const node = unwrap(ts, list);
  const isMade = ts.isArrayLiteralExpression(node) ? node.elements.length > 0 : givesWholeList(round.host, node);
  return isMade && !varies(round, node);
}

function callOn(round: Round, list: ts.Expression, test: (call: MethodCall) => boolean): ts.Node | undefined {
  const path = pathOf(round, list);
  const matches = (node: ts.Node): boolean => {
    const call = methodCallAt(round.host, node);
    return Boolean(path && call && test(call) && isSamePath(path, pathOf(round, call.receiver)));
  };
  return findInRound(round, matches);
}

const removesOnly = ({ name, args }: MethodCall): boolean => name === "pop" || (name === "splice" && args.length <= 2);

/** The call by which each round can add to the list. */
export function growthOf(round: Round, list: ts.Expression): ts.Node | undefined {
  return callOn(round, list, (call) => addingMethods.has(call.name) && !removesOnly(call));
}

export function isChanged(round: Round, list: ts.Expression): boolean {
  return callOn(round, list, (call) => addingMethods.has(call.name) || removesOnly(call)) !== undefined;
}

/** Whether the list holds the way from the root of a recursion: the helper adds to it, calls itself, and takes that off. */
export function isStack(round: Round, list: ts.Expression): boolean {
  const { host, loop, helper } = round;
  const isRecursive = helper !== undefined && encloses(host, helper.declaration, loop.node);
  return isRecursive && growthOf(round, list) !== undefined && callOn(round, list, removesOnly) !== undefined;
}
