import type { WindowOptions } from "./shapes.js";

/** Reads the arguments of `windowed` that follow the size. */
export function windowSettings<F>(rest: unknown[]): [step: number, partialWindows: unknown, transform: F | undefined] {
  // The transform comes last, after as many of the settings as the caller gave.
  const transform = rest.length > 2 || typeof rest[rest.length - 1] === "function" ? rest.pop() : undefined;
  const isOptions = typeof rest[0] === "object" && rest[0] !== null;
  const { step = 1, partialWindows } = (
    isOptions ? rest[0] : { step: rest[0], partialWindows: rest[1] }
  ) as WindowOptions;
  return [step, partialWindows, transform as F | undefined];
}
