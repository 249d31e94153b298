// The declarations that programs can use. A program gets only those that it mentions.

/** Each can mention those after it. */
const functions: Record<string, string> = {
  logged:
    'function* logged<T>(values: T[]): Generator<T> { try { for (const value of values) { log("yield"); yield value; } } finally { log("closed"); } }',
  opaque: "let opaque = (value: number): number => value;\nopaque = (value) => log(value);",
  watched: 'const watched = { get value(): number { return log("read").length; } };',
  checked:
    "function checked(value: number): number { if (value > 3) throw new RangeError(`${value} is too large`); return value; }",
  log: "function log<T>(value: T): T { trace.push(structuredClone(value)); return value; }\ndeclare function structuredClone<T>(value: T): T;",
  weigh:
    'function weigh(value: unknown): number { return typeof value === "number" ? value : typeof value === "string" ? value.length : value ? 1 : 0; }',
  twice: "const twice = (value: number): number => value * 2;",
  either: "function either<A, B>(first: boolean, a: A, b: B): A | B { return first ? a : b; }",
};

/** Shared state, with the expression that reads it at the end. */
const state: Record<string, readonly [declaration: string, final: string]> = {
  total: ["let total: number = 1;", "total"],
  tally: ["const tally = { v: 0 };", "tally"],
  sink: ["const sink: unknown[] = [];", "sink"],
  seen: ["const seen = new Set<unknown>();", "seen"],
  registry: ["const registry = new Map<unknown, unknown>([[1, 1]]);", "registry"],
  later: ["const later: (() => unknown)[] = [];", "Array.from(later, (read) => read())"],
};

const mentions = (text: string, name: string): boolean => new RegExp(`\\b${name}\\b`).test(text);

export const stateFor = (text: string): (readonly [string, string])[] =>
  Object.entries(state).flatMap(([name, entry]) => (mentions(text, name) ? [entry] : []));

export function withPrelude(text: string): string {
  const whole = Object.entries(functions).reduce(
    (rest, [name, declaration]) => (mentions(rest, name) ? `${declaration}\n${rest}` : rest),
    text,
  );
  return `import * as kt from "kfuse";\nexport const trace: unknown[] = [];\n${whole}\n`;
}
