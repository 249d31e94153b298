// Chains of operations from the table.
import { argumentsAt } from "./calls.js";
import type { Choices } from "./choices.js";
import { declareInput, type Context, type Typed } from "./context.js";
import {
  elementOf,
  isCollection,
  match,
  nullable,
  number,
  present,
  shape,
  substitute,
  typeText,
  type Shape,
} from "./shapes.js";
import { callText, signaturesOf, table, titleOf, type Operation, type Signature } from "./signatures.js";
import { elementShapes, source } from "./sources.js";

type Pool = readonly Operation[];

const where = (test: (operation: Operation) => unknown): Pool => table.filter(test);
const named = (pattern: RegExp): Pool => where(({ name }) => pattern.test(name));
const stages = where(({ rule }) => rule.type === "stage");
const terminals = where(({ rule }) => rule.type === "terminal");
const everyday = named(/^(filter|map|flatMap|take)$/);
const builtins = where(({ flavor }) => flavor === "builtin");
const builtinStages = builtins.filter(({ rule }) => rule.type === "stage");
const exits = where(({ rule }) => rule.exits);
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

/** `optional` is set once a `?.` has made the rest of the chain conditional. */
interface Chain extends Typed {
  readonly optional?: boolean;
}

const applies = ({ rule, receiver }: Signature): boolean => rule.on?.some((kind) => kind === receiver.kind) ?? true;
const whole = ({ text, shape, optional }: Chain): Typed => ({ text, shape: optional ? nullable(shape) : shape });

function waysToCall({ rule }: Operation, receiver: Chain): Signature[] {
  const mayBeAbsent = receiver.optional || receiver.shape.kind === "nullable";
  return signaturesOf(rule).filter(
    (signature) =>
      !(mayBeAbsent && signature.form === "function") && match(signature.receiver, present(receiver.shape)),
  );
}

/** Adds the first operation of the pool, from a chosen one on, that can be called here. */
function extend(
  choices: Choices,
  context: Context,
  receiver: Chain,
  pool: Pool,
  accepts: (result: Shape) => boolean = () => true,
): Chain {
  const start = choices.below("operation", pool.length);
  for (let n = 0; n < pool.length; n++) {
    const ways = waysToCall(pool[(start + n) % pool.length]!, receiver).filter(({ result }) => accepts(result));
    if (ways.length === 0) continue;
    const signature = choices.chance("function", 25) ? ways.at(-1)! : ways[0]!;
    const bound = match(signature.receiver, present(receiver.shape))!;
    const args = argumentsAt(choices, { context: { ...context, depth: context.depth + 1 }, signature, bound });
    const asks = receiver.shape.kind === "nullable";
    const indexes =
      signature.name === "at" &&
      /^\d+$/.test(args[0]!) &&
      signature.result.parts[0] === number &&
      choices.chance("indexes", 50);
    const text = indexes
      ? `${receiver.text}${asks ? "?." : ""}[${args[0]}]`
      : callText(signature.name, signature.form, receiver.text, args, asks ? "?." : ".");
    return { text, shape: substitute(signature.result, bound), optional: receiver.optional || asks };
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
  const of = substitute(pattern, { E: choices.pick("element", elementShapes), K: number });
  const text = source(choices, context, of);
  if (!isCollection(of) || pool.length === 1 || !choices.chance("optional", 6)) return { text, shape: of };
  return { text: `either(${!choices.chance("absent", 30)}, ${text}, undefined)`, shape: nullable(of) };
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
  const element = wanted ?? choices.pick("element", elementShapes);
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
  let chain: Chain = { text: source(choices.at("source"), context, of), shape: of };
  for (const n of context.depth < 2 ? [0, 1] : []) {
    const slot = choices.at(`stage${n}`);
    const longer = slot.chance("present", 55)
      ? extend(slot, context, chain, slot.pick("pool", [everyday, stages]), isCollection)
      : chain;
    if (!wanted || typeText(elementOf(longer.shape)) === typeText(wanted)) chain = longer;
  }
  return chain;
}

export function aggregateOf(choices: Choices, context: Context, group: Typed): Typed {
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
      ? choices.pick("over", atHand)
      : start(choices.at("source"), { ...context, impurity: 0 }, everyday);
  const staged = extendAtTimes(choices.at("stage"), context, first, 60);
  const { text, shape: result } = settled(
    choices,
    context,
    extend(choices.at("end"), context, staged, terminals, ({ kind }) => kind !== "unknown"),
  );
  return { text: `(${text})`, shape: result };
}

/** `focus` is an operation that the chain must have. */
export function mainChain(choices: Choices, context: Context, focus: Operation | undefined): Typed {
  const wanted: readonly Pool[] = focus
    ? [[focus]]
    : choices.chance("follows", 60)
      ? choices.pick("recipe", recipes)
      : [stages];
  let chain = start(choices.at("source"), context, wanted[0]!);
  const led = extendAtTimes(choices.at("lead"), context, chain, 40);
  if (wanted[0]!.some((operation) => waysToCall(operation, led).some(applies))) chain = led;
  for (const [n, pool] of wanted.entries())
    if (choices.chance(`keeps${n}`, 99)) chain = extend(choices.at(`wanted${n}`), context, chain, pool);
  for (const n of [0, 1, 2]) chain = extendAtTimes(choices.at(`stage${n}`), context, chain, 25);
  // Helpers are declared after the inputs, so a stored chain cannot refer to them.
  if (
    chain.shape.kind === "sequence" &&
    !chain.optional &&
    !chain.text.includes("helper") &&
    choices.chance("stored", 25)
  )
    chain = { ...chain, text: declareInput(context, chain.shape, chain.text) };
  if (choices.chance("ends", 70))
    chain = extend(choices.at("end"), context, chain, choices.pick("ending", [terminals, terminals, exits, table]));
  return settled(choices, context, chain);
}
