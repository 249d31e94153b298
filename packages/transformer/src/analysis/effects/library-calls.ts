// The effect of calling a built-in or kfuse function, worked out from its rule (see operations/behaviour.ts).
//
//   names.sort(byLength)      the receiver is "changed", so this writes the elements of `names`;
//                             the operand is a "setting" and a function, so this has the effect of calling `byLength`
//
// A rule gives each operand a role, and lists the function's other traits. Where an operand could bring code of its own
// that is not in view, such as an iterator or a `toJSON`, the effect is unknown.
import type * as ts from "typescript";
import { because, type Cause } from "../../diagnostics/catalogue/causes.js";
import { roleAt, type Behaviour, type Handling, type Trait } from "../../operations/behaviour.js";
import {
  elementTypesOf,
  familiesOf,
  familyOf,
  isCallable,
  isOfFamily,
  isPrimitive,
  resultTypesOf,
  signaturesOf,
} from "../../syntax/families.js";
import { resultsOf } from "../../syntax/functions.js";
import { alternativesOf } from "../../syntax/kinds.js";
import { isFunctionLiteral, unwrap } from "../../syntax/nodes.js";
import { usesDefaultedMaps } from "../../syntax/rare-features.js";
import { typeOf } from "../../syntax/type-of.js";
import { isFreshOrPrimitive, isInsideTry } from "../aliases/freshness.js";
import { consoleOutput, entropy, everything, heapLocation } from "../aliases/locations.js";
import { ownerOf } from "../aliases/ownership.js";
import type { LibraryCall } from "../calls/library.js";
import type { Analysis } from "./context.js";
import type { Trace } from "./effect.js";
import { readProperty, serialize, subjectOf, writeProperty } from "./properties.js";
import { match } from "./regexps.js";
import { change, compareType, convert, convertType, isLazyInPlace, testInstance, walk, walkType } from "./values.js";

/** One rule, being applied to one call. */
interface Application {
  readonly analysis: Analysis;
  readonly trace: Trace;
  readonly call: LibraryCall;
  readonly rule: Behaviour;
}

function checkCount({ analysis, trace, call, rule }: Application, count: ts.Expression): void {
  if (!rule.counts) return;
  const [minimum, maximum] = rule.counts;
  const isValid = (type: ts.Type): boolean =>
    type.isNumberLiteral()
      ? Number.isInteger(type.value) && type.value >= minimum && type.value <= maximum
      : !familiesOf(analysis, type).some((family) => family === "number" || family === "bigint");
  if (!alternativesOf(analysis, typeOf(analysis, count)).every(isValid)) {
    trace.throws(because("count-out-of-range", call.node, call.name, count));
  }
}

function checkBound({ analysis, trace, call }: Application, bound: ts.Expression): void {
  const isValid = (type: ts.Type): boolean =>
    type.isStringLiteral() ? [...type.value].length === 1 : ["number", "bigint"].includes(familyOf(analysis, type));
  if (!alternativesOf(analysis, typeOf(analysis, bound)).every(isValid)) {
    trace.throws(because("bound-not-character", call.node, call.name, bound));
  }
}

/** A callback is called, a count is checked, and a literal of options is taken apart into more settings. */
function useSetting(application: Application, setting: ts.Expression): void {
  const { analysis, trace, call, rule } = application;
  const { ts } = analysis;
  if (isCallable(analysis, setting)) {
    const seed = call.operands.find((_, index) => roleAt(rule, index) === "seed");
    const accumulator =
      seed && seed !== setting && rule.accumulator !== undefined ? { parameter: rule.accumulator, seed } : undefined;
    return analysis.callBack(trace, setting, { accumulator });
  }
  if (isPrimitive(analysis, typeOf(analysis, setting))) return checkCount(application, setting);
  const literal = unwrap(ts, setting);
  if (!ts.isObjectLiteralExpression(literal))
    return trace.giveUp(because("opaque-argument", setting, setting, call.name));
  for (const member of literal.properties) {
    if (ts.isPropertyAssignment(member) && !ts.isComputedPropertyName(member.name))
      useSetting(application, member.initializer);
    else if (ts.isShorthandPropertyAssignment(member)) useSetting(application, member.name);
    else trace.giveUp(because("opaque-argument", member, member, call.name));
  }
}

function useOperand(application: Application, operand: ts.Expression, role: Handling): void {
  const { analysis, trace, call } = application;
  const type = (): ts.Type => typeOf(analysis, operand);
  const cause = (): Cause => because("changes", call.node, operand, call.name);
  switch (role) {
    case "kept":
      return;
    case "setting":
      return useSetting(application, operand);
    case "converted":
      return convert(analysis, trace, operand);
    case "compared":
      return isCallable(analysis, operand)
        ? useSetting(application, operand)
        : compareType(analysis, trace, type(), operand);
    case "walked": {
      // A literal here is an array-like, as in `Array.from({ length })`.
      const isSetting = isCallable(analysis, operand) || analysis.ts.isObjectLiteralExpression(operand);
      return isSetting ? useSetting(application, operand) : walk(analysis, trace, operand);
    }
    case "concatenated":
      if (!isPrimitive(analysis, type())) trace.read(heapLocation(ownerOf(analysis, operand), "elements"));
      return;
    case "changed":
      return change(analysis, trace, operand, cause());
    case "keyed":
      if (familiesOf(analysis, type()).includes("any")) trace.throws(because("null-operand", call.node, call.name));
      return trace.read(heapLocation(ownerOf(analysis, operand), "any"));
    case "enumerated":
      return readProperty(analysis, trace, subjectOf(analysis, operand), "all");
    case "assigned":
      return writeProperty(analysis, trace, subjectOf(analysis, operand), "all", cause());
    case "serialized":
      return serialize(analysis, trace, call.node, operand);
    case "separator":
    case "pattern":
    case "regexp":
    case "globalPattern":
      return match(analysis, trace, call, operand, role);
    // Some operations take a function in place of the seed.
    case "seed":
      if (isCallable(analysis, operand)) useSetting(application, operand);
      return;
    case "builder":
      return analysis.callBack(trace, operand, { builds: true });
    case "class":
      return testInstance(analysis, trace, operand);
    case "bound":
      return checkBound(application, operand);
    case "lengthOrContents":
      return isOfFamily(analysis, operand, "number")
        ? checkCount(application, operand)
        : walk(analysis, trace, operand);
  }
}

/** Spread arguments can land at any later position, so they are understood only where all those have one role. */
function useSpread({ analysis, trace, call, rule }: Application, spread: ts.SpreadElement, index: number): void {
  const role = index >= (rule.roles?.length ?? 1) - 1 ? roleAt(rule, index) : undefined;
  if (role === "converted")
    for (const type of elementTypesOf(analysis, typeOf(analysis, spread.expression)))
      convertType(analysis, trace, type);
  else if (role === "concatenated") trace.read(heapLocation("shared", "elements"));
  else if (role !== "kept") trace.giveUp(because("spread-arguments", spread, call.name));
}

function callbacksOf({ analysis, call, rule }: Application): readonly ts.Expression[] {
  return call.operands.filter((operand, index) => roleAt(rule, index) === "setting" && isCallable(analysis, operand));
}

/** The types of the callbacks' results and, where there may be no callback, of the receiver's elements. */
function keyTypesOf(application: Application): readonly ts.Type[] {
  const { analysis, call } = application;
  const callbacks = callbacksOf(application);
  const results = callbacks.flatMap((callback) => resultTypesOf(analysis, callback));
  const mayLackCallback = callbacks.every((callback) =>
    familiesOf(analysis, typeOf(analysis, callback)).includes("nothing"),
  );
  if (!mayLackCallback || !call.receiver) return results;
  return [...results, ...elementTypesOf(analysis, typeOf(analysis, call.receiver))];
}

/** Whether a call's one callback is a literal whose every result passes a test. */
function returnsOnly(application: Application, test: (result: ts.Expression) => boolean): boolean {
  const [callback] = callbacksOf(application);
  return (
    callback !== undefined &&
    isFunctionLiteral(application.analysis.ts, callback) &&
    resultsOf(application.analysis, callback).every(test)
  );
}

function useTrait(application: Application, trait: Trait): void {
  const { analysis, trace, call } = application;
  const { node, name, receiver } = call;
  switch (trait) {
    case "throws":
      return trace.throws(because("throwing-call", node, name));
    case "needsEnd":
      // Only the method throws. The plain function, whose receiver is an argument, walks a range like any iterable.
      if (!receiver || receiver.parent === node) return;
      if (familiesOf(analysis, typeOf(analysis, receiver)).includes("range")) useTrait(application, "throws");
      return;
    case "logs":
      return trace.write(consoleOutput, because("logs", node, name));
    case "random":
      return trace.write(entropy, because("random", node, name));
    case "clock":
      return trace.write(entropy, because("clock", node, name));
    case "comparesKeys":
      return keyTypesOf(application).forEach((type) => compareType(analysis, trace, type, node));
    case "convertsKeys":
      return keyTypesOf(application).forEach((type) => convertType(analysis, trace, type));
    case "walksKeys": {
      const isMadeInPlace = (result: ts.Expression): boolean =>
        (isLazyInPlace(analysis, result) && !isInsideTry(analysis, result)) ||
        (isOfFamily(analysis, result, "array", "set", "deque", "range") && isFreshOrPrimitive(analysis, result));
      if (returnsOnly(application, isMadeInPlace)) return;
      return keyTypesOf(application).forEach((type) =>
        walkType(analysis, trace, type, callbacksOf(application)[0] ?? node),
      );
    }
    case "flattensKeys":
      if (!returnsOnly(application, (result) => isFreshOrPrimitive(analysis, result)))
        useTrait(application, "readsInnerArrays");
      return;
    case "readsInnerArrays":
      return trace.read(heapLocation("shared", "elements"));
    case "changesInnerArrays":
      return trace.write(heapLocation("shared", "elements"), because("adds-to-groups", node, name));
    case "callsDefault":
      if (usesDefaultedMaps(analysis)) trace.giveUp(because("map-default", node, name));
  }
}

/** Whether undefined will do for every operand, as in `Math.abs` and `listOf`. */
function takesAnything({ receiver, roles = ["setting"] }: Behaviour): boolean {
  return !receiver && roles.every((role) => role === "kept" || role === "converted");
}

/** Adds what a library function does. The evaluation of its receiver and arguments is not included. */
export function callLibrary(analysis: Analysis, trace: Trace, call: LibraryCall): void {
  for (const rule of call.rules) {
    const application = { analysis, trace, call, rule };
    if (!takesAnything(rule)) trace.throwsImplicitly = true;
    if (call.receiver && rule.receiver) useOperand(application, call.receiver, rule.receiver);
    for (const [index, operand] of call.operands.entries()) {
      if (trace.unknown) return;
      if (analysis.ts.isSpreadElement(operand)) useSpread(application, operand, index);
      else useOperand(application, operand, roleAt(rule, index));
    }
    for (const trait of rule.traits ?? []) if (!trace.unknown) useTrait(application, trait);
  }
}

/** A built-in function as a callback. The types of its arguments come from the place where it is passed. */
export function callBuiltinBack(
  analysis: Analysis,
  trace: Trace,
  callback: ts.Expression,
  name: string,
  rule: Behaviour,
): void {
  const { checker } = analysis;
  const roles = new Set(rule.roles);
  const converts = roles.delete("converted");
  if ([...roles].some((role) => role !== "kept")) return trace.giveUp(because("unseen-arguments", callback, name));
  if (converts) {
    const expected = checker.getContextualType(callback);
    const signatures = expected ? signaturesOf(analysis, expected) : [];
    if (signatures.length === 0) trace.read(everything);
    for (const parameter of signatures.flatMap(({ parameters }) => parameters.slice(0, rule.arity))) {
      convertType(analysis, trace, checker.getTypeOfSymbol(parameter));
    }
  }
  callLibrary(analysis, trace, { node: callback, name, rules: [rule], receiver: undefined, operands: [] });
}

/** Calling the function that `not`, `compareBy`, `thenBy` and the like have made. */
export function callComposed(analysis: Analysis, trace: Trace, { node, rules, receiver, operands }: LibraryCall): void {
  const parts = receiver ? [receiver, ...operands] : operands;
  trace.throwsImplicitly = true;
  for (const part of parts) analysis.callBack(trace, part);
  if (trace.unknown) return;
  if (rules[0].composes === "selectors") {
    for (const selector of operands)
      for (const type of resultTypesOf(analysis, selector)) compareType(analysis, trace, type, selector);
  } else if (parts.length === 0) {
    const parameter = signaturesOf(analysis, typeOf(analysis, node))[0]?.parameters[0];
    const { checker } = analysis;
    compareType(analysis, trace, parameter ? checker.getTypeOfSymbol(parameter) : checker.getAnyType(), node);
  }
}
