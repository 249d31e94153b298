// Changes in place to an object or an array that nobody else can see. Each does what a copy with a spread would.

type Properties = Record<PropertyKey, unknown>;

/** An assignment to `__proto__`, or to anything that converts to it, would set the prototype. */
export function define<T extends object>(object: T, key: PropertyKey, value: unknown): T {
  const isPlain = typeof key === "string" ? key !== "__proto__" : typeof key === "number";
  if (isPlain) (object as Properties)[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  return object;
}

export function defineAll<T extends object>(object: T, source: object | null | undefined): T {
  const own: Properties = { ...source };
  for (const key of Reflect.ownKeys(own)) define(object, key, own[key]);
  return object;
}

export function append<T>(list: T[], element: T): T[] {
  list.push(element);
  return list;
}

export function appendAll<T>(list: T[], elements: Iterable<T>): T[] {
  for (const element of elements) list.push(element);
  return list;
}

/** `concat` itself decides what is spread, and keeps the holes. */
export function concatTo<T>(list: T[], ...parts: (T | T[])[]): T[] {
  const start = list.length;
  const added = ([] as T[]).concat(...parts);
  for (let i = 0; i < added.length; i++) if (i in added) list[start + i] = added[i]!;
  if (list.length < start + added.length) list.length = start + added.length;
  return list;
}

/** The length that `Array.from` makes of a number. */
export function toLength(length: number): number {
  if (length >= 2 ** 32) throw new RangeError("Invalid array length");
  return length > 0 ? length >>> 0 : 0;
}

/** `list.concat(...parts)`, or the same in place on the `copy` that an earlier call gave. */
export function concatOnce<T>(list: T[], copy: T[] | undefined, ...parts: (T | T[])[]): T[] {
  return copy ? concatTo(copy, ...parts) : list.concat(...parts);
}
