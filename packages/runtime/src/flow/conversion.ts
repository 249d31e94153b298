// The one operation that is a method only by extension, also of sequences, ranges and deques. As a member of those, it
// would bring Flow into every bundle that has one of them.
import { Flow } from "./flow.js";
import type { Emitted, FlowSource } from "./shapes.js";
import { supplier } from "./sources.js";

/**
 * A flow of an iterable, an async iterable, or a Node or web stream. Elements that are promises are awaited in turn. Over an iterator or a stream it can run only once.
 * @example await asFlow(new Set([1, 2])).map(async (n) => n * 2).toList() // => [2, 4]
 */
export function asFlow<T>(source: Iterable<T>): Flow<Awaited<T>>;
export function asFlow<T>(source: FlowSource<T>): Flow<Awaited<T>>;
export function asFlow<Source extends FlowSource<unknown>>(source: Source): Flow<Emitted<Source>>;
export function asFlow(source: FlowSource<unknown>): Flow<unknown> {
  return Flow.over("asFlow", supplier("asFlow", source));
}
