// The places where the main chain can stand.
import { collectionChain, mainChain, numericChain } from "./chains.js";
import type { Choices } from "./choices.js";
import { entering, inArrow, inFunction, without, type Context } from "./context.js";
import { effect } from "./effects.js";
import { asNumber } from "./expressions.js";
import { freshName } from "./names.js";
import { operation, type Operand } from "./operators.js";
import { elementOf } from "./shapes.js";
import type { Operation } from "./signatures.js";
import { hoistedPast, jumping, partsFor } from "./statements.js";

interface Around {
  /** Siblings with effects. */
  readonly before: string;
  readonly after: string;
  /** A condition that the compiler cannot fold. */
  readonly flag: string;
  /** A name to declare. */
  readonly name: string;
  /** The chain, and beside it a closure that reads `name`, as the elements of a list. */
  peek(chain: string): string;
  /** A statement that makes a value known: a `return`, where there can be one. */
  give(value: string): string;
}

type Positions = Record<string, (chain: string, around: Around) => string>;

const plain: Positions = {
  initializer: (chain, { name, give }) => `const ${name} = ${chain};\n${give(name)}`,
  "reassigned variable": (chain, { name }) => `let ${name} = ${chain};\nnote(${name});\n${name} = null!;`,
};

const inStatements: Positions = {
  discarded: (chain) => `${chain};`,
  "among declarations": (chain, { before, after, name, give }) =>
    `const one = ${before}, ${name} = ${chain}, three = ${after};\n${give(`[one, ${name}, three]`)}`,
  "var initializer": (chain, { name }) =>
    `for (const round of [0, 1]) { try { var ${name}: unknown = ${chain}; } finally { note(${name}); } }`,
  "array element": (chain, { before, after, give }) => give(`[${before}, total, ${chain}, ${after}]`),
  property: (chain, { before, after, give }) => give(`{ first: ${before}, [total]: ${chain}, last: ${after} }`),
  argument: (chain, { before, give }) => give(`Array.of<unknown>(${before}, ...sink, ${chain})`),
  substitution: (chain, { give }) => give(`\`\${total} \${weigh(${chain})} \${total}\``),
  "compound assignment": (chain) => `total += weigh(${chain});`,
  "element assignment": (chain) => `sink[total++ & 3] = ${chain};`,
  "destructuring assignment": (chain) => `[sink[total++ & 3], sink[0] = ${chain}] = [total, undefined];`,
  branch: (chain, { flag, after, give }) => give(`${flag} ? ${chain} : ${after}`),
  "after and": (chain, { flag, give }) => give(`${flag} && ${chain}`),
  "after or": (chain, { flag, name, give }) => `const ${name} = ${flag} || ${chain};\n${give(name)}`,
  "logical assignment": (chain, { flag, name, give }) =>
    `let ${name}: unknown = either(${flag}, null, 1);\n${name} ??= ${chain};\n${give(name)}`,
  "optional argument": (chain, { flag, give }) =>
    give(`either(${flag}, [0 as unknown], undefined)?.concat([${chain}])`),
  "else if": (chain, { flag, give }) => `if (${flag}) ${give("0")}\nelse if (note(${chain})) ${give("1")}`,
  "body without braces": (chain, { flag, after }) => `if (${flag}) note(${chain}); else ${after};`,
  "dangling else": (chain, { flag, after }) => `if (total) if (${flag}) ${chain}; else ${after};`,
  labelled: (chain) => `marked: note(${chain});`,
  thrown: (chain) => `try { throw [${chain}]; } catch (thrown) { note(Array.isArray(thrown) && thrown); }`,
  "for initializer": (chain, { name }) => `for (let round = 0, ${name} = ${chain}; round < 2; round++) note(${name});`,
  "for condition": (chain) =>
    `for (let round = 0; note(${chain}) && round < 2; round++) { if (round) continue; total++; }`,
  "for update": (chain) => `for (let round = 0; round < 2; round++, note(${chain})) { if (round) continue; total++; }`,
  "labelled loop's head": (chain) => `marked: for (const round of [${chain}, 0]) { note(round); continue marked; }`,
  "for in subject": (chain) => `for (const key in { ...[total++, ${chain}] }) note(key);`,
  "switch subject": (chain, { after }) => `switch (note(${chain})) { case 1: ${after}; }`,
  "if condition": (chain, { after }) => `if (note(${chain})) ${after};`,
  "while condition": (chain) => `let round = 0;\nwhile (round++ < 2 && note(${chain})) total++;`,
  "do condition": (chain) =>
    `let round = 0;\ndo { if (round) continue; total++; } while (note(${chain}) && round++ < 1);`,
  "loop body": (chain) => `for (const round of [0, 1]) trace.push(round, ${chain});`,
  "case label": (chain, { flag, give }) =>
    `switch (Number(${flag})) { case 0: ${give("0")} case note(${chain}): ${give("1")} default: ${give("2")} }`,
  "case body": (chain, { flag }) => `switch (Number(${flag})) { case 1: note(${chain}); default: total++; }`,
  "pattern default": (chain, { flag, name, give }) =>
    `const { ${name} = ${chain} } = { ${name}: either<unknown, undefined>(${flag}, 0, undefined) };\n${give(name)}`,
  tried: (chain, { after, give }) => `try { ${give(chain)} } catch { ${give('"caught"')} } finally { ${after}; }`,
};

/** A closure in a loop's head sees the loop's own variable. In front of the loop, it would see the outer one. */
const inHeads: Positions = {
  "for in subject that reads its key": (chain, { name, peek }) =>
    `const ${name} = 5;\nfor (const ${name} in { ...[${peek(chain)}] }) note(${name});`,
  "for of subject that reads its element": (chain, { name, peek }) =>
    `const ${name} = 5;\nfor (const ${name} of [${peek(chain)}] as unknown[]) note(${name});`,
  "for initializer that reads its variable": (chain, { name, peek }) =>
    `const ${name} = 5;\nfor (let ${name} = 0, kept: unknown = [${peek(chain)}]; ${name} < 2; ${name}++) note(kept);`,
};

/** These put the chain in a function of its own. */
const inFunctions: Positions = {
  "parameter default": (chain, { give }) =>
    `const inner = (given: unknown = ${chain}) => given;\n${give("[inner(0), inner(), inner()]")}`,
  "arrow body": (chain, { give }) => `const inner = () => ${chain};\n${give("[inner(), inner()]")}`,
  "inside an arrow's body": (chain, { give }) => `const inner = () => note(${chain});\n${give("inner()")}`,
  field: (chain, { give }) =>
    `class Holder { first = total++; held = ${chain}; }\n${give("[new Holder().held, new Holder().held]")}`,
  "static field": (chain, { give }) => `class Holder { static held = ${chain}; }\n${give("Holder.held")}`,
  "argument of super": (chain) =>
    `class Holder extends Cell { held = total++; constructor() { super(note(${chain})); } }\nnew Holder();`,
  heritage: (chain, { give }) =>
    `class Holder extends either(note(${chain}) > 0, Cell, Cell) { static held = total++; }\n${give("Holder.held")}`,
  "computed member": (chain) => `class Holder { [note(${chain})]() {} static held = total++; }`,
  "between awaits": (chain) =>
    `pending((async () => note([await total++, ${chain}, total, await total]))());\ntotal++;`,
  awaited: (chain) => `pending((async () => note([total, await ${chain}, total]))());\ntotal++;`,
  "between yields": (chain, { give }) =>
    `function* steps(): Generator<unknown, void, number> { yield [yield total, ${chain}, yield total]; }\n${give("drive(steps(), () => total++)")}`,
};

function giving(choices: Choices, { place }: Context): Around["give"] {
  const returns = place.leave && choices.chance("returns", 50);
  return (value) => (returns ? `return ${value};` : `note(${value});`);
}

function peeking(choices: Choices, name: string, chain: string): string {
  const closure = `(): unknown => ${name}`;
  const peek = choices.pick("closure", [
    `later.push(${closure})`,
    `[${closure}][0]()`,
    `({ get v(): unknown { return ${name}; } }).v`,
    `[1, 2].map((it) => it + 1).map((it): unknown => [it, ${name}])`,
    `[1, 2].filter((it) => it > 1).map(() => later.push(${closure}))`,
  ]);
  return choices.chance("last", 35) ? `${chain}, ${peek}` : `${peek}, ${chain}`;
}

function placed(choices: Choices, outer: Context, focus: Operation | undefined): string {
  const family = choices.chance("inHead", 5)
    ? inHeads
    : choices.pick("family", [plain, plain, plain, inStatements, inStatements, inFunctions]);
  const name = freshName(choices, "name", outer.taken);
  const named = without(outer, [name]);
  const { text, setup, context } = mainChain(
    choices.at("chain"),
    family === inFunctions ? inFunction(named) : named,
    focus,
  );
  const sibling = (label: string): string => `(${effect(choices.at(label), { ...context, accessors: 0 }, "2")})`;
  const around: Around = {
    get before() {
      return sibling("before");
    },
    get after() {
      return sibling("after");
    },
    flag: `weigh(${choices.pick("flag", [1, 1, 0])}) > 0`,
    name,
    peek: (chain) => peeking(choices.at("peek"), name, chain),
    give: giving(choices, outer),
  };
  const isSimplest = family === plain && !choices.chance("declared", 60);
  return setup + (isSimplest ? around.give(text) : choices.form("position", family)(text, around));
}

/** The chain as an operand, inside one or two forms of expression. */
function embedded(choices: Choices, context: Context): string {
  const chain: Operand = (at) => asNumber(choices, numericChain(choices.at("chain"), at));
  const once: Operand = (at) => operation(choices.at("inner"), { ...at, room: 2 }, chain);
  const whole: Operand = choices.chance("twice", 40) ? (at) => operation(choices.at("outer"), at, once) : once;
  return choices.form("holder", {
    "given expression": () => giving(choices, context)(whole(context)),
    "expression statement": () => `${whole(context)};`,
    "arrow's expression": () => `note((() => ${whole(inArrow(context))})());`,
    "for head": () => `for (let once: unknown = ${whole(context)}, turns = 1; turns--; ) note(once);`,
  })();
}

/** A `for…of` over a chain. */
function loop(choices: Choices, context: Context): string {
  const name = freshName(choices, "element", context.taken);
  const label = freshName(choices, "label", context.place.labels);
  const subject = collectionChain(choices.at("subject"), without(context, [name]));
  const jumps = ["continue;", "break;", `continue ${label};`, `break ${label};`, 'throw new Error("left");'];
  const inner = jumping(entering(context, [{ text: name, shape: elementOf(subject.shape) }]), jumps, label);
  const keep = choices.pick("keep", [`note(${name});`, `later.push(() => ${name});`]);
  const parts = partsFor(
    choices.at("body"),
    inner,
    (at) => `${parts.side("early", at)} ${keep} ${parts.side("late", at)}`,
  );
  const body = choices.chance("hoists", 25) ? hoistedPast(parts, inner, choices.pick("jump", jumps)) : parts.core();
  return `${label}: for (${choices.pick("keyword", ["const", "const", "let", "var"])} ${name} of ${subject.text}) { ${body} }`;
}

/** A `forEach` that only reads. What it has read shows, as it does to a reactive library. */
function subscribing(choices: Choices, context: Context): string {
  choices.forms.add("subscription");
  const subject = collectionChain(choices.at("subject"), inArrow(context));
  const read = choices.pick("read", [
    "(it) => signals[weigh(it) & 3].v",
    "(it) => { if (weigh(it) > 1) signals[0].v; }",
  ]);
  const isMethod = /^(array|sequence|set)$/.test(subject.shape.kind);
  const visit = isMethod ? `${subject.text}.forEach(${read})` : `kt.forEach(${subject.text}, ${read})`;
  return `note(subscriptionsOf(() => { ${visit}; }));`;
}

export function body(choices: Choices, context: Context, focus: Operation | undefined): string {
  if (focus) return placed(choices, context, focus);
  if (choices.chance("loops", 15)) return loop(choices.at("loop"), context);
  if (choices.chance("embedded", context.variety)) return embedded(choices.at("expression"), context);
  if (choices.chance("subscribes", context.accessors / 3)) return subscribing(choices.at("subscription"), context);
  return placed(choices, context, undefined);
}
