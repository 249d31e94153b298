// Lets a method be called on a union such as `Set<Cat> | Set<Dog>`.
//
// TypeScript combines the members' signatures only if there is one each, and then a parameter of type T takes a
// `Cat & Dog`. But it keeps any overload that is the same in all members. So such a method gets its overloads again, with
// the element type taken from `this`:
//
//   first(predicate?: Predicate<T>): T
//   first<Self extends Iterable<unknown>>(this: Self, predicate?: Predicate<ElementOf<Self>>): ElementOf<Self>
import { reduces, wideningOverload } from "./constant-lists.mjs";
import { mapTypes, mentions, substituted } from "./signatures.mjs";
import { outOfReach, reachOf } from "./type-arguments.mjs";
import { inserts } from "./union-arguments.mjs";

/** `bound` fits every receiver, and `parts` has the alias that takes each of its type parameters out of one. */
export const receiverShapes = {
  iterable: { bound: "Iterable<unknown>", parts: { T: "ElementOf" } },
  map: { bound: "Iterable<readonly [unknown, unknown]>", parts: { K: "KeyOf", V: "ValueOf" } },
  grouping: { bound: "Grouping<unknown, unknown>", parts: { T: "GroupedElementOf", K: "GroupKeyOf" } },
};

const isGeneric = ({ typeParameters }) => typeParameters.length > 0;
const accumulates = ({ parameters }) => parameters.some(({ type }) => /=> [TV]$|^Selector<K, V>$/.test(type));

function takes({ parameters }, variables) {
  return parameters.some(({ type }) => mentions(type, variables));
}

function constrainsBy({ typeParameters }, variables) {
  return typeParameters.some(({ constraint = "" }) => mentions(constraint, variables));
}

/** Whether the signatures that TypeScript combines by itself take all that they should. */
function combines(overloads, variables) {
  const [only] = overloads;
  if (overloads.length > 1)
    return overloads.every((overload) => !takes(overload, variables) && !mentions(overload.result, variables));
  const takesElements = only.parameters.some(
    ({ type }) => mentions(type, ["Sought"]) || /^Comparison<.*\b[TK]\b/.test(type),
  );
  return !takesElements && !accumulates(only) && !constrainsBy(only, variables);
}

/**
 * Where a union of arrays has no signature in common, TypeScript calls the method of `(Cat | Dog)[]`. That is better
 * for a generic method, since it takes explicit type arguments.
 */
function fallsBack(overloads, variables) {
  const isCommon = (overload) => !isGeneric(overload) && !takes(overload, variables);
  return overloads.some(isGeneric) && !overloads.some(isCommon);
}

function onSelf(signature, { bound, parts }, keepsMembersApart) {
  const fromSelf = new Map(Object.entries(parts).map(([variable, alias]) => [variable, `${alias}<Self>`]));
  const { name, typeParameters, parameters, result } = mapTypes(signature, (type) => substituted(type, fromSelf));
  const demand = parameters.find(({ label }) => label === "this");
  return {
    name,
    typeParameters: [{ name: "Self", constraint: demand?.type ?? bound }, ...typeParameters],
    parameters: [{ label: "this", type: "Self" }, ...parameters.filter((parameter) => parameter !== demand)],
    result: keepsMembersApart && ["T[]", "Sequence<T>"].includes(signature.result) ? "EachListed<Self>" : result,
  };
}

/**
 * The overloads to add to a method's own. They end with its `last` once more, since `ReturnType`, `Parameters`, `bind`
 * and inference see only the last overload.
 */
export function overloadsForUnions(overloads, shape, { isArray = false, last = overloads.at(-1) } = {}) {
  const variables = Object.keys(shape.parts);
  const [first] = overloads;
  if (inserts(first.name) || combines(overloads, variables)) return [];
  if (isArray && fallsBack(overloads, variables)) return [];
  // A sorted `Cat[] | Dog[]` is one still, as it is after a method whose signatures TypeScript combines.
  const keepsMembersApart = overloads.length === 1 && !isGeneric(first) && !accumulates(first);
  const reach = reachOf(overloads);
  const added = [...overloads, ...overloads.filter(reduces).map(wideningOverload)];
  return [...added.map((overload) => outOfReach(onSelf(overload, shape, keepsMembersApart), reach)), last];
}
