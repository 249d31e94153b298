// Derives the method declarations in src/methods from the signatures of the plain functions.
import { join } from "node:path";
import { hosts, lazyNames, methodsOf, receiverOf, scopeFunctions } from "./hosts.mjs";
import { COMMAND, exportsOf, parameterText, sourceFolder, writeOrCheck } from "./sources.mjs";

/** The result of a lazy operation: a Sequence of what the eager one puts in an array. */
function lazyResult(type) {
  const element = type.slice(0, -"[]".length).replace(/^\((.*)\)$/, "$1");
  return `Sequence<${element}>`;
}

/** Drops the first parameter. The type parameters that it binds become the host's, and what else it demands goes to `this`. */
function signatureOf(name, declaration, host) {
  const { kind, typeArguments } = receiverOf(declaration);
  const own = declaration.typeParameters ?? [];
  const bound = own.filter((parameter) => typeArguments.some((argument) => argument.getText() === parameter.name.text));
  const parameters = declaration.parameters.slice(1).map(parameterText);
  let free = own.filter((parameter) => !bound.includes(parameter));
  let result = declaration.type.getText();
  if (kind === "Self") {
    parameters.unshift("this: Self");
  } else if (free.some((parameter) => parameter.name.text === "Self")) {
    free = free.filter((parameter) => parameter.name.text !== "Self");
    // The hosts that get `Self & Iterable<NonNullable<T>>` hold no nulls anyway.
    result = result.replace(/^Self( & .*)?/, "this");
  } else if (bound.length < typeArguments.length) {
    parameters.unshift(`this: Iterable<${typeArguments[0].getText()}>`);
  } else if (bound[0].constraint) {
    parameters.unshift(`this: Iterable<${bound[0].constraint.getText()}>`);
  }
  if (host === hosts.Sequence && lazyNames.has(name)) {
    // Alone among the lazy operations, ifEmpty does not return its default but runs it.
    if (name === "ifEmpty") return "ifEmpty<R = T>(defaultValue: () => Iterable<R>): Sequence<T | R>;";
    result = lazyResult(result);
  }
  const generics = free.length > 0 ? `<${free.map((parameter) => parameter.getText()).join(", ")}>` : "";
  const signature = `${name}${generics}(${parameters.join(", ")}): ${result};`.replace(
    /NoInfer<((?:[^<>]|<[^<>]*>)*)>/g,
    "$1",
  );
  return host?.element ? signature.replace(/\bT\b/g, host.element) : signature;
}

function membersText(methods, host, extraOverloads = () => []) {
  return methods.flatMap(({ name, doc, declarations }) => {
    // A comment on each overload, since an editor shows only that of the one in use.
    const summary = `/** ${doc.text}${doc.throws ? ` Throws ${doc.throws}` : ""} */`;
    return [
      ...declarations.flatMap((declaration) => [summary, signatureOf(name, declaration, host)]),
      ...extraOverloads(name),
    ];
  });
}

const indent = (lines) => lines.map((line) => line && `  ${line}`);
const block = (head, lines) => [`${head} {`, ...indent(lines), "}"];
const hostBlock = (head, host) => block(head, membersText(methodsOf(host), host));

const importable = {
  "../core/grouping.js": ["Grouping"],
  "../core/shapes.js": exportsOf(join(sourceFolder, "core/shapes.ts"))
    .map(({ name }) => name)
    .sort(),
  "../sequence.js": ["Sequence"],
};

function fileText(lines) {
  const code = lines.filter((line) => !line.includes("/**")).join("\n");
  const imports = Object.entries(importable).flatMap(([path, names]) => {
    const used = names.filter((name) => new RegExp(`\\b${name}\\b`).test(code));
    return used.length > 0 ? [`import type { ${used.join(", ")} } from "${path}";`] : [];
  });
  return [`// Generated from the plain functions by \`${COMMAND}\`. Do not edit.`, ...imports, "", ...lines, ""].join(
    "\n",
  );
}

/**
 * TypeScript sees Object's members on every value that lacks its own, also when it checks an optional `run?(): void`.
 * This overload fits any function type there, and no call can choose it.
 */
function fitsAnyFunction(name) {
  return name === "run" || name === "apply" ? [`${name}<R>(this: never, ...args: unknown[]): R;`] : [];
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
