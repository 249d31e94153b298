import { UnsupportedOperationError } from "../errors.js";
import { emptyMessage } from "../messages.js";
import { NONE, type Maybe } from "./walk.js";

export function requireReduced<T>(operation: string, result: Maybe<T>): T {
  if (result === NONE) throw new UnsupportedOperationError(emptyMessage(operation));
  return result;
}
