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
import { parseType, substituted } from "./signatures.mjs";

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
function carriersOf({ typeParameters, parameters }) {
  let variables = typeParameters.map(({ name }) => name);
  return parameters.map((parameter) => {
    const carrier = carrierOf(parameter, variables);
    variables = variables.filter((name) => !carrier?.places.some(({ variable }) => variable === name));
    return carrier;
  });
}

/** TypeScript gives up inferring through one `Iterable` inside another, or not, by the order in which it met the types. */
const isNested = ({ path }) => path[0] === "ElementOf" && path[1] === "ElementOf";

function widenedVariable({ type, whole }, place) {
  const { variable, path } = place;
  const missed = path.reduce((inner, alias) => `${alias}<${inner}>`, `Unmatched<${whole}, ${type}>`);
  return [variable, `${variable} | ${isNested(place) ? `LooseElementOf<LooseElementOf<${whole}>>` : missed}`];
}

function wholeParameter({ type, whole, places }, typeParameters) {
  const boundOf = (variable) => typeParameters.find(({ name }) => name === variable).constraint ?? "unknown";
  const constraint = substituted(type, new Map(places.map(({ variable }) => [variable, boundOf(variable)])))
    .replace(/^unknown & /, "")
    .replace(/^Perhaps<(.*), Source, unknown>$/, `AnyIterable & IfPerhaps<$1, ${whole}>`)
    .replace("Elements<unknown>", "AnyIterable & object")
    .replace(/\bIterable<unknown>/, "AnyIterable")
    .replace("readonly [unknown, unknown]", "AnyPair");
  return { name: whole, constraint, fallback: "never" };
}

/** Two callbacks, and not one with two results, so that a subclass can still override a method with the simple signature. */
function alternativesOf({ type, whole, callback }, widen) {
  const asParameter = (carried) => (callback ? `${callback.alias}<${widen(callback.takes)}, ${carried}>` : carried);
  return `${asParameter(type)} | ${asParameter(whole)}`;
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
  const wholes = found.map((carrier) => wholeParameter(carrier, signature.typeParameters));
  const parameters = signature.parameters.map(({ label, type }, index) => ({
    label,
    type: carriers[index] ? alternativesOf(carriers[index], widen) : widen(type),
  }));
  return { name: signature.name, typeParameters: [...own, ...wholes], parameters, result: widen(signature.result) };
}
