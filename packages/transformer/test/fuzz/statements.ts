// Every form of statement, each as a layer around other statements.
import type { Choices } from "./choices.js";
import { constant, entering, mutable, without, type Context } from "./context.js";
import { declarations } from "./declarations.js";
import { assignment, effect } from "./effects.js";
import { numberExpression, testExpression } from "./expressions.js";
import { freshName } from "./names.js";
import { box, numbers, typeText } from "./shapes.js";

/** Writes statements, as they must be at the given place. */
export type Core = (context: Context) => string;

export interface Parts {
  readonly choices: Choices;
  readonly context: Context;
  /** Each layer writes it exactly once. */
  core(context?: Context): string;
  /** A statement of no consequence to the layer. */
  side(label: string, context?: Context): string;
  n(label: string, context?: Context): string;
  test(context?: Context): string;
  /** A statement that uses a value: it is recorded, unless that would make a callback impure. */
  use(value: string): string;
  /** Two names that can be declared here. */
  readonly name: string;
  readonly other: string;
}

export type Layers = Record<string, (parts: Parts) => string>;

export function jumping(context: Context, jumps: readonly string[], label?: string): Context {
  const { place } = context;
  const labels = label ? [...place.labels, label] : place.labels;
  return { ...context, place: { ...place, jumps: [...jumps, ...place.jumps], labels } };
}

/** A loop, at times with a label. `write` gets the body. */
function loop(parts: Parts, context: Context, write: (body: string) => string): string {
  const { choices, core, side } = parts;
  const label = choices.chance("labelled", 40) ? freshName(choices, "label", context.place.labels) : undefined;
  const jumps = ["continue;", "break;", ...(label ? [`continue ${label};`, `break ${label};`] : [])];
  const inner = jumping(context, jumps, label);
  return `${label ? `${label}: ` : ""}${write(`{ ${side("before", inner)} ${core(inner)} ${side("after", inner)} }`)}`;
}

const counting = ({ context, name }: Parts): Context => entering(context, [constant(name)]);

/** What follows a jump is never run, but what it declares is there all the same. */
export function hoistedPast(parts: Parts, context: Context, jump: string): string {
  const { choices, core, n, use, other } = parts;
  choices.forms.add("declaration after a jump");
  if (choices.chance("variable", 40))
    return `${other} = ${n("value", context)}; ${core(entering(context, [mutable(other)]))} ${jump} var ${other}: number;`;
  const inner = entering(context, [constant(`${other}()`, other)]);
  return `${use(`${other}()`)} ${core(inner)} ${jump} function ${other}(): number { return 3; }`;
}

const control: Layers = {
  block: ({ core, side }) => `{ ${side("before")} ${core()} } ${side("after")}`,
  if: ({ core, test }) => `if (${test()}) { ${core()} }`,
  else: ({ core, side, test }) => `if (${test()}) { ${side("then")} } else { ${core()} }`,
  for: (parts) =>
    loop(parts, counting(parts), (body) => `for (let ${parts.name} = 0; ${parts.name} < 2; ${parts.name}++) ${body}`),
  "for with var": (parts) =>
    loop(parts, counting(parts), (body) => `for (var ${parts.name} = 2; ${parts.name}--; ) ${body}`),
  "for with a head": (parts) => {
    const { context, name, other, n } = parts;
    const head = `let ${name}: number = ${n("head", without(context, [name, other]))}, ${other} = 0; ${other}++ < 1;`;
    return loop(parts, without(counting(parts), [other]), (body) => `for (${head}) ${body}`);
  },
  "for of": (parts) =>
    loop(
      parts,
      counting(parts),
      (body) => `for (const ${parts.name} of [${parts.n("first", without(parts.context, [parts.name]))}, 2]) ${body}`,
    ),
  "for in": (parts) => {
    const inner = entering(parts.context, [constant(`${parts.name}.length`, parts.name)]);
    return loop(parts, inner, (body) => `for (const ${parts.name} in { a: 1, bb: 2 }) ${body}`);
  },
  while: (parts) =>
    `let ${parts.name} = 0; ${loop(parts, counting(parts), (body) => `while (${parts.name}++ < 2) ${body}`)}`,
  do: (parts) =>
    `let ${parts.name} = 0; ${loop(parts, counting(parts), (body) => `do ${body} while (++${parts.name} < 2);`)}`,
  "labelled block": ({ choices, context, core, side }) => {
    const label = freshName(choices, "label", context.place.labels);
    const inner = jumping(context, [`break ${label};`], label);
    return `${label}: { ${side("before", inner)} ${core(inner)} }`;
  },
  switch: ({ context, core, side, n }) => {
    const inner = jumping(context, ["break;"]);
    return `switch (${n("subject")} % 3) { case 7: ${side("first", inner)} default: ${core(inner)} case 0: ${side("last", inner)} }`;
  },
  catch: ({ core, side }) => `try { ${core()} } catch { ${side("caught")} }`,
  "named catch": ({ context, core, n, name }) =>
    `try { throw ${n("thrown")}; } catch (${name}) { ${core(entering(context, [constant(`weigh(${name})`, name)]))} }`,
  finally: ({ core, side }) => `try { ${core()} } finally { ${side("finally")} }`,
  "inside finally": ({ core, side }) => `try { ${side("tried")} } finally { ${core()} }`,
  debugger: ({ core }) => `debugger; ${core()}`,
  "hoisting past a jump": (parts) =>
    `for (const ${parts.name} of [1, 2]) { ${hoistedPast(parts, counting(parts), parts.choices.pick("jump", ["continue;", "break;"]))} }`,
};

/** A local that the core can write, and that something may see if the core fails. */
function watchedLocal(parts: Parts, declaration: string, inner: Context): string {
  const { choices, core, use, name } = parts;
  const effects = [inner.scope[0]!.mutable ? "local write" : "local mutation"];
  const writing = core({
    ...inner,
    effects,
    impurity: inner.depth === 0 ? Math.max(inner.impurity, 15) : inner.impurity,
  });
  const watched = choices.form("watcher", {
    unwatched: () => writing,
    "seen by a catch": () => `try { ${writing} } catch { ${use(name)} }`,
    "seen after a catch": () => `try { ${writing} } catch {}`,
    "seen by a finally": () => `try { ${writing} } finally { ${use(name)} }`,
    "seen by a closure": () => `later.push(() => ${name}); ${writing}`,
    "seen by a disposal": () => `using watcher${inner.taken.length} = resource(() => { ${use(name)} }); ${writing}`,
  })();
  return `{ ${declaration}\n${watched}\n${use(name)} }`;
}

const variables: Layers = {
  const: ({ context, core, n, name }) =>
    `const ${name}: number = ${n("value", without(context, [name]))};\n${core(entering(context, [constant(name)]))}`,
  var: ({ context, core, n, use, name }) =>
    `{ var ${name}: number = ${n("value", without(context, [name]))}; }\n${core(entering(context, [mutable(name)]))} ${use(name)}`,
  shadowing: ({ choices, context, core, n, name }) => {
    // Outside a function, TypeScript itself exports the hiding variable, so the build without kfuse would be no reference.
    const exportsByName = context.settings.module === "commonjs" && !context.place.leave;
    const hideable = context.scope.filter(({ root, listed }) => !root && !(listed && exportsByName));
    const hidden = choices.pick("hidden", hideable)?.text ?? name;
    return `{ let ${hidden}: number = ${n("value", without(context, [hidden]))};\n${core(entering(context, [mutable(hidden)]))} }`;
  },
  destructuring: ({ context, core, n, name, other }) => {
    const before = without(context, [name, other]);
    const pattern = `{ v: ${name} = ${n("default", before)}, list: [, ...${other}] }`;
    const inner = entering(context, [constant(name), { text: other, shape: numbers }]);
    return `const ${pattern} = { v: maybe(${n("value", before)}), list: [1, 2, 3] };\n${core(inner)}`;
  },
  "local variable": (parts) =>
    watchedLocal(parts, `let ${parts.name} = 0;`, entering(parts.context, [mutable(parts.name)])),
  "local object": (parts) => {
    const [shape, value] = parts.choices.pick("object", [
      [box, "{ v: 0 }"],
      [numbers, "[1, 2, 3]"],
    ] as const);
    return watchedLocal(
      parts,
      `const ${parts.name}: ${typeText(shape)} = ${value};`,
      entering(parts.context, [{ text: parts.name, shape }]),
    );
  },
  "local types": ({ context, core, name, other }) =>
    `type ${name} = { v: number };\n${core(without(context, [name, other]))}\ninterface ${other} extends ${name} {}`,
  using: ({ context, core, use, name }) =>
    `{ using ${name} = resource(() => { ${use("7")} });\n${core(without(context, [name]))} }`,
};

const locals: Layers = { "local variable": variables["local variable"]!, "local object": variables["local object"]! };

function sideStatement(choices: Choices, context: Context): string {
  if (!choices.chance("present", 55)) return "";
  const { jumps, leave } = context.place;
  const n = (): string => numberExpression(choices.at("value"), context);
  const own = context.scope.filter(({ mutable, captured }) => mutable && !captured);
  const options = [() => `${n()};`, () => ";"];
  if (own.length > 0) options.push(() => `${assignment(choices, choices.pick("target", own).text, n())};`);
  if (context.depth === 0 || context.impurity > 0) options.push(() => `${effect(choices.at("effect"), context, n())};`);
  const guarded = (exit: () => string) => () => `if (${testExpression(choices.at("test"), context)}) ${exit()}`;
  if (jumps.length > 0) options.push(...[0, 1].map(() => guarded(() => choices.pick("jump", jumps))));
  if (leave) options.push(guarded(leave));
  return choices.oneOf("statement", options);
}

export function partsFor(choices: Choices, context: Context, core: Core): Parts {
  const name = freshName(choices, "name", context.taken);
  return {
    choices,
    context,
    core: (at = context) => core(at),
    side: (label, at = context) => sideStatement(choices.at(label), at),
    n: (label, at = context) => numberExpression(choices.at(label), at),
    test: (at = context) => testExpression(choices.at("test"), at),
    use: (value) => (context.depth === 0 || context.impurity > 0 ? `note(${value});` : `weigh(${value});`),
    name,
    other: freshName(choices, "other", [...context.taken, name]),
  };
}

/** Up to `most` layers around the core. Each has a path of its own, so that shrinking can take it out alone. */
export function layered(choices: Choices, context: Context, core: Core, most: number): string {
  if (most === 0) return core(context);
  const slot = choices.at(most);
  const rest: Core = (inner) => layered(choices, inner, core, most - 1);
  if (!slot.chance("present", context.depth === 0 ? 15 + context.variety : 60)) return rest(context);
  const family = slot.pick("family", [control, control, variables, locals, declarations, declarations]);
  return slot.form("form", family)(partsFor(slot, context, rest));
}
