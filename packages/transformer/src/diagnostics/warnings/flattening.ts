// Warns of an array's `flatMap` that flattens nothing. Kotlin's takes any iterable, and JavaScript's only an array.
//
//   sales.flatMap((it) => it.tags).distinct()       a list of Sets, and not of tags
//   sales.flatMap(fetchNames).join()                a list of promises
//
// Such a call is a `map`, and working code uses it as one, as in `Promise.all(sales.flatMap(fetchNames))`. So the
// warning depends on what becomes of the list.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { alternativesOf, kindOfType } from "../../syntax/kinds.js";
import { isDeclaredBy } from "../../syntax/origin.js";
import { warning, type Unflattened, type Warning } from "../catalogue/warnings.js";
import { flavorOf, receiverKindOf, type Call } from "./calls.js";
import { fateOfList } from "./fates.js";
import { isPromise, resultTypeOf } from "./functions.js";

/** An interface such as `Iterable` does not count, since an array may be behind it. Nor do strings and bytes. */
function isOtherIterable(host: Host, type: ts.Type): boolean {
  const kind = kindOfType(host, type);
  if (kind !== "other") return !["array", "typedArray", "string"].includes(kind);
  const names = type.getProperties().map(({ name }) => name);
  const isIterable = names.some((name) => name.startsWith("__@iterator"));
  if (!isIterable || names.includes("BYTES_PER_ELEMENT") || host.checker.isArrayLikeType(type)) return false;
  const symbol = type.getSymbol();
  if (isDeclaredBy(host, symbol, "builtin")) return symbol?.name !== "Iterable";
  return symbol !== undefined && !!(symbol.flags & host.ts.SymbolFlags.Class);
}

function unflattenedOf(host: Host, type: ts.Type): Unflattened | undefined {
  if (isPromise(host, type)) return "promise";
  return isOtherIterable(host, type) ? "iterable" : undefined;
}

export function flatteningWarningOn(host: Host, call: Call): Warning | undefined {
  const { node, name, isFunction, args } = call;
  const [callback] = args;
  if (name !== "flatMap" || isFunction || !callback || node.typeArguments) return undefined;
  if (receiverKindOf(host, call) !== "array" || flavorOf(host, call) !== "builtin") return undefined;

  const result = resultTypeOf(host, callback);
  const kinds = (result ? alternativesOf(host, result) : []).map((type) => unflattenedOf(host, type));
  const kind = kinds.find(Boolean);
  if (!kind) return undefined;
  // Code out of sight may await the promises, and `it.tags ?? []` may be meant to pick the Sets that are there.
  const isPointless = kinds.every((each) => each === "iterable");
  const fate = fateOfList(host, node);
  const isSuspect = fate === "as values" || (fate === "unknown" && isPointless);
  return isSuspect ? warning("not-flattened", name, callback, kind) : undefined;
}
