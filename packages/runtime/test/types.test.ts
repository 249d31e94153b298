// Compiles against the built declarations, as a user does.
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository, scratchProject } from "../../../test/support/scratch-project.js";
import * as kt from "../src/index.js";
import * as node from "../src/node.js";
import { errorsOf, programOf, runTypeScript7 } from "./support/compile.js";
import { examples, importableNames } from "./support/examples.js";

const fixtures = (...names) => names.map((name) => join(repository, `packages/runtime/test/types/${name}.ts`));
const types = ["kfuse/types", "kfuse/scope"];
const INFERRED = ["inference", "articles", "contexts", "rejections", "released", "constants", "flows"];
const OURS = /\/runtime\/(src|test)\//;

test("types are inferred and narrowed, and mistakes are refused", () => {
  expect(errorsOf(programOf(fixtures(...INFERRED), { types, lib: ["es2023"] }), OURS)).toEqual([]);
});

test("TypeScript 7 infers and refuses the same", () => {
  const compilerOptions = { strict: true, module: "nodenext", lib: ["es2023"], types, noEmit: true };
  const { root } = scratchProject({ "tsconfig.json": { compilerOptions, files: fixtures(...INFERRED) } });
  expect(runTypeScript7(root)).toEqual([]);
});

test("the declarations break nothing in the DOM library, @types/node, mobx or vue", () => {
  const program = programOf(fixtures("neighbours"), {
    types: [...types, "kfuse/types/strings", "node"],
    lib: ["esnext", "dom"],
    skipLibCheck: false,
  });
  expect(errorsOf(program)).toEqual([]);
});

test.each(["es2015", "es2019", "es2020", "es2021", "es2022", "es2023", "es2024", "es2025", "esnext"])(
  "the declarations and the library agree under lib %s",
  (lib) => {
    const { path } = scratchProject({
      "main.ts":
        'import "kfuse/extensions"; export const n: number = [1].toSet().values().sum() + new Int8Array(1).sum();',
    });
    expect(
      errorsOf(
        programOf([path("main.ts")], { types: [...types, "kfuse/types/strings"], lib: [lib], skipLibCheck: false }),
      ),
    ).toEqual([]);
  },
);

test("the examples in the doc comments compile, with no global types", () => {
  const imports = (module, entry) => `import { ${importableNames(module)} } from "${entry}";`;
  const lines = [
    'import * as kt from "kfuse";',
    imports(kt, "kfuse"),
    imports(node, "kfuse/node"),
    "declare const AbortSignal: { timeout(ms: number): kt.Cancellation };",
    ...examples.map(({ code }) => `async () => ${code};`),
  ];
  const { path } = scratchProject({ "main.ts": lines.join("\n") });
  expect(errorsOf(programOf([path("main.ts")], { lib: ["es2020"] }), /main\.ts$/)).toEqual([]);
});

test("the consumer of a library built with the methods neither needs nor gets them", () => {
  const { path } = scratchProject({
    "src/library.ts": `
      import { compareBy, rangeTo } from "kfuse";
      export const byLength = (words: string[]) => words.groupBy((word) => word.length).mapValues(([, group]) => group.toSet());
      export const lazily = (words: string[]) => words.asSequence().withIndex();
      export const grouped = ["a"].groupingBy((word) => word.length);
      export const summary = [1].summarize();
      export const digits = rangeTo(0, 9);
      export const shortest = compareBy((word: string) => word.length);`,
    "consumer.ts": `
      import { byLength, digits, grouped, lazily, shortest, summary } from "./out/library.js";
      export const results: [Map<number, Set<string>>, number, Map<number, number>, number, number, string[]] =
        [byLength([]), lazily([]).count(), grouped.eachCount(), summary.sum, digits.sum(), ["a"].sort(shortest)];
      // @ts-expect-error -- not declared here
      [1].sum();`,
  });
  const output = { noEmit: false, declaration: true, rootDir: path("src"), outDir: path("out") };
  const library = programOf([path("src/library.ts")], { types, lib: ["es2020"], ...output });
  expect([errorsOf(library, /library\.ts$/), library.emit().diagnostics]).toEqual([[], []]);
  expect(errorsOf(programOf([path("consumer.ts")], { lib: ["es2020"], skipLibCheck: false }))).toEqual([]);
});
