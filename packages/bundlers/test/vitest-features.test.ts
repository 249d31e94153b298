import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository, scratchProject, tsconfig, type ScratchProject } from "../../../test/support/scratch-project.js";
import { outsideVitest } from "./support/environment.js";

const packages = ["kfuse", "typescript", "vitest", "@vitest/coverage-v8"];
const config = `import kfuse from "kfuse/vite";
export default ({ mode }) => ({
  plugins: mode === "plain" ? [] : [kfuse(mode === "inline" ? { helpers: "inline" } : {})],
  test: {
    globals: true,
    setupFiles: mode === "plain" ? ["kfuse/extensions"] : [],
    server: { deps: { external: [/dist.(cjs|esm)/] } },
    coverage: { include: ["src/*.ts"], reporter: ["json"] },
  },
});`;

function passes({ root }: ScratchProject, ...args: string[]): void {
  const command = [join(repository, "node_modules/vitest/vitest.mjs"), "run", "--maxWorkers=1", ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: root, env: outsideVitest });
  expect(status, `${stdout}${stderr}`).toBe(0);
}

const mocks = {
  "src/prices.ts": "export const prices = [0];\nexport const total = 0;",
  "src/rates.ts": "export const rate = 0;",
  "src/hoisted.test.ts": `import { expect, test, vi } from "vitest";
import { prices, total } from "./prices.js";
import { rate } from "./rates.js";

const made = vi.hoisted(() => [1, 3, 2].sortedWith((a, b) => b - a));
const { sum } = await vi.hoisted(async () => ({ sum: made?.filter((n) => n > 1).sum() }));
vi.mock("./prices.js", () => ({ prices: made.take(2), total: sum }));
vi.mock(["./rates.js", ""].filter((path) => path !== "").first(), () => ({ rate: [4, 5].maxOf((n) => n) }));

test("mocks", () => expect([prices, total, rate]).toEqual([[3, 2], 5, 5]));`,
  "src/factory.test.ts": `import { expect, test } from "vitest";
import { prices } from "./prices.js";

// There is no vi.hoisted() here, and vi is a global.
vi.mock("./prices.js", () => ({ prices: [2, 1, 2].distinct().sorted() }));

test("a factory", () => expect(prices).toEqual([1, 2]));`,
};

test("chains work in vi.hoisted and in the factories of vi.mock, with inline helpers and under coverage too", () => {
  const project = scratchProject({ "tsconfig.json": tsconfig(), "vitest.config.js": config, ...mocks }, packages);
  passes(project);
  passes(project, "--mode", "inline");
  passes(project, "--coverage");
});

const partlyCovered = {
  "src/report.ts": `export function firstLarge(numbers: number[]): number {
  // kfuse-expect
  const found = numbers
    .map((n) => (n > 100 ? 100 : n))
    .filter((n) => n > 1 || n < -1)
    .first();
  return found;
}

export const total = (numbers?: number[]) =>
  numbers
    ?.filter((n) => n > 0)
    .sumOf((n) => {
      if (n > 10) return 10;
      return n;
    });

export function neverCalled(numbers: Set<number>): number {
  for (const n of numbers.map((n) => n + 1)) if (n > 2) return n;
  return numbers.maxOf((n) => -n);
}`,
  "src/untested.ts": "export const evens = (numbers: number[]) => numbers.filter((n) => n % 2 === 0).count();",
  "src/report.test.ts": `import { expect, test } from "vitest";
import { firstLarge, total } from "./report.js";

test("a part of the report", () => {
  // A loop would never come to the last element.
  expect(firstLarge([2, 500])).toBe(2);
  expect([total(), total([-1])]).toEqual([undefined, 0]);
});`,
};

test("coverage counts the same statements, branches and functions with and without the plugin", () => {
  const files = { "tsconfig.json": tsconfig(), "vitest.config.js": config, ...partlyCovered };
  const project = scratchProject(files, packages);
  const [plain, withPlugin] = ["plain", "test"].map((mode) => {
    passes(project, "--coverage", "--mode", mode);
    const report = JSON.parse(readFileSync(project.path("coverage/coverage-final.json"), "utf8"));
    return Object.values<Record<string, object>>(report).map(({ path, s, b, f, statementMap }) => {
      return { path, s, b, f, starts: Object.values(statementMap!).map(({ start }) => start) };
    });
  });
  expect(plain!.map(({ f }) => Object.values(f!).includes(0))).toEqual([true, true]);
  expect(withPlugin).toEqual(plain);
});
