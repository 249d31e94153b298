import { checkFunction } from "./checks.js";
import type { Class } from "./shapes.js";

/** A test for instances of the class. The wrapper classes match their primitives instead. */
export function instanceTest(operation: string, type: Class): (value: unknown) => boolean {
  checkFunction(operation, type);
  const wrapper = [String, Number, Boolean, BigInt, Symbol].find((candidate) => candidate === type);
  const primitive = wrapper?.name.toLowerCase();
  return primitive ? (value) => typeof value === primitive : (value) => value instanceof type;
}
