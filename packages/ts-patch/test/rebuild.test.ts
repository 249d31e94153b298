import { execFile, spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import ts from "typescript";
import { describe, expect, test, vi } from "vitest";
import { scratchProject, tsconfig as anyTsconfig, type Files } from "../../../test/support/scratch-project.js";
import plugin from "../src/index.js";

const require = createRequire(import.meta.url);
// Set TSPC to the bin/tspc.js of another ts-patch, installed beside a TypeScript, to try that pair.
const tspc = process.env.TSPC ?? require.resolve("ts-patch/bin/tspc.js");

function tsconfig(options: object = {}, rest: object = {}): object {
  return anyTsconfig(
    {
      lib: ["es2020"],
      module: "node16",
      rootDir: "src",
      outDir: "out",
      plugins: [{ transform: "kfuse/transformer" }],
      ...options,
    },
    rest,
  );
}

function createProject(files: Files) {
  const { root, write, link } = scratchProject({ "package.json": {}, ...files }, ["kfuse"]);
  link("node_modules/typescript", dirname(createRequire(tspc).resolve("typescript/package.json")));
  const node = (...args: string[]) =>
    new Promise<{ ok: boolean; output: string }>((done) => {
      execFile(process.execPath, args, { cwd: root }, (error, stdout, stderr) =>
        done({ ok: !error, output: stdout + stderr }),
      );
    });
  const project = {
    root,
    write,
    read: (name: string) => readFileSync(join(root, name), "utf8"),
    tspc: (...args: string[]) => node(tspc, ...args),
    async build(...args: string[]) {
      expect(await project.tspc(...args)).toEqual({ ok: true, output: "" });
    },
    async evaluate(file = "out/main.js"): Promise<unknown> {
      const { output } = await node("-p", `JSON.stringify(require("./${file}").result)`);
      return output.startsWith("{") ? JSON.parse(output) : output;
    },
    /** The outputs that `action` writes. */
    async writtenBy(action: () => Promise<unknown>) {
      const outputs = () => readdirSync(join(root, "out")).filter((name) => !name.endsWith(".tsbuildinfo"));
      const time = (name: string) => statSync(join(root, "out", name)).mtimeMs;
      const before = new Map(outputs().map((name) => [name, time(name)]));
      await action();
      return outputs().filter((name) => before.get(name) !== time(name));
    },
  };
  return project;
}

type Project = ReturnType<typeof createProject>;

/** Runs `steps` beside a watcher. `rebuild` makes a change, and gives what the build that follows it printed. */
async function watching(
  project: Project,
  args: string[],
  steps: (rebuild: (changes: Files) => Promise<string>) => Promise<void>,
) {
  const watcher = spawn(process.execPath, [tspc, ...args, "--watch", "--preserveWatchOutput"], { cwd: project.root });
  let output = "";
  for (const stream of [watcher.stdout, watcher.stderr]) stream.on("data", (chunk) => (output += String(chunk)));
  const rebuild = async (changes: Files) => {
    output = "";
    let polls = 0;
    const hasBuilt = () => {
      // `-b` says that it is watching just before it is, so a save that nothing answers is made again.
      if (output === "" && polls++ % 60 === 0) project.write(changes);
      expect(output).toContain("Watching for file changes");
    };
    await vi.waitFor(hasBuilt, { timeout: 120_000, interval: 50 });
    return output;
  };
  try {
    expect(await rebuild({})).toContain("Found 0 errors");
    await steps(rebuild);
  } finally {
    watcher.kill();
  }
}

// No change below alters the text or the declarations of a file that a chain's file imports directly.
const helper = (body: string) =>
  `export const calls: number[] = [];\nexport function double(n: number): number { ${body} return n * 2; }\n`;
const pureHelper = { "src/helper.ts": helper("") };
const effectfulHelper = { "src/helper.ts": helper("calls.push(n);") };
const store = (type: string, value: string) => `export type Store = ${type};\nexport const store: Store = ${value};\n`;
const arrayStore = store("number[]", "[1, 2, 3]");
const setStore = store("Set<number>", "new Set([4, 5, 6])");
const library = (type: string, value: string) => ({
  "node_modules/library/bag.d.ts": `export type Bag = ${type};\n`,
  "node_modules/library/index.js": `exports.bag = ${value};\n`,
});
const arrayLibrary = library("number[]", "[1, 2]");
const setLibrary = library("Set<number>", "new Set([3, 4])");
const sumOf = (name: string, from: string) =>
  `import { ${name} } from "${from}";\nexport const total: number = ${name}.sumOf((n) => n);\n`;
const search =
  'import { double } from "./facade.js";\nexport const found: boolean = [1, 2, 3].map((n) => double(n)).some((n) => n > 0);\n';
const sources: Files = {
  ...pureHelper,
  ...arrayLibrary,
  "node_modules/library/index.d.ts": 'import type { Bag } from "./bag.js";\nexport declare const bag: Bag;\n',
  "src/store.ts": arrayStore,
  "src/facade.ts": 'export * from "./helper.js";\nexport * from "./store.js";\n',
  "src/search.ts": search,
  "src/stored.ts": sumOf("store", "./facade.js"),
  "src/bagged.ts": sumOf("bag", "library"),
  "src/unrelated.ts": "export const sizes: number[] = [1, 2].map((n) => n + 1).filter((n) => n > 2);\n",
  "src/main.ts": `import { calls } from "./helper.js";
    import "./search.js";
    import "./unrelated.js";
    import { total as stored } from "./stored.js";
    import { total as bagged } from "./bagged.js";
    export const result = { calls, stored, bagged };`,
};
const first = { calls: [], stored: 6, bagged: 3 };
const afterSources = { calls: [1, 2, 3], stored: 15, bagged: 3 };
const afterLibrary = { ...afterSources, bagged: 7 };
const sourceChanges = { ...effectfulHelper, "src/store.ts": setStore };

describe("the next build is right", () => {
  test.each([
    ["--incremental with declarations", { incremental: true, declaration: true, sourceMap: true }],
    ["--incremental with isolatedModules", { incremental: true, isolatedModules: true }],
    ["--incremental", { incremental: true }],
  ])("under %s, and writes nothing else", async (_name, options) => {
    const project = createProject({ ...sources, "tsconfig.json": tsconfig(options) });
    await project.build();
    expect(await project.evaluate()).toEqual(first);
    expect(project.read("out/search.js"), "the loop that relies on a pure helper").not.toContain(".map(");
    expect(await project.writtenBy(project.build)).toEqual([]);

    project.write(sourceChanges);
    expect(await project.writtenBy(project.build)).not.toContain("unrelated.js");
    expect(await project.evaluate()).toEqual(afterSources);

    project.write(setLibrary);
    expect((await project.writtenBy(project.build)).filter((name) => name.endsWith(".js"))).toEqual(["bagged.js"]);
    expect(await project.evaluate()).toEqual(afterLibrary);
  });

  test.each([
    ["--watch", {}],
    ["--watch with isolatedModules", { isolatedModules: true, incremental: true }],
  ])("under %s", async (_name, options) => {
    const project = createProject({ ...sources, "tsconfig.json": tsconfig(options) });
    await watching(project, [], async (rebuild) => {
      expect(await project.writtenBy(() => rebuild(effectfulHelper))).toEqual(
        expect.not.arrayContaining(["unrelated.js", "bagged.js"]),
      );
      await rebuild({ "src/store.ts": setStore });
      expect(await project.evaluate()).toEqual(afterSources);
      await rebuild(setLibrary);
      expect(await project.evaluate()).toEqual(afterLibrary);
    });
  });

  test.each([
    ["a getter", "get price()", "price", {}],
    ["a method, under wholeProgram", "price()", "price()", { wholeProgram: true }],
  ])("after %s is overridden in a file that the chain does not import", async (_name, member, use, options) => {
    const catalog = (override: string) => ({
      "src/main.ts": `import { first, Item } from "./item.js";
        const calls: number[] = [];
        class Special extends Item { ${override} }
        export const result = { first: first([new Special(), new Special()]), calls };`,
    });
    const project = createProject({
      "tsconfig.json": tsconfig({ incremental: true, plugins: [{ transform: "kfuse/transformer", ...options }] }),
      "src/item.ts": `export class Item { ${member} { return 1; } }
        export const first = (items: Item[]) => items.map((it) => it.${use}).first();`,
      ...catalog(""),
    });
    await project.build();
    expect(project.read("out/item.js")).not.toContain(".map(");
    project.write(catalog(`${member} { return calls.push(1); }`));
    await project.build();
    expect(await project.evaluate()).toEqual({ first: 1, calls: [1, 1] });
  });

  test("after a build that failed, and after one with --noEmit", async () => {
    const project = createProject({
      ...sources,
      "tsconfig.json": tsconfig({ incremental: true, isolatedModules: true, noEmitOnError: true }),
    });
    await project.build();
    project.write({ ...sourceChanges, "src/typo.ts": 'export const n: number = "one";' });
    expect(await project.writtenBy(async () => expect((await project.tspc()).ok).toBe(false))).toEqual([]);
    project.write({ "src/typo.ts": "export const n: number = 1;" });
    await project.build();
    expect(await project.evaluate()).toEqual(afterSources);

    project.write(setLibrary);
    expect(await project.writtenBy(() => project.build("--noEmit"))).toEqual([]);
    await project.build();
    expect(await project.evaluate()).toEqual(afterLibrary);
  });

  test("after a check by a compiler with no plugin, and after the entry file is deleted", async () => {
    const project = createProject({
      ...sources,
      "src/entry.ts": "export {};",
      "tsconfig.json": tsconfig({ incremental: true, isolatedModules: true }),
    });
    await project.build();
    project.write({
      ...sourceChanges,
      "tsconfig.json": tsconfig({ incremental: true, isolatedModules: true, plugins: [] }),
    });
    await project.build("--noEmit");
    project.write({ "tsconfig.json": tsconfig({ incremental: true, isolatedModules: true }) });
    await project.build();
    expect(await project.evaluate()).toEqual(afterSources);

    rmSync(join(project.root, "src/entry.ts"));
    project.write(setLibrary);
    await project.build();
    expect(await project.evaluate()).toEqual(afterLibrary);
  });

  test("after the body of a global function or an option of the plugin changes", async () => {
    const global = (body: string) =>
      `const seen: number[] = [];\nfunction triple(n: number): number { ${body} return n * 3; }\n`;
    const project = createProject({
      "src/global.ts": global(""),
      "src/main.ts":
        "export const found = [1, 2].map((n) => triple(n)).some((n) => n > 0);\nexport const big = [1, 2].map((n) => n + 1).filter((n) => n > 2);",
      "src/entry.ts": "export {};",
      "tsconfig.json": tsconfig({ incremental: true, module: "commonjs" }),
    });
    await project.build();
    project.write({ "src/global.ts": global("seen.push(n);") });
    await project.build();
    expect(
      new Function("exports", `${project.read("out/global.js")}\n${project.read("out/main.js")}\nreturn seen;`)({}),
    ).toEqual([1, 2]);
    expect(project.read("out/main.js")).not.toContain(".filter(");

    project.write({
      "tsconfig.json": tsconfig({
        incremental: true,
        module: "commonjs",
        plugins: [{ transform: "kfuse/transformer", native: false }],
      }),
    });
    await project.build();
    expect(project.read("out/main.js")).toContain(".filter(");
  });

  test("after a file that the chain cannot see starts to read RegExp.$1", async () => {
    const main = (digit: string) =>
      `import { search } from "./search.js";\nexport const result = { found: search(), digit: ${digit} };`;
    const project = createProject({
      "src/search.ts": 'export const search = () => ["a1", "b2"].map((text) => /(\\d)/.test(text)).first();',
      "src/main.ts": main('""'),
      "tsconfig.json": tsconfig({ incremental: true }),
    });
    await project.build();
    project.write({ "src/main.ts": main("RegExp.$1") });
    await project.build();
    expect(await project.evaluate()).toEqual({ found: true, digit: "2" });
  });

  const solution = (isolatedModules: boolean): Files => ({
    "core/tsconfig.json": tsconfig({ composite: true, isolatedModules }),
    "core/src/store.ts": arrayStore,
    "middle/tsconfig.json": tsconfig({ composite: true, isolatedModules }, { references: [{ path: "../core" }] }),
    "middle/src/index.ts": 'export * from "../../core/out/store.js";',
    "tsconfig.json": tsconfig({ incremental: true, isolatedModules }, { references: [{ path: "middle" }] }),
    ...pureHelper,
    "src/facade.ts": 'export * from "./helper.js";\nexport * from "../middle/out/index.js";\n',
    "src/search.ts": search,
    "src/stored.ts": sumOf("store", "./facade.js"),
    "src/main.ts":
      'import { calls } from "./helper.js";\nimport "./search.js";\nimport { total } from "./stored.js";\nexport const result = { calls, total };',
  });

  test.each([false, true])("under -b, two projects away, with isolatedModules %s", async (isolatedModules) => {
    const project = createProject(solution(isolatedModules));
    await project.build("-b");
    expect(await project.evaluate()).toEqual({ calls: [], total: 6 });
    project.write({ "core/src/store.ts": setStore });
    await project.build("-b");
    expect(await project.evaluate()).toEqual({ calls: [], total: 15 });
    project.write(effectfulHelper);
    await project.build("-b");
    expect(await project.evaluate()).toEqual({ calls: [1, 2, 3], total: 15 });
    expect((await project.tspc("-b", "--verbose")).output).not.toContain("Building project");
  });

  test("under -b --watch", async () => {
    const project = createProject(solution(true));
    await watching(project, ["-b"], async (rebuild) => {
      await rebuild({ "core/src/store.ts": setStore });
      await rebuild(effectfulHelper);
      expect(await project.evaluate()).toEqual({ calls: [1, 2, 3], total: 15 });
    });
  });
});

describe("diagnostics", () => {
  const expecting: Files = {
    ...pureHelper,
    "src/facade.ts": 'export * from "./helper.js";',
    "src/search.ts": search.replace("export", "// kfuse-expect\nexport"),
    "src/main.ts": 'import "./search.js";',
  };
  const errorsIn = (output: string) => output.match(/^.*error TS\d+/gm) ?? [];
  const oneFailure = [expect.stringMatching(/^src\/search\.ts\(3,/)];

  test.each([
    ["--incremental", [], { incremental: true, isolatedModules: true }],
    ["-b", ["-b"], { incremental: true }],
    ["-b without incremental", ["-b"], {}],
  ])(
    "a failed kfuse-expect is printed once by each build under %s, until it is put right",
    async (_name, args, options) => {
      const project = createProject({ ...expecting, "tsconfig.json": tsconfig(options) });
      await project.build(...args);
      project.write(effectfulHelper);
      for (let run = 0; run < 2; run++) {
        const { ok, output } = await project.tspc(...args);
        expect({ ok, errors: errorsIn(output) }).toEqual({ ok: false, errors: oneFailure });
      }
      project.write(pureHelper);
      await project.build(...args);
    },
  );

  test("a watcher reports a failed kfuse-expect until it is put right", async () => {
    await watching(createProject({ ...expecting, "tsconfig.json": tsconfig() }), [], async (rebuild) => {
      expect(errorsIn(await rebuild(effectfulHelper))).toEqual(oneFailure);
      expect(errorsIn(await rebuild({ "src/main.ts": "export {};" }))).toEqual(oneFailure);
      expect(await rebuild(pureHelper)).toContain("Found 0 errors");
    });
  });

  test.each([false, true])(
    "a wrong option fails each build with one message, with incremental %s",
    async (incremental) => {
      const plugins = [{ transform: "kfuse/transformer", asumePure: true }];
      const project = createProject({ ...expecting, "tsconfig.json": tsconfig({ incremental, plugins }) });
      for (let run = 0; run < 2; run++) {
        const { ok, output } = await project.tspc();
        expect({ ok, lines: output.trim().split("\n") }).toEqual({
          ok: false,
          lines: [expect.stringContaining('unknown option "asumePure"')],
        });
      }
    },
  );

  test.each([false, true])("a warning is printed once and fails nothing, with incremental %s", async (incremental) => {
    const project = createProject({
      "src/main.ts": `export function finish(rows: { id: number; done: boolean }[]) {
        // kfuse-expect
        rows.filter((row) => row.id > 0).forEach((row) => { row.done = true; });
      }`,
      "src/other.ts": "export {};",
      "tsconfig.json": tsconfig({ incremental }),
    });
    const { ok, output } = await project.tspc();
    expect(output.trim()).toMatch(/^src\/main\.ts\(3,\d+\): warning TS\d+: .*$/);
    expect(ok).toBe(true);
  });
});

describe("a host that emits for itself", () => {
  test("gets the file that it asked for, and nothing is written", () => {
    const project = createProject({ ...sources, "tsconfig.json": tsconfig({ incremental: true }) });
    const { fileNames, options } = ts.parseJsonConfigFileContent(
      JSON.parse(project.read("tsconfig.json")),
      ts.sys,
      project.root,
      {},
      join(project.root, "tsconfig.json"),
    );
    const builder = ts.createIncrementalProgram({ rootNames: fileNames, options });
    const program = builder.getProgram();
    const { emit } = program;
    const before = [
      plugin(
        program,
        {},
        { ts, library: "typescript", addDiagnostic: (diagnostic) => expect.fail(String(diagnostic.messageText)) },
      ),
    ];
    const outputs: string[] = [];
    builder.emit(
      program.getSourceFile(join(project.root, "src/stored.ts")),
      (_path, text) => outputs.push(text),
      undefined,
      false,
      { before },
    );
    expect(outputs).toEqual([expect.stringContaining("for (")]);
    expect(program.emit).toBe(emit);
    expect(existsSync(join(project.root, "out"))).toBe(false);
  });

  test("is told when its TypeScript is too old", () => {
    expect(() => plugin({}, {}, { ts: { version: "5.6.3" } })).toThrow(
      "needs TypeScript 5.7 or later, but this is 5.6.3",
    );
  });

  test("is told when it gives no type information", () => {
    const patched = require("ts-patch/compiler") as typeof ts;
    const compilerOptions = { plugins: [{ name: "kfuse", transform: "kfuse/transformer" }] };
    expect(() =>
      patched.transpileModule("export const n = [1].sumOf((x) => x);", { fileName: "sum.ts", compilerOptions }),
    ).toThrow(/sum\.ts is being compiled without type information/);
    expect(patched.transpileModule("export const n = 1;", { compilerOptions }).outputText).toContain("n = 1");
  });
});

test("an incremental build sees that an entry of package.json has become conditional", async () => {
  const mapping = (target: unknown): Files => ({ "package.json": { imports: { "#price": target } } });
  const project = createProject({
    ...mapping("./out/price.js"),
    "tsconfig.json": tsconfig({ incremental: true }),
    "src/main.ts": `import { price, seen } from "#price";
export const dear = [1, 2, 3].map((x) => price(x)).find((p) => p > 1);
export const result = { calls: seen.length };`,
    "src/price.ts": "export const seen: number[] = [];\nexport const price = (x: number): number => x;",
    "other.js": "exports.seen = [];\nexports.price = (x) => exports.seen.push(x);",
  });
  await project.build();
  project.write(mapping({ "node-addons": "./other.js", default: "./out/price.js" }));
  await project.build();
  expect(await project.evaluate()).toEqual({ calls: 3 });
});
