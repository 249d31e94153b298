// Chains of operations from the table.
import { argumentsAt } from "./calls.js";
import type { Choices } from "./choices.js";
import { entering, type Context, type Typed } from "./context.js";
import { noteLink } from "./latitude.js";
import { freshName } from "./names.js";
import {
  elementOf,
  isCollection,
  match,
  nullable,
  number,
  numbers,
  pair,
  present,
  shape,
  substitute,
  typeText,
  type Shape,
} from "./shapes.js";
import { callText, signaturesOf, table, titleOf, type Form, type Operation, type Signature } from "./signatures.js";
import { elementShape, source } from "./sources.js";

type Pool = readonly Operation[];

const where = (test: (operation: Operation) => unknown): Pool => table.filter(test);
const named = (pattern: RegExp): Pool => where(({ name }) => pattern.test(name));
const stages = where(({ rule }) => rule.type === "stage");
const terminals = where(({ rule }) => rule.type === "terminal");
const everyday = named(/^(filter|map|flatMap|take)$/);
const builtins = where(({ flavor }) => flavor === "builtin");
const builtinStages = builtins.filter(({ rule }) => rule.type === "stage");
const exits = where(({ rule }) => rule.exits);
const scoped = where(({ rule }) => rule.type === "scope");
const visiting = named(/^(forEach|forEachIndexed|onEach)$/);
const sifting = named(/^(filter|map)$/);
const mapping = named(/^(map|mapIndexed)$/);
/** Operations that look inside their elements, with the elements that they take. */
const opening = new Map<Pool, Shape>([
  [named(/^(toMap|unzip)$/), pair],
  [named(/^flatten$/), numbers],
]);
const fromEnd = named(/^(reversed|last|lastOrNull|takeLast|dropLast|drop|at|slice|findLast|foldRight)$/);

/** Neighbours for which the transformer has a better algorithm, and chains of built-in methods alone. */
const recipes: readonly (readonly Pool[])[] = [
  [where(({ rule }) => rule.inspects === "sort"), named(/^(first|last|firstOrNull|lastOrNull|take|takeLast|at)$/)],
  [where(({ rule }) => rule.inspects === "sort"), where(({ rule }) => rule.positional), exits],
  [named(/^groupBy$/), named(/^mapValues$/)],
  [named(/^groupingBy$/), terminals],
  [fromEnd, fromEnd],
  [where(({ rule }) => rule.positional), fromEnd, exits],
  [named(/^flatMap/), where(({ rule }) => rule.pulls)],
  [builtinStages, builtins],
  [builtinStages, builtinStages, builtins],
];

/** What most real chains are like, and where a misjudged effect or failure shows most. */
const everydayRecipes: readonly (readonly Pool[])[] = [
  [everyday, visiting],
  [sifting, visiting],
  [sifting, sifting, visiting],
  [sifting, sifting],
  [sifting, exits],
  [everyday, scoped],
  [sifting, named(/^(sum|sumOf|count|length)$/)],
  ...[...opening.keys()].map((pool) => [mapping, pool]),
];

/** `optional` is set once a `?.` has made the rest of the chain conditional. */
interface Chain extends Typed {
  readonly optional?: boolean;
  /** Where its callbacks begin in the program's list of them. */
  readonly since: number;
  /** Whether it can be an element, which may be missing whatever its type says. */
  readonly unsure?: boolean;
}

const startingHere = ({ facts }: Context): number => facts.callbacks.length;

const applies = ({ rule, receiver }: Signature): boolean => rule.on?.some((kind) => kind === receiver.kind) ?? true;
const whole = ({ text, shape, optional }: Chain): Typed => ({ text, shape: optional ? nullable(shape) : shape });

function waysToCall({ rule }: Operation, receiver: Chain): Signature[] {
  const mayBeAbsent = receiver.optional || receiver.shape.kind === "nullable";
  // A scope function's method exists only through the compiler, so on undefined there is no plain meaning to compare with.
  const allows = (form: Form): boolean =>
    form === "function" ? !mayBeAbsent : !(rule.type === "scope" && receiver.unsure);
  return signaturesOf(rule).filter(
    ({ form, receiver: pattern }) => allows(form) && match(pattern, present(receiver.shape)),
  );
}

/** Adds the first operation of the pool, from a chosen one on, that can be called here. */
function extend(
  choices: Choices,
  context: Context,
  receiver: Chain,
  pool: Pool,
  accepts: (result: Shape) => boolean = () => true,
  gives?: Shape,
): Chain {
  const start = choices.below("operation", pool.length);
  for (let n = 0; n < pool.length; n++) {
    const ways = waysToCall(pool[(start + n) % pool.length]!, receiver).filter(({ result }) => accepts(result));
    if (ways.length === 0) continue;
    const signature = choices.chance("function", 25) ? ways.at(-1)! : ways[0]!;
    const bound = match(signature.receiver, present(receiver.shape))!;
    const own = startingHere(context);
    const args = argumentsAt(choices, { context: { ...context, depth: context.depth + 1 }, signature, bound, gives });
    noteLink(context.facts, signature, receiver.since, own);
    choices.forms.add(signature.name);
    const asks = receiver.shape.kind === "nullable";
    const indexes =
      signature.name === "at" &&
      /^\d+$/.test(args[0]!) &&
      signature.result.parts[0] === number &&
      choices.chance("indexes", 50);
    const text = indexes
      ? `${receiver.text}${asks ? "?." : ""}[${args[0]}]`
      : callText(signature.name, signature.form, receiver.text, args, asks ? "?." : ".");
    return {
      text,
      shape: substitute(signature.result, bound),
      optional: receiver.optional || asks,
      since: receiver.since,
      unsure: signature.rule.type === "scope" || !isCollection(signature.result),
    };
  }
  return receiver;
}

const kinds = [
  "array",
  "array",
  "array",
  "array",
  "sequence",
  "sequence",
  "sequence",
  "set",
  "map",
  "range",
  "typedArray",
  "iterator",
  "string",
  "mixed",
  "grouping",
];

function start(choices: Choices, context: Context, pool: Pool): Chain {
  const patterns = pool
    .flatMap(({ rule }) => signaturesOf(rule))
    .filter(applies)
    .map(({ receiver }) => receiver);
  if (patterns.length === 0)
    throw new Error(`The type checker accepts no generated call of ${pool.map(titleOf).join(", ")}`);
  const kind = choices.pick(
    "kind",
    kinds.filter(
      (one) => patterns.some((pattern) => pattern.kind === one) && (one !== "grouping" || pool.length === 1),
    ),
  );
  const pattern = choices.pick(
    "pattern",
    patterns.filter((one) => one.kind === kind),
  );
  const of = substitute(pattern, { E: elementShape(choices, "element", context), K: number });
  const [since, text] = [startingHere(context), source(choices, context, of)];
  if (!isCollection(of) || pool.length === 1 || !choices.chance("optional", 6)) return { text, shape: of, since };
  return { text: `either(${!choices.chance("absent", 30)}, ${text}, undefined)`, shape: nullable(of), since };
}

function extendAtTimes(choices: Choices, context: Context, receiver: Chain, percent: number): Chain {
  if (!choices.chance("present", percent)) return receiver;
  const pool = choices.pick("pool", [everyday, everyday, stages, stages, stages, stages, table]);
  return extend(choices, context, receiver, pool, (result) => isCollection(present(result)));
}

/** A lazy result says nothing until it is read. */
function settled(choices: Choices, context: Context, chain: Chain): Typed {
  const { kind, parts } = present(chain.shape);
  if (kind === "grouping") return whole(extend(choices.at("grouped"), context, chain, terminals));
  if (kind !== "sequence" && kind !== "iterator") return whole(chain);
  return {
    text: `[...${whole(chain).shape.kind === "nullable" ? `(${chain.text} ?? [])` : chain.text}]`,
    shape: shape("array", parts[0]!),
  };
}

/** A chain that gives a collection, which can be lazy: an argument of `zip` or `plus`, or the subject of a `for…of`. */
export function collectionChain(choices: Choices, context: Context, wanted?: Shape): Typed {
  const element = wanted ?? elementShape(choices, "element", context);
  const kind = choices.pick("kind", [
    "array",
    "array",
    "sequence",
    "sequence",
    "set",
    "iterator",
    ...(element.kind === "number" ? ["range"] : []),
  ]);
  const of = kind === "range" ? shape(kind) : shape(kind, element);
  let chain: Chain = { since: startingHere(context), text: source(choices.at("source"), context, of), shape: of };
  for (const n of context.depth < 2 ? [0, 1] : []) {
    const slot = choices.at(`stage${n}`);
    const longer = slot.chance("present", 55)
      ? extend(slot, context, chain, slot.pick("pool", [everyday, stages]), isCollection)
      : chain;
    if (!wanted || typeText(elementOf(longer.shape)) === typeText(wanted)) chain = longer;
  }
  return chain;
}

export function aggregateOf(choices: Choices, context: Context, variable: Typed): Typed {
  const group = { ...variable, since: startingHere(context) };
  const perGroup = (pool: Pool): Pool => pool.filter(({ rule }) => rule.perGroup);
  const staged = choices.chance("staged", 35) ? extend(choices.at("stage"), context, group, perGroup(stages)) : group;
  return settled(
    choices,
    context,
    extend(choices.at("end"), context, staged, choices.chance("any", 15) ? terminals : perGroup(terminals)),
  );
}

/** A chain inside a callback, over a collection in scope, an input or a source of its own. */
export function nestedChain(choices: Choices, context: Context): Typed {
  const atHand = [...context.scope, ...context.inputs].filter((variable) => isCollection(variable.shape));
  const first =
    atHand.length > 0 && !choices.chance("own", 30)
      ? { ...choices.pick("over", atHand), since: startingHere(context), unsure: true }
      : start(choices.at("source"), { ...context, impurity: 0 }, everyday);
  const staged = extendAtTimes(choices.at("stage"), context, first, 60);
  const { text, shape: result } = settled(
    choices,
    context,
    extend(choices.at("end"), context, staged, terminals, ({ kind }) => kind !== "unknown"),
  );
  return { text: `(${text})`, shape: result };
}

/** A chain that ends in a number, as an operand. */
export function numericChain(choices: Choices, context: Context): Typed {
  const staged = extendAtTimes(choices.at("stage"), context, start(choices.at("source"), context, everyday), 85);
  return settled(
    choices,
    context,
    extend(choices.at("end"), context, staged, terminals, ({ kind }) => kind === "number"),
  );
}

/** `setup` is the statement that holds the chain's first part in a constant, if one does. */
export interface MainChain extends Typed {
  readonly setup: string;
  readonly context: Context;
}

/** `focus` is an operation that the chain must have. */
export function mainChain(choices: Choices, outer: Context, focus: Operation | undefined): MainChain {
  let [context, setup] = [outer, ""];
  const wanted: readonly Pool[] = focus
    ? [[focus]]
    : choices.chance("follows", 75)
      ? choices.pick(
          "recipe",
          choices.chance("everyday", 20 + context.absences + context.accessors) ? everydayRecipes : recipes,
        )
      : [stages];
  let chain = start(choices.at("source"), context, wanted[0]!);
  const led = extendAtTimes(choices.at("lead"), context, chain, 30);
  if (wanted[0]!.some((operation) => waysToCall(operation, led).some(applies))) chain = led;
  for (const [n, pool] of wanted.entries()) {
    if (!choices.chance(`keeps${n}`, 99)) continue;
    chain = extend(choices.at(`wanted${n}`), context, chain, pool, undefined, opening.get(wanted[n + 1]!));
  }
  for (const n of [0, 1, 2]) chain = extendAtTimes(choices.at(`stage${n}`), context, chain, 15);
  const { kind } = chain.shape;
  if (!chain.optional && choices.chance("stored", kind === "sequence" ? 25 : kind === "array" ? 8 : 0)) {
    const name = freshName(choices, "name", context.taken);
    [context, setup] = [entering(context, [], [name]), `const ${name} = ${chain.text};\n`];
    chain = { ...chain, text: name };
  }
  if (choices.chance("ends", 65)) {
    const pool = choices.pick("ending", [terminals, terminals, terminals, exits, exits, scoped, table]);
    chain = extend(choices.at("end"), context, chain, pool);
  }
  return { ...settled(choices, context, chain), setup, context };
}
