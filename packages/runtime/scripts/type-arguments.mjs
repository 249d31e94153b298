// Keeps explicit type arguments away from the type parameters that the generators add.
//
// `typeof groupBy<Order, string, number>` instantiates every overload that can take three, and fails if one of them has
// an added parameter in the third place. So unused parameters fill the places that a caller's arguments can reach.

const unused = (count, fallback) =>
  Array.from({ length: Math.max(count, 0) }, (_, index) => ({ name: `Unused${index + 1}`, fallback }));

/** The most type arguments that one of the simple overloads takes. */
export const reachOf = (overloads) => Math.max(...overloads.map(({ typeParameters }) => typeParameters.length));

/** For an overload that the generators add: it needs more type arguments than a caller gives. */
export function outOfReach(overload, reach) {
  const required = overload.typeParameters.filter(({ fallback }) => !fallback).length;
  return { ...overload, typeParameters: [...unused(reach + 1 - required), ...overload.typeParameters] };
}

/** For an overload whose type parameters go on after those of the `simple` one. */
export function withAdditionsOutOfReach(overload, simple, reach) {
  const own = simple.typeParameters.length;
  if (overload.typeParameters.length === own) return overload;
  return { ...overload, typeParameters: overload.typeParameters.toSpliced(own, 0, ...unused(reach - own, "never")) };
}
