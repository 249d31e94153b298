// The scope functions. They take any value, and are methods of everything that has the other operations.
import { checkFunction } from "../core/checks.js";
import type { Guard, Predicate } from "../core/shapes.js";

/**
 * Passes the value to the block, and returns the block's result. Since `let` is a reserved word, use it as a method or through `import * as kt`.
 * @example kt.let([1, 2], (list) => list.length) // => 2
 */
function letValue<Self, R>(value: Self, block: (it: Self) => R): R {
  checkFunction("let", block);
  return block(value);
}
export { letValue as let };

/**
 * Passes the value to the block, and returns the value.
 * @example also([1], (list) => list.push(2)) // => [1, 2]
 */
export function also<Self>(value: Self, block: (it: Self) => void): Self {
  checkFunction("also", block);
  block(value);
  return value;
}

/**
 * Passes the value to the block, as `this` and as its argument, and returns the block's result. Given only a block, it calls that.
 * @example run([1, 2], function () { return this.length; }) // => 2
 * @example run(() => 7) // => 7
 */
export function run<Self, R>(value: Self, block: (this: Self, it: Self) => R): R;
export function run<R>(block: () => R): R;
export function run(...args: unknown[]): unknown {
  const block = args.pop() as (...args: unknown[]) => unknown;
  checkFunction("run", block);
  return block.apply(args[0], args);
}

/**
 * Passes the value to the block, as `this` and as its argument, and returns the value.
 * @example apply([1], function () { this.push(2); }) // => [1, 2]
 */
export function apply<Self>(value: Self, block: (this: Self, it: Self) => void): Self {
  checkFunction("apply", block);
  block.call(value, value);
  return value;
}

/**
 * The value if it passes the test, or else `null`.
 * @example takeIf(5, (n) => n > 9) // => null
 */
export function takeIf<Self, S extends Self>(value: Self, predicate: Guard<Self, S>): S | null;
export function takeIf<Self>(value: Self, predicate: Predicate<Self>): Self | null;
export function takeIf<Self>(value: Self, predicate: Predicate<Self>): Self | null {
  checkFunction("takeIf", predicate);
  return predicate(value) ? value : null;
}

/**
 * The value if it fails the test, or else `null`.
 * @example takeUnless(5, (n) => n > 9) // => 5
 */
export function takeUnless<Self, S extends Self>(value: Self, predicate: Guard<Self, S>): Exclude<Self, S> | null;
export function takeUnless<Self>(value: Self, predicate: Predicate<Self>): Self | null;
export function takeUnless<Self>(value: Self, predicate: Predicate<Self>): Self | null {
  checkFunction("takeUnless", predicate);
  return predicate(value) ? null : value;
}
