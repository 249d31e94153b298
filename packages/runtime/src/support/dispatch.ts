export type Plain = (...args: unknown[]) => unknown;

/** Calls the receiver's own member of that name if it has one, and otherwise the plain function. */
export function dispatch(receiver: Record<string, unknown>, name: string, plain: Plain, ...args: unknown[]): unknown {
  const member = receiver[name];
  return typeof member === "function" ? Reflect.apply(member, receiver, args) : plain(receiver, ...args);
}

/** The receiver of a method call, which fails as that call would if the receiver is missing. */
export function present<T>(receiver: T): T {
  if (receiver === null || receiver === undefined) throw new TypeError(`Cannot call a method of ${String(receiver)}`);
  return receiver;
}

/** The plain function for a receiver that may be a string. `onOthers` is left out where only strings have the method. */
export function stringOr(onString: Plain, onOthers: Plain = onString): Plain {
  return (receiver, ...args) =>
    typeof receiver === "string" || receiver instanceof String
      ? onString(receiver.valueOf(), ...args)
      : onOthers(receiver, ...args);
}
