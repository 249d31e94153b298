// Evaluates each stage's arguments, and then applies the stages' rules in turn.
import { canAbsorb, canChange, canCheckAfter, combine, isPure } from "../analysis/effects/index.js";
import type { Call, Demand, Destination, Operand, Prefix, ValueParameter } from "../operations/rule.js";
import { callbacksOf, sees } from "../plan/callbacks.js";
import { effectOfLoop } from "../plan/operands.js";
import { takesApart } from "../plan/scalar-replacement/pairs.js";
import { ignoresUndefined } from "../plan/shortcuts.js";
import { actionOf } from "../plan/stages.js";
import type { Feed, PlannedCallback, PlannedOperand, Segment, Stage } from "../plan/types.js";
import { asPrecaution, reason } from "../diagnostics/catalogue/reasons.js";
import { isLazyLink } from "../recognize/chain.js";
import { listedElements } from "../syntax/nodes.js";
import { lowerCallback, type Expansion, type LoweredCallback } from "./callbacks.js";
import { lowerComparator } from "./comparators.js";
import { lowerParts } from "./parts.js";
import { hold, userExpr, type Lowering } from "./context.js";
import { array, binary, builtin, conditional, literal, method, nothing, numberIn, unary } from "../ir/expressions.js";
import { groupedAggregates } from "./groups.js";
import { mapSparse, type Ending } from "../streams/holes.js";
import type { Expr } from "../ir/ir.js";
import { checked, checkPresence, lowerSource, walk, type Origin } from "./loop-sources.js";
import { search } from "../streams/search.js";
import { fromElements, fromList } from "../streams/sources.js";
import { numbered, withHolesFilled, withoutHoles, type Stream } from "../streams/stream.js";

/** A stage whose arguments have been evaluated. */
interface Prepared {
  readonly stage: Stage;
  readonly operands: readonly Operand[];
  readonly call: Call;
}

/** An inner chain need not be built if it is lazy, or if nobody can tell when its stages run. */
export function chosen({ surroundings }: Lowering, { plain, absorbed }: Feed): Segment {
  if (!absorbed || absorbed.lazy) return absorbed ?? plain;
  return canAbsorb(surroundings, effectOfLoop(absorbed)) ? absorbed : plain;
}

function expansionOf(lowering: Lowering, { link, unrolled }: Stage, { feed, result }: PlannedCallback): Expansion {
  const { code, host } = lowering;
  const native = link.flavor === "builtin";
  return {
    width: unrolled ? listedElements(host.ts, feed!.plain.source.node)!.length : undefined,
    ofExpression(frame, returned) {
      if (!unrolled) return prepareStream(frame, chosen(frame, feed!), native ? "skip" : "fill")();
      const values = listedElements(host.ts, returned)!.map((element) => code.hold("value", userExpr(frame, element)));
      return fromElements(code, values);
    },
    ofValue(value) {
      if (!native) return walk(lowering, value, result!, false);
      const list = code.constant("list", conditional(method(builtin("Array"), "isArray", value), value, array(value)));
      const changing = canChange(lowering.surroundings, result!.walk);
      return withoutHoles(fromList(code, list, { sparse: true, changing }));
    },
  };
}

const operandNames: Partial<Record<PlannedOperand["role"], string>> = {
  count: "count",
  size: "size",
  seed: "seed",
  number: "bound",
  text: "separator",
};

function lowerOperand(lowering: Lowering, stage: Stage, operand: PlannedOperand, input: Expr, rounds?: Expr): Operand {
  switch (operand.role) {
    case "callback":
      return lowerCallback(lowering, operand, input, operand.result && expansionOf(lowering, stage, operand), rounds);
    case "collection":
      return prepareStream(lowering, chosen(lowering, operand.feed), "fill", isLazyLink(stage.link));
    case "comparator":
      return lowerComparator(lowering, operand, stage.demand !== undefined);
    case "uniqueness":
      return nothing;
    case "list": {
      const given = hold(lowering, operand.node, "others");
      if (!operand.isScalar && lowering.effects.isPresent(operand.node)) return given;
      return lowering.code.constant("others", operand.isScalar ? array(given) : binary(given, "??", array(given)));
    }
    case "destination":
      return { collection: hold(lowering, operand.node, "destination"), kind: operand.kind };
    case "layout": {
      const { separator = ", ", prefix = "", postfix = "" } = operand.texts;
      return { separator: literal(separator), prefix, postfix };
    }
    case "type": {
      const { primitive } = operand;
      const type = primitive ? literal(primitive) : hold(lowering, operand.node, "type");
      return {
        isInstance: (value) =>
          primitive ? binary(unary("typeof", value), "===", type) : binary(value, "instanceof", type),
      };
    }
    default:
      return hold(lowering, operand.node, operandNames[operand.role] ?? "wanted");
  }
}

/** What the operation makes of an argument that has been evaluated: it fills in a default, and rejects a bad one. */
function received(lowering: Lowering, { link, rule, operands }: Stage, position: number, given: Operand): Operand {
  const { code, effects } = lowering;
  const operand = operands[position]!;
  const { role, node } = operand;
  if (role === "callback") (given as LoweredCallback).check(link.name, link.flavor);
  if (operand.role === "destination" && !effects.isPresent(node))
    checkPresence(code, (given as Destination).collection, operand.kind);
  const { byDefault } = rule.parameters[position] as ValueParameter;
  let value = given as Expr;
  if (byDefault !== undefined && !effects.isPresent(node))
    value = code.constant(operandNames[role]!, conditional(binary(value, "===", nothing), literal(byDefault), value));
  return role === "count" || role === "size" ? checked(lowering, node, role, link.name, value) : value;
}

/** As in a call, every argument is evaluated before any is checked. */
function lowerOperands(lowering: Lowering, stage: Stage, input: Expr, rounds: Expr | undefined): Operand[] {
  const values = stage.operands.map((operand) => lowerOperand(lowering, stage, operand, input, rounds));
  return values.map((value, position) => received(lowering, stage, position, value));
}

/** Whether the stage's output may be needed only because a pure callback is there to visit them, or can fail. */
function mustVisit({ rule: { drains } }: Stage, stages: readonly Stage[]): boolean {
  const { rule, operands } = stages.at(-1)!;
  const onlyCounts = drains && rule.adds && !rule.hot && operands.length === 0;
  return onlyCounts || stages.some((stage) => stage.rule.type === "stage" && actionOf(stage) && isPure(stage.run));
}

export function prepareStages(
  lowering: Lowering,
  stages: readonly Stage[],
  receiver: Expr,
  returns: boolean,
  between?: (stagesDone: number) => void,
  size?: Expr,
): Prepared[] {
  const { code } = lowering;
  const operandLists: Operand[][] = [];
  between?.(0);
  let rounds = size;
  for (const stage of stages) {
    operandLists.push(lowerOperands(lowering, stage, receiver, rounds));
    if (!stage.rule.positional) rounds = undefined;
    between?.(operandLists.length);
  }
  function demandOf({ demand }: Stage): Demand | undefined {
    if (typeof demand === "number") return { count: literal(demand), isChecked: true };
    if (typeof demand !== "object") return demand;
    const count = operandLists[stages.indexOf(demand)]!.at(-1) as Expr;
    return { count, isChecked: demand.operands.at(-1)!.role !== "number" };
  }
  return stages.map((stage, position) => {
    const { name, nameNode, receiverKind, receiverType } = stage.link;
    const call: Call = {
      code,
      name,
      receiver,
      receiverKind,
      lazy: isLazyLink(stage.link),
      typeName: receiverType.getSymbol()?.name,
      elementOrder: stage.elementOrder,
      keyOrder: stage.keyOrder,
      demand: demandOf(stage),
      demandBound: stage.demandBound,
      nextIgnoresUndefined: () =>
        position + 1 < stages.length && ignoresUndefined(lowering.host, stages[position + 1]!),
      search: (otherwise, write) => search(code, returns, otherwise, write),
      walk: (value) => walk(lowering, value, stage.elements!, false),
      needsAllInput() {
        const refusal = reason("needs-all-input", name, nameNode);
        lowering.note(mustVisit(stage, stages) ? asPrecaution(refusal) : refusal);
      },
    };
    return { stage, call, operands: operandLists[position]! };
  });
}

function originOf(lowering: Lowering, { source, stages }: Segment, lazy: boolean, unrolls: boolean): Origin {
  if (source.kind !== "parts") return lowerSource(lowering, source, lazy, unrolls);
  const endsEarly = isPure(source.walk) && stages.some(({ rule, demandBound }) => rule.exits || demandBound);
  const prepare = (part: Segment): (() => Stream) => prepareStream(lowering, part, "fill");
  return { value: nothing, open: lowerParts(lowering, source.parts, prepare, endsEarly) };
}

/** Evaluates a segment's source, and then the arguments of its stages. Unless it `isWhole`, it feeds another loop. */
export function prepareSegment(
  lowering: Lowering,
  segment: Segment,
  { lazy, returns, unrolls, isWhole }: Record<"lazy" | "returns" | "unrolls" | "isWhole", boolean>,
): { source: Origin; stages: Prepared[] } {
  const source = originOf(lowering, segment, lazy, unrolls);
  // A method fails on a missing receiver before its arguments are evaluated, and a function after.
  const early = segment.stages[0]?.link.owner === "function" ? segment.stages.slice(0, 1) : [];
  const late = segment.stages.slice(early.length);
  // Where nobody can tell, the check waits for the loop, which mostly makes it needless.
  const canWait = late.every(({ setup }) => canCheckAfter(setup));
  const checkAfter = canWait ? segment.stages.length : early.length;
  const check = (done: number): void => void (done === checkAfter && source.check?.());
  const runsToEnd = isWhole && !segment.stages.some(({ rule, demandBound }) => rule.exits || demandBound);
  const stages = prepareStages(
    lowering,
    segment.stages,
    source.value,
    returns,
    check,
    runsToEnd ? source.size : undefined,
  );
  return { source, stages };
}

/** The stream as the stage must see it: with holes left out or filled, and with positions if it asks for them. */
function inputFor({ stage }: Prepared, items: Stream): Stream {
  const { holes } = stage.rule;
  let whole = items;
  if (holes === "skip") whole = withoutHoles(items);
  else if (holes !== "keep") whole = withHolesFilled(items);
  return callbacksOf(stage).some((callback) => sees(callback, "index")) ? numbered(whole) : whole;
}

function applyStage(prepared: Prepared, items: Stream): Stream {
  const { stage, operands, call } = prepared;
  const { rule } = stage;
  if (rule.type !== "stage") throw new Error(`${call.name} was planned as a stage`);
  return rule.lower(inputFor(prepared, items), operands, call);
}

/** A top-k has applied the `take` after it already. A sequence still needs its test for none at all. */
function isSpent({ stage }: Prepared, previous: Prepared | undefined): boolean {
  if (previous?.stage.demand !== stage) return false;
  return !previous.call.lazy || (numberIn((previous.call.demand as Prefix).count) ?? 0) > 0;
}

function endingBefore({ host }: Lowering, last: Prepared, next: Prepared | Ending): Ending {
  if (typeof next === "string") return next;
  if (next.stage.rule.holes === "fail") return "fail";
  if (next.stage.rule.holes === "skip" || ignoresUndefined(host, next.stage)) return "skip";
  // Undefined could not be taken apart either, and this way the pair need not be made.
  return callbacksOf(last.stage)[0]?.valuePair && takesApart(host, next.stage) ? "throw" : "fill";
}

/** Applies built-in maps that follow each other to an array that can have holes. */
function applyMaps(items: Stream, maps: readonly Prepared[], ending: Ending): Stream {
  const pure = maps.every(({ stage }) => isPure(stage.run));
  return mapSparse(items, ending, pure, (dense) => maps.reduce((stream, map) => applyStage(map, stream), dense));
}

/** Applies a `groupBy`, and the stage after it that only aggregates the groups. */
function applyGrouping(lowering: Lowering, items: Stream, groupBy: Prepared, next: Prepared): Stream {
  function start(stages: readonly Stage[]): (group: Stream) => Expr {
    const inner = prepareStages({ ...lowering, releases: undefined }, stages, nothing, false);
    const last = inner.pop()!;
    return (group) => applyTerminal(last, applyStages(lowering, group, inner, last))!;
  }
  const input = inputFor(groupBy, items);
  const { entries, finished } = groupedAggregates(lowering, input, groupBy.stage, groupBy.operands, next.stage, start);
  return finished ? entries : applyStage(next, entries);
}

/** Applies stages that give streams. `after` is the terminal that follows them, or else what happens to holes. */
export function applyStages(
  lowering: Lowering,
  source: Stream,
  stages: readonly Prepared[],
  after: Prepared | Ending,
): Stream {
  let items = source;
  let position = 0;
  const mapsHoles = (): boolean => stages[position]?.stage.rule.holes === "map";
  while (position < stages.length) {
    const start = position;
    const prepared = stages[start]!;
    if (items.sparse && mapsHoles()) {
      while (mapsHoles()) position++;
      const ending = endingBefore(lowering, stages[position - 1]!, stages[position] ?? after);
      items = applyMaps(items, stages.slice(start, position), ending);
    } else if (prepared.stage.aggregates) {
      items = applyGrouping(lowering, items, prepared, stages[start + 1]!);
      position += 2;
    } else {
      items = isSpent(prepared, stages[start - 1]) ? inputFor(prepared, items) : applyStage(prepared, items);
      position++;
    }
  }
  return items;
}

export function applyTerminal(prepared: Prepared, items: Stream): Expr | undefined {
  const { stage, operands, call } = prepared;
  const { rule } = stage;
  if (rule.type !== "terminal") throw new Error(`${call.name} was planned as a terminal`);
  return rule.lower(inputFor(prepared, items), operands, call);
}

/** What runs in a segment's loop, as seen from inside it. */
export function inside(lowering: Lowering, { source, run }: Segment): Lowering {
  return { ...lowering, surroundings: combine(lowering.surroundings, source.walk, run) };
}

/** Evaluates the operands of a segment that feeds another loop. Its stream can be asked for later. */
export function prepareStream(outer: Lowering, segment: Segment, ending: Ending, lazy = segment.lazy): () => Stream {
  const lowering = { ...inside(outer, segment), releases: undefined };
  const { source, stages } = prepareSegment(lowering, segment, {
    lazy,
    returns: false,
    unrolls: false,
    isWhole: false,
  });
  return () => {
    const items = applyStages(lowering, source.open(), stages, ending);
    return ending === "skip" ? withoutHoles(items) : withHolesFilled(items);
  };
}
