// Decides whether the stores of one variable may append in place, and what must be kept track of at run time for that.
//
//   let all = [];                  // starts as the variable's own
//   for (const x of xs) {
//     all = [...all, x];           // may append,
//     if (isFull(x)) save(all);    // given a flag that this use clears
//   }
//   return all;                    // needs nothing, since no store can follow
//
// It errs towards a flag, and then towards leaving the code as it is.
import type * as ts from "typescript";
import { isDiscarded } from "../../analysis/aliases/uses.js";
import { combine, isReadOnly, type Cause, type Effect } from "../../analysis/effects/index.js";
import { bindingOf } from "../../analysis/variables.js";
import { because } from "../../diagnostics/catalogue/causes.js";
import type { Host } from "../../host.js";
import { mayAddMany } from "../../recognize/extensions.js";
import type { Place } from "../../recognize/stores.js";
import { sealedByFrameworks } from "../../syntax/frameworks.js";
import { contains, repeaterAround, suspensionIn, unwrap, wrapped } from "../../syntax/nodes.js";
import { isDeclaredBy } from "../../syntax/origin.js";
import { isInReactComponent } from "../../syntax/react.js";
import { containerOf } from "../../syntax/scopes.js";
import type { Context } from "../types.js";
import { growthsIn, partsOf, type GrowingStore, type Growth } from "./growth.js";
import { accompanies, canFollow, lasts, repeats, type Holder } from "./holder.js";
import { isNewList, listUseOf, type ListUse } from "./uses.js";

/** What the stores of one list, or of one record's or Map's lists, have in common. */
export interface Ownership {
  readonly holder: Holder;
  readonly startsOwn: boolean;
  /** The uses that clear the flag: names that share a list, and assignments that bring in another. */
  readonly handovers: readonly ts.Node[];
  /** What tells that a list is the variable's own, where that can change. A streak can do that too. */
  readonly flag: "owned" | "streak" | undefined;
  /** Whether a list can be somebody else's, and so of a class with a `concat` of its own. */
  readonly mayBeForeign: boolean;
  /** Whether a store can run while the arguments of another are evaluated. Then they are counted. */
  readonly overlaps: boolean;
  /** Whether a closure can share a list while the additions to it are evaluated, as in `[...all, getAll()]`. */
  readonly sharesMeanwhile: boolean;
  /** Whether a list can be a long copy, so that the short additions in a row are counted; see streams/in-place.ts. */
  readonly hasStreak: boolean;
  /** Whether a store under the key `__proto__` can have made the record inherit a list. */
  readonly mayInherit: boolean;
}

/** A variable with the stores that are to append. */
export interface Candidate extends Context {
  mayRewrite(node: ts.Node): boolean;
  readonly holder: Holder;
  readonly place: Place;
  readonly stores: readonly GrowingStore[];
}

interface Subject extends Candidate {
  /** The variable's other uses, as far as one of the stores can follow them. */
  readonly uses: readonly ListUse[];
}

function isEmptyTable(host: Host, node: ts.Expression, place: Place): boolean {
  const { ts } = host;
  const isGlobal = (name: ts.Expression, text: string): boolean =>
    ts.isIdentifier(name) && name.text === text && isDeclaredBy(host, bindingOf(host, name), "builtin");
  if (place.kind === "map")
    return ts.isNewExpression(node) && !node.arguments?.length && isGlobal(node.expression, "Map");
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression: object, name } = node.expression;
  const [prototype, ...others] = node.arguments;
  const isBare = prototype?.kind === ts.SyntaxKind.NullKeyword && others.length === 0;
  return isBare && name.text === "create" && isGlobal(object, "Object");
}

/** The members of a record that must be the built-in ones. */
const inherited = ["__proto__", "hasOwnProperty"];

/** Whether nobody else has the variable's first value, nor a list at the place in it. */
export function startsOwn(host: Host, { initial }: Holder, place: Place): boolean {
  const { ts } = host;
  if (!initial) return false;
  const node = unwrap(ts, initial);
  if (place.kind === "variable") return isNewList(ts, node);
  if (place.kind === "map" || !ts.isObjectLiteralExpression(node)) return isEmptyTable(host, node, place);
  return node.properties.every((member) => {
    const isPlain = ts.isPropertyAssignment(member) || ts.isShorthandPropertyAssignment(member);
    if (!isPlain || ts.isComputedPropertyName(member.name) || inherited.includes(member.name.text)) return false;
    if (place.kind === "field" && member.name.text !== place.name) return true;
    return ts.isPropertyAssignment(member) && isNewList(ts, member.initializer);
  });
}

export function effectOfAdditions({ effects }: Context, { additions }: Growth): Effect {
  return combine(
    ...additions.map(({ value }) => effects.ofEvaluation(value)),
    ...additions.filter(({ kind }) => kind === "elements").map(({ value }) => effects.ofWalking(value)),
  );
}

/** Whether a closure over the variable can run, and change anything, while the additions are evaluated. */
function yieldsControl(context: Context, growth: Growth): boolean {
  return suspensionIn(context.host.ts, growth.node) !== undefined || !isReadOnly(effectOfAdditions(context, growth));
}

/** Whether one of the stores can run while a use holds the list. */
function isInterrupted({ host, effects, holder, stores }: Candidate, { name, node, test }: ListUse): boolean {
  const { ts } = host;
  if (stores.some((store) => contains(node, store.node))) return true;
  if (![name, ...stores.map((store) => store.node)].some((code) => lasts(host, holder.scope, code))) return false;
  const index = ts.isElementAccessExpression(node) ? [node.argumentExpression] : [];
  const operands = ts.isCallExpression(node) ? node.arguments : index;
  const effect = combine(
    ...operands.map((operand) => effects.ofEvaluation(operand)),
    ...(test ? [effects.ofCall(test)] : []),
  );
  return suspensionIn(ts, node) !== undefined || !isReadOnly(effect);
}

const isHandover = ({ kind }: ListUse): boolean => kind === "shares" || kind === "replaces";

/** The variable's uses outside the stores' own reads and targets. */
function usesBeside(candidate: Candidate): ListUse[] {
  const { host, holder, place, stores } = candidate;
  const own = new Set(
    stores.flatMap((store) => [store.place, ...growthsIn(store).map(({ read }) => read)]).map(({ holder }) => holder),
  );
  return holder.references
    .filter((name) => !own.has(name) && stores.some(({ node }) => canFollow(host, holder, node, name)))
    .map((name) => listUseOf(host, name, place))
    .map((use) =>
      ["looks", "changes"].includes(use.kind) && isInterrupted(candidate, use) ? { ...use, kind: "shares" } : use,
    );
}

/** A use after which the store would copy in every round all the same. */
function handoverInRound({ host, holder, place, uses }: Subject, store: ts.Node): ListUse | undefined {
  const round = repeaterAround(host.ts, store);
  if (!round || !repeats(host, holder, store)) return undefined;
  const endsTable = (use: ts.Node): boolean =>
    place.kind !== "variable" && use.pos < round.end && !lasts(host, holder.scope, use);
  return uses.filter(isHandover).find(({ name }) => accompanies(host, name, store) || endsTable(name));
}

function obstacleIn(subject: Subject, store: GrowingStore): Cause | undefined {
  const { host, stores, uses } = subject;
  const { node } = store;
  if (!isDiscarded(host, node)) return because("shares-list", node);
  const handover = handoverInRound(subject, node);
  if (handover) return because(handover.kind === "shares" ? "shares-list" : "foreign-list", handover.name);
  const others = [...uses.filter(({ kind }) => kind !== "looks"), ...stores].map((other) => other.node);
  const inner = others.find((other) => other !== node && contains(node, other));
  return inner ? because("changes-meanwhile", inner) : flawIn(subject, store);
}

/** Why a store can leave a list of somebody else's at its place, or may not write where it has read. */
export function flawIn({ host, effects }: Context, { place, stored }: GrowingStore): Cause | undefined {
  const parts = partsOf(stored);
  const foreign = parts
    .flatMap((part) => (part.kind === "other" ? part.node : []))
    .find((value) => !isNewList(host.ts, value));
  if (foreign) return because("foreign-list", foreign);
  const choices = [
    ...("key" in place ? [place.key] : []),
    ...parts.flatMap((part) => (part.kind === "choice" ? part.test : [])),
  ];
  const varying = choices.find((code) => !isReadOnly(effects.ofEvaluation(code)));
  return varying && because("varying-entry", varying);
}

/** Whether generated code at this place can assign to a variable beside the user's. */
function reachesFlags({ host, holder, mayRewrite }: Subject, node: ts.Node): boolean {
  // React's compiler gives up on a component in which a closure assigns to a variable.
  const isInClosure = containerOf(host, node) !== containerOf(host, holder.name);
  return holder.anchor !== undefined && mayRewrite(node) && !(isInClosure && isInReactComponent(host.ts, node));
}

/** Whether a store must reckon with another one while it evaluates its additions. A cause if that cannot be done. */
function overlapIn(subject: Subject): boolean | Cause {
  const { host, holder, place, stores, uses } = subject;
  const { ts } = host;
  const isLasting = ({ node }: { readonly node: ts.Node }): boolean => lasts(host, holder.scope, node);
  const lasting = uses.filter((use) => use.kind !== "looks" && isLasting(use));
  const assigns = stores.some(isLasting) || lasting.some(({ kind }) => kind === "stores" || kind === "replaces");
  if (!assigns && lasting.length === 0) return false;
  const open = stores.flatMap(growthsIn).find((growth) => yieldsControl(subject, growth));
  if (!open) return false;

  // `concat` copies after its arguments have run, so it can still be decided then. A spread has copied before.
  const canWait = open.copy === "concat" && place.kind === "variable";
  // A store that stayed as it was written would not be counted.
  const isSureOfPlace = ({ node }: GrowingStore): boolean =>
    ts.isExpressionStatement(wrapped(ts, node).parent) && reachesFlags(subject, node);
  const canCount = (): boolean =>
    stores.every(isSureOfPlace) && sealedByFrameworks(ts, open.node.getSourceFile()).length === 0;
  return canWait && (!assigns || canCount()) ? assigns : because("changes-meanwhile", open.node);
}

export function ownershipOf(candidate: Candidate): Ownership | Cause {
  const subject = { ...candidate, uses: usesBeside(candidate) };
  const { host, holder, place, stores, uses } = subject;
  const isOwn = startsOwn(host, holder, place);
  if (!isOwn && (place.kind !== "variable" || !holder.anchor))
    return because("foreign-list", holder.initial ?? holder.name);
  const [obstacle] = stores.flatMap((store) => obstacleIn(subject, store) ?? []);
  if (obstacle) return obstacle;

  const handovers = uses.filter(isHandover).map(({ kind, name, node }) => (kind === "shares" ? name : node));
  // Each round of a fold has an accumulator of its own, which a closure could keep.
  const kept = holder.isAccumulator ? holder.references.find((use) => lasts(host, holder.scope, use)) : undefined;
  const unclear =
    kept ?? uses.find(({ kind }) => kind === "unclear")?.name ?? handovers.find((node) => !reachesFlags(subject, node));
  if (unclear) return because("shares-list", unclear);
  const hasFlag = !isOwn || handovers.length > 0;
  const unflagged = hasFlag && place.kind === "variable" && stores.find(({ node }) => !reachesFlags(subject, node));
  if (unflagged) return because("shares-list", handovers[0] ?? holder.name);
  const overlaps = overlapIn(subject);
  if (typeof overlaps !== "boolean") return overlaps;

  const mayCopyLong = (growth: Growth): boolean =>
    growth.copy === "concat" && (mayAddMany(growth) || (hasFlag && place.kind === "variable"));
  const hasStreak = stores.flatMap(growthsIn).some(mayCopyLong);
  // Without the count, one push onto a long copy would take twice as long as the `concat`. A fold keeps it beside its callback.
  const uncounted = hasStreak && !holder.isAccumulator && stores.find(({ node }) => !reachesFlags(subject, node));
  if (uncounted) return because("uncounted-copy", uncounted.node);
  const flag = hasStreak && place.kind === "variable" ? "streak" : "owned";
  const storesLists =
    uses.some(({ kind }) => kind === "stores") || stores.some(({ stored }) => stored.kind === "choice");
  return {
    holder,
    startsOwn: isOwn,
    handovers,
    flag: hasFlag ? flag : undefined,
    mayBeForeign: !isOwn || uses.some(({ kind }) => kind === "replaces"),
    overlaps,
    sharesMeanwhile: uses.some(({ kind, name }) => kind === "shares" && lasts(host, holder.scope, name)),
    hasStreak,
    mayInherit: place.kind === "record" && storesLists,
  };
}
