import { describe, expect, test } from "vitest";
import { repository, scratchProject, tsconfig, type Files } from "../../../test/support/scratch-project.js";
import { node } from "./support/commands.js";
import { chain, edits, exportsChain } from "./support/programs.js";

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
