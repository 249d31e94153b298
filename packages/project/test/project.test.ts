import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { repository, scratchProject, tsconfig, utf16 } from "../../../test/support/scratch-project.js";
import {
  describeProblem,
  findConfig,
  LiveProgram,
  loadCompiler,
  ProjectError,
  readConfig,
  withReferences,
  type LoadedCompiler,
} from "../src/index.js";

/** The compiler of a project that has the given package of this repository as its `typescript`. */
function compilerFrom(name: string): LoadedCompiler {
  const project = scratchProject({}, [], afterAll);
  project.link("node_modules/typescript", `${repository}/node_modules/${name}`);
  return loadCompiler(project.root);
}

const compilers = [
  ["6", compilerFrom("typescript")],
  ["7", compilerFrom("typescript-7")],
] as const;
const typescript7 = {
  "node_modules/typescript/package.json": { name: "typescript", version: "7.0.2", main: "version.cjs" },
  "node_modules/typescript/version.cjs": 'exports.version = "7.0.2";',
};

describe("the compiler", () => {
  test.each(compilers)("is the project's own where that has an API, as %s has", (major, compiler) => {
    expect(compiler).toMatchObject({ packageName: "typescript", projectVersion: compiler.engine.ts.version });
    expect(compiler.projectVersion).toMatch(new RegExp(`^${major}\\.`));
  });

  test("is @typescript/typescript6 beside TypeScript 7.0, and passes over options that it does not know", () => {
    const project = scratchProject({ ...typescript7, "tsconfig.json": tsconfig({ optionFromTheFuture: true }) }, []);
    project.link("node_modules/@typescript/typescript6", `${repository}/node_modules/typescript`);
    const loaded = loadCompiler(project.root);
    expect(loaded).toMatchObject({ packageName: "@typescript/typescript6", projectVersion: "7.0.2" });
    expect(readConfig(loaded, project.path("tsconfig.json")).options.strict).toBe(true);
  });

  test.each([
    [typescript7, /TypeScript 7\.0\.2 does not have the compiler API.* Run: npm install -D typescript@latest$/],
    [{ ...typescript7, "pnpm-lock.yaml": "" }, /Run: pnpm add -D typescript@latest$/],
    [
      {
        "node_modules/typescript/package.json": { version: "5.6.3" },
        "node_modules/typescript/index.js": 'module.exports = { version: "5.6.3", createProgram() {} };',
      },
      /TypeScript 5\.6\.3 is older than 5\.7.* Run: npm/,
    ],
    [{}, /TypeScript is not installed in .* Run: npm install -D/],
  ])("is asked for with the exact command (%#)", (files, message) => {
    expect(() => loadCompiler(scratchProject(files, []).root)).toThrow(message);
  });
});

describe.each(compilers)("under TypeScript %s, a tsconfig", (_, compiler) => {
  test("is found above a folder, or where it is named", () => {
    const project = scratchProject({ "tsconfig.json": {}, "a/b/c.ts": "", "app/tsconfig.json": {} });
    expect(findConfig(project.path("a/b"))).toBe(project.path("tsconfig.json"));
    expect(findConfig(project.root, "app")).toBe(project.path("app/tsconfig.json"));
    expect(() => findConfig(project.root, "other.json")).toThrow(/other\.json does not exist/);
    expect(() => findConfig(scratchProject({}).root)).toThrow(/there is no tsconfig\.json/);
  });

  test.each([
    ["a byte-order mark", (text: string) => `\uFEFF${text}`],
    ["UTF-16 LE", (text: string) => utf16(text, "le")],
    ["UTF-16 BE", (text: string) => utf16(text, "be")],
  ])("and its sources are read with %s, CRLF, comments and trailing commas", (_, save) => {
    const project = scratchProject({
      "tsconfig.json": save('{\r\n // note\r\n "extends": "./base.json",\r\n}'),
      "base.json": tsconfig({ types: [], plugins: [{ transform: "kfuse/transformer", native: false }] }),
      "src/größe.ts": save('export const a = "é";\r\n'),
    });
    const config = readConfig(compiler, project.path("tsconfig.json"));
    expect(config.pluginOptions).toEqual({ native: false });
    expect(config.configFiles).toEqual([project.path("tsconfig.json"), project.path("base.json")]);
    const { program } = compiler.engine.load(config);
    expect(program.getSourceFile(project.path("src/größe.ts"))?.text).toBe('export const a = "é";\r\n');
  });

  test.each([
    ['{ "compilerOptions": { ', /tsconfig\.json:1:\d+: '}' expected/],
    ['{ "compilerOptions": { "target": "es1" } }', /tsconfig\.json:1:34: Argument for '--target'/],
    ['{ "extends": "./gone.json" }', /tsconfig\.json.*gone\.json/],
    ['{ "references": [{ "path": "./gone" }] }', /refers to .*gone.tsconfig\.json, which does not exist/],
    [
      '{ "compilerOptions": { "plugins": [{ "transform": "kfuse/transformer", "nativ": true }] } }',
      /tsconfig\.json: unknown option "nativ"/,
    ],
  ])("is refused in one message: %s", (text, message) => {
    const read = (): unknown => readConfig(compiler, scratchProject({ "tsconfig.json": text }).path("tsconfig.json"));
    expect(read).toThrow(ProjectError);
    expect(read).toThrow(message);
  });

  test("leads to each of its references once, even in a cycle", () => {
    const project = scratchProject({
      "tsconfig.json": { files: [], references: [{ path: "a.json" }, { path: "b.json" }] },
      "a.json": { references: [{ path: "b.json" }] },
      "b.json": { references: [{ path: "a.json" }] },
    });
    const configs = withReferences(project.path("tsconfig.json"), (path) => readConfig(compiler, path));
    expect(configs.map(({ path }) => path)).toEqual(["tsconfig.json", "a.json", "b.json"].map(project.path));
  });
});

test.each(compilers)(
  "TypeScript %s reads a referenced project from source, and places a syntax error",
  (_, compiler) => {
    const project = scratchProject({
      "tsconfig.json": tsconfig({ types: [] }, { references: [{ path: "lib" }] }),
      "src/main.ts": 'import "../lib/src/index.js";',
      "lib/tsconfig.json": tsconfig({ composite: true, outDir: "out" }),
      "lib/src/index.ts": "export const a = 1;\nconst = 2;",
    });
    const snapshot = compiler.engine.load(readConfig(compiler, project.path("tsconfig.json")));
    expect(describeProblem(snapshot.syntaxErrorIn(project.path("lib/src/index.ts"))!)).toMatch(
      /index\.ts:2:7: Variable declaration expected/,
    );
  },
);

test.each(compilers)("under TypeScript %s, a rebuild follows an override in a new file", (_, compiler) => {
  const project = scratchProject({
    "tsconfig.json": tsconfig({ plugins: [{ transform: "kfuse/transformer", wholeProgram: true }] }),
    "src/first.ts": `export class Item { price() { return 1; } }
      export const first = (items: Item[]) => items.map((it) => it.price()).find((price) => price > 0);`,
  });
  const config = () => readConfig(compiler, project.path("tsconfig.json"));
  const live = new LiveProgram(compiler.engine, config(), { options: {}, overrides: {} });
  const isFusedAfter = (body: string): boolean => {
    project.write({ "src/other.ts": `let n = 0; export const other = { price() { return ${body}; } };` });
    live.update(config());
    const { edit } = live.current.fuse(live.current.find(project.path("src/first.ts"))!.fileName);
    return edit !== undefined && !edit.code.includes(".find(");
  };
  expect(["n", "++n", "n + 1"].map(isFusedAfter)).toEqual([true, false, true]);
  live.current.dispose();
});

test("TypeScript 7 has every helper and enum member that the compiler's sources name", () => {
  const folder = join(repository, "packages/transformer/src");
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const sources = names.filter((name) => name.endsWith(".ts") && !/^emit.nodes/.test(name));
  const text = sources.map((name) => readFileSync(join(folder, name), "utf8")).join("\n");
  const paths = new Set(text.match(/(?<=\bts\.)\w+(\.[A-Z]\w+)?|\b[A-Z]\w+(Kind|Flags)\.\w+/g));
  const isIn = ({ engine }: LoadedCompiler, path: string): boolean =>
    path.split(".").reduce<unknown>((holder, key) => Object(holder)[key], engine.ts) !== undefined;

  const [[, six], [, seven]] = compilers;
  expect([...paths].filter((path) => isIn(six, path) && !isIn(seven, path))).toEqual([]);
});
