// Works out what a call of an operation does from its rules, so that nobody has to say it twice.
//
//   take: stage([value("count")], { exits: true }, …)
//
// gives a behaviour that walks its receiver, throws unless its argument is a count, and returns a fresh collection.
// Where overloads are described together, the behaviour has the traits of them all.
import { anyCount, positiveCount, type Behaviour, type Handling, type Trait } from "./behaviour.js";
import type { Entry, Gives, Parameter, Rule, Traits } from "./rule.js";

const handlings: Partial<Record<Parameter["role"], Handling>> = {
  element: "kept",
  scalar: "kept",
  seed: "seed",
  type: "class",
  destination: "changed",
  collection: "walked",
};

const inspections: Record<NonNullable<Traits["inspects"]>, Trait> = {
  compare: "comparesKeys",
  sort: "comparesKeys",
  stringify: "convertsKeys",
  walk: "walksKeys",
  flatten: "flattensKeys",
  pairs: "readsInnerArrays",
  validate: "throws",
};

const usesOfResults: Partial<Record<Gives, Trait>> = { iterable: "walksKeys", pair: "readsInnerArrays" };

/**
 * What the overloads do with the argument at a position. Where they differ, "kept" gives way to anything that does
 * more.
 */
function handlingAt(overloads: readonly Rule[], position: number): Handling {
  const all = overloads.map(({ type, parameters }) => {
    const role = parameters[position]?.role;
    // A stage hands its accumulator on, so no callback has it to itself.
    return role === "seed" && type === "stage" ? "kept" : role && handlings[role];
  });
  return all.find((handling) => handling && handling !== "kept") ?? all.find(Boolean) ?? "setting";
}

function traitsOf({ inspects, throws, parameters }: Rule): (Trait | undefined)[] {
  const ofResults = parameters.map((given) => (given.role === "callback" ? usesOfResults[given.gives] : undefined));
  return [inspects && inspections[inspects], throws ? "throws" : undefined, ...ofResults];
}

function resultOf({ type, returnsInput, builds, parameters }: Rule): Behaviour["result"] {
  if (returnsInput) return "receiver";
  if (parameters[0]?.role === "destination") return "firstArgument";
  return type === "stage" || builds ? "fresh" : undefined;
}

function countsOf(parameters: readonly Parameter[]): Behaviour["counts"] {
  if (parameters.some(({ role }) => role === "size")) return positiveCount;
  return parameters.some(({ role }) => role === "count" || role === "layout") ? anyCount : undefined;
}

/** What the overloads do between them. The first one says what kind of result they have. */
function derive(first: Rule, overloads: readonly Rule[]): Behaviour {
  const parameters = overloads.flatMap((rule) => rule.parameters);
  const callback = parameters.find((parameter) => parameter.role === "callback");
  const longest = Math.max(...overloads.map((rule) => rule.parameters.length));
  return {
    receiver: first.type === "scope" ? "kept" : "walked",
    roles: Array.from({ length: longest + 1 }, (_, position) => handlingAt(overloads, position)),
    traits: [...new Set(overloads.flatMap(traitsOf))].filter((trait) => trait !== undefined),
    counts: countsOf(parameters),
    accumulator: callback?.takes.indexOf("accumulator"),
    result: resultOf(first),
    reveals: first.defers,
    searches: first.finds !== undefined,
    discards: callback?.gives === "nothing",
    dense: first.type === "stage" && first.holes === "skip",
    ...Object.assign({}, ...overloads.map((rule) => rule.behaviour)),
  };
}

/** An operation's behaviours, under its name and, for each number of arguments that has its own, under `name/count`. */
export function behavioursOf(name: string, entry: Entry): [string, Behaviour][] {
  const loops = entry.filter((overload) => overload.type !== "call").filter((rule) => !rule.stated);
  const found: [string, Behaviour][] = [];
  function describe(key: string, overloads: readonly Rule[]): void {
    const [first] = overloads;
    if (first) found.push([key, derive(first, overloads)]);
  }
  describe(name, loops);
  for (const count of new Set(loops.map(({ parameters }) => parameters.length))) {
    const overloads = loops.filter(({ parameters }) => parameters.length === count);
    describe(`${name}/${count}`, overloads);
  }
  for (const overload of entry) {
    if (overload.type !== "call" || overload.behaviour === "unknown") continue;
    found.push([overload.count === undefined ? name : `${name}/${overload.count}`, overload.behaviour]);
  }
  return found;
}
