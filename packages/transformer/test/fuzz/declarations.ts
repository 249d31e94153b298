// Layers that declare a function, a class or an enum, and run the core inside it or beside it.
import { constant, entering, inArrow, inFunction, mutable, without, type Context, type Variable } from "./context.js";
import type { Layers, Parts } from "./statements.js";

const leave = (): string => "return 1;";
const member = (text: string): Variable => mutable(`this.${text}`, "this");

/** Inside the function or class that the layer declares. */
const inside = ({ context, name }: Parts, place: Parameters<typeof inFunction>[1], ...variables: Variable[]): Context =>
  entering(without(inFunction(context, place), [name]), variables);

/** Initializers, which TypeScript moves into the constructor below ES2022. */
function fields(parts: Parts): string {
  const context = inside(parts, {});
  const read = context.scope.filter(({ root }) => !root).slice(0, 4);
  const list = read.map(({ text }) => `weigh(${text})`).join(", ");
  return `held: number = ${parts.n("held", context)}; #own: number = 2; read = [${list}];`;
}

const members = [member("held"), member("#own")];

const functions: Layers = {
  function: (parts) => {
    const { core, n, use, name, other, context } = parts;
    const call = use(`${name}(${n("argument", without(context, [name]))})`);
    return `${call}\nfunction ${name}(${other}: number): unknown { ${core(inside(parts, { leave }, mutable(other)))} return ${other}; }`;
  },
  arrow: ({ context, core, use, name }) =>
    `const ${name} = (): unknown => { ${core(without(inArrow(context, { leave }), [name]))} return 0; };\n${use(`[${name}(), ${name}()]`)}`,
  generator: (parts) => {
    const { core, side, use, name, context } = parts;
    const body = core(inside(parts, { leave, yields: true }));
    const between = side("between", without(inArrow(context), [name]));
    return `function* ${name}(): Generator<unknown, unknown, number> { yield 1; ${body} yield* [2]; return 0; }\n${use(`drive(${name}(), () => { ${between} })`)}`;
  },
  async: ({ context, core, side }) =>
    `pending((async () => { ${core(inArrow(context, { leave, awaits: true }))} })());\n${side("meanwhile")}`,
  "for await": (parts) => {
    const inner = entering(inArrow(parts.context, { leave, awaits: true }), [constant(parts.name)]);
    return `pending((async () => { for await (const ${parts.name} of [1, 2]) { ${parts.core(inner)} } })());`;
  },
  "await using": ({ context, core, use, name }) => {
    const body = core(without(inArrow(context, { leave, awaits: true }), [name]));
    return `pending((async () => { await using ${name} = resource(() => { ${use("7")} });\n${body} })());`;
  },
  "async generator": (parts) =>
    `pending((async function* (): AsyncGenerator<unknown, unknown, number> { ${parts.core(inside(parts, { leave, awaits: true }))} return 0; })().next());`,
};

const classes: Layers = {
  constructor: (parts: Parts) =>
    `class ${parts.name} { ${fields(parts)}\nconstructor() { ${parts.core(inside(parts, {}, ...members))} } }\n${parts.use(`{ ...new ${parts.name}() }`)}`,
  "parameter property": (parts) => {
    const { core, use, name, other } = parts;
    const inner = inside(parts, {}, constant(other), member(other), ...members);
    const held = fields({ ...parts, context: without(parts.context, [other]) });
    return `class ${name} { ${held}\nconstructor(public ${other}: number) { ${core(inner)} } }\n${use(`{ ...new ${name}(3) }`)}`;
  },
  "derived constructor": (parts) => {
    const { core, n, use, name } = parts;
    const inner = inside(
      parts,
      {},
      member("v"),
      constant("super.plus(1)", "this"),
      constant("weigh(new.target)", "this"),
    );
    return `class ${name} extends Cell { ${fields(parts)}\nconstructor() { super(${n("argument", inside(parts, {}))}); ${core(inner)} } }\n${use(`{ ...new ${name}() }`)}`;
  },
  "before super": (parts) =>
    `class ${parts.name} extends Cell { constructor() { ${parts.core(inside(parts, {}))} super(1); } }\n${parts.use(`new ${parts.name}().v`)}`,
  method: (parts) => {
    const inner = inside(
      parts,
      { leave },
      ...members,
      constant("super.plus(1)", "this"),
      constant("this.#twice()", "this"),
    );
    return `class ${parts.name} extends Cell { ${fields(parts)} #twice(): number { return this.#own * 2; }\nwork(): unknown { ${parts.core(inner)} return this.#own; } }\n${parts.use(`new ${parts.name}().work()`)}`;
  },
  getter: (parts) => {
    const inner = inside(parts, { leave }, ...members, constant("Number(#own in this)", "this"));
    return `class ${parts.name} { ${fields(parts)}\nget held(): unknown { ${parts.core(inner)} return this.#own; } }\n${parts.use(`new ${parts.name}().held`)}`;
  },
  setter: (parts) =>
    `class ${parts.name} { set v(${parts.other}: number) { ${parts.core(inside(parts, {}, constant(parts.other)))} } }\nnew ${parts.name}().v = 2;`,
  "static block": (parts) => {
    const { core, n, use, name } = parts;
    const inner = inside(parts, {}, member("held"), mutable(`${name}.#shared`, name));
    return `class ${name} { static held: number = ${n("held", inside(parts, {}))}; static #shared: number = 2;\nstatic { ${core(inner)} } }\n${use(`${name}.held`)}`;
  },
  decorators: (parts) => {
    const { core, n, use, name } = parts;
    const decorator = (label: string): string => `@decorated(${n(label, inside(parts, {}))})`;
    const body = core(inside(parts, { leave }, member("held")));
    return `${decorator("class")} class ${name} { ${decorator("field")} accessor held: number = 1;\n@decorated(1) work(): unknown { ${body} return 0; } }\n${use(`new ${name}().work()`)}`;
  },
};

const enums: Layers = {
  enum: ({ context, core, n, name, other }) => {
    const value = n("member", entering(inFunction(context), [constant(other)], [name]));
    const inner = entering(context, [constant(`(${name}.last + 0)`, name)]);
    return `enum ${name} { ${other} = 2, last = 0 + ${value} }\n${core(inner)}`;
  },
  "const enum": ({ context, core, name }) =>
    `const enum ${name} { low = -1, high = 3 }\n${core(entering(context, [constant(`(${name}.low as number)`, name)]))}`,
};

export const declarations: Layers = { ...functions, ...classes, ...enums };
