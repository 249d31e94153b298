// Lets a signature take a union such as `Cat[] | Dog[]` where it asks for a collection.
//
// For `Iterable<T>`, TypeScript infers T from one member of the union, and then refuses the others. So the parameter
// gets an alternative, a last type parameter that takes the argument whole, and T is joined by the elements that it misses:
//
//   toList<T>(source: Iterable<T>): T[]
//   toList<T, WholeSource extends AnyIterable = never>(source: Iterable<T> | WholeSource):
//     (T | ElementOf<Unmatched<WholeSource, Iterable<T>>>)[]
//
// For any other argument, and with explicit type arguments, that adds `never`. An overload would not do: TypeScript
// infers through a function that is passed as a value, as in `rows.map(toList)`, only if it has a single signature.
import ts from "typescript";
import { mentions, parseType, substituted, unwrapped } from "./signatures.mjs";

const COLLECTIONS = ["Iterable", "IterableIterator", "Elements", "ReadonlySet", "Set", "Reorderable", "Perhaps"];
const MAPS = ["ReadonlyMap", "Map"];
const CALLBACKS = ["Selector", "IndexedSelector"];

/** What goes into one member of a union would have to fit all the others. */
export const inserts = (name) => /^(add|put|getOrPut)/.test(name);

/** The types directly inside a type, each with the alias that takes it out of an argument. */
function partsOf(node) {
  if (ts.isTypeOperatorNode(node) || ts.isParenthesizedTypeNode(node)) return [[node.type]];
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return node.types.map((type) => [type]);
  if (ts.isArrayTypeNode(node)) return [[node.elementType, "ElementOf"]];
  if (ts.isTupleTypeNode(node) && node.elements.length === 2)
    return node.elements.map((element, index) => [element, ["FirstOf", "SecondOf"][index]]);
  const name = node.typeName?.getText();
  if (COLLECTIONS.includes(name)) return [[node.typeArguments.at(-1), "ElementOf"]];
  if (MAPS.includes(name)) return node.typeArguments.map((argument, index) => [argument, ["KeyOf", "ValueOf"][index]]);
  return [];
}

/** Where the variables are in a type: for each, the aliases that lead to it, outermost first. */
function placesIn(node, variables, path = []) {
  if (variables.includes(node.getText())) return [{ variable: node.getText(), path }];
  return partsOf(node).flatMap(([part, alias]) => placesIn(part, variables, alias ? [...path, alias] : path));
}

/** The collection or pair that a parameter takes, or that its callback returns, if a variable is inferred from it. */
function carrierOf({ label, type }, variables) {
  const node = parseType(type);
  const isCallback = CALLBACKS.includes(node.typeName?.getText());
  const carrier = isCallback ? node.typeArguments[1] : node;
  const places = placesIn(carrier, variables);
  if (label.startsWith("...") || places.every(({ path }) => path.length === 0)) return undefined;
  const whole = `Whole${label[0].toUpperCase()}${label.slice(1).replace("?", "")}`;
  const callback = isCallback ? { alias: node.typeName.text, takes: node.typeArguments[0].getText() } : undefined;
  return { type: carrier.getText(), places, whole, callback };
}

/** One entry for each parameter. A variable belongs to the first that has it. */
function carriersOf({ name, typeParameters, parameters }) {
  let variables = typeParameters.map(({ name }) => name);
  return parameters.map((parameter) => {
    const carrier = carrierOf(parameter, variables);
    variables = variables.filter((name) => !carrier?.places.some(({ variable }) => variable === name));
    return carrier && { ...carrier, spare: spareOf(name, parameter, carrier) };
  });
}

/** TypeScript gives up inferring through one `Iterable` inside another, or not, by the order in which it met the types. */
const isNested = ({ path }) => path[0] === "ElementOf" && path[1] === "ElementOf";

/**
 * Where nothing can be inferred for a variable, its default applies, and that cannot name the argument, which comes later.
 * So a spare variable is inferred from the same place, and has the default that looks at the argument.
 */
function spareOf(name, { label }, { type, whole, places: [place] }) {
  const spare = (fallback) => {
    const spareName = `Spare${place.variable}`;
    return {
      name: spareName,
      fallback,
      type: `OnlyInferring<${substituted(type, new Map([[place.variable, spareName]]))}, ${whole}>`,
    };
  };
  if (isNested(place)) return spare(`CellOf<${whole}>`);
  // What is untyped can be one element or many, of any type.
  return name === "plus" && label === "elements" ? spare(`IfUntyped<${whole}, ${whole}, never>`) : undefined;
}

function widenedVariable({ type, whole, spare }, { variable, path }) {
  const missed = path.reduce((inner, alias) => `${alias}<${inner}>`, `Unmatched<${whole}, ${type}>`);
  return [variable, [variable, spare?.name, missed].filter(Boolean).join(" | ")];
}

/** The bound fits the simple parameter, so that a function with the simple signature can stand in for the published one. */
function wholeParameter({ type, whole, places }, { typeParameters, parameters, result }) {
  // A stand-in takes what is merely `Sought` only if its T comes out untyped. That is harmless where no T is returned.
  const isLoose = !mentions(result, ["T"]) && parameters.some((parameter) => mentions(parameter.type, ["Sought"]));
  const boundOf = (variable) => typeParameters.find(({ name }) => name === variable).constraint ?? "Untyped";
  const bound = substituted(type, new Map(places.map(({ variable }) => [variable, boundOf(variable)])))
    .replace(/^Untyped & /, "")
    .replace(/^Perhaps<(.*), Source, Untyped>$/, `AnyIterable & IfPerhaps<$1, ${whole}>`)
    .replace("Elements<Untyped>", "AnyIterable & object")
    .replace(/\bIterable<Untyped>/, isLoose ? "$&" : "AnyIterable")
    .replace("readonly [Untyped, Untyped]", "AnyPair")
    .replace(/^Iterable<(?!Untyped>).*/, "$& & AnyIterable");
  return {
    name: whole,
    constraint: /^AnyIterable|AnyIterable$/.test(bound) ? bound : `${bound} & Pending`,
    fallback: "never",
  };
}

/** One callback with several results, since a generic function is inferred through only where one signature is expected. */
function alternativesOf({ type, whole, spare, callback }, widen) {
  const carried = [type, spare?.type, whole].filter(Boolean).join(" | ");
  return callback ? `${callback.alias}<${widen(callback.takes)}, ${carried}>` : carried;
}

/** An untyped source leaves T to its comparator. In a union, a T that is still open would count as `never`. */
function widenedParameter(type, widen, [source]) {
  if (!type.startsWith("Comparison<") || widen(type) === type) return widen(type);
  const element = unwrapped(type, "Comparison");
  return `Comparison<IfUntyped<${source.whole}, ${element}, ${widen(element)}>> | OnlyInferring<${type}, ${source.whole}>`;
}

/** `isWanted(index)` picks the parameters that are to take unions. Returns the same signature if there are none. */
export function acceptingUnions(signature, isWanted = () => true) {
  const carriers = carriersOf(signature).map((carrier, index) => (isWanted(index) ? carrier : undefined));
  const found = carriers.filter(Boolean);
  if (found.length === 0 || inserts(signature.name)) return signature;

  const widened = new Map(found.flatMap((carrier) => carrier.places.map((place) => widenedVariable(carrier, place))));
  const widen = (type) => substituted(type, widened);
  const nested = found.flatMap(({ places }) => places.filter(isNested).map(({ variable }) => variable));
  const own = signature.typeParameters.map((parameter) => ({
    ...parameter,
    constraint: parameter.constraint && widen(parameter.constraint),
    fallback: nested.includes(parameter.name) ? "never" : parameter.fallback,
  }));
  const wholes = found.map((carrier) => wholeParameter(carrier, signature));
  const parameters = signature.parameters.map(({ label, type }, index) => ({
    label,
    type: carriers[index] ? alternativesOf(carriers[index], widen) : widenedParameter(type, widen, found),
  }));
  const spares = found.flatMap(({ spare }) => spare ?? []);
  return {
    name: signature.name,
    typeParameters: [...own, ...wholes, ...spares],
    parameters,
    result: widen(signature.result),
  };
}
