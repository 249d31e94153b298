// Writes a `groupBy` whose groups are only aggregated (see plan/running-aggregates.ts).
//
// Each aggregate, such as `group.sumOf(f)`, is written once by its own rule and then taken apart: the variables in front of
// its loop become fields of one record for each key, and the loop's body runs on that record for each element.
import type * as ts from "typescript";
import type { Callback, Operand } from "../operations/rule.js";
import { callbacksOf } from "../plan/callbacks.js";
import type { Stage } from "../plan/types.js";
import { firstOf } from "../syntax/lists.js";
import { wrapped } from "../syntax/nodes.js";
import type { Code } from "../ir/code.js";
import { newGroups, toSums } from "../streams/collect.js";
import { deferred } from "../streams/combine.js";
import type { Lowering } from "./context.js";
import { binary, conditional, method, nothing, one, oneIf, property, zero } from "../ir/expressions.js";
import { substitute, substituteAll, type Expr, type Statement, type Variable } from "../ir/ir.js";
import { fromMap } from "../streams/sources.js";
import type { Consumer, Item, Stream } from "../streams/stream.js";

/** An aggregate taken apart: its variables with their first values, what one element does to them, and its result. */
interface Machine {
  readonly node: ts.Node;
  readonly state: ReadonlyMap<Variable, Expr>;
  step(value: Expr): Statement[];
  readonly result: Expr;
}

function machineOf(code: Code, node: ts.Node, aggregate: (group: Stream) => Expr): Machine {
  const loop: Statement = { kind: "scope", operands: [], blocks: [[]] };
  let result: Expr = nothing;
  let consume: Consumer = () => undefined;
  const each = (body: Consumer): void => {
    consume = body;
    code.add(loop);
  };
  const statements = code.capture(() => (result = aggregate({ code, each })));
  // What follows the loop only tests for an empty group, and there is none.
  const declarations = statements
    .slice(0, statements.indexOf(loop))
    .filter((statement) => statement.kind === "declare");
  const state = new Map(declarations.map(({ variable, operands }) => [variable, operands[0] ?? nothing]));
  return { node, result, state, step: (value) => code.capture(() => consume({ value })) };
}

/** What a lone statement adds to `total`. */
function addedBy(statement: Statement, total: Expr): Expr | undefined {
  if (statement.kind === "evaluate") {
    const [target, amount = one] = statement.operands[0].operands;
    return target === total ? amount : undefined;
  }
  if (statement.kind !== "if") return undefined;
  const [test] = statement.operands;
  const [[only, ...others], otherwise] = statement.blocks;
  const amount = only && others.length + otherwise.length === 0 ? addedBy(only, total) : undefined;
  if (amount === one && test.kind === "user" && test.comparison) return oneIf(test);
  return amount && conditional(test, amount, zero);
}

/** What one element adds to a count or a sum. */
function amountOf(code: Code, value: Expr, { step, result }: Machine): Expr {
  const statements = step(value);
  const last = statements.at(-1);
  const direct = last && addedBy(last, result);
  if (direct) {
    code.add(...statements.slice(0, -1));
    return direct;
  }
  const amount = code.variable((result as Variable).name, zero);
  code.add(...substituteAll(statements, new Map([[result, amount]])));
  return amount;
}

function fieldsOf(machines: readonly Machine[]): Map<Variable, string> {
  const fields = new Map<Variable, string>();
  for (const state of machines.flatMap((machine) => [...machine.state.keys()])) {
    const taken = [...fields.values()].includes(state.name);
    fields.set(state, taken ? `${state.name}${fields.size}` : state.name);
  }
  return fields;
}

const storedIn = (group: Expr, fields: Map<Variable, string>): Map<Expr, Expr> =>
  new Map([...fields].map(([state, name]) => [state, property(group, name)]));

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
  const aggregates = groupBy.aggregates ?? [];
  const machines = aggregates
    .filter(({ repeats }) => !repeats)
    .map(({ node, stages }) => machineOf(code, node, start(stages)));
  const first = firstOf(machines);
  const isWholeResult =
    next.rule.mapsEntryTo === "value" && callbacksOf(next)[0]?.inline?.node.body === wrapped(host.ts, first.node);
  const finished = isWholeResult && first.state.size === 1 && firstOf(aggregates).isSum;
  const fields = fieldsOf(machines);
  const keyed = (item: Item): [Expr, Expr] => [
    code.hold("key", keyBy.call(item)),
    code.hold("value", valueBy ? valueBy.call(item) : item.value),
  ];

  function accumulate(groups: Expr, key: Expr, value: Expr): void {
    const group = code.variable("group", method(groups, "get", key));
    const operands = machines.flatMap(({ state }) => [...state.values()]);
    code.when(binary(group, "===", nothing), () => {
      code.assign(group, { kind: "record", fields: [...fields.values()], operands });
      code.evaluate(method(groups, "set", key, group));
    });
    for (const { step } of machines) code.add(...substituteAll(step(value), storedIn(group, fields)));
  }

  const collect = (): Expr => {
    if (finished) {
      return toSums(items, (item) => {
        const [key, value] = keyed(item);
        return [key, amountOf(code, value, first)];
      });
    }
    const { groups, map } = newGroups(code, keyBy.numeric);
    items.each((item) => accumulate(groups, ...keyed(item)));
    return map;
  };
  if (finished)
    return { finished, entries: { ...deferred(code, () => fromMap(code, collect())), collectedMap: collect } };
  const resultsOf = (entry: Expr): Map<ts.Node, Expr> => {
    const stored = storedIn(code.partsOf(entry)[1], fields);
    return new Map(
      aggregates.map((aggregate) => {
        const { result } = firstOf(machines.filter(({ node }) => node === (aggregate.repeats ?? aggregate.node)));
        return [aggregate.node, stored.get(result) ?? substitute(result, stored)];
      }),
    );
  };
  const each = (body: Consumer): void =>
    fromMap(code, collect()).each(({ value }) => body({ value, known: resultsOf(value) }));
  return { finished, entries: { code, each } };
}
