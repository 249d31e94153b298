// What each entry for `types` declares, and what a library that is built with it can export.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository, scratchProject } from "../../../test/support/scratch-project.js";
import { errorsOf, programOf, runTypeScript7 } from "./support/compile.js";

const ownCollections = join(repository, "packages/runtime/test/types/own-collections.ts");

test("kfuse/types/arrays leaves a project's own Sets and Maps alone", () => {
  const errorsUnder = (entry) => errorsOf(programOf([ownCollections], { types: [entry], lib: ["es2023"] }), /\/test\//);
  expect(errorsUnder("kfuse/types/arrays")).toEqual([]);
  expect(errorsUnder("kfuse/types").join()).toMatch(/'Tags' incorrectly implements[^]*'first' in type 'Registry/);
});

test("kfuse/types/arrays goes together with kfuse/types", () => {
  const { path } = scratchProject({ "main.ts": "export const n: number = new Int8Array().toSet().sum() + [1].sum();" });
  const options = { types: ["kfuse/types/arrays", "kfuse/types"], lib: ["es2020"], skipLibCheck: false };
  expect(errorsOf(programOf([path("main.ts")], options))).toEqual([]);
});

const LIBRARY = `
  export const lazily = (words: string[]) => words.asSequence().withIndex();
  export const grouped = ["a"].groupingBy((word) => word.length);
  export const summary = [1].summarize();
  export const instances = <C extends new () => object>(type: C) => [{}].filterIsInstance(type);
  export const cells = <Row extends Iterable<Date>>(rows: Row[]) => rows.flatten();
  export const anyCells = <Rows extends Date[][]>(rows: Rows) => rows.flatten();
  export const mixed = <Row extends string[] | Set<number>>(rows: Row[]) => rows.flatten();
  export const open = <T, Row extends Iterable<T>>(rows: Row[]) => rows.flatten();
  export const later = { summarize: async (bytes: Uint8Array) => [bytes.asSequence().summarize()] };`;

/** Under a link, TypeScript would name a type by a relative path. */
function projectWithCopy(files) {
  const project = scratchProject(files, []);
  for (const part of ["package.json", "dist/cjs/package.json", "dist/cjs/runtime"])
    cpSync(join(repository, part), project.path(`node_modules/kfuse/${part}`), { recursive: true });
  return project;
}

const emitters = {
  6({ path }, { files, compilerOptions }) {
    const paths = { rootDir: path("."), outDir: path("out"), configFilePath: path("tsconfig.json") };
    const program = programOf(files.map(path), compilerOptions, paths);
    return [...errorsOf(program, /library\.\w+$/), ...program.emit().diagnostics.map(({ messageText }) => messageText)];
  },
  7: ({ root }) => runTypeScript7(root),
};

test.each([
  ["kfuse/types", "nodenext", 6],
  ["kfuse/types", "nodenext", 7],
  ["kfuse/types/arrays", "nodenext", 6],
  ["kfuse/types/arrays", "preserve", 7],
  ["kfuse/extensions", "preserve", 6],
])("under %s and module %s, TypeScript %s names each inferred type by kfuse", (entry, module, version) => {
  const output = { noEmit: false, declaration: true, emitDeclarationOnly: true, outDir: "out" };
  const compilerOptions = { strict: true, target: "es2020", lib: ["es2020"], module, types: [entry], ...output };
  const tsconfig = { compilerOptions, files: ["library.mts", "library.cts"] };
  const project = projectWithCopy({ "library.mts": LIBRARY, "library.cts": LIBRARY, "tsconfig.json": tsconfig });

  expect(emitters[version](project, tsconfig)).toEqual([]);
  for (const file of ["out/library.d.mts", "out/library.d.cts"]) {
    const named = [...readFileSync(project.path(file), "utf8").matchAll(/import\("(.*?)".*?\)\.(\w+)/g)];
    expect(new Set(named.map(([, specifier, name]) => `${specifier} ${name}`))).toEqual(
      new Set(
        ["Sequence", "Grouping", "Summary", "InstanceOf", "CellOf", "ElementOf", "Unmatched"].map(
          (name) => `kfuse ${name}`,
        ),
      ),
    );
  }
});
