// What a type tells about waiting: whether a value can be a promise, and how a flow reads a source.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { familyOf, isPrimitiveFamily } from "./families.js";
import { alternativesOf, elementTypeOf, kindOfType } from "./kinds.js";
import { isDeclaredBy } from "./origin.js";

/** Whether a value is a thenable. */
export type Waiting = "never" | "maybe" | "always";

/** By `for…of` or an index, by `for await`, or as a web stream, which not every browser can iterate. */
export type Reading = "sync" | "async" | "webStream";

export function isFlowType(host: Host, type: ts.Type, name: "Flow" | "FlowGrouping" = "Flow"): boolean {
  const symbol = type.getSymbol();
  return symbol?.name === name && isDeclaredBy(host, symbol, "kfuse");
}

function isBuiltin(host: Host, type: ts.Type, names: readonly string[]): boolean {
  const symbol = type.getSymbol();
  return symbol !== undefined && names.includes(symbol.name) && isDeclaredBy(host, symbol, "builtin");
}

/** Its elements have been awaited by `yield`. */
export const isAsyncGenerator = (host: Host, type: ts.Type): boolean => isBuiltin(host, type, ["AsyncGenerator"]);

/** The `T` of `Flow<T>` or `Promise<T>`. */
export function firstTypeArgumentOf({ ts, checker }: Host, type: ts.Type): ts.Type {
  const isReference =
    type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  return (isReference && checker.getTypeArguments(type as ts.TypeReference)[0]) || checker.getAnyType();
}

/** The value of a plain promise. Any other type is its own. */
export function awaitedTypeOf(host: Host, type: ts.Type): ts.Type {
  return isBuiltin(host, type, ["Promise", "PromiseLike"]) ? firstTypeArgumentOf(host, type) : type;
}

export function joinWaiting([first = "never", ...others]: readonly Waiting[]): Waiting {
  return others.every((other) => other === first) ? first : "maybe";
}

/** A type that says nothing, as `any`, `void` and `{}` do, can be a promise. So can one with only the members of `Object`. */
export function waitingOf(host: Host, type: ts.Type): Waiting {
  const { checker } = host;
  return joinWaiting(
    alternativesOf(host, type).map((alternative) => {
      const family = familyOf(host, alternative);
      if (family === "any") return "maybe";
      if (isPrimitiveFamily(family)) return "never";
      if (checker.getPropertyOfType(alternative, "then")) return "always";
      if (family !== "other" || alternative.getCallSignatures().length > 0) return "never";
      const isTelling = ({ name }: ts.Symbol): boolean => !(name in Promise.prototype);
      return alternative.getProperties().some(isTelling) ? "never" : "maybe";
    }),
  );
}

function readingOfAlternative(host: Host, type: ts.Type): Reading | undefined {
  if (isFlowType(host, type)) return "async";
  if (kindOfType(host, type) !== "other") return "sync";
  // The name of a symbol's member goes on with a number.
  const has = (prefix: string): boolean =>
    type.getProperties().some(({ name }) => name.split("@", 2).join("@") === prefix);
  if (has("getReader")) return "webStream";
  // A mere `Iterable` may be an async iterable too, and a flow would read it as that.
  return has("__@asyncIterator") ? "async" : undefined;
}

/** Undefined where only the run can tell. */
export function readingOf(host: Host, type: ts.Type): Reading | undefined {
  const [first, ...others] = alternativesOf(host, type).map((alternative) => readingOfAlternative(host, alternative));
  return others.every((other) => other === first) ? first : undefined;
}

export function mayBeNodeStream(host: Host, type: ts.Type): boolean {
  return alternativesOf(host, type).some((alternative) => alternative.getProperty("unpipe") !== undefined);
}

const containers = [
  "Iterable",
  "IterableIterator",
  "AsyncIterable",
  "AsyncIterableIterator",
  "AsyncIteratorObject",
  "ReadableStream",
];

/** Whether the elements of a source are thenables. */
export function waitingOfElements(host: Host, source: ts.Type): Waiting {
  return joinWaiting(
    alternativesOf(host, source).map((type) => {
      if (isFlowType(host, type) || isAsyncGenerator(host, type)) return "never";
      if (["map", "string"].includes(kindOfType(host, type))) return "never";
      const element = isBuiltin(host, type, containers) ? firstTypeArgumentOf(host, type) : elementTypeOf(host, type);
      return element ? waitingOf(host, element) : "maybe";
    }),
  );
}
