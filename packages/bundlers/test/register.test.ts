import { describe, expect, test } from "vitest";
import { repository, scratchProject, tsconfig, type Files } from "../../../test/support/scratch-project.js";
import { node } from "./support/commands.js";
import { chain, edits, exportsChain, offers } from "./support/programs.js";

const register = ["--import", "kfuse/register"];
const ways = {
  alone: register,
  "under tsx's command": ["node_modules/tsx/dist/cli.mjs", ...register],
  "before tsx": [...register, "--import", "tsx"],
};

const program = {
  "tsconfig.json": tsconfig({ paths: { "@/*": ["./src/*"] } }),
  "src/main.ts": `import { Level, type Delays } from "./level.js";
import late from "./late";
import { result } from "@/folder";
const delays: Delays = [1, 20, 30];
console.log(delays.filter((delay) => delay > Level.Late).count(), late, result, import.meta.url.endsWith("main.ts"));
console.log(delays.sortedWith((a, b) => b - a).join());
delays.filter((delay) => delay > 1).forEach((delay) => {
  throw new Error("late by " + delay);
});`,
  "src/level.ts": "export enum Level { Late = 15 }\nexport type Delays = number[];",
  "src/late.ts": `export default ${chain};`,
  "src/folder/index.ts": exportsChain,
};

async function expectToRun(type: string | undefined, args: string[], typescript = "typescript"): Promise<void> {
  const project = scratchProject({ ...program, "package.json": { type } }, ["kfuse", "tsx"]);
  project.link("node_modules/typescript", `${repository}/node_modules/${typescript}`);
  const { stdout, stderr } = await node(project, ...args, "src/main.ts");
  expect(stdout, stderr).toBe("2 2 2 true\n30,20,1");
  expect(stderr).toMatch(/Error: late by 20\n\s+at .*main\.ts:8:9/);
}

describe.each(["module", "commonjs"])("a package of type %s", (type) => {
  test.each(Object.entries(ways))("runs %s, and a stack trace has the line as written", (_, args) =>
    expectToRun(type, args),
  );
  test("runs on TypeScript 7", () => expectToRun(type, register, "typescript-7"));
});

test("a package with no type runs in the format of its tsconfig", () => expectToRun(undefined, register));

test("ES modules and CommonJS import each other", async () => {
  const project = scratchProject({
    "tsconfig.json": tsconfig({ module: "nodenext" }),
    "src/main.ts": 'import { result, later } from "./common.cjs";\nconsole.log(result, (await later).result);',
    "src/common.cts": `${exportsChain}export const later = import("./awaits.mjs");`,
    "src/awaits.mts": `await null;\n${exportsChain}`,
  });
  expect(await node(project, ...register, "src/main.ts")).toMatchObject({ stdout: "2 2", status: 0 });
});

test.each<[string, string, RegExp]>([
  ["a syntax error in a file with no chain", "\nconst = 1;", /kfuse: src.main\.ts:2:7: /],
  ["a method taken as a value", "\nconsole.log([1].sum);", /kfuse: src.main\.ts:2:13: /],
])("%s stops the run, and has its place", async (_, source, message) => {
  const project = scratchProject({ "tsconfig.json": tsconfig(), "src/main.ts": source });
  expect(await node(project, ...register, "src/main.ts")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

describe("the cache", () => {
  const printing = (files: Files): Files => ({
    ...files,
    "src/print.ts": 'import { result } from "./main.js";\nconsole.log(result);',
  });

  test.each(edits.filter(({ name }) => !name.includes("did not exist")))(
    "follows $name",
    async ({ files, edit, before, after }) => {
      const project = scratchProject(printing(files));
      expect((await node(project, ...register, "src/print.ts")).stdout).toBe(String(before));
      project.write(edit);
      expect((await node(project, ...register, "src/print.ts")).stdout).toBe(String(after));
    },
  );

  test("spares a second run the loading of TypeScript", async () => {
    const main = `${exportsChain}console.log(result, Object.keys(require.cache).some((path) => path.endsWith("typescript.js")));`;
    const project = scratchProject({
      "package.json": { type: "commonjs" },
      "tsconfig.json": tsconfig(),
      "src/main.ts": main,
    });
    const run = async (): Promise<string> => (await node(project, "--require", "kfuse/register", "src/main.ts")).stdout;
    expect([await run(), await run()]).toEqual(["2 true", "2 false"]);
  });
});

describe.each(Object.entries(ways))("%s", (_, args) => {
  const run = async (type: string, files: Files, main: string): Promise<string> => {
    const project = scratchProject({ "package.json": { type }, "tsconfig.json": tsconfig(), ...files }, [
      "kfuse",
      "typescript",
      "tsx",
    ]);
    const { stdout, stderr } = await node(project, ...args, main);
    return stdout || stderr;
  };

  test("`./data` is data.ts for TypeScript, and stays what it was for JavaScript", async () => {
    const files = {
      "src/main.ts": `import * as data from "./data";
import * as folder from "./folder";
console.log(data.from, ${chain}, require("./data.json").from, folder.from, require("./plain.js").from);`,
      "src/plain.js": 'exports.from = require("./data").from + "," + require("./other").from;',
      "src/data.ts": 'export const from: string = "ts";',
      "src/data.json": { from: "json" },
      "src/folder/index.ts": 'export const from: string = "ts";',
      "src/folder/index.json": { from: "json" },
      "src/other.ts": 'export const from: string = "ts";',
      "src/other/index.js": 'exports.from = "js";',
    };
    // Beside tsx, the rest is tsx's choice.
    expect(await run("commonjs", files, "src/main.ts")).toMatch(
      args === register ? /^ts 2 json ts json,js$/ : /^ts 2 json /,
    );
  });

  test("JavaScript imports a source by its output's name, and a query makes a new module", async () => {
    const files = {
      "src/main.mjs": `import * as a from "./a.mjs";
import { result } from "./common.cjs";
import { result as other } from "./common/other.js";
const [b, c] = [await import("./a.mjs?v=1"), await import(new URL("./a.mjs?v=2#end", import.meta.url))];
console.log(a.result, b.result, c.result, result + other, a === b, c.url.split("/").at(-1));`,
      "src/a.mts": `${exportsChain}export const url = import.meta.url;`,
      "src/common.cts": exportsChain,
      "src/common/package.json": { type: "commonjs" },
      "src/common/other.ts": exportsChain,
    };
    expect(await run("module", files, "src/main.mjs")).toBe("2 2 2 4 false a.mts?v=2#end");
  });
});

test.each(["module", "commonjs"])(
  "tsx itself compiles a fused file of type %s, and the program still reads it as written",
  async (type) => {
    const project = scratchProject(
      {
        "package.json": { type },
        "tsconfig.json": tsconfig(),
        "other.json": tsconfig({ jsx: "react", jsxFactory: "tag" }),
        "src/main.tsx": `import { readFileSync } from "node:fs";
const tag = (name: string) => name;
console.log(<p />, ${chain}, readFileSync(process.argv[1], "utf8").endsWith(");"));`,
      },
      ["kfuse", "typescript", "tsx"],
    );
    const tsx = ["node_modules/tsx/dist/cli.mjs", "--tsconfig", "other.json"];
    const { stdout, stderr } = await node(project, ...tsx, ...register, "src/main.tsx");
    expect(stdout, stderr).toBe("p 2 true");
  },
);

test("an import that depends on a condition gives the source that Node's conditions lead to", async () => {
  const project = scratchProject({
    "package.json": { type: "module", imports: { "#side": { edge: "./src/edge.js", default: "./src/plain.js" } } },
    "tsconfig.json": tsconfig(),
    "src/main.ts": 'import { side } from "#side";\nconsole.log(side);',
    "src/edge.ts": 'export const side = "edge";',
    "src/plain.ts": 'export const side = "plain";',
  });
  expect((await node(project, "--conditions=edge", ...register, "src/main.ts")).stdout).toBe("edge");
});

describe("an import that may not give the code that TypeScript sees", () => {
  const counting = "export function price(x) { globalThis.calls++; return x * 10; }";
  const main =
    'import { first } from "./offers.js";\nglobalThis.calls = 0;\nconsole.log(`${first([1, 2, 3])} ${calls}`);';

  test("JavaScript beside the source is called as the chain calls it", async () => {
    const files = { ...offers, "tsconfig.json": tsconfig(), "src/price.js": counting, "src/main.ts": main };
    expect((await node(scratchProject(files), ...register, "src/main.ts")).stdout).toBe("10 3");
  });

  test("so is the other side of a condition", async () => {
    const project = scratchProject({
      ...offers,
      "package.json": { type: "module", imports: { "#price": { edge: "./src/edge.js", default: "./src/price.ts" } } },
      "tsconfig.json": tsconfig(),
      "src/offers.ts": offers["src/offers.ts"].replace("./price.js", "#price"),
      "src/edge.js": counting,
      "src/main.ts": main,
    });
    expect((await node(project, "-C", "edge", ...register, "src/main.ts")).stdout).toBe("10 3");
  });

  test("so is a spy under Node's test runner, though a run without it has filled the cache", async () => {
    const project = scratchProject({
      ...offers,
      "package.json": { type: "commonjs" },
      "tsconfig.json": tsconfig(),
      "src/spy.ts": `import { mock } from "node:test";
import { first } from "./offers.js";
const spy = mock.method(require("./price"), "price");
console.log(\`calls: \${first([1, 2, 3])} \${spy.mock.callCount()}\`);`,
    });
    expect((await node(project, ...register, "src/spy.ts")).stdout).toContain("calls: 10 1");
    expect((await node(project, ...register, "--test", "src/spy.ts")).stdout).toContain("calls: 10 3");
  });
});

describe("checked JavaScript", () => {
  const total = "const total = (xs = [1, 2]) => xs.filter((x) => x > 1).count();";
  const files = {
    "src/main.mjs": `// @ts-check\nimport common from "./common.cjs";\n${total}
console.log(total(), common.total(), /\\bfor\\b/.test(String(total)), /\\bfor\\b/.test(String(common.total)));`,
    "src/common.cjs": `// @ts-check\n${total}\nmodule.exports = { total };`,
    "tsconfig.json": tsconfig({ allowJs: true }),
  };

  test.each([ways.alone, ways["before tsx"]].map((args) => [args]))("is fused under %j", async (args) => {
    const { stdout, stderr } = await node(
      scratchProject(files, ["kfuse", "tsx", "typescript"]),
      ...args,
      "src/main.mjs",
    );
    expect(stdout, stderr).toBe("1 1 true true");
  });

  test.each([
    ["no tsconfig", {}],
    ["a tsconfig that cannot be read", { "tsconfig.json": { extends: "./missing.json" } }],
  ])("runs as it is beside %s", async (_, config) => {
    const plain = {
      ...config,
      "src/main.mjs": "console.log([1].map((x) => x).join());",
    };
    expect((await node(scratchProject(plain, ["kfuse"]), ...register, "src/main.mjs")).stdout).toBe("1");
  });
});
