// The start of a sort by a consistent comparator, found without sorting the rest.
import type { Comparison } from "../core/shapes.js";
import { sortByComparator } from "../core/sort.js";

/** A comparator that was written `a || b || …`, as its terms. They are pure. */
type Terms<T> = [Comparison<T>, ...Comparison<T>[]];

/** Unlike `||`, this does not let a later term hide a NaN. */
function firstVerdictOf<T>(terms: Terms<T>): Comparison<T> {
  return terms.reduceRight((rest, term) => (a, b) => {
    const order = term(a, b);
    return order === 0 ? rest(a, b) : order;
  });
}

function joined<T>(terms: Terms<T>): Comparison<T> {
  return terms.reduceRight((rest, term) => (a, b) => term(a, b) || rest(a, b));
}

/** In a list that is sorted the other way, each element would pass all the leaders. */
function improves<T>(list: readonly T[], compare: Comparison<T>): boolean {
  const middle = list[list.length >> 1]!;
  return list.length > 32 && compare(middle, list[0]!) < 0 && compare(list[list.length - 1]!, middle) < 0;
}

/** A leader may have stood on one side only, and `localeCompare` fails on a missing text only on its left. */
function eachTiesWithItself<T>(leaders: readonly T[], compare: Comparison<T>): boolean {
  for (let slot = 0; slot < leaders.length; slot++) {
    if (compare(leaders[slot]!, leaders[slot]!) !== 0) return false;
  }
  return true;
}

/**
 * Keeps the best so far in order. It gives up on NaN, on undefined, and where it moves more than chance explains.
 * It is one loop with no closure, so that V8 has room to inline the comparator.
 */
function leadersOf<T>(list: readonly T[], wanted: number, compare: Comparison<T>): T[] | undefined {
  const { length } = list;
  const count = Math.min(wanted, length);
  if (count === 0) return undefined;

  const backward = improves(list, compare);
  const step = backward ? -1 : 1;
  const leaders = new Array<T>(count);
  let position = backward ? length - 1 : 0;
  let movesLeft = 2 * length + 5 * count * count;
  let last: T | undefined;
  for (let seen = 0; seen < length; seen++, position += step) {
    const element = list[position];
    if (element === undefined) return undefined;
    let slot = seen;
    if (seen >= count) {
      const order = compare(element, last!);
      if (order > 0 || (order === 0 && !backward)) continue;
      if (order !== order) return undefined;
      slot = count - 1;
    }
    for (; slot > 0; slot--) {
      const ahead = leaders[slot - 1]!;
      const order = compare(element, ahead);
      if (order > 0 || (order === 0 && !backward)) break;
      if (order !== order || --movesLeft < 0) return undefined;
      leaders[slot] = ahead;
    }
    leaders[slot] = element;
    last = leaders[count - 1];
  }
  return eachTiesWithItself(leaders, compare) ? leaders : undefined;
}

function attempt<T>(list: readonly T[], end: number, terms: Terms<T>): T[] | undefined {
  const isWorthIt = end * end < 8 * list.length + 64 && end >= 1;
  try {
    return isWorthIt ? leadersOf(list, end | 0, terms.length > 1 ? firstVerdictOf(terms) : terms[0]) : undefined;
  } catch {
    // The whole sort compares other pairs, so it decides whether there is an error.
    return undefined;
  }
}

/** `list.toSorted(comparator).slice(0, end)` */
export function sortedPrefix<T>(list: readonly T[], end: number, ...terms: Terms<T>): T[] {
  return attempt(list, end, terms) ?? [...list].sort(joined(terms)).slice(0, end);
}

/** `list.slice().sort(comparator).slice(0, end)`, which keeps holes. */
export function sortedSparsePrefix<T>(list: readonly T[], end: number, ...terms: Terms<T>): T[] {
  return attempt(list, end, terms) ?? list.slice().sort(joined(terms)).slice(0, end);
}

/** `sortedWith(list, comparator).slice(0, end)` */
export function sortedWithPrefix<T>(list: readonly T[], end: number, ...terms: Terms<T>): T[] {
  return attempt(list, end, terms) ?? sortByComparator("sortedWith", list, joined(terms)).slice(0, end);
}
