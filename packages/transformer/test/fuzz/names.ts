// The names that programs declare: mostly those that the compiler, TypeScript or esbuild give to their own variables.
import type { Choices } from "./choices.js";

const commonest = ["result", "sum", "count", "i", "item"];
const others = `j k x y kfuse index value key length found best source element group outer done loop items last first
  next acc accumulator previous current taken size end start iterator step keys list window chunk entry pair text min max
  i2 sum2 result2 item2 x2 i_1 result_1 kfuse_1 _a _b _i _this`.split(/\s+/);
const names = [...others.flatMap((name, n) => [commonest[n % commonest.length]!, name])];

export function freshName(choices: Choices, label: string, taken: readonly string[]): string {
  const start = choices.below(label, names.length);
  return [...names.slice(start), ...names].find((name) => !taken.includes(name))!;
}

/** Globals that a loop may want. */
const globals = ["Map", "Set", "Array", "Math", "Number", "Object", "String", "Symbol", "Infinity", "NaN", "Error"];

/** Declares a global's name anew, ahead of statements that then reach the real one through `globalThis`. */
export function shadowingGlobals(choices: Choices, statements: string): string {
  const shadowed = globals.filter((name) => choices.chance(name, 50));
  const declarations = shadowed.map((name) => `const ${name} = decoy;\n`);
  const qualify = (word: string): string => (shadowed.includes(word) ? `globalThis.${word}` : word);
  return declarations.join("") + statements.replace(/(?<![.\w])[A-Z]\w+/g, qualify);
}
