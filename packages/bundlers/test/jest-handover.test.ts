// kfuse/jest in front of the transform that a project has.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { repository, scratchProject, tsconfig, type Files } from "../../../test/support/scratch-project.js";
import { withKfuse } from "../src/jest.js";
import { node } from "./support/commands.js";
import { chain, edits } from "./support/programs.js";

const jest = ["node_modules/jest/bin/jest.js", "--runInBand"];
const installed = (name: string): string => `${repository}/node_modules/${name}`;

function projectWith(config: object, files: Files) {
  const settings = JSON.stringify({ cacheDirectory: "<rootDir>/node_modules/.jest", ...config });
  return scratchProject(
    {
      "package.json": {},
      "jest.config.js": `module.exports = require("kfuse/jest").withKfuse(${settings});`,
      "tsconfig.json": tsconfig({ module: "commonjs", noUncheckedIndexedAccess: true, rootDir: "." }),
      ...files,
    },
    ["kfuse", "typescript", "jest", "ts-jest", "@jest"],
  );
}

/** Gives each `"MARK"` another value. */
const plugin = `module.exports = () => ({ visitor: { StringLiteral({ node }) { if (node.value === "MARK") node.value = "seen"; } } });`;
const babel = (...plugins: string[]): Files => ({
  "mark.js": plugin,
  "babel.config.json": { presets: [installed("@babel/preset-typescript")], plugins: ["./mark.js", ...plugins] },
});
const babelToCommonJs = babel(installed("@babel/plugin-transform-modules-commonjs"));
const globals = 'import { expect, jest, test } from "@jest/globals";';

test("automock spares the runtime, and a spy on a file's own export sees every call", async () => {
  const project = projectWith(
    { automock: true, transform: { "\\.ts$": ["ts-jest", { diagnostics: false }] } },
    {
      "src/prices.ts": `export const price = (n: number) => n * 2;
export const firstDear = (ns: number[]) => ns.map((n) => price(n)).find((p) => p > 1);`,
      "src/main.test.ts": `import * as prices from "./prices";
jest.unmock("./prices");
test("methods", () => expect([2, 1].sorted()).toEqual([1, 2]));
test("spies", () => {
  const spy = jest.spyOn(prices, "price");
  prices.firstDear([1, 2, 3]);
  expect(spy).toHaveBeenCalledTimes(3);
});`,
    },
  );
  expect((await node(project, ...jest)).stderr).toContain("Tests:       2 passed");
  const bare = JSON.stringify({ automock: true, transform: { "\\.ts$": "kfuse/jest" } });
  expect((await node(project, ...jest, "--config", bare)).stderr).toContain("automock would mock kfuse's runtime");
});

describe("Babel", () => {
  test("runs its plugins, hoists mocks as it does, and a failure has the line as written", async () => {
    const project = projectWith(
      {},
      {
        ...babelToCommonJs,
        "src/delays.ts": "export const delays = [1];",
        "src/plain.ts": 'export const mark: string = "MARK";',
        "src/main.test.ts": `import { delays } from "./delays";
import { mark } from "./plain";
jest.mock("./delays", () => ({ delays: [1, 30, 20].sortedWith((a, b) => a - b) }));
test("passes", () => {
  const { inner } = require("./virtual");
  jest.mock("./virtual", () => ({ inner: ${chain} }), { virtual: true });
  expect([delays.filter((delay) => delay > 15).sum(), "MARK", mark, inner]).toEqual([50, "seen", "seen", 2]);
});
test("fails", () => {
  const late = delays.filter((delay) => delay > 15).count();
  expect(late).toBe(0);
});`,
      },
    );
    const { stderr } = await node(project, ...jest);
    expect(stderr).toContain("1 failed, 1 passed");
    expect(stderr).toContain("main.test.ts:11:16");
  });

  test("runs ES modules, and the cache follows both its config and an imported type", async () => {
    const { files, edit, before, after } = edits[1]!;
    const source =
      'import { result } from "./main";\nawait null;\ntest("prints", () => void process.stdout.write(`${result} ` + "MARK"));';
    const project = projectWith(
      { extensionsToTreatAsEsm: [".ts"] },
      { ...files, ...babel(), "src/main.test.ts": source },
    );
    const run = async (): Promise<string> => (await node(project, "--experimental-vm-modules", ...jest)).stdout;
    expect(await run()).toBe(`${before} seen`);
    project.write(edit);
    expect(await run()).toBe(`${after} seen`);
    project.write({ "babel.config.json": { presets: [installed("@babel/preset-typescript")] } });
    expect(await run()).toBe(`${after} MARK`);
  });
});

test("ts-jest keeps its options, its const enums and metadata, and checks the types of the code as written", async () => {
  const options = { tsconfig: { experimentalDecorators: true, emitDecoratorMetadata: true } };
  const project = projectWith(
    { transform: { "\\.ts$": ["ts-jest", options] } },
    {
      "src/level.d.ts": "declare const enum Level { Late = 15 }",
      "src/types.ts": "export type Name = string;",
      "src/late.ts":
        "export const late = (delays: number[]) => delays.filter((x) => x > Level.Late).map((x) => x + 1);",
      "src/main.test.ts": `${globals}
import { late } from "./late";
import type { Name } from "./types";
const seen: unknown[] = [];
Object.assign(Reflect, { metadata: (_key: string, type: unknown) => void seen.push(type) });
class Flight { @((..._: unknown[]) => {}) name: Name = ""; }
test("passes", () => expect([late([1, 20]).sum(), ...seen, new Flight().name]).toEqual([21, String, ""]));
test("fails", () => {
  expect(${chain}).toBe(0);
});`,
      "src/wrong.test.ts": `export const count = ${chain};\nexport const wrong: string = count;`,
    },
  );
  const { stderr } = await node(project, ...jest);
  expect(stderr).toContain("1 failed, 1 passed");
  expect(stderr).toContain("main.test.ts:9:61");
  expect(stderr.replaceAll(/\p{Cc}\[\d+m/gu, "")).toMatch(/wrong\.test\.ts:2:14 - error TS2322/);
});

test.each([
  ["Babel", {}],
  ["ts-jest", { preset: "ts-jest" }],
])("coverage under %s has the lines as written", async (_, config) => {
  const project = projectWith(
    { ...config, coverageReporters: ["lcovonly"] },
    {
      ...babelToCommonJs,
      "src/main.ts": `export function total(delays: number[]): number {
  if (delays.length === 0)
    throw new Error("none");
  return delays.sortedWith((a, b) => a - b).sum();
}`,
      "src/main.test.ts": `${globals}\nimport { total } from "./main";\ntest("adds", () => expect(total([1, 2])).toBe(3));`,
    },
  );
  expect((await node(project, ...jest, "--coverage")).stderr).toContain("1 passed");
  expect(readFileSync(project.path("coverage/lcov.info"), "utf8")).toMatch(/^DA:2,1\nDA:3,0\nDA:4,\d\n/m);
});

test("a file with no chain reaches the next transform as it is, with that transform's options", async () => {
  const source = 'const name: string = "a"; // as written';
  const project = projectWith(
    { transform: { "plain\\.ts$": ["<rootDir>/quote.mjs", { prefix: "> " }] } },
    {
      "quote.mjs":
        "export default { process: (text, _, { transformerConfig }) => ({ code: `exports.text = ${JSON.stringify(transformerConfig.prefix + text)};` }) };",
      "src/plain.ts": source,
      "src/main.test.ts": 'test("prints", () => void process.stdout.write(require("./plain").text as string));',
    },
  );
  expect((await node(project, ...jest)).stdout).toBe(`> ${source}`);
});

describe("withKfuse", () => {
  const own = ["kfuse/jest", { compile: false }];
  const transformsOf = (config: object): unknown[] => Object.values((config as { transform: object }).transform);

  test("goes in front in a config that a function gives, as next/jest's does, and in each project", async () => {
    const config = await withKfuse(async () => ({ transform: { x: "swc" }, projects: ["a/*", {}] }))();
    expect(transformsOf(config)).toEqual([own, "swc"]);
    expect(config.projects[0]).toBe("a/*");
    expect(transformsOf(config.projects[1] as object)).toEqual([own, "babel-jest"]);
    expect(withKfuse(config)).toEqual(config);
  });

  test("keeps Jest's default only beside a preset with no transform", () => {
    const { root: rootDir } = scratchProject({
      "node_modules/bare/jest-preset.json": {},
      "full.cjs": "module.exports = { transform: { x: 'y' } };",
    });
    expect(transformsOf(withKfuse({ rootDir, preset: "bare" }))).toEqual([own, "babel-jest"]);
    expect(transformsOf(withKfuse({ rootDir, preset: "./full.cjs" }))).toEqual([own]);
  });
});

test("a Jest that is too old is named in one line", async () => {
  const project = scratchProject({
    "node_modules/jest/package.json": { version: "27.5.1" },
    "node_modules/jest/bin.js":
      'try { require("kfuse/jest").createTransformer(); } catch (error) { console.log(error.stack); }',
  });
  const { stdout } = await node(project, "node_modules/jest/bin.js");
  expect(stdout).toBe("kfuse: kfuse/jest needs Jest 28 or later, but this is 27.5.1.");
});
