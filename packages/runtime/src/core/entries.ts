import type { Predicate } from "./shapes.js";
import { fillMap } from "./walk.js";

/** Copies the entries for which the predicate's truthiness is `wanted`. */
export function selectEntries<E extends readonly [unknown, unknown], M>(
  operation: string,
  source: Iterable<E>,
  destination: M,
  predicate: Predicate<E>,
  wanted: boolean,
): M {
  return fillMap(
    operation,
    source,
    destination,
    predicate,
    (map, entry) => !predicate(entry) !== wanted && map.set(entry[0], entry[1]),
  );
}
