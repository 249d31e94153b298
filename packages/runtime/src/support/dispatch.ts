/** Calls the receiver's own member of that name if it has one, and otherwise the plain function. */
export function dispatch(
  receiver: Record<string, unknown>,
  name: string,
  plain: (...args: unknown[]) => unknown,
  ...args: unknown[]
): unknown {
  const member = receiver[name];
  return typeof member === "function" ? Reflect.apply(member, receiver, args) : plain(receiver, ...args);
}
