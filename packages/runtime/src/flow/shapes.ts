// The types that a flow's signatures are written in. None needs the DOM library or @types/node.
/// <reference lib="es2018.asynciterable" preserve="true" />

/** A value, or a promise of it. */
export type Awaitable<T> = T | PromiseLike<T>;

/** A web `ReadableStream`, also where the library's types do not make it an `AsyncIterable`. */
export type WebStream<T> = {
  getReader(): unknown;
  // It is never called. Unlike the overloads of `getReader`, it tells TypeScript the exact type of the chunks.
  pipeTo(destination: { getWriter(): { write(chunk?: T): unknown } }): unknown;
};

/** What a flow can read. Node's streams are async iterables. */
export type FlowSource<T> = AsyncIterable<T> | Iterable<T> | WebStream<T>;

/** The elements that a flow gives for a source. */
export type Emitted<Source> = Source extends FlowSource<infer E> ? Awaited<E> : never;

/** What a flow needs of an `AbortSignal`. */
export type Cancellation = {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
};

/** `AbortSignal`, where the program's types declare it. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer S } } ? S : Cancellation;
