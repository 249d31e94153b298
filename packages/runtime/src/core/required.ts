// What an operation throws when it has nothing to return.
import { NoSuchElementError, UnsupportedOperationError } from "../errors.js";
import { emptyMessage, noMatchMessage } from "../messages.js";
import { isNone, type Maybe } from "./walk.js";

/** `predicate` only chooses the message. */
export function required<T>(operation: string, found: Maybe<T>, predicate?: unknown): T {
  if (isNone(found)) throw new NoSuchElementError(predicate ? noMatchMessage(operation) : emptyMessage(operation));
  return found;
}

export function requireReduced<T>(operation: string, found: Maybe<T>): T {
  if (isNone(found)) throw new UnsupportedOperationError(emptyMessage(operation));
  return found;
}
