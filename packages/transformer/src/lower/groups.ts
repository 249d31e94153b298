// `groupBy` whose groups are only aggregated: each key keeps the aggregates' state, and no group is built.
import type * as ts from "typescript";
import type { Callback, Operand } from "../operations/rule.js";
import { callbacksOf } from "../plan/stages.js";
import type { Stage } from "../plan/types.js";
import { unwrap } from "../recognize/syntax.js";
import type { Code } from "./code.js";
import { deferred } from "./combine.js";
import type { Lowering } from "./context.js";
import { binary, builtin, construct, method, nothing, numberIn, property } from "./expressions.js";
import { substitute, substituteAll, type Expr, type Statement, type Variable } from "./ir.js";
import { fromMap } from "./sources.js";
import type { Consumer, Stream } from "./stream.js";

/** An aggregate taken apart: its variables with their first values, what one element does to them, and its result. */
interface Machine {
  readonly node: ts.Node;
  readonly state: ReadonlyMap<Variable, Expr>;
  step(value: Expr): Statement[];
  readonly result: Expr;
}

function machineOf(code: Code, node: ts.Node, aggregate: (group: Stream) => Expr): Machine {
  const loop: Statement = { kind: "scope", operands: [], blocks: [] };
  let result!: Expr;
  let consume!: Consumer;
  const each = (body: Consumer): void => {
    consume = body;
    code.add(loop);
  };
  const statements = code.capture(() => (result = aggregate({ code, each })));
  // What follows the loop only tests for an empty group, and there is none.
  const declarations = statements.slice(0, statements.indexOf(loop)).filter((statement) => statement.kind === "declare");
  const state = new Map(declarations.map(({ variable, operands }) => [variable, operands[0] ?? nothing]));
  return { node, result, state, step: (value) => code.capture(() => consume({ value })) };
}

/** A lone number, such as a sum, can be the Map's value itself. */
function tally(code: Code, groups: Expr, key: Expr, value: Expr, { state, step, result }: Machine): void {
  const total = code.variable((result as Variable).name, binary(method(groups, "get", key), "??", state.get(result as Variable)!));
  code.add(...substituteAll(step(value), new Map([[result, total]])));
  code.evaluate(method(groups, "set", key, total));
}

function fieldsOf(machines: readonly Machine[]): Map<Variable, string> {
  const fields = new Map<Variable, string>();
  for (const state of machines.flatMap((machine) => [...machine.state.keys()])) {
    const taken = [...fields.values()].includes(state.name);
    fields.set(state, taken ? `${state.name}_${fields.size}` : state.name);
  }
  return fields;
}

const storedIn = (group: Expr, fields: Map<Variable, string>): Map<Expr, Expr> => new Map([...fields].map(([state, name]) => [state, property(group, name)]));

function accumulate(code: Code, groups: Expr, key: Expr, value: Expr, machines: readonly Machine[], fields: Map<Variable, string>): void {
  const group = code.variable("group", method(groups, "get", key));
  code.when(binary(group, "===", nothing), () => {
    code.assign(group, { kind: "record", fields: [...fields.values()], operands: machines.flatMap(({ state }) => [...state.values()]) });
    code.evaluate(method(groups, "set", key, group));
  });
  for (const { step } of machines) code.add(...substituteAll(step(value), storedIn(group, fields)));
}

/** The groups' entries. They are `finished` if `next` has nothing left to do. */
export function groupedAggregates(
  { code, host }: Lowering,
  items: Stream,
  groupBy: Stage,
  operands: readonly Operand[],
  next: Stage,
  start: (stages: readonly Stage[]) => (group: Stream) => Expr,
): { entries: Stream; finished: boolean } {
  const [keyBy, valueBy] = operands as [Callback, Callback?];
  const machines = groupBy.aggregates!.map(({ node, stages }) => machineOf(code, node, start(stages)));
  const first = machines[0]!;
  const initial = first.state.get(first.result as Variable);
  const isWholeResult = next.link.name === "mapValues" && unwrap(host.ts, callbacksOf(next)[0]!.inline!.node.body as ts.Expression) === first.node;
  const finished = isWholeResult && first.state.size === 1 && initial !== undefined && numberIn(initial) !== undefined;
  const fields = fieldsOf(machines);

  const collect = (): Expr => {
    const groups = code.constant("groups", construct(builtin("Map")));
    items.each((item) => {
      const key = code.hold("key", keyBy.call(item));
      const value = code.hold("value", valueBy ? valueBy.call(item) : item.value);
      if (finished) tally(code, groups, key, value, first);
      else accumulate(code, groups, key, value, machines, fields);
    });
    return groups;
  };
  if (finished) return { finished, entries: { ...deferred(code, () => fromMap(code, collect())), collectedMap: collect } };
  const resultsOf = (entry: Expr): Map<ts.Node, Expr> => {
    const stored = storedIn(code.partsOf(entry)[1], fields);
    return new Map(machines.map(({ node, result }) => [node, stored.get(result) ?? substitute(result, stored)]));
  };
  return { finished, entries: { code, each: (body) => fromMap(code, collect()).each(({ value }) => body({ value, known: resultsOf(value) })) } };
}
