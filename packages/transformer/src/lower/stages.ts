// Evaluates each stage's arguments, and then applies the stages' rules in turn.
import type * as ts from "typescript";
import { classOf, combine, conflictOf } from "../effects/index.js";
import type { Call, Demand, Operand } from "../operations/rule.js";
import { sees } from "../plan/callbacks.js";
import { ignoresUndefined } from "../plan/shortcuts.js";
import { callbacksOf } from "../plan/stages.js";
import type { Feed, PlannedCallback, PlannedOperand, Segment, Stage } from "../plan/types.js";
import { reason } from "../reasons.js";
import { isLazyLink } from "../recognize/chain.js";
import { unwrap } from "../source/syntax.js";
import { lowerCallback, type Expansion } from "./callbacks.js";
import { hold, userExpr, type Lowering } from "./context.js";
import { array, binary, builtin, conditional, literal, method, nothing, numberIn, unary } from "../ir/expressions.js";
import { groupedAggregates } from "./groups.js";
import { mapSparse, type Ending } from "../streams/holes.js";
import type { Expr } from "../ir/ir.js";
import { checked, isQuiet, lowerSource, walk } from "./origins.js";
import { search } from "../streams/search.js";
import { fromElements, fromList } from "../streams/sources.js";
import { numbered, withoutHoles, type Stream } from "../streams/stream.js";

/** A stage whose arguments have been evaluated. */
export interface Prepared {
  readonly stage: Stage;
  readonly operands: readonly Operand[];
  readonly call: Call;
}

/** An inner chain need not be built if it is lazy, or if nobody can tell when its stages run. */
export function chosen({ surroundings }: Lowering, { plain, absorbed }: Feed): Segment {
  if (!absorbed || absorbed.lazy) return absorbed ?? plain;
  const effect = combine(absorbed.source.walk, absorbed.run);
  return classOf(effect) === "pure" && !conflictOf(effect, surroundings) ? absorbed : plain;
}

function expansionOf(lowering: Lowering, { link, unrolled }: Stage, { feed, result }: PlannedCallback): Expansion {
  const {
    code,
    host: { ts },
  } = lowering;
  const native = link.flavor === "builtin";
  const literalIn = (returned: ts.Expression): ts.ArrayLiteralExpression =>
    unwrap(ts, returned) as ts.ArrayLiteralExpression;
  return {
    width: unrolled ? literalIn(feed!.plain.source.node).elements.length : undefined,
    ofExpression(frame, returned) {
      if (!unrolled) return prepareStream(frame, chosen(frame, feed!), native ? "skip" : "fill")();
      return fromElements(
        code,
        literalIn(returned).elements.map((element) => code.hold("value", userExpr(frame, element))),
      );
    },
    ofValue(value) {
      if (!native) return walk(lowering, value, result!, false);
      const list =
        result!.collection === "array"
          ? value
          : code.constant("list", conditional(method(builtin("Array"), "isArray", value), value, array(value)));
      return withoutHoles(fromList(code, list, { sparse: true, changing: !isQuiet(lowering.surroundings) }));
    },
  };
}

function lowerOperand(lowering: Lowering, stage: Stage, operand: PlannedOperand, input: Expr): Operand {
  switch (operand.role) {
    case "callback":
      return lowerCallback(lowering, operand, input, operand.result && expansionOf(lowering, stage, operand));
    case "collection":
      return prepareStream(lowering, operand.segment, "fill", isLazyLink(stage.link));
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
    case "count":
    case "size":
      return hold(lowering, operand.node, operand.role);
    default:
      return hold(
        lowering,
        operand.node,
        operand.role === "seed" ? "seed" : operand.role === "text" ? "separator" : "wanted",
      );
  }
}

/** As in a call, every argument is evaluated before any is checked. */
function lowerOperands(lowering: Lowering, stage: Stage, input: Expr): Operand[] {
  const values = stage.operands.map((operand) => lowerOperand(lowering, stage, operand, input));
  return stage.operands.map(({ role, node }, position) =>
    role === "count" || role === "size"
      ? checked(lowering, node, role, stage.link.name, values[position] as Expr)
      : values[position]!,
  );
}

export function prepareStages(
  lowering: Lowering,
  stages: readonly Stage[],
  receiver: Expr,
  returns: boolean,
): Prepared[] {
  const { code } = lowering;
  const operandLists = stages.map((stage) => lowerOperands(lowering, stage, receiver));
  const demandOf = ({ demand }: Stage): Demand | undefined =>
    typeof demand === "object" ? (operandLists[stages.indexOf(demand)]!.at(-1) as Expr) : demand;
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
      search: (otherwise, write) => search(code, returns, otherwise, write),
      walk: (value) => walk(lowering, value, stage.elements!, false),
      needsAllInput: () => lowering.note(reason("needs-all-input", name, nameNode)),
    };
    return { stage, call, operands: operandLists[position]! };
  });
}

/** The stream as the stage must see it: with holes left out or filled, and with positions if it asks for them. */
function inputFor({ stage }: Prepared, items: Stream): Stream {
  const { holes } = stage.rule;
  const whole =
    !items.sparse || holes === "keep" ? items : holes === "skip" ? withoutHoles(items) : { ...items, sparse: false };
  return callbacksOf(stage).some((callback) => sees(callback, "index")) ? numbered(whole) : whole;
}

function applyStage(prepared: Prepared, items: Stream): Stream {
  const {
    stage: { rule },
    operands,
    call,
  } = prepared;
  if (rule.type !== "stage") throw new Error(`${call.name} was planned as a stage`);
  return rule.lower(inputFor(prepared, items), operands, call);
}

/** A top-k has applied the `take` after it already. A sequence still needs its test for none at all. */
function isSpent({ stage }: Prepared, previous: Prepared | undefined): boolean {
  if (previous?.stage.demand !== stage) return false;
  return !previous.call.lazy || (numberIn(previous.call.demand as Expr) ?? 0) > 0;
}

/** Applies stages that give streams. `after` is the terminal that follows them, or else what happens to holes. */
export function applyStages(
  lowering: Lowering,
  source: Stream,
  stages: readonly Prepared[],
  after: Prepared | Ending,
): Stream {
  let items = source;
  for (let position = 0; position < stages.length; position++) {
    const prepared = stages[position]!;
    if (items.sparse && prepared.stage.rule.holes === "map") {
      const run = stages.slice(position).findIndex(({ stage }) => stage.rule.holes !== "map");
      const maps = stages.slice(position, run < 0 ? undefined : position + run);
      position += maps.length - 1;
      const next = stages[position + 1] ?? after;
      const ending =
        typeof next === "string"
          ? next
          : next.stage.rule.holes === "skip" || ignoresUndefined(lowering.host, next.stage)
            ? "skip"
            : "fill";
      const pure = maps.every(({ stage }) => classOf(stage.run) === "pure");
      items = mapSparse(items, ending, pure, (dense) => maps.reduce((stream, map) => applyStage(map, stream), dense));
    } else if (prepared.stage.aggregates) {
      const next = stages[++position]!;
      const start = (stages: readonly Stage[]) => {
        const inner = prepareStages(lowering, stages, nothing, false);
        return (group: Stream): Expr =>
          applyTerminal(inner.at(-1)!, applyStages(lowering, group, inner.slice(0, -1), inner.at(-1)!))!;
      };
      const { entries, finished } = groupedAggregates(
        lowering,
        inputFor(prepared, items),
        prepared.stage,
        prepared.operands,
        next.stage,
        start,
      );
      items = finished ? entries : applyStage(next, entries);
    } else if (!isSpent(prepared, stages[position - 1])) {
      items = applyStage(prepared, items);
    }
  }
  return items;
}

export function applyTerminal(prepared: Prepared, items: Stream): Expr | undefined {
  const {
    stage: { rule },
    operands,
    call,
  } = prepared;
  if (rule.type !== "terminal") throw new Error(`${call.name} was planned as a terminal`);
  return rule.lower(inputFor(prepared, items), operands, call);
}

/** What runs in a segment's loop, as seen from inside it. */
export function inside(lowering: Lowering, { source, run }: Segment): Lowering {
  return { ...lowering, surroundings: combine(lowering.surroundings, source.walk, run) };
}

/** Evaluates the operands of a segment that feeds another loop. Its stream can be asked for later. */
export function prepareStream(outer: Lowering, segment: Segment, ending: Ending, lazy = segment.lazy): () => Stream {
  const lowering = inside(outer, segment);
  const source = lowerSource(lowering, segment.source, lazy);
  const stages = prepareStages(lowering, segment.stages, source.value, false);
  return () => {
    const items = applyStages(lowering, source.open(), stages, ending);
    return ending === "skip" ? withoutHoles(items) : { ...items, sparse: false };
  };
}
