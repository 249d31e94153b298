// Declares the operations as methods of arrays and typed arrays. Nothing here exists at run time.
import type { ElementOf } from "./core/shapes.js";
import type { Flow } from "./flow/flow.js";
import type { TypedArrayMethods } from "./methods/typed-array.js";

export type * from "./methods/array.js";
export type * from "./methods/readonly-array.js";

// With the index in the program, a user's declarations can name an inferred type, as `import("kfuse").Sequence`.
export type {} from "./index.js";

declare module "./core/extensible.js" {
  interface Extensible {
    /** A flow of the elements. Those that are promises are awaited in turn. */
    asFlow<Self extends Iterable<unknown>>(this: Self): Flow<Awaited<ElementOf<Self>>>;
  }
}

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- merged declarations repeat the type parameters */
declare global {
  interface Int8Array<TArrayBuffer> extends TypedArrayMethods<number> {}
  interface Uint8Array<TArrayBuffer> extends TypedArrayMethods<number> {}
  interface Uint8ClampedArray<TArrayBuffer> extends TypedArrayMethods<number> {}
  interface Int16Array<TArrayBuffer> extends TypedArrayMethods<number> {}
  interface Uint16Array<TArrayBuffer> extends TypedArrayMethods<number> {}
  interface Int32Array<TArrayBuffer> extends TypedArrayMethods<number> {}
  interface Uint32Array<TArrayBuffer> extends TypedArrayMethods<number> {}
  interface Float16Array<TArrayBuffer> extends TypedArrayMethods<number> {}
  interface Float32Array<TArrayBuffer> extends TypedArrayMethods<number> {}
  interface Float64Array<TArrayBuffer> extends TypedArrayMethods<number> {}
  interface BigInt64Array<TArrayBuffer> extends TypedArrayMethods<bigint> {}
  interface BigUint64Array<TArrayBuffer> extends TypedArrayMethods<bigint> {}
}
