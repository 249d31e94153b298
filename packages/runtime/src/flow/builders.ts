import { checkFunction } from "../core/checks.js";
import type { Mixed } from "../core/shapes.js";
import { Flow } from "./flow.js";

/**
 * A flow of the arguments. Those that are promises are awaited in turn.
 * @example await flowOf(1, Promise.resolve(2)).toList() // => [1, 2]
 */
export function flowOf<T>(...elements: T[]): Flow<Awaited<T>>;
export function flowOf<T>(...elements: Mixed<T>): Flow<Awaited<T>>;
export function flowOf<T>(...elements: T[]): Flow<Awaited<T>> {
  return Flow.over("flowOf", () => elements);
}

/**
 * A flow of what an async generator function yields. Each run calls the function again.
 * @example await flow(async function* () { yield 1; yield* [2, 3]; }).toList() // => [1, 2, 3]
 */
export function flow<T>(generator: () => AsyncIterable<T>): Flow<Awaited<T>> {
  checkFunction("flow", generator);
  return Flow.over("flow", () => generator());
}
