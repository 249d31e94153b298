// Generated from the plain functions by `npm run generate`. Do not edit.
import type { Guard, Predicate } from "../core/shapes.js";

declare global {
  interface Object {
    /** Passes the value to the block, and returns the value. */
    also<Self>(this: Self, block: (it: Self) => void): Self;
    /** Passes the value to the block, as `this` and as its argument, and returns the value. */
    apply<Self>(this: Self, block: (this: Self, it: Self) => void): Self;
    apply<R>(this: never): R;
    /** Passes the value to the block, and returns the block's result. Since `let` is a reserved word, use it as a method or through `import * as kt`. */
    let<Self, R>(this: Self, block: (it: Self) => R): R;
    /** Passes the value to the block, as `this` and as its argument, and returns the block's result. Given only a block, it calls that. */
    run<Self, R>(this: Self, block: (this: Self, it: Self) => R): R;
    run<R>(this: never): R;
    /** The value if it passes the test, or else `null`. */
    takeIf<Self, S extends Self>(this: Self, predicate: Guard<Self, S>): S | null;
    /** The value if it passes the test, or else `null`. */
    takeIf<Self>(this: Self, predicate: Predicate<Self>): Self | null;
    /** The value if it fails the test, or else `null`. */
    takeUnless<Self, S extends Self>(this: Self, predicate: Guard<Self, S>): Exclude<Self, S> | null;
    /** The value if it fails the test, or else `null`. */
    takeUnless<Self>(this: Self, predicate: Predicate<Self>): Self | null;
  }
}
