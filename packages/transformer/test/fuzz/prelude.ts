// What stands before a program's own statements. A program gets only what it mentions.
import type { Context } from "./context.js";

const exported =
  `trace later atEnd log note logged opaque checked weigh twice maybe tag either rows words byId Cell decoy resource
  decorated drive pending Sum digest computed reactive signals subscriptionsOf series boxed withHole withUndefined`.split(
    /\s+/,
  );

/** Shared state, by its name. */
const state: Record<string, string> = {
  total: "let total: number = 1;",
  tally: "const tally = { v: 0 };",
  sink: "const sink: unknown[] = [];",
  seen: "const seen = new Set<unknown>();",
  registry: "const registry = new Map<unknown, unknown>([[1, 1]]);",
};

const wordsOf = (text: string): Set<string> => new Set(text.match(/\w+/g));

/** The state, inputs and helpers of a program, and a closure that shows what has become of them. */
export function declarationsFor({ inputs, helpers }: Context, statements: string): string {
  const own = [...helpers, ...inputs.map(({ declaration }) => declaration)];
  const words = wordsOf([statements, ...own].join("\n"));
  const shared = Object.keys(state).filter((name) => words.has(name));
  // What is left in an iterator shows how far it was read, and whether it was closed.
  const finals = inputs.flatMap(({ text, shape: { kind } }) =>
    kind === "iterator" ? `[...${text}]` : /^(sequence|range)$/.test(kind) ? [] : text,
  );
  const watcher = `atEnd(() => [${[...shared, ...finals].join(", ")}]);`;
  return [...shared.map((name) => state[name]), ...own, watcher, ""].join("\n");
}

export function importsFor(text: string): string {
  const words = wordsOf(text);
  const names = [...exported.filter((name) => words.has(name)), ...(words.has("Box") ? ["type Box"] : [])];
  return [
    words.has("kt") ? 'import * as kt from "kfuse";\n' : "",
    words.has("library") || words.has("Sum") ? 'import * as library from "./library.js";\n' : "",
    `import { ${names.join(", ")} } from "./library.js";\n`,
  ].join("");
}
