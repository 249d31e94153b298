// Turns one link into a stage: its rule, its operands and what they do.
import type * as ts from "typescript";
import { because } from "../diagnostics/catalogue/causes.js";
import {
  causeOf,
  combine,
  isPure,
  noEffect,
  readingProperty,
  throwing,
  type Effect,
} from "../analysis/effects/index.js";
import { storedAs } from "../operations/builtins.js";
import { operations } from "../operations/index.js";
import type { Parameter, Rule } from "../operations/rule.js";
import { reason, type Reason } from "../diagnostics/catalogue/reasons.js";
import { isLazyLink, type Link } from "../recognize/chain.js";
import { elementTypeOf, kindOfType, orderOfType, type Order } from "../syntax/kinds.js";
import { literalValue } from "../syntax/nodes.js";
import { callbacksOf, resultTypeOf, resultWalkOf, walkedOfType } from "./callbacks.js";
import { accepts, argumentsFor, effectOfLoop, isPullable, planOperands } from "./operands.js";
import { isNumber } from "./sources.js";
import type { PlannedCallback, PlannedOperand, Planning, Stage } from "./types.js";

/** The callback that a stage calls for its own sake, as `onEach` does. */
export const actionOf = (stage: Stage): PlannedCallback | undefined =>
  callbacksOf(stage).find(({ parameter }) => parameter.gives === "nothing");
export const isReason = (planned: Stage | Reason): planned is Reason => "code" in planned;

/** Whether a count or size is a literal that needs no check at run time. */
export function isValidLiteral({ host }: Pick<Planning, "host">, node: ts.Expression, role: "count" | "size"): boolean {
  const value = literalValue(host.ts, node);
  return Number.isInteger(value) && (value as number) >= (role === "size" ? 1 : 0);
}

/** `onEach` and its like give an array for an iterator, and as plain functions they walk a sequence that will run again. */
const canBePassedOn = (link: Link): boolean =>
  isLazyLink(link) || !["iterator", "sequence", "other"].includes(link.receiverKind);

export function findRule({ host, effects }: Planning, link: Link): Rule | undefined {
  const { args, receiver, receiverKind, flavor, name, receiverType } = link;
  if (args.some(host.ts.isSpreadElement)) return undefined;
  // A loop evaluates its source, then the arguments, and walks last. A spread is walked where it stands.
  const isSpread = host.ts.isSpreadElement(receiver.parent);
  const canMove = (argument: ts.Expression): boolean =>
    effects.isStable(argument) ||
    (argument.pos > receiver.pos && receiverKind === "array" && isPure(effects.ofEvaluation(argument)));
  if (isSpread && !args.every(canMove)) return undefined;
  function applies(rule: Rule): boolean {
    const suitsReceiver = rule.on?.includes(receiverKind) ?? (receiverKind !== "grouping" || rule.type === "scope");
    if (!suitsReceiver || rule.parameters.length !== args.length) return false;
    if (rule.returnsInput && !canBePassedOn(link)) return false;
    if (rule.walks === "length" && !isNumber(host, receiver)) return false;
    const stores = rule.holes === "map" && receiverKind === "typedArray";
    if (stores && !storedAs[receiverType.getSymbol()?.name ?? ""]) return false;
    return argumentsFor(link, rule).every(({ parameter, node }) => accepts(host, parameter, node, link, rule));
  }
  return operations[flavor].get(name)?.find(applies);
}

/** What the operation's check of an argument does. */
function checkOf(planning: Planning, link: Link, operand: PlannedOperand): Effect {
  const { role, node } = operand;
  if (operand.role === "callback") return { ...noEffect, throwsImplicitly: operand.presence === "required" };
  if (role === "comparator") return { ...noEffect, throwsImplicitly: !planning.effects.isPresent(node) };
  const isChecked = (role === "count" || role === "size") && !isValidLiteral(planning, node, role);
  return isChecked ? throwing(because("rejected-argument", node, link.name)) : noEffect;
}

function setupOf(planning: Planning, link: Link, operand: PlannedOperand): Effect {
  return combine(planning.effects.ofEvaluation(operand.node), checkOf(planning, link, operand));
}

function runOf({ effects }: Planning, operand: PlannedOperand): Effect {
  if (operand.role === "callback") return combine(operand.effect, resultWalkOf(operand));
  if (operand.role === "comparator") return operand.effect;
  if (operand.role === "list" && !operand.isScalar) return effects.ofWalking(operand.node);
  if (operand.role === "collection") return effectOfLoop(operand.feed.absorbed ?? operand.feed.plain);
  if (operand.role === "type" && !operand.primitive) return readingProperty;
  return operand.role === "destination" ? effects.ofAddingTo(operand.node) : noEffect;
}

function inspectionOf({ effects }: Planning, { nameNode }: Link, { inspects }: Rule, type: ts.Type): Effect {
  if (inspects === "compare" || inspects === "sort") return effects.ofComparing(type, nameNode);
  if (inspects === "stringify") return effects.ofStringifying(type, nameNode);
  if (inspects === "pairs") return readingProperty;
  if (inspects === "walk" || inspects === "flatten") return effects.ofWalkingType(type, nameNode);
  return inspects === "validate" ? throwing(because("null-element", nameNode)) : noEffect;
}

/** A destination and an argument with a default each mean something else when they are missing. */
export function doubtfulArgumentsOf({ effects }: Planning, link: Link, rule: Rule): ts.Expression[] {
  const matters = (parameter: Parameter): boolean =>
    parameter.role === "destination" || ("byDefault" in parameter && parameter.byDefault !== undefined);
  return argumentsFor(link, rule).flatMap(({ parameter, node }) =>
    matters(parameter) && !effects.isPresent(node) ? node : [],
  );
}

export function planStage(planning: Planning, link: Link): Stage | Reason {
  const { host } = planning;
  const { name, nameNode } = link;
  if (link.owner === "either") return reason("receiver-type", name, nameNode);
  const rule = findRule(planning, link);
  if (!rule) return reason("no-rule", name, nameNode);
  const operands = planOperands(planning, link, rule);
  const [callback] = callbacksOf({ operands });
  if (rule.needsPure && callback && !isPure(callback.effect))
    return reason("needs-pure", name, callback.node, causeOf(callback.effect));
  const other = rule.pulls ? operands.find((operand) => operand.role === "collection") : undefined;
  if (other && !isPullable(host, other.feed.absorbed ?? other.feed.plain))
    return reason("zip-source", name, other.node);

  const elementType =
    (rule.type === "scope" ? undefined : elementTypeOf(host, link.receiverType)) ?? host.checker.getAnyType();
  const keyType = rule.inspects && callback ? resultTypeOf(host, callback.node) : elementType;
  const keyOrder: Order = orderOfType(host, keyType);
  const unsupported =
    (rule.inspects === "compare" && keyOrder === "unsure") ||
    (rule.inspects === "walk" && kindOfType(host, keyType) === "other") ||
    (rule.inspects === "flatten" && kindOfType(host, keyType) !== "array");
  if (unsupported) return reason("no-rule", name, nameNode);
  return {
    link,
    rule,
    operands,
    doubtful: doubtfulArgumentsOf(planning, link, rule),
    keyOrder,
    elementOrder: orderOfType(host, elementType),
    elements:
      rule.inspects === "walk" || rule.inspects === "flatten" ? walkedOfType(planning, keyType, nameNode) : undefined,
    setup: combine(...operands.map((operand) => setupOf(planning, link, operand))),
    run: combine(...operands.map((operand) => runOf(planning, operand)), inspectionOf(planning, link, rule, keyType)),
  };
}
