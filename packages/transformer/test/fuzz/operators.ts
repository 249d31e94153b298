// Every form of expression, each as a number made of numbers. All are written in parentheses; the layout drops the needless ones.
import { callback, type Result } from "./callbacks.js";
import type { Choices } from "./choices.js";
import { constant, entering, inArrow, inFunction, without, type Context } from "./context.js";
import { assignment } from "./effects.js";
import { numberExpression, operand, testExpression } from "./expressions.js";
import { forgivable } from "./latitude.js";
import { freshName } from "./names.js";
import { number, numbers } from "./shapes.js";

/** Writes an operand, as it must be at the given place. */
export type Operand = (context: Context) => string;

interface Parts {
  readonly choices: Choices;
  readonly context: Context;
  /** Each form writes `a` exactly once. */
  a(context?: Context): string;
  b(context?: Context): string;
  test(): string;
  readonly name: string;
}

type Forms = Record<string, (parts: Parts) => string>;

const arithmetic = "+ - * / % ** ** ** ** << >> >>> & | ^ && || ,".split(" ");
const comparisons = "< <= > >= == != === !==".split(" ");
const eitherWay = ({ choices, a, b }: Parts): string[] => (choices.chance("swapped", 40) ? [b(), a()] : [a(), b()]);

const operators: Forms = {
  binary: (parts) => eitherWay(parts).join(` ${parts.choices.pick("operator", arithmetic)} `),
  unary: ({ choices, a }) => `${choices.pick("operator", ["-", "-", "+", "~"])}(${a()})`,
  comparison: (parts) => `Number(${eitherWay(parts).join(` ${parts.choices.pick("operator", comparisons)} `)})`,
  conditional: (parts) => `${parts.test()} ? ${eitherWay(parts).join(" : ")}`,
  assertion: ({ choices, a }) => `${a()}${choices.pick("assertion", [" as number", " satisfies number", "!"])}`,
};

const rarer: Forms = {
  condition: ({ a, b }) => `(${a()}) % 2 ? ${b()} : -1`,
  not: ({ a }) => `+!(${a()} - 1)`,
  "nullish left": ({ a, b }) => `maybe(${a()}) ?? ${b()}`,
  "nullish right": ({ a, b }) => `maybe(${b()}) ?? ${a()}`,
  "nullish beside or": ({ choices, a, b }) =>
    `(maybe(${b()}) ?? ${a()}) ${choices.pick("operator", ["||", "&&"])} ${b()}`,
  in: ({ a }) => `(${a()} in rows) ? 1 : 2`,
  instanceof: ({ a }) => `(([${a()}] as unknown) instanceof Array) ? 1 : 2`,
  typeof: ({ a }) => `(typeof ${a()}).length`,
  void: ({ a, b }) => `(void ${a()}), ${b()}`,
  delete: ({ a }) => `+(delete [1, 2][${a()}])`,
  new: ({ a }) => `(new Cell(${a()})).v`,
  "new without arguments": ({ a }) => `(new (kt.let(${a()}, () => Cell))).v`,
  "new of a call": ({ a }) => `new (kt.let(${a()}, (it) => either(it > 1, Cell, Cell)))(2).v`,
  "optional access": ({ a, b }) => `rows[${a()}]?.v ?? ${b()}`,
  "optional index": ({ a, b }) => `either(${b()} > 1, [4, 5], undefined)?.[${a()}] ?? 0`,
  "optional call": ({ a, b }) => `either(${b()} > 1, twice, undefined)?.(${a()}) ?? 0`,
  "optional scope function": ({ a, b, context, name }) =>
    `maybe(${a()})?.let((${name}) => ${b(entering(inArrow(context), [constant(name)]))}) ?? 0`,
  "method call": ({ a }) => `(new Cell(2)).plus(${a()})`,
  "detached method": ({ a }) => `kt.let(new Cell(${a()}), (it) => it.isBound)()`,
  "member of a number": ({ a }) => `(${a()} + 0).toFixed(1).length`,
  template: ({ a, b }) => `\`\${${b()}}-\${${a()}}\`.length`,
  "tagged template": ({ a, b }) => `tag\`x\${${b()}}y\${${a()}}\``,
  bigint: ({ a }) => `Number(BigInt(${a()} | 0) * BigInt(2))`,
  "type of a variable": ({ a, name }) => `kt.let(${a()}, (${name}) => ${name} as typeof ${name})`,
  instantiation: ({ a, b }) => `(either<number, number>)(true, ${a()}, ${b()})`,
  "regular expression": ({ a }) => `+/[/1]/.test(\`\${${a()}}\`)`,
  "object literal": ({ a, b }) => `({ w: ${b()}, v: ${a()} }).v`,
  "computed key": ({ a }) => `Object.keys({ [${a()}]: 1, 1: 1 }).length`,
  shorthand: ({ a, name }) => `kt.let(${a()}, (${name}) => ({ ${name} })).${name}`,
  "object spread": ({ a, b }) => `({ w: ${b()}, ...{ v: ${a()} } }).v`,
  "array spread": ({ a, b }) => `[...[${b()}], ${a()}][1]`,
  "argument spread": ({ a, b }) => `Math.min(...[${b()}, 3], ${a()})`,
  "arrow called at once": ({ a, context }) => `(() => ${a(inArrow(context))})()`,
  "function called at once": ({ a, context, name }) =>
    `(function ${name}() { return ${a(without(inFunction(context), [name]))}; })()`,
  arguments: ({ a, b, context }) =>
    `(function (_: number) { return ${a(entering(inFunction(context), [constant("arguments.length", "this")]))}; })(${b()})`,
  "default parameter": ({ a, context, name }) => `((${name} = ${a(without(inArrow(context), [name]))}) => ${name})()`,
  "default in a pattern": ({ a, b, context, name }) =>
    `(({ v: ${name} = ${a(without(inArrow(context), [name]))} }: { v?: number }) => ${name})({ v: maybe(${b()}) })`,
  "object method": ({ a, context }) =>
    `({ v: 2, get(): number { return ${a(entering(inFunction(context), [constant("this.v", "this")]))}; } }).get()`,
  "class expression": ({ a, context }) => `(new (class { v = ${a(inFunction(context))}; })()).v`,
  "name of a function": ({ a, name }) => `({ ${name}: kt.let(${a()}, () => () => 1) }).${name}.name.length`,
  "assignment as a value": ({ choices, a, context }) => {
    const own = context.scope.filter(({ mutable, captured }) => mutable && !captured);
    const write = assignment(choices, choices.pick("target", own)?.text ?? "(new Cell(1)).v", "1");
    return choices.chance("first", 50) ? `weigh(${write}) + ${a()}` : `${a()} + weigh(${write})`;
  },
};

const awaiting: Forms = {
  await: ({ a }) => `await ${a()}`,
  "after an await": ({ a, b }) => `(await ${b()}) + ${a()}`,
};
const yielding: Forms = {
  yield: ({ a }) => `yield ${a()}`,
  "after a yield": ({ a, b }) => `(yield ${b()}) + ${a()}`,
};
const jsx: Forms = {
  "JSX attribute": ({ a, b }) => `weigh(<Sum first={${b()}} second={${a()}} />)`,
  "JSX child": ({ a, b }) => `weigh(<Sum {...{ first: ${b()} }}>{${a()}}</Sum>)`,
};
const outsideJsx: Forms = { "assertion in front": ({ a }) => `<number>(${a()})` };

/** A scope function, whose body takes the place of the call once it is inlined. */
function scopeCall(choices: Choices, context: Context, receiver: Operand): string {
  choices.forms.add("scope function");
  const name = choices.pick("function", ["let", "let", "let", "run", "also", "apply", "takeIf", "takeUnless"]);
  const isList = /let|run/.test(name) && choices.chance("list", 30);
  const subject = isList ? `[${receiver(context)}, 3]` : receiver(context);
  const value: Result = (slot, at) => operation(slot, at);
  const result = name.startsWith("take") ? testExpression : /let|run/.test(name) ? value : undefined;
  const inner = { ...context, depth: Math.max(context.depth + 1, 2) };
  const written = callback(choices.at("block"), inner, [isList ? numbers : number], result, false);
  const block = forgivable(choices, context, written, number);
  // The subject of a method must be there, which the sum makes sure of.
  const call = choices.chance("method", 50)
    ? `${isList ? subject : `(${subject} + 0)`}.${name}(${block})`
    : `kt.${name}(${subject} as ${isList ? "number[]" : "number"}, ${block})`;
  return name.startsWith("take") ? `(${call} ?? 0)` : call;
}

/** `core` is an operand that the expression must have. */
export function operation(choices: Choices, outer: Context, core?: Operand): string {
  const context = { ...outer, room: outer.room - 1 };
  const part = (label: string, at: Context, given?: Operand): string => {
    const slot = choices.at(label);
    const plain: Operand = given ?? ((inner) => (inner.room > 0 ? numberExpression : operand)(slot, inner));
    return slot.chance("scoped", at.room > 0 ? 25 : 0) ? scopeCall(slot.at("scope"), at, plain) : plain(at);
  };
  const { awaits, yields } = context.place;
  const families = [operators, operators, { binary: operators["binary"]! }, rarer, rarer, rarer];
  if (awaits) families.push(awaiting, awaiting);
  if (yields) families.push(yielding, yielding);
  families.push(context.settings.jsx ? jsx : { ...rarer, ...outsideJsx });
  const form = choices.form("form", choices.pick("family", families));
  const text = form({
    choices,
    context,
    a: (at = context) => part("a", at, core),
    b: (at = context) => part("b", at),
    test: () => testExpression(choices.at("test"), context),
    name: freshName(choices, "name", []),
  });
  return `(${text})`;
}
