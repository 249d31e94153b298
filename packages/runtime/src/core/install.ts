/** Makes each data-first function a method, as non-enumerable as a built-in one. What the prototype has already stays. */
export function installMethods(prototype: object, operations: object, except: readonly string[] = []): void {
  for (const [name, operation] of Object.entries(operations) as [string, (...args: unknown[]) => unknown][]) {
    if (name in prototype || except.includes(name)) continue;
    // The computed key names the method in stack traces.
    const { [name]: value } = {
      [name](...args: unknown[]): unknown {
        return operation(this, ...args);
      },
    };
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}
