import { opener } from "../core/cursor.js";
import { Sequence } from "../sequence.js";

/**
 * A lazy view of the source, which is read each time the sequence runs. Over an iterator it can run only once.
 * @example asSequence("abc").map((letter) => letter.toUpperCase()).first() // => "A"
 */
export function asSequence<T>(source: Iterable<T>): Sequence<T> {
  return source instanceof Sequence ? source : Sequence.over(opener("asSequence", source));
}
