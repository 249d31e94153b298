// What a fresh object is, and whether it is of the sort that a Kotlin programmer would expect to be compared by
// content.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { elementTypeOf, isAlways, kindOfType } from "../../syntax/kinds.js";
import { isDeclaredBy } from "../../syntax/origin.js";
import type { KeyShape } from "../catalogue/warnings.js";
import { typeOfFresh, type Fresh } from "./fresh-values.js";

function isPrimitive(host: Host, type: ts.Type | undefined): boolean {
  const { StringLike, NumberLike, BigIntLike, BooleanLike, Null } = host.ts.TypeFlags;
  return type !== undefined && isAlways(host, type, StringLike | NumberLike | BigIntLike | BooleanLike | Null);
}

export function shapeOf(host: Host, fresh: Fresh): KeyShape {
  const type = typeOfFresh(host, fresh);
  if (!type || kindOfType(host, type) === "array") return "array";
  const symbol = type.getSymbol();
  const builtin = (["Date", "Set", "Map"] as const).find((name) => name === symbol?.name);
  return builtin && isDeclaredBy(host, symbol, "builtin") ? builtin : "object";
}

function isReadonly({ ts }: Host, { valueDeclaration }: ts.Symbol): boolean {
  return (
    valueDeclaration !== undefined && !!(ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Readonly)
  );
}

/** Whether it holds primitives and nothing else. An instance whose fields can change is taken to have an identity. */
export function isPlainData(host: Host, fresh: Fresh): boolean {
  const { ts, checker } = host;
  const type = typeOfFresh(host, fresh);
  const shape = shapeOf(host, fresh);
  if (!type || shape === "Date") return shape === "Date";
  if (shape !== "object") return shape === "array" && isPrimitive(host, elementTypeOf(host, type));

  const isInstance = ts.isNewExpression(fresh.maker);
  const fields = type.getProperties().filter(({ flags }) => !isInstance || flags & ts.SymbolFlags.Property);
  const isData = (field: ts.Symbol): boolean =>
    isPrimitive(host, checker.getTypeOfSymbol(field)) && (!isInstance || isReadonly(host, field));
  return fields.length > 0 && fields.every(isData);
}
