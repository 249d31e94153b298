/** As non-enumerable as a built-in method. What the prototype has already stays. */
export function defineMethod(prototype: object, name: string, method: unknown): void {
  // The name shows in stack traces.
  if (!(name in prototype))
    Object.defineProperty(prototype, name, {
      value: Object.defineProperty(method, "name", { value: name }),
      writable: true,
      configurable: true,
    });
}

/** Makes each data-first function a method. */
export function installMethods(prototype: object, operations: object, except: readonly string[] = []): void {
  for (const [name, operation] of Object.entries(operations) as [string, (...args: unknown[]) => unknown][]) {
    if (except.includes(name)) continue;
    defineMethod(prototype, name, function (this: unknown, ...args: unknown[]) {
      return operation(this, ...args);
    });
  }
}
