// What stands before a program's own statements. A program gets only what it mentions.
import { readFileSync } from "node:fs";
import ts from "typescript";
import type { Context } from "./context.js";
import type { Settings } from "./settings.js";

export const librarySource = readFileSync(new URL("library.ts", import.meta.url), "utf8");

const exported =
  `trace later atEnd log note logged opaque checked weigh twice maybe tag either rows words byId Cell decoy resource
  decorated replacedBy drive pending Sum digest computed reactive signals subscriptionsOf series boxed withHole withUndefined`.split(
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

/** The compiler must see these to fuse the code that calls them. They need nothing of the library but its lists. */
const copied = "atEnd log note checked weigh twice maybe either series boxed withHole withUndefined".split(" ");

const libraryFile = ts.createSourceFile("library.ts", librarySource, ts.ScriptTarget.ESNext, true);
const declarations = new Map(
  libraryFile.statements.map((statement) => {
    const declaration = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
    const name = ts.getNameOfDeclaration(declaration as ts.Declaration)?.getText();
    return [name, statement.getText().replace(/^export /, "")];
  }),
);

/** Declares inside a function what its statements would import. The function has the library as a parameter. */
export function localLibraryFor(statements: string): string {
  const mentioned = wordsOf(statements);
  const copies = copied.filter((name) => mentioned.has(name)).map((name) => declarations.get(name));
  const words = wordsOf([statements, ...copies].join("\n"));
  const taken = exported.filter((name) => words.has(name) && !copied.includes(name));
  return [`const { ${taken.join(", ")} } = library;`, ...copies, ""].join("\n");
}

const vueImport = 'import * as vue from "vue";\nconst observed = vue.reactive as <T>(value: T) => T;\n';

export function importsFor(text: string, { vue }: Settings): string {
  const words = wordsOf(text);
  const names = [...exported.filter((name) => words.has(name)), ...(words.has("Box") ? ["type Box"] : [])];
  return [
    words.has("kt") ? 'import * as kt from "kfuse";\n' : "",
    words.has("library") || words.has("Sum") ? 'import * as library from "./library.js";\n' : "",
    `import { ${names.join(", ")} } from "./library.js";\n`,
    vue ? vueImport : "",
  ].join("");
}
