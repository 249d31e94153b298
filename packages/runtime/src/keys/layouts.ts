// The order of a record's fields, which must not depend on which of two equal records came first.
import type { Hasher } from "./hashing.js";

export interface Layout {
  readonly given: readonly string[];
  /** By name, as far as an object can keep them so: names that are indexes come first. */
  readonly names: readonly string[];
  readonly hash: number;
}

/** A program has few kinds of record in use at a time. */
const REMEMBERED = 16;
const recent: Layout[] = [];

function hasNames({ given }: Layout, names: readonly string[]): boolean {
  if (given.length !== names.length) return false;
  for (let i = 0; i < names.length; i++) if (given[i] !== names[i]) return false;
  return true;
}

export function layoutOf(given: readonly string[], hasher: Hasher): Layout {
  for (const layout of recent) if (hasNames(layout, given)) return layout;

  const sorted = [...given].sort();
  const names = Object.keys(Object.fromEntries(sorted.map((name) => [name, null])));
  const hash = hasher.hashAll(~hasher.seed, names);
  const layout = { given, names, hash };
  if (recent.unshift(layout) > REMEMBERED) recent.pop();
  return layout;
}
