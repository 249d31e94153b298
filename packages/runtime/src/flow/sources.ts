// Tells apart the things that a flow can read.
import { isIterable, reject } from "../core/checks.js";
import { isOneShot } from "../core/kinds.js";
import { IllegalStateError } from "../errors.js";
import type { Awaitable, FlowSource, WebStream } from "./shapes.js";

function hasMethod(value: unknown, name: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | null | undefined)?.[name] === "function";
}

/** Whether `await` would wait for the value. */
export function isThenable<T>(value: Awaitable<T>): value is PromiseLike<T> {
  const isObject = typeof value === "object" || typeof value === "function";
  return isObject && typeof (value as Partial<PromiseLike<T>> | null)?.then === "function";
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return hasMethod(value, Symbol.asyncIterator);
}

export function isWebStream(value: unknown): value is WebStream<unknown> {
  return hasMethod(value, "getReader");
}

export function isSource(value: unknown): value is FlowSource<unknown> {
  return isIterable(value) || isAsyncIterable(value) || isWebStream(value);
}

export function checkSource<S>(operation: string, source: S): S {
  return isSource(source) ? source : reject(operation, "an iterable, an async iterable or a stream", source);
}

/** Gives the source for each run. An iterator or a stream is used up by the first. */
export function supplier<S>(operation: string, source: S): () => S {
  checkSource(operation, source);
  let isSpent = false;
  return () => {
    if (isSpent) throw new IllegalStateError(`${operation}: this flow can run only once`);
    isSpent = isOneShot(source) || isWebStream(source) || hasMethod(source, "unpipe");
    return source;
  };
}

export function asAsyncIterable(source: AsyncIterable<unknown> | WebStream<unknown>): AsyncIterable<unknown> {
  return isAsyncIterable(source) ? source : readWebStream(source);
}

/** For browsers whose streams are not async iterables. */
async function* readWebStream(stream: WebStream<unknown>): AsyncGenerator<unknown, void> {
  const reader = stream.getReader() as ReadableStreamDefaultReader<unknown>;
  try {
    for (let result; !(result = await reader.read()).done;) yield result.value;
  } finally {
    await reader.cancel().finally(() => reader.releaseLock());
  }
}
