// Evaluates the arguments of one stage, in front of the loop, and checks them as the operation would.
import { array, asList, binary, conditional, literal, nothing, unary } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Destination, Operand, ValueParameter } from "../operations/rule.js";
import type { Feed, PlannedCallback, PlannedOperand, Segment, Stage } from "../plan/types.js";
import { isLazyLink } from "../recognize/chain.js";
import type { Ending } from "../streams/holes.js";
import { fromElements, fromList } from "../streams/sources.js";
import { withoutHoles, type Stream } from "../streams/stream.js";
import { awaited } from "../streams/waiting.js";
import { lowerCallback, type Expansion, type LoweredCallback } from "./callbacks.js";
import { lowerComparator } from "./comparators.js";
import { hold, userExpr, type Lowering } from "./context.js";
import { checked, checkPresence, walk } from "./loop-sources.js";

/** Evaluates the operands of an inner chain, and gives the way to its stream. */
type Prepare = (lowering: Lowering, segment: Segment, ending: Ending, lazy?: boolean) => () => Stream;

interface Setting {
  /** The array that a built-in method hands to its callback. */
  readonly input: Expr;
  /** How often the stage will run, where that is known. */
  readonly rounds: Expr | undefined;
  readonly prepare: Prepare;
}

const segmentOf = ({ plain, absorbed }: Feed): Segment => absorbed ?? plain;

/** How the results of a `flatMap` callback are walked. */
function expansionOf(
  lowering: Lowering,
  stage: Stage,
  { feed, result }: PlannedCallback,
  prepare: Prepare,
): Expansion | undefined {
  if (!result) return undefined;
  const { code } = lowering;
  const { link, unrolled } = stage;
  const native = link.flavor === "builtin";
  function ofBody(frame: Lowering, returned: Feed): Stream {
    if (!unrolled) return prepare(frame, segmentOf(returned), native ? "skip" : "fill")();
    const values = unrolled.map((element) => code.hold("value", userExpr(frame, element)));
    return fromElements(code, values);
  }
  return {
    width: unrolled?.length,
    ofBody: feed && ((frame) => ofBody(frame, feed)),
    ofValue(value) {
      if (!native) return walk(lowering, value, result, false);
      const list = code.constant("list", asList(value));
      return withoutHoles(fromList(code, list, { sparse: true, changing: result.changing ?? false }));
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

const nameOf = ({ role }: PlannedOperand): string => operandNames[role] ?? "wanted";

function lowerOperand(
  lowering: Lowering,
  stage: Stage,
  operand: PlannedOperand,
  { input, rounds, prepare }: Setting,
): Operand {
  switch (operand.role) {
    case "callback":
      return lowerCallback(lowering, operand, input, expansionOf(lowering, stage, operand, prepare), rounds);
    case "collection":
      return prepare(lowering, segmentOf(operand.feed), "fill", isLazyLink(stage.link));
    case "comparator":
      return lowerComparator(lowering, operand, stage.demand !== undefined);
    case "uniqueness":
      return nothing;
    case "list": {
      const given = hold(lowering, operand.node, "others");
      if (operand.proven === "array") return given;
      // `concat` goes by the value, and code relies on that whatever the type says.
      return lowering.code.constant("others", operand.proven === "primitive" ? array(given) : asList(given));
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
      return hold(lowering, operand.node, nameOf(operand));
  }
}

/** What the operation makes of an argument that has been evaluated: it fills in a default, and rejects a bad one. */
function received(lowering: Lowering, stage: Stage, operand: PlannedOperand, given: Operand): Operand {
  const { code } = lowering;
  const { link, rule, operands, doubtful } = stage;
  const { role, node } = operand;
  const mayBeMissing = doubtful.includes(node);
  // A flow's terminal rejects, and does not throw, so flow.ts checks its callbacks.
  const rejects = link.owner === "flow" && rule.type === "terminal";
  if (operand.role === "seed") return awaited(code, given as Expr, operand.waits);
  if (role === "callback" && !rejects) (given as LoweredCallback).check(link.name, link.flavor);
  if (operand.role === "destination" && mayBeMissing)
    checkPresence(code, (given as Destination).collection, operand.kind);
  const { byDefault } = rule.parameters[operands.indexOf(operand)] as ValueParameter;
  let value = given as Expr;
  if (byDefault !== undefined && mayBeMissing)
    value = code.constant(nameOf(operand), conditional(binary(value, "===", nothing), literal(byDefault), value));
  return role === "count" || role === "size" ? checked(lowering, node, role, link.name, value) : value;
}

/** As in a call, every argument is evaluated before any is checked. */
export function lowerOperands(lowering: Lowering, stage: Stage, setting: Setting): Operand[] {
  const evaluated = stage.operands.map((operand) => ({
    operand,
    value: lowerOperand(lowering, stage, operand, setting),
  }));
  return evaluated.map(({ operand, value }) => received(lowering, stage, operand, value));
}
