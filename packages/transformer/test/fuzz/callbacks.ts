// The ways to write a callback.
import type { Choices } from "./choices.js";
import { atRoot, entering, inArrow, inFunction, type Context, type Typed } from "./context.js";
import { effect, keeping } from "./effects.js";
import { numberExpression, testExpression } from "./expressions.js";
import { freshName } from "./names.js";
import { number, typeText, type Shape } from "./shapes.js";
import { layered } from "./statements.js";

/** Writes what a callback gives. `parameters` has the name of each, unless it was left out or destructured. */
export type Result = (choices: Choices, context: Context, parameters: readonly (string | undefined)[]) => string;

interface Parameters {
  readonly patterns: string[];
  readonly variables: Typed[];
  readonly names: (string | undefined)[];
}

function parametersFor(choices: Choices, shapes: readonly Shape[], keepWhole: boolean): Parameters {
  const parameters: Parameters = { patterns: [], variables: [], names: [] };
  for (const [n, shape] of shapes.entries()) {
    const slot = choices.at(`parameter${n}`);
    const bind = (label: string, part: Shape): string => {
      const text = freshName(
        slot,
        label,
        parameters.variables.map((variable) => variable.text),
      );
      parameters.variables.push({ text, shape: part });
      return text;
    };
    const style = keepWhole ? "whole" : slot.pick("style", ["whole", "whole", "whole", "apart", "apart", "default"]);
    let pattern: string;
    let name: string | undefined;
    if (style === "apart" && shape.kind === "tuple")
      pattern = `[${bind("first", shape.parts[0]!)}, ${bind("second", shape.parts[1]!)}]`;
    else if (style === "apart" && shape.kind === "box") pattern = `{ v: ${bind("field", number)} }`;
    else if (style === "default" && shape.kind === "number") pattern = `${(name = bind("name", shape))} = 4`;
    else pattern = name = bind("name", shape);
    parameters.patterns.push(pattern);
    parameters.names.push(name);
  }
  return parameters;
}

function block(
  choices: Choices,
  context: Context,
  { variables }: Parameters,
  give: (label: string, context?: Context) => string,
): string {
  const test = (): string => testExpression(choices.at("test"), context);
  const amount = (): string => numberExpression(choices.at("amount"), context);
  const aside = (): string =>
    choices.chance("asideActs", context.impurity) ? `${effect(choices.at("aside"), context, amount())};` : "";
  if (context.room > 0 && choices.chance("layered", context.variety * 1.5)) {
    const leave = (): string => give("early");
    const inner = { ...context, room: context.room - 1, place: { ...context.place, leave } };
    // A layer can be a function of its own, from which the callback's result cannot be given.
    const core = (at: Context): string => (at.place.leave === leave ? give("main", at) : aside());
    return `${layered(choices.at("layers"), inner, core, 2)}\n${give("late")}`;
  }
  const local = freshName(choices, "local", context.taken);
  const withLocal = (): string => give("main", entering(context, [{ text: local, shape: number }]));
  const assignable = variables.find(({ shape }) => shape.kind === "number")?.text;
  return choices.oneOf("block", [
    () => give("main"),
    () => `if (${test()}) ${give("early")} ${aside()} ${give("main")}`,
    () => `if (${test()}) { ${give("early")} } else { ${aside()} ${give("main")} }`,
    () => `${choices.pick("keyword", ["const", "let", "var"])} ${local} = ${amount()}; ${withLocal()}`,
    () =>
      `let ${local} = 0; for (let turn = 0; turn < 3; turn++) { if (turn > ${amount()}) break; if (turn === 1) continue; ${local} += turn; } ${withLocal()}`,
    () => `for (const turn of [1, 3]) { if (turn > ${amount()}) ${give("early")} } ${give("main")}`,
    () => `outer: while (true) { do { if (${test()}) break outer; ${give("early")} } while (false); } ${give("main")}`,
    () => `try { ${give("main")} } finally { ${aside()} }`,
    () => `try { checked(${amount()}); ${give("main")} } catch { ${give("early")} }`,
    () => `switch (${amount()} % 3) { case 0: ${give("early")} case 1: break; default: ${aside()} } ${give("main")}`,
    () => `${assignable ? `${assignable} = ${amount()} + 1;` : ""} ${give("main")}`,
    () => `var ${local}: number; if (${test()}) ${local} = 1; ${local} = ${local}! || 2; ${withLocal()}`,
    () => `const ${local} = hoisted(); ${withLocal()} function hoisted(): number { return ${amount()}; }`,
    ...(context.impurity > 0
      ? [
          () => `${keeping(variables)}; ${assignable ? `${assignable}++;` : ""} ${give("main")}`,
          () => `if (${test()}) throw new Error("refused"); ${give("main")}`,
        ]
      : []),
  ]);
}

/** `result` is absent where the callback is only run for its effect. */
export function callback(
  choices: Choices,
  outer: Context,
  shapes: readonly Shape[],
  result: Result | undefined,
  keepWhole: boolean,
): string {
  const style = choices.pick("style", [
    "arrow",
    "arrow",
    "arrow",
    "arrow",
    "arrow",
    "arrow",
    "block",
    "block",
    "block",
    "function",
    "reference",
  ]);
  const isReference =
    style === "reference" && outer.depth === 1 && !/unknown|Int8Array|Generator/.test(shapes.map(typeText).join());
  const parameters = parametersFor(choices, shapes, keepWhole || isReference);
  const around = isReference ? atRoot(outer) : style === "function" ? inFunction(outer) : inArrow(outer);
  const context = entering(around, parameters.variables);
  const value = (label: string, inner = context): string => {
    const slot = choices.at(label);
    const act = (): string => effect(slot.at("act"), inner, numberExpression(slot.at("using"), inner));
    if (!result) return `(${act()})`;
    const text = result(slot.at("value"), inner, parameters.names);
    return slot.chance("acts", context.impurity) ? `(${act()}, ${text})` : text;
  };
  const give = (label: string, inner?: Context): string =>
    result ? `return ${value(label, inner)};` : `{ ${value(label, inner)}; return; }`;
  const body = (): string => `{ ${block(choices, context, parameters, give)} }`;
  if (isReference) {
    const [head, code] = [
      parameters.variables.map(({ text, shape }) => `${text}: ${typeText(shape)}`).join(", "),
      body(),
    ];
    const name = `helper${context.helpers.length}`;
    context.helpers.push(
      choices.pick("declared", [`function ${name}(${head}) ${code}`, `const ${name} = (${head}) => ${code};`]),
    );
    return name;
  }
  const list = parameters.patterns.join(", ");
  const head = choices.chance("rest", outer.variety / 5) ? `...[${list}]` : list;
  return style === "function"
    ? `function (${head}) ${body()}`
    : `(${head}) => ${style === "block" ? body() : value("main")}`;
}
