import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchProject, tsconfig, type Files, type ScratchProject } from "../../../test/support/scratch-project.js";
import { node } from "./support/commands.js";
import { edits, exportsChain, offers } from "./support/programs.js";

function projectWith(files: Files, more: object = {}): ScratchProject {
  const jest = {
    transform: { "\\.ts$": "kfuse/jest" },
    moduleNameMapper: { "^(\\./(?:step|inner|main|price))\\.js$": "$1" },
    cacheDirectory: "<rootDir>/node_modules/.jest",
    ...more,
  };
  return scratchProject({ "package.json": { jest }, "tsconfig.json": tsconfig(), ...files }, [
    "kfuse",
    "typescript",
    "jest",
  ]);
}

const jest = ["node_modules/jest/bin/jest.js", "--runInBand"];

test("mocks come before imports, and a failure has the line as written", async () => {
  const project = projectWith({
    "src/delays.ts": "export const delays = [1];",
    "src/limit.ts": "export const limit = 0;",
    "src/main.test.ts": `import { delays } from "./delays";
import { limit } from "./limit";
import { jest as imported } from "@jest/globals";
jest.mock("./delays", () => ({ delays: [1, 30, 20].sortedWith((a, b) => a - b) }));
imported.mock("./limit", () => ({ limit: 15 }));
test("passes", () => expect(delays.filter((delay) => delay > limit).sum()).toBe(50));
test("fails", () => {
  const late = delays.filter((delay) => delay > limit).count();
  expect(late).toBe(0);
});`,
  });
  const { stderr } = await node(project, ...jest);
  expect(stderr).toContain("1 failed, 1 passed");
  expect(stderr).toContain("main.test.ts:9:16");
});

test("Jest's cache follows an edit to an imported type", async () => {
  const { files, edit, before, after } = edits[1]!;
  const project = projectWith({
    ...files,
    "src/main.test.ts":
      'import { result } from "./main";\ntest("prints", () => void process.stdout.write(`${result}`));',
  });
  expect((await node(project, ...jest)).stdout).toBe(String(before));
  project.write(edit);
  expect((await node(project, ...jest)).stdout).toBe(String(after));
});

test("a spy on an import sees every call that the chain makes", async () => {
  const project = projectWith({
    ...offers,
    "src/main.test.ts": `import { first } from "./offers";
test("counts", () => {
  const spy = jest.spyOn(require("./price"), "price");
  process.stdout.write(\`\${first([1, 2, 3])} \${spy.mock.calls.length}\`);
});`,
  });
  expect((await node(project, ...jest)).stdout).toBe("10 3");
});

test("ES modules run", async () => {
  const source = `${exportsChain}await null;\ntest("counts", () => expect(result).toBe(2));`;
  const project = projectWith({ "src/main.test.ts": source }, { extensionsToTreatAsEsm: [".ts"] });
  expect((await node(project, "--experimental-vm-modules", ...jest)).stderr).toContain("1 passed");
});

test.each(["babel", "v8"])("coverage by %s counts the code as written", async (coverageProvider) => {
  const files = {
    "src/main.ts":
      "export {};\n// kfuse-expect\nexport const firstLate = (delays: number[]) =>\n  delays.filter((delay) => delay > 15).first();",
    "src/main.test.ts": 'import { firstLate } from "./main";\ntest("finds", () => expect(firstLate([20])).toBe(20));',
  };
  const project = projectWith(files, { coverageProvider, coverageReporters: ["json-summary"] });
  await node(project, ...jest, "--coverage");
  const { total } = JSON.parse(readFileSync(project.path("coverage/coverage-summary.json"), "utf8"));
  expect([total.statements.pct, total.branches.pct, total.functions.pct]).toEqual([100, 100, 100]);
});

test("checked JavaScript is fused where the pattern takes it", async () => {
  const source = `const total = (xs = [1, 2]) => xs.filter((x) => x > 1).count();
test("counts", () => void process.stdout.write(\`\${total()} \${/\\bfor\\b/.test(String(total))}\`));`;
  const files = { "tsconfig.json": tsconfig({ allowJs: true, checkJs: true }), "src/main.test.js": source };
  const project = projectWith(files, { transform: { "\\.[jt]s$": "kfuse/jest" } });
  expect((await node(project, ...jest)).stdout).toBe("1 true");
});
