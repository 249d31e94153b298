// Chains of operations from the table.
import { formNames } from "../../src/operations/forms.js";
import { atTimesMissing } from "./absences.js";
import { argumentsAt } from "./calls.js";
import type { Choices } from "./choices.js";
import { without, type Context, type Typed } from "./context.js";
import { effectful } from "./effects.js";
import { numberExpression } from "./expressions.js";
import { flattenedIn, noteEarlyEnd, noteLink } from "./latitude.js";
import { freshName } from "./names.js";
import { hazard } from "./hazards.js";
import { saving } from "./savings.js";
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
  [named(/^(new Map|Object.fromEntries)$/), pair],
  [named(/^(flatten|flat)$/), numbers],
]);
const starting = named(/^(\[|Array\.from|Object\.entries|concat$)/);
const sinks = named(/^(new Set|Math\.|indexOf$)/);
const reshaping = builtinStages.filter(({ rule }) => rule.recent);
const ofStrings = where(({ flavor }) => flavor === "string");
const keepingStrings = ofStrings.filter(({ rule }) => rule.yieldsString);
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
  [starting, everyday],
  [starting, builtins],
  [everyday, sinks],
  [sifting, reshaping, builtins],
  [keepingStrings, ofStrings],
  [keepingStrings, keepingStrings, table],
  [named(/^line/), stages],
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
  /** Whether it ends in a count. */
  readonly counts?: boolean;
}

const startingHere = ({ facts }: Context): number => facts.callbacks.length;

const applies = ({ flavor, rule, receiver }: Signature): boolean =>
  flavor === "string" || (rule.on?.some((kind) => kind === receiver.kind) ?? true);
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
    const result = substitute(signature.result, bound);
    const subject =
      signature.name === "flatten" && !receiver.optional
        ? flattenedIn(choices, context, receiver.text, result)
        : receiver.text;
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
      : callText(signature.name, signature.form, subject, args, asks ? "?." : ".");
    return {
      text,
      shape: result,
      optional: receiver.optional || asks,
      since: receiver.since,
      unsure: signature.rule.type === "scope" || !isCollection(signature.result),
      counts: signature.rule.counts === "result",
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
  "deque",
  "range",
  "typedArray",
  "iterator",
  "string",
  "mixed",
  "grouping",
  "record",
  "length",
];

const receiversByPool = new WeakMap<Pool, Shape[]>();

function receiversOf(pool: Pool): Shape[] {
  const receivers =
    receiversByPool.get(pool) ??
    pool
      .flatMap(({ rule }) => signaturesOf(rule))
      .filter(applies)
      .map(({ receiver }) => receiver);
  receiversByPool.set(pool, receivers);
  return receivers;
}

function start(choices: Choices, context: Context, pool: Pool): Chain {
  const patterns = receiversOf(pool);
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
  const [since, given] = [startingHere(context), source(choices, context, of)];
  const text = isCollection(of) ? atTimesMissing(choices, context, given) : given;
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

function compared(choices: Choices, { facts }: Context, count: string, since: number): Typed {
  choices.forms.add("compared count");
  noteEarlyEnd(facts, since);
  const [operator, bound] = [choices.pick("operator", [">", ">=", "<", "<=", "===", "!=="]), choices.below("bound", 4)];
  const test = choices.pick("comparison", [
    `${count} ${operator} ${bound}`,
    `${bound} ${operator} ${count}`,
    `!${count}`,
    count,
  ]);
  return { text: `(${test} ? 1 : 0)`, shape: number };
}

/** The code around an operand may or may not compare it. So a count is compared here, or else hidden from that code. */
function asOperand(choices: Choices, context: Context, chain: Chain): Typed {
  const operand = settled(choices, context, chain);
  const { text, shape: of } = operand;
  if (!chain.counts && !isCollection(of)) return operand;
  if (of.kind === "nullable") return { text: `weigh(${text})`, shape: number };
  const count = chain.counts ? text : of.kind === "array" ? `${text}.length` : `kt.count(${text})`;
  if (choices.chance("compared", 40)) return compared(choices, context, count, chain.since);
  return { text: `(${count} + 0)`, shape: number };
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
    "deque",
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
  const { text, shape: result } = asOperand(
    choices,
    context,
    extend(choices.at("end"), context, staged, terminals, ({ kind }) => kind !== "unknown"),
  );
  return { text: `(${text})`, shape: result };
}

/** A chain that ends in a number, as an operand. */
export function numericChain(choices: Choices, context: Context): Typed {
  const staged = extendAtTimes(choices.at("stage"), context, start(choices.at("source"), context, everyday), 85);
  return asOperand(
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

/** Holds the chain so far in a constant, which at times another declaration follows, or a second use. */
function held(choices: Choices, { setup, context, chain }: Progress): Progress {
  const name = freshName(choices, "name", context.taken);
  const other = freshName(choices, "other", [...context.taken, name]);
  const after = without(context, [name, other]);
  const value = (): string =>
    effectful(choices.at("acting"), { ...after, impurity: 60 }, numberExpression(choices.at("value"), after));
  const between = choices.oneOf("between", [
    () => "",
    () => "",
    () => `const ${other} = ${value()};\n`,
    () => `const ${other} = ${value()};\n`,
    () => `${value()};\n`,
    () => `const ${other} = () => ${name};\nlater.push(() => weigh(${other}()));\n`,
  ]);
  context.facts.staged ||= between !== "";
  return {
    setup: `${setup}const ${name} = ${chain.text};\n${between}`,
    context: after,
    chain: { ...chain, text: name },
  };
}

interface Progress {
  readonly setup: string;
  readonly context: Context;
  readonly chain: Chain;
}

/** The syntax that can take a whole array or Set. */
function consumed(choices: Choices, { setup, context, chain }: Progress, form?: string): MainChain {
  const { text, since } = chain;
  const after = (statements: string, result: string): MainChain => ({
    setup: `${setup}${statements}\n`,
    text: result,
    shape: shape("unknown"),
    context,
  });
  const counted = (count: string): MainChain => ({ ...compared(choices, context, count, since), setup, context });
  const pattern = (elements: string): MainChain => {
    noteEarlyEnd(context.facts, since);
    return after(`const [${elements}] = ${text};`, "[head, tail]");
  };
  const pushed = `const pushed: unknown[] = [0];`;
  const consumers: Record<string, () => MainChain> = {
    "compared length": () => counted(chain.shape.kind === "array" ? `${text}.length` : `kt.count(${text})`),
    "compared size": () => counted(`new Set(${text}).size`),
    pattern: () => pattern(choices.pick("pattern", ["head, tail", "head, , tail", ", head, tail = total++"])),
    "pattern with a rest": () => after(`const [head, ...tail] = ${text};`, "[head, tail]"),
    push: () => after(`${pushed}\npushed.push(...${text});`, "pushed"),
    "push that is seen": () =>
      after(`${pushed}\ntry { note(pushed.push(...${text})); } finally { note(pushed); }`, "0"),
  };
  return (form ? consumers[form]! : choices.form("consumer", consumers))();
}

/** `focus` is an operation that the chain must have. */
export function mainChain(choices: Choices, outer: Context, focus: Operation | undefined): MainChain {
  if (!focus && choices.chance("hides", 42)) return hazard(choices.at("hazard"), outer);
  if (!focus && choices.chance("saves", 25)) return saving(choices.at("saving"), outer);
  let [context, setup] = [outer, ""];
  const stepwise = choices.chance("stepwise", 12);
  function holdAtTimes(label: string, percent: number): void {
    const isHeld = !chain.optional && /^(array|sequence)$/.test(chain.shape.kind) && choices.chance(label, percent);
    if (isHeld) ({ setup, context, chain } = held(choices.at(`${label}As`), { setup, context, chain }));
  }
  const wanted: readonly Pool[] = focus
    ? [[focus], ...(focus.rule.needsDemand ? [named(/^(take|first|slice|at)$/)] : [])]
    : choices.chance("follows", 75)
      ? choices.pick(
          "recipe",
          choices.chance("everyday", 20 + context.absences + context.accessors) ? everydayRecipes : recipes,
        )
      : [stages];
  let chain = start(choices.at("source"), context, wanted[0]!);
  // A built-in sink alone gets no loop, and an exit alone skips nothing.
  const isSink = focus?.rule.type === "terminal";
  const led =
    isSink && choices.chance("fed", 60)
      ? extend(choices.at("feed"), context, chain, sifting)
      : extendAtTimes(choices.at("lead"), context, chain, 30);
  if (wanted[0]!.some((operation) => waysToCall(operation, led).some(applies))) chain = led;
  // Only an array that nobody else sees can be filled in the loop.
  if (focus?.name === formNames.push && isCollection(chain.shape) && choices.chance("own", 60))
    return consumed(choices.at("consumer"), { setup, context, chain }, "push");
  for (const [n, pool] of wanted.entries()) {
    if (!choices.chance(`keeps${n}`, 99)) continue;
    chain = extend(choices.at(`wanted${n}`), context, chain, pool, undefined, opening.get(wanted[n + 1]!));
    holdAtTimes(`held${n}`, stepwise ? 80 : 0);
  }
  for (const n of [0, 1, 2]) chain = extendAtTimes(choices.at(`stage${n}`), context, chain, 15);
  holdAtTimes("stored", chain.shape.kind === "sequence" ? 25 : 8);
  if (!chain.optional && isCollection(chain.shape) && choices.chance("consumed", 15))
    return consumed(choices.at("consumer"), { setup, context, chain });
  if (choices.chance("ends", 65)) {
    const pool = choices.pick("ending", [terminals, terminals, terminals, exits, exits, scoped, table]);
    chain = extend(choices.at("end"), context, chain, pool);
  }
  return { ...settled(choices, context, chain), setup, context };
}
