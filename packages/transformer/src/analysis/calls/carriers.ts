// Whether an object that has a getter can pass for a type. It can have more properties than the getter's own class shows:
//
//   class Guest extends Visitor { name = "" }       those of a subclass
//   const Guest = Named(Visitor);                   those of any mixin
//   Object.assign(new Visitor(), { name })          any at all
//   Object.create(visitor)                          likewise
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { familyOf } from "../../syntax/families.js";
import type { Getter } from "../../syntax/getters.js";
import { foundationsIn, heirsIn, memberNamesOf } from "../../syntax/heirs.js";
import { typeOf } from "../../syntax/type-of.js";
import { baseOf } from "./classes.js";
import { propertyOf, requiredNamesOf, typesMadeBy } from "./fitting.js";

interface Carriers {
  readonly types: readonly ts.Type[];
  /** The members that a mixin can add to any of them. */
  readonly mixedIn: readonly string[];
}

const carriersByChecker = new WeakMap<object, Map<Getter, Carriers>>();

/** Whether a class extends one that it is given. */
function isMixin(host: Host, node: ts.Node): boolean {
  const { Any, TypeParameter } = host.ts.TypeFlags;
  const base = host.ts.isClassLike(node) ? baseOf(host, node) : undefined;
  return base !== undefined && (typeOf(host, base).flags & (Any | TypeParameter)) !== 0;
}

function findCarriers(host: Host, { definition, holder, name }: Getter): Carriers {
  const { ts, checker } = host;
  // One that overrides it can still run it through `super`, but then has a getter that is suspect itself.
  const inherits = (type: ts.Type): boolean =>
    propertyOf(host, type, name ?? "")?.declarations?.some((node) => node === definition) ?? false;
  if (isMixin(host, holder) || foundationsIn(host).some((object) => typesMadeBy(host, object).some(inherits)))
    return { types: [checker.getAnyType()], mixedIn: [] };
  const heirs = ts.isClassLike(holder) ? heirsIn(host) : [];
  const mixedIn = heirs.filter((heir) => isMixin(host, heir)).flatMap((mixin) => memberNamesOf(ts, mixin));
  return {
    types: [...typesMadeBy(host, holder), ...heirs.flatMap((heir) => typesMadeBy(host, heir)).filter(inherits)],
    mixedIn: mixedIn.flatMap((member) => ("text" in member ? member.text : [])),
  };
}

/** The type is no union. `casts` are other types that the getter's object is known to be taken for. */
export function canCarry(host: Host, getter: Getter, type: ts.Type, casts: readonly ts.Type[]): boolean {
  const known = carriersByChecker.get(host.checker) ?? new Map<Getter, Carriers>();
  carriersByChecker.set(host.checker, known);
  const carriers = known.get(getter) ?? findCarriers(host, getter);
  known.set(getter, carriers);
  const names = requiredNamesOf(host, type).filter((name) => !carriers.mixedIn.includes(name));
  return [...carriers.types, ...casts].some(
    (carrier) => familyOf(host, carrier) === "any" || names.every((name) => propertyOf(host, carrier, name)),
  );
}
