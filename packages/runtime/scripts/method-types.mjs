// Derives the method declarations in src/methods from the signatures of the plain functions.
import { join } from "node:path";
import { hosts, lazyNames, methodsOf, receiverOf, scopeFunctions, takesString } from "./hosts.mjs";
import { mapTypes, signatureOf, signatureText, substituted, unwrapped } from "./signatures.mjs";
import { COMMAND, exportsOf, helperTypes, sourceFolder, writeOrCheck } from "./sources.mjs";
import { reachOf, withAdditionsOutOfReach } from "./type-arguments.mjs";
import { acceptingUnions } from "./union-arguments.mjs";
import { overloadsForUnions, receiverShapes } from "./union-receivers.mjs";

/** Alone among the lazy operations, ifEmpty does not return its default but runs it. */
const LAZY_IF_EMPTY = {
  name: "ifEmpty",
  typeParameters: [{ name: "R", fallback: "T" }],
  parameters: [{ label: "defaultValue", type: "() => Iterable<R>" }],
  result: "Sequence<T | R>",
};

/** It does not mention `T`. With `Awaited<T>` in it, a `Set<Promise<number>>` would be no `ReadonlySet<object>`. */
const AS_FLOW = {
  name: "asFlow",
  typeParameters: [{ name: "Self", constraint: "Iterable<unknown>" }],
  parameters: [{ label: "this", type: "Self" }],
  result: "Flow<Awaited<ElementOf<Self>>>",
};

/** The result of a lazy operation: a Sequence of what the eager one puts in an array. */
function lazyResult(type) {
  const element = type.slice(0, -"[]".length).replace(/^\((.*)\)$/, "$1");
  return `Sequence<${element}>`;
}

/** Drops the first parameter. The type parameters that it binds become the host's, and what else it demands goes to `this`. */
function methodOf(name, declaration, host) {
  const { kind, typeArguments } = receiverOf(declaration);
  const plain = signatureOf(name, declaration);
  const bound = plain.typeParameters.filter(({ name }) =>
    typeArguments.some((argument) => argument.getText() === name),
  );
  const parameters = plain.parameters.slice(1);
  const demand = (type) => parameters.unshift({ label: "this", type });
  let free = plain.typeParameters.filter((parameter) => !bound.includes(parameter));
  let { result } = plain;
  if (kind === "Self") {
    demand("Self");
  } else if (free.some(({ name }) => name === "Self")) {
    free = free.filter(({ name }) => name !== "Self");
    // The hosts that get `Self & Iterable<NonNullable<T>>` hold no nulls anyway.
    result = result.replace(/^Self( & .*)?/, "this");
  } else if (bound.length < typeArguments.length) {
    demand(`Iterable<${typeArguments[0].getText()}>`);
  } else if (bound[0].constraint) {
    demand(`Iterable<${bound[0].constraint}>`);
  }
  if (host === hosts.Sequence && lazyNames.has(name)) {
    if (name === "ifEmpty") return LAZY_IF_EMPTY;
    result = lazyResult(result);
  }
  const element = new Map([["T", host?.element ?? "T"]]);
  const method = { name, typeParameters: free, parameters, result };
  return mapTypes(method, (type) => substituted(unwrapped(type, "NoInfer"), element));
}

function overloadsOf({ name, declarations }, host) {
  if (name === "asFlow") return [AS_FLOW];
  const methods = declarations.map((declaration) => methodOf(name, declaration, host));
  // An editor suggests the elements of a constant list, and the overload for unions takes any other string.
  const exact = methods.map((method) => mapTypes(method, (type) => unwrapped(type, "Sought")));
  const shape = /Map$/.test(host?.receivers[0]) ? receiverShapes.map : receiverShapes.iterable;
  const isArray = host === hosts.Array || host === hosts.ReadonlyArray;
  // The overloads before it take a missing value, so `Parameters` can give the type of the elements alone.
  const last = mapTypes(exact.at(-1), (type) => type.replace(/^([TKV]) \| null \| undefined$/, "$1"));
  return [...exact, ...overloadsForUnions(methods, shape, { isArray, last })].map((method) =>
    withAdditionsOutOfReach(acceptingUnions(method), method, reachOf(methods)),
  );
}

/** A comment on each overload, since an editor shows only that of the one in use. */
function documented({ doc }, overloads) {
  const summary = `/** ${doc.text}${doc.throws ? ` Throws ${doc.throws}` : ""} */`;
  return overloads.flatMap((overload) => [summary, `${signatureText(overload)};`]);
}

/** A string has no type parameter, so its methods are the functions without their first parameter. */
function stringMembers({ name, doc, declarations }) {
  const overloads = declarations.filter(takesString).map((declaration) => signatureOf(name, declaration));
  return documented(
    { doc },
    overloads.map((overload) => ({ ...overload, parameters: overload.parameters.slice(1) })),
  );
}

function membersText(methods, host, extraOverloads = () => []) {
  return methods.flatMap((method) => [
    ...documented(method, overloadsOf(method, host)),
    ...extraOverloads(method.name),
  ]);
}

const indent = (lines) => lines.map((line) => line && `  ${line}`);
const block = (head, lines) => [`${head} {`, ...indent(lines), "}"];
const hostBlock = (head, host) => block(head, membersText(methodsOf(host), host));

const importable = {
  "core/grouping.js": ["Grouping"],
  ...helperTypes,
  "flow/flow.js": ["Flow"],
  "sequence.js": ["Sequence"],
};

function fileText(lines) {
  const code = lines.filter((line) => !line.includes("/**")).join("\n");
  const imports = Object.entries(importable).flatMap(([path, names]) => {
    const used = names.filter((name) => new RegExp(`\\b${name}\\b`).test(code));
    return used.length > 0 ? [`import type { ${used.join(", ")} } from "../${path}";`] : [];
  });
  return [`// Generated from the plain functions by \`${COMMAND}\`. Do not edit.`, ...imports, "", ...lines, ""].join(
    "\n",
  );
}

/**
 * TypeScript sees Object's members on every value that lacks its own, also when it checks an optional `run?(): void`.
 * This overload fits any function type there, and no call can choose it. It has no parameter, since TypeScript would infer
 * from that, and so take the target of each Proxy for an `object`.
 */
function fitsAnyFunction(name) {
  return name === "run" || name === "apply" ? [`${name}<R>(this: never): R;`] : [];
}

const files = {
  // TypeScript can call a generic method on `A[] | B[]` only if Array itself declares it, so these two inherit nothing.
  array: block("declare global", hostBlock("interface Array<T>", hosts.Array)),
  "readonly-array": block("declare global", hostBlock("interface ReadonlyArray<T>", hosts.ReadonlyArray)),
  "typed-array": hostBlock("export interface TypedArrayMethods<T>", hosts.TypedArray),
  set: [
    ...hostBlock("export interface SetMethods<T>", hosts.ReadonlySet),
    "",
    ...hostBlock("export interface MutableSetMethods<T> extends SetMethods<T>", hosts.Set),
  ],
  map: [
    ...hostBlock("export interface MapMethods<K, V>", hosts.ReadonlyMap),
    "",
    ...hostBlock("export interface MutableMapMethods<K, V> extends MapMethods<K, V>", hosts.Map),
  ],
  iterator: hostBlock("export interface IteratorMethods<T>", hosts.Iterator),
  range: hostBlock("export interface RangeMethods<T>", hosts.Range),
  deque: hostBlock("export interface DequeMethods<T>", hosts.ArrayDeque),
  sequence: hostBlock("export interface SequenceMethods<T>", hosts.Sequence),
  string: block(
    "declare global",
    block("interface String", exportsOf(join(sourceFolder, "strings.ts")).flatMap(stringMembers)),
  ),
  scope: block(
    "declare global",
    block(
      "interface Object",
      membersText(
        methodsOf({ operations: scopeFunctions, receivers: ["Self"], taken: [] }),
        undefined,
        fitsAnyFunction,
      ),
    ),
  ),
};

writeOrCheck(
  new Map(Object.entries(files).map(([name, lines]) => [join(sourceFolder, "methods", `${name}.ts`), fileText(lines)])),
);
