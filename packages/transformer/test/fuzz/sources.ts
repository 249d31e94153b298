// The collections that chains start from.
import type { Choices } from "./choices.js";
import { withAbsences } from "./absences.js";
import { accessorBox, reactive } from "./accessors.js";
import { atRoot, declareInput, type Context } from "./context.js";
import { effectful } from "./effects.js";
import { hasSeries, series } from "./series.js";
import { box, nullable, number, numbers, pair, present, string, typeText, type Shape } from "./shapes.js";

const elementShapes: readonly Shape[] = [
  number,
  number,
  number,
  number,
  box,
  box,
  nullable(number),
  string,
  pair,
  numbers,
];

/** Missing values and accessors show best among objects. */
export function elementShape(choices: Choices, label: string, { absences, accessors }: Context): Shape {
  const objects = absences + accessors > 0 ? [box, box, box, box, box, pair, numbers] : [];
  return choices.pick(label, [...elementShapes, ...objects]);
}

/** A value key, typed as any other pair. A write to it throws. */
export function valuePair(choices: Choices, of: Shape, first: string, second: string): string {
  choices.forms.add("value pair");
  return `(kt.${choices.pick("maker", ["to", "to", "tupleOf"])}(${first}, ${second}) as unknown as ${typeText(of)})`;
}

export function literal(choices: Choices, of: Shape): string {
  const part = (n: number): string => literal(choices.at(n), of.parts[n]!);
  switch (of.kind) {
    case "number":
      return choices.chance("odd", 12)
        ? choices.pick("oddity", ["NaN", "-0", "-1", "0.1", "200", "Infinity"])
        : choices.pick("number", ["1", "2", "3", "0", "4", "5"]);
    case "string":
      return choices.pick("string", ['"a"', '"b"', '""', '"ab"', '"B"', '"10"']);
    case "box":
      return `{ v: ${literal(choices, number)} }`;
    case "nullable":
      return choices.chance("absent", 35) ? choices.pick("nothing", ["null", "undefined"]) : part(0);
    case "tuple":
      return choices.chance("value", 25) ? valuePair(choices, of, part(0), part(1)) : `[${part(0)}, ${part(1)}]`;
    case "array":
      return `[${literals(choices, of.parts[0]!, 3).join(", ")}]`;
    default:
      return "undefined as never";
  }
}

function literals(choices: Choices, of: Shape, most = 7): string[] {
  const share = choices.pick("density", [80, 80, 80, 80, 50, 10]);
  return Array.from({ length: most }, (_, n) => choices.at(`item${n}`))
    .filter((slot) => slot.chance("present", share))
    .map((slot) => literal(slot, of));
}

function range(choices: Choices, context: Context): string {
  const bound = (label: string, options: string[]): string =>
    effectful(choices.at(label), context, choices.pick(`${label}Value`, options));
  const [low, high] = [bound("low", ["0", "1", "-2", "3"]), bound("high", ["3", "6", "0", "1"])];
  const step = choices.chance("stepped", 35) ? `.step(${bound("step", ["2", "1", "3", "2", "5", "0"])})` : "";
  return (
    choices.pick("direction", [
      `kt.until(${low}, ${high})`,
      `kt.rangeTo(${low}, ${high})`,
      `kt.downTo(${high}, ${low})`,
    ]) + step
  );
}

function elements(choices: Choices, context: Context, of: Shape): string[] {
  const items = literals(choices, of).map((item, n) =>
    of.kind === "box" && choices.chance(`accessor${n}`, context.accessors)
      ? accessorBox(choices.at(`box${n}`), context)
      : item,
  );
  return withAbsences(choices.at("absences"), context, items, of);
}

const lengths = ["4", "6", "0", "1", "2.5", "-1", "NaN", "weigh(3)", "rows.length", "maybe(9)!"];
const recordKeys = ["b", "2", "a", '["__proto__"]', "1", "c", '"-1"'];

export function source(choices: Choices, outer: Context, of: Shape): string {
  // Any part of a source can end up in an input, which is declared before all that surrounds the chain.
  const context = atRoot(outer);
  const element = of.kind === "map" ? { kind: "tuple", parts: of.parts } : (of.parts[0] ?? number);
  const [type, items] = [
    typeText(element),
    of.kind === "map" ? literals(choices, element) : elements(choices, context, element),
  ];
  const list = `[${items.join(", ")}]`;
  const input = (initializer: string, annotation?: string): string =>
    declareInput(context, of, initializer, annotation);
  const inner = (kind: string, ...parts: Shape[]): string => source(choices.at("inner"), context, { kind, parts });
  const generator = (): string => `logged<${type}>(${list})`;
  const next = (last: string): string => `(n) => ${effectful(choices.at("next"), context, last)}`;
  switch (of.kind) {
    case "length":
      return `({ length: ${effectful(choices.at("length"), context, choices.pick("amount", lengths))} })`;
    case "record":
      return input(`{ ${items.map((item, n) => `${recordKeys[n]}: ${item}`).join(", ")} }`, typeText(of));
    case "array": {
      if (hasSeries(element) && choices.chance("long", context.depth === 0 ? 4 : 0))
        return input(series(choices.at("series"), context, element), `${type}[]`);
      const ofNumbers = present(element).kind === "number";
      const holey = choices.chance("holey", ofNumbers ? 20 : context.absences);
      // Even among numbers, since `map` carries a hole into an array of objects.
      context.facts.absent ||= holey;
      if (holey) {
        const places = items.map((item, n) => (choices.chance(`hole${n}`, 35) ? "," : `${item},`));
        return input(`[${places.join(" ")}] as unknown as ${type}[]`);
      }
      if (choices.chance("proxy", context.accessors / 2))
        return input(reactive(choices.at("reactive"), context, `${list} as ${type}[]`));
      return choices.chance("inline", 10) ? `(${list} as ${type}[])` : input(list, `${type}[]`);
    }
    case "typedArray":
      return input(
        `new ${choices.pick("class", ["Int8Array", "Uint8Array", "Float64Array", "Float32Array", "Int32Array", "Uint16Array", "Uint8ClampedArray"])}(${list})`,
      );
    case "set":
      return input(`new Set<${type}>(${list})`);
    case "deque":
      return input(`new kt.ArrayDeque<${type}>(${list})`);
    case "map":
      return input(`new Map<${of.parts.map(typeText).join(", ")}>(${list})`);
    case "string":
      return input(
        choices.pick("text", ['"abca"', '""', '"b"', '"a😀bb"', '"3 x1\\n\\nb2\\r\\n7\\r"', '"2071\\n5"']),
        "string",
      );
    case "range":
      return choices.chance("stored", 25) ? input(range(choices, context)) : range(choices, context);
    case "mixed":
      return input(
        `either<${type}[], Set<${type}>>(${choices.chance("first", 50)}, ${list}, new Set<${type}>(${list}))`,
      );
    case "grouping":
      return `kt.groupingBy(${inner(choices.pick("grouped", ["array", "sequence", "set"]), element)}, (member) => ${effectful(choices.at("key"), context, `weigh(member) % 2`)})`;
    case "iterator":
      return choices.oneOf("iterator", [
        () => `${inner("array", element)}.values()`,
        () => `${inner("map", number, element)}.values()`,
        () => `${inner("map", element, number)}.keys()`,
        () => input(`${inner("set", element)}.values()`),
        generator,
        () => input(generator()),
      ]);
    default:
      return choices.oneOf("sequence", [
        () => `${inner("array", element)}.asSequence()`,
        () => `kt.asSequence(${inner(choices.pick("wrapped", ["set", "iterator", "mixed", "array"]), element)})`,
        () => `kt.sequenceOf<${type}>(${items.join(", ")})`,
        () => `kt.sequence(() => ${generator()})`,
        () => input(`${inner("array", element)}.asSequence()`),
        ...(element.kind === "number"
          ? [
              () =>
                `kt.generateSequence<number>(${choices.pick("seed", ["1", "0", "9", "() => 2"])}, ${next("(n < 5 ? n + 1 : null)")})`,
              () => `kt.generateSequence(1, ${next("n * 2")}).take(${choices.below("taken", 6)})`,
              () => `${range(choices, context)}.asSequence()`,
            ]
          : []),
      ]);
  }
}
