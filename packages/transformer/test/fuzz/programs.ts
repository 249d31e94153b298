// Whole programs: a module that exports `main` and `trace`.
import fc from "fast-check";
import { Choices, type Decisions } from "./choices.js";
import { freshName, type Context } from "./context.js";
import { body } from "./positions.js";
import { stateFor, withPrelude } from "./prelude.js";
import { number } from "./shapes.js";
import { table, type Operation } from "./signatures.js";

export interface Program {
  readonly text: string;
  readonly decisions: Decisions;
}

export function programFrom(choices: Choices, focus?: Operation): Program {
  const outer = freshName(choices, "outer", []);
  const context: Context = {
    scope: [{ text: outer, shape: number }],
    impurity: choices.pick("impurity", [0, 0, 0, 15, 30, 50]),
    depth: 0,
    inputs: [],
    helpers: [],
    filled: new Set(),
  };
  if (focus) choices.made.set("focused/", 99).set("focus/", table.indexOf(focus));
  const code = body(choices, context, choices.chance("focused", 50) ? choices.pick("focus", table) : undefined);
  const everything = [code, ...context.helpers, ...context.inputs.map(({ declaration }) => declaration)].join("\n");
  const state = stateFor(everything);
  const declarations = [
    `const ${outer}: number = 2;`,
    ...state.map(([declaration]) => declaration),
    ...context.inputs.map(({ declaration }) => declaration),
    ...context.helpers,
  ];
  // What is left in an iterator shows how far it was read, and whether it was closed.
  const finals = [
    ...state.map(([, final]) => final),
    ...context.inputs.flatMap(({ text, shape: { kind } }) =>
      kind === "iterator" ? `[...${text}]` : /^(sequence|range)$/.test(kind) ? [] : text,
    ),
  ];
  const head = `export ${code.includes("await ") ? "async " : ""}function main() {`;
  const lines = choices.chance("global", 15) ? [...declarations, head] : [head, ...declarations];
  return {
    text: withPrelude([...lines, "try {", code, `} finally { trace.push(${finals.join(", ")}); }`, "}"].join("\n")),
    decisions: choices.made,
  };
}

/** `size` programs, around one operation if `focus` is given. The same seed gives the same ones. */
export function samplePrograms(size: number, seed: number, focus?: Operation): Program[] {
  const programs = fc.infiniteStream(fc.noBias(fc.nat())).map((draws) =>
    programFrom(
      Choices.from(() => draws.next().value),
      focus,
    ),
  );
  return fc.sample(programs, { numRuns: size, seed });
}
