// For calls that no types describe, as in a template. None of these adds a branch to a coverage report.
import type { Plain } from "./dispatch.js";

/** `member` as a method of the receiver. If there is no such member, the plain function takes its place. */
export function bound(receiver: unknown, member: unknown, plain: Plain): unknown {
  // Not `bind`, which a Proxy can take for one more of its own members.
  if (typeof member === "function") return (...args: unknown[]) => Reflect.apply(member, receiver, args);
  return member ?? ((...args: unknown[]) => plain(receiver, ...args));
}

/** What `receiver.name(…)` calls. */
export function methodOf(receiver: Record<string, unknown>, name: string, plain: Plain): unknown {
  return bound(receiver, receiver[name], plain);
}

/** What `receiver.name?.(…)` calls. Only a built-in collection is sure to have the method. */
export function optionalMethodOf(receiver: Record<string, unknown>, name: string, plain: Plain): unknown {
  const member = receiver[name];
  const isCollection = [Array, Set, Map].some((type) => receiver instanceof type) || ArrayBuffer.isView(receiver);
  return isCollection || typeof member === "function" ? bound(receiver, member, plain) : member;
}

/** `optionalMethodOf` for a method that strings have, and that collections have only if there is a `plain`. */
export function optionalStringMethodOf(
  receiver: Record<string, unknown> | string,
  name: string,
  onString: Plain,
  plain?: Plain,
): unknown {
  if (typeof receiver === "string") return methodOf(receiver as never, name, onString);
  const member = receiver[name];
  return plain || typeof member === "function" ? optionalMethodOf(receiver, name, plain ?? onString) : member;
}

const same = <T>(value: T): T => value;

/** `unlessMissing(subject)?.(rest)` gives `rest`, and evaluates it only if the subject is there. */
export function unlessMissing(subject: unknown): typeof same | undefined {
  return subject === null || subject === undefined ? undefined : same;
}
