import * as esbuild from "esbuild";
import { describe, expect, test } from "vitest";
import { repository, scratchProject, tsconfig, type Files } from "../../../test/support/scratch-project.js";
import { bundlers, require } from "./support/bundlers.js";
import { exportsChain } from "./support/programs.js";

const twoEntries = {
  "src/main.ts": `export * as other from "./other.js";\n${exportsChain}`,
  "src/other.ts": exportsChain,
};
const typescript7 = {
  "node_modules/typescript/package.json": { name: "typescript", version: "7.0.2", main: "version.cjs" },
  "node_modules/typescript/version.cjs": "",
};
const unfusable = `declare function f(x: number): number;
// kfuse-expect
export const result = [1].map((x) => f(x)).filter((x) => f(x) > 0).count();`;

describe.each(bundlers)("$name", ({ build }) => {
  test.each<[string, Files, RegExp]>([
    ["no tsconfig", twoEntries, /kfuse: there is no tsconfig\.json/],
    [
      "a wrong tsconfig",
      { ...twoEntries, "tsconfig.json": tsconfig({ noImplicitAny: "yes" }) },
      /kfuse: .*tsconfig\.json:1:\d+: .*noImplicitAny/,
    ],
    [
      "a syntax error",
      { "tsconfig.json": tsconfig(), "src/main.ts": `${exportsChain}const = 1;` },
      /kfuse: .*main\.ts:2:7: Variable declaration expected/,
    ],
    ["a failed kfuse-expect", { "tsconfig.json": tsconfig(), "src/main.ts": unfusable }, /kfuse: .*main\.ts:3:\d+: /],
  ])("gives one message and no stack trace for %s", async (_, files, message) => {
    const { errors } = await build(scratchProject(files));
    expect(errors).toEqual([expect.stringMatching(message)]);
    expect(errors[0]).not.toMatch(/^\s+at /m);
  });

  test("compiles the files that are outside every tsconfig", async () => {
    const project = scratchProject({
      "tsconfig.json": tsconfig({}, { include: ["lib"] }),
      "lib/index.ts": "",
      ...twoEntries,
    });
    const { run, warnings } = await build(project);
    expect(warnings).toEqual([]);
    expect(run()).toMatchObject({ result: 2, other: { result: 2 } });
  });

  test("asks a TypeScript 7.0 project to update, or uses its @typescript/typescript6", async () => {
    const files = { ...twoEntries, ...typescript7, "tsconfig.json": tsconfig() };
    expect((await build(scratchProject(files, ["kfuse"]))).errors).toEqual([
      expect.stringContaining("Run: npm install -D typescript@latest"),
    ]);
    const project = scratchProject(files, ["kfuse"]);
    project.link("node_modules/@typescript/typescript6", `${repository}/node_modules/typescript`);
    expect((await build(project)).run().result).toBe(2);
  });
});

test("two esbuild builds that share the plugin both fail", async () => {
  const { root } = scratchProject({ "tsconfig.json": tsconfig(), "src/main.ts": unfusable });
  const shared = {
    absWorkingDir: root,
    entryPoints: ["src/main.ts"],
    write: false,
    logLevel: "silent",
    plugins: [require("kfuse/esbuild")()],
  } as const;
  const outcomes = await Promise.allSettled([
    esbuild.build({ ...shared, format: "esm" }),
    esbuild.build({ ...shared, format: "cjs" }),
  ]);
  expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "rejected"]);
});

test.each(["vite", "esbuild", "rollup", "rolldown", "webpack", "rspack", "bun", "jest"])(
  "kfuse/%s checks its options at once",
  (name) => {
    const kfuse = require(`kfuse/${name}`);
    expect(() => kfuse({ nativ: true })).toThrow('unknown option "nativ". The options are tsconfig, native,');
    expect(() => kfuse({ include: 1 })).toThrow('the option "include" must be a glob');
    expect(() => kfuse({ tsconfig: true })).toThrow('the option "tsconfig" must be a path');
    expect(() => kfuse("src")).toThrow("the options must be an object");
  },
);
