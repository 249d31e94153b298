// How a batch of programs is built.
import type { Choices } from "./choices.js";

export const targets = [
  "es2022",
  "es2015",
  "es2016",
  "es2017",
  "es2018",
  "es2019",
  "es2020",
  "es2021",
  "esnext",
] as const;

export interface Settings {
  readonly target: (typeof targets)[number];
  readonly module: "commonjs" | "esnext";
  /** A key of the table of paths. */
  readonly path: string;
  readonly jsx: boolean;
  /** Whether the programs import Vue, and hand their arrays to its `reactive`. */
  readonly vue: boolean;
  readonly wholeProgram: boolean;
  /** Whether every program is type checked before it is built. Otherwise only one that differs is, afterwards. */
  readonly checked: boolean;
  /** Whether the programs are about flows, and not about collections and sequences. */
  readonly flows?: boolean;
}

export function settingsFrom(choices: Choices, paths: readonly string[]): Settings {
  return {
    target: choices.pick("target", targets),
    module: choices.pick("module", ["commonjs", "esnext"]),
    path: choices.pick("path", paths),
    jsx: choices.chance("jsx", 15),
    checked: choices.chance("checked", 5),
    vue: choices.chance("vue", 15),
    wholeProgram: choices.chance("whole program", 40),
    flows: choices.chance("flows", 10),
  };
}

export const describeSettings = ({ path, target, module, jsx, vue, wholeProgram }: Settings): string =>
  `${path}, target ${target}, module ${module}${jsx ? ", JSX" : ""}${vue ? ", Vue" : ""}${wholeProgram ? ", wholeProgram" : ""}`;
