// The ways to do something once for each of many keys, and to keep what it gives.
import type { Choices } from "./choices.js";
import { constant, declareInput, entering, inArrow, inFunction, without, type Context } from "./context.js";
import { testExpression } from "./expressions.js";
import { freshName } from "./names.js";
import { series } from "./series.js";
import { number, numbers } from "./shapes.js";

export interface Work {
  /** Whether it takes hundreds of rounds for the compiled code to change its way. */
  readonly isLong: boolean;
  /** The expression of one round. */
  round(context: Context, key: string): string;
  /** An expression that changes what a round depends on. */
  disturbance(context: Context, key: string): string;
}

/** Statements, and an expression that follows them. */
export interface Written {
  readonly setup: string;
  readonly text: string;
}

export function rounds(choices: Choices, outer: Context, work: Work): Written {
  const keys = declareInput(outer, numbers, series(choices.at("keys"), outer, number, work.isLong), "number[]");
  const count = work.isLong ? 700 : 45;
  const key = freshName(choices, "key", outer.taken);
  const context = without({ ...outer, depth: outer.depth + 1 }, [key]);
  const bound = (around: Context): Context => entering(around, [constant(key)]);

  function round(around: Context): string {
    const inner = bound(around);
    const value = work.round(inner, key);
    if (!choices.chance("disturbed", 30)) return value;
    const disturbance = `${key} % 4 === 1 && (${work.disturbance(inner, key)})`;
    return choices.pick("when", [`(${disturbance}, ${value})`, `[${value}, weigh(${disturbance})]`]);
  }
  const arrow = (): string => `(${key}) => ${round(inArrow(context))}`;
  const between = (): string => `weigh(${work.disturbance(inArrow(context), "1")})`;
  const expression = (text: string): Written => ({ setup: "", text });
  const staged = (text: string): Written => ((outer.facts.staged = true), expression(text));
  const statement = (loop: (push: string) => string): Written => ({
    setup: `const gathered: unknown[] = [];\n${loop(`gathered.push(${round(context)});`)}\n`,
    text: "gathered",
  });
  const test = (): string => `(${key}) => ${testExpression(choices.at("test"), bound(inArrow(context)))}`;

  return choices.form<() => Written>("rounds", {
    "rounds of map": () => expression(`${keys}.map(${arrow()})`),
    "rounds of a function": () =>
      expression(`kt.map(${keys}, function (${key}) { return ${round(inFunction(context))}; })`),
    "rounds of filter": () => expression(`${keys}.filter(${arrow()})`),
    "rounds of Array.from": () => expression(`Array.from(${keys}, ${arrow()})`),
    "rounds after a filter": () => staged(`${keys}.filter(${test()}).map(${arrow()})`),
    "rounds before a disturbance": () => staged(`${keys}.map(${arrow()}).map((given) => [given, ${between()}])`),
    "rounds after a disturbance": () => staged(`${keys}.map((given) => (${between()}, given)).map(${arrow()})`),
    "rounds of a sequence": () =>
      expression(`${keys}.asSequence().map(${arrow()}).map((given) => [given, ${between()}]).toList()`),
    "rounds fed by a sequence": () =>
      expression(`${keys}.asSequence().onEach(() => ${between()}).associateWith(${arrow()})`),
    "rounds run twice": () => expression(`[0, 1].map(() => [${keys}.map(${arrow()}), ${between()}])`),
    "rounds in closures": () =>
      staged(`${keys}.map((${key}) => () => ${round(inArrow(context))}).map((run) => [run(), ${between()}])`),
    "rounds of for of": () => statement((push) => `for (const ${key} of ${keys}) ${push}`),
    "rounds of for": () =>
      statement(
        (push) => `for (let turn = 0; turn < ${keys}.length; turn++) { const ${key} = ${keys}[turn]; ${push} }`,
      ),
    "rounds with a disturbing head": () =>
      statement((push) => `for (let ${key} = 0; ${key} < ${count}; ${key}++, ${between()}) ${push}`),
    "rounds of while": () => statement((push) => `{ let ${key} = ${count}; while (${key}-- > 0) { ${push} } }`),
    "rounds of forEach": () => ({
      setup: `const gathered: unknown[] = [];\n${keys}.forEach((${key}) => { gathered.push(${round(inArrow(context))}); });\n`,
      text: "gathered",
    }),
    "rounds of nested loops": () =>
      statement((push) => `for (const turn of [0, 1]) { for (const ${key} of ${keys}) ${push} ${between()}; }`),
  })();
}
