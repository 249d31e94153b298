// Tells apart the things that a flow can read.
import { isIterable, reject } from "../core/checks.js";
import { isOneShot } from "../core/kinds.js";
import { IllegalStateError } from "../errors.js";
import type { Exit } from "./exit.js";
import type { Awaitable, FlowSource, WebStream } from "./shapes.js";

/** The method by which one flow runs another below its own exit. */
export const OPEN: unique symbol = /* @__PURE__ */ Symbol();

interface NodeStream extends AsyncIterable<unknown> {
  /** That of an HTTP server's request. */
  readonly method?: unknown;
  on(event: "error", listener: () => void): unknown;
  destroy?(): unknown;
}

export const ignore = (): void => undefined;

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

function isNodeStream(value: unknown): value is NodeStream {
  return hasMethod(value, "unpipe");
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
  // An error that comes before the run would end the process. The stream keeps it, and gives it to the run.
  if (isNodeStream(source)) source.on("error", ignore);
  let isSpent = false;
  return () => {
    if (isSpent) throw new IllegalStateError(`${operation}: this flow can run only once`);
    isSpent = isOneShot(source) || isWebStream(source) || isNodeStream(source);
    return source;
  };
}

export function asAsyncIterable(source: AsyncIterable<unknown> | WebStream<unknown>): AsyncIterable<unknown> {
  return isAsyncIterable(source) ? source : readWebStream(source);
}

/** Reads a source so that the exit closes it even while it waits, which is possible for a stream. */
export function interruptible(source: AsyncIterable<unknown> | WebStream<unknown>, exit: Exit): AsyncIterable<unknown> {
  if (OPEN in source) return (source[OPEN] as (exit: Exit) => AsyncIterable<unknown>)(exit);
  if (isWebStream(source)) return readWebStream(source, exit);
  // Destroying a server's request would also cut off the response.
  if (!isNodeStream(source) || source.method) return source;
  const chunks = source[Symbol.asyncIterator]() as AsyncGenerator<unknown, void>;
  return {
    [Symbol.asyncIterator]: () => ({
      next: () => exit.waitFor(chunks.next(), () => source.destroy?.()),
      return: () => chunks.return(),
    }),
  };
}

/** Not every browser can iterate a stream, and an iterator cannot cancel one while it waits. */
async function* readWebStream(stream: WebStream<unknown>, exit?: Exit): AsyncGenerator<unknown, void> {
  const reader = stream.getReader() as ReadableStreamDefaultReader<unknown>;
  let cancelling: Promise<void> | undefined;
  const cancel = (): Promise<void> => (cancelling ??= reader.cancel());
  try {
    for (let result; !(result = await (exit?.waitFor(reader.read(), cancel) ?? reader.read())).done;)
      yield result.value;
  } finally {
    await cancel().finally(() => reader.releaseLock());
  }
}
