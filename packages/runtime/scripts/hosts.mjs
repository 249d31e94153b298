// Which types have which operations as methods.
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { exportsOf, membersOf, parse, sourceFolder } from "./sources.mjs";

const family = (path) => exportsOf(join(sourceFolder, `${path}.ts`));
const iterable = family("iterable/index");
const collection = [...iterable, ...family("collection/index")];
const extensions = [...collection, ...family("flow/conversion")];
const list = [...extensions, ...family("list/index")];
const reordering = family("mutable/reordering");
const mutableCollections = family("mutable/collections");
const map = [...extensions, ...family("map/index")];

const libFolder = dirname(ts.getDefaultLibFilePath({}));
const standardInterfaces = readdirSync(libFolder)
  .filter((file) => /^lib\.es.*\.d\.ts$/.test(file))
  .flatMap((file) =>
    parse(join(libFolder, file)).statements.flatMap((statement) => statement.body?.statements ?? [statement]),
  )
  .filter(ts.isInterfaceDeclaration);

/** The names that any edition of ECMAScript gives the type. */
function standardNames(type) {
  return standardInterfaces
    .filter(({ name }) => name.text === type)
    .flatMap(({ members }) => members.map((member) => member.name?.text));
}

function ownNames(module, className) {
  return membersOf(family(module).find(({ name }) => name === className)).map(({ name }) => name);
}

/** A deque is changed as an array is, but an operation that gives an array back as it is does not make one of a deque. */
function withoutArrayOverloads(operation) {
  const declarations = operation.declarations.filter((declaration) => receiverOf(declaration).kind !== "[]");
  return { ...operation, declarations };
}

const ITERABLE = ["Iterable"];

/**
 * `receivers` lists the first-parameter types whose overloads become methods, most specific first; each operation uses the first that it has.
 * `taken` lists the names that the type has already.
 */
export const hosts = {
  ReadonlyArray: {
    label: "arrays",
    operations: list,
    receivers: ["readonly[]", ...ITERABLE],
    taken: standardNames("Array"),
  },
  Array: {
    label: "mutable arrays",
    operations: [...list, ...reordering, ...mutableCollections, ...family("mutable/arrays")],
    receivers: ["[]", "Reorderable", ...ITERABLE],
    taken: standardNames("Array"),
  },
  TypedArray: {
    label: "typed arrays",
    operations: [...list, ...reordering],
    receivers: ["Reorderable", ...ITERABLE],
    taken: standardNames("Uint8Array"),
  },
  ReadonlySet: {
    label: "Sets",
    operations: extensions,
    receivers: ["ReadonlySet", ...ITERABLE],
    taken: standardNames("Set"),
  },
  Set: { label: "mutable Sets", operations: mutableCollections, receivers: ["Set"], taken: standardNames("Set") },
  ReadonlyMap: {
    label: "Maps",
    operations: map,
    receivers: ["ReadonlyMap", ...ITERABLE],
    taken: standardNames("Map"),
    element: "[K, V]",
  },
  Map: { label: "mutable Maps", operations: map, receivers: ["Map"], taken: standardNames("Map") },
  Iterator: {
    label: "iterators",
    operations: extensions,
    receivers: ["IterableIterator", ...ITERABLE],
    taken: standardNames("IteratorObject"),
  },
  Range: { label: "ranges", operations: collection, receivers: ITERABLE, taken: ownNames("range", "Range") },
  ArrayDeque: {
    label: "deques",
    operations: [...list.map(withoutArrayOverloads), ...reordering, ...mutableCollections],
    receivers: ["[]", "Reorderable", ...ITERABLE],
    // `Extensible` declares its `asFlow`.
    taken: [...ownNames("deque", "ArrayDeque"), "asFlow"],
  },
  Sequence: {
    label: "sequences",
    operations: iterable,
    receivers: ["IterableIterator", ...ITERABLE],
    taken: ownNames("sequence", "Sequence"),
  },
};

export const scopeFunctions = family("iterable/scoping");
export const lazyNames = new Set(family("lazy/index").map(({ name }) => name));

/**
 * What an overload's first parameter accepts: a kind such as "Iterable" or "ReadonlyMap", and its type arguments.
 * `Self` stands for the receiver's own type: alone it accepts any value, and `Self & Iterable<T>` any iterable.
 */
export function receiverOf({ parameters: [first] }) {
  let type = first?.type;
  if (!type) return {};
  if (type.getText() === "Self") return { kind: "Self", typeArguments: [] };
  if (ts.isIntersectionTypeNode(type)) type = type.types[1];
  if (ts.isTypeOperatorNode(type)) return { kind: "readonly[]", typeArguments: [type.type.elementType] };
  if (ts.isArrayTypeNode(type)) return { kind: "[]", typeArguments: [type.elementType] };
  return { kind: type.typeName?.getText(), typeArguments: type.typeArguments };
}

/** Whether a function of kfuse/strings is a method too. */
export const takesString = ({ parameters }) => parameters?.[0].type.kind === ts.SyntaxKind.StringKeyword;

/** The host's methods, each with the overloads that apply to it. */
export function methodsOf({ operations, receivers, taken }) {
  const kinds = receivers.includes("Iterable") ? [...receivers, "Self"] : receivers;
  return operations
    .filter(({ name }) => !taken.includes(name))
    .map((operation) => {
      const byKind = kinds.map((kind) =>
        operation.declarations.filter((declaration) => receiverOf(declaration).kind === kind),
      );
      return { ...operation, declarations: byKind.find((overloads) => overloads.length > 0) };
    })
    .filter(({ declarations }) => declarations)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
