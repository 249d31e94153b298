import { spawn, spawnSync } from "node:child_process";
import { expect, onTestFinished, test, vi } from "vitest";
import { repository, scratchProject, tsconfig, type ScratchProject } from "../../../test/support/scratch-project.js";
import { outsideTests } from "./support/environment.js";
import { chain, exportsChain, offers } from "./support/programs.js";

const engine = process.env.OTHER_BUN ?? `${repository}/node_modules/bun/bin/bun.exe`;
const bunfig = 'preload = ["kfuse/register"]\n[test]\npreload = ["kfuse/register"]\n';
const base = { "tsconfig.json": tsconfig(), "bunfig.toml": bunfig };

function bun({ root }: ScratchProject, ...args: string[]): string {
  const { stdout, stderr } = spawnSync(engine, args, { cwd: root, env: outsideTests, encoding: "utf8" });
  return (stdout + stderr).trim();
}

const texts = {
  ...base,
  "src/fused.ts": exportsChain,
  "src/plain.ts": "export const plain: number = 1;\n",
  "src/script.js": 'export { default as fromScript } from "./fused.ts" with { type: "text" };',
  "src/main.ts": `import { result } from "./fused.ts";
import fused from "./fused.ts" with { type: "text" };
import plain from "./plain.ts" with { type: "text" };
import { fromScript } from "./script.js";
const later = await import("./fused", { with: { type: "text" } });
console.log(JSON.stringify([result, ${chain}, fused, plain, fromScript, later.default]));`,
};
const expectedTexts = JSON.stringify([2, 2, exportsChain, texts["src/plain.ts"], exportsChain, exportsChain]);

test("a text import gives the file as written", () => {
  expect(bun(scratchProject(texts), "src/main.ts")).toBe(expectedTexts);
});

test("a text import gives the file as written in a bundle", () => {
  const build = 'await Bun.build({ entrypoints: ["src/main.ts"], outdir: "out", plugins: [require("kfuse/bun")()] });';
  const project = scratchProject({ ...texts, "bunfig.toml": "", "build.js": build });
  expect(bun(project, "build.js")).toBe("");
  expect(bun(project, "out/main.js")).toBe(expectedTexts);
});

test("a text import with a computed name gives text, and a file with no chain as it is written", () => {
  const main = `for (const name of ["plain", "fused"]) {
  const { default: text } = await import(\`./\${name}.ts\`, { with: { type: "text" } });
  console.log(name === "plain" ? text.trim() : typeof text);
}`;
  expect(bun(scratchProject({ ...texts, "src/main.ts": main }), "src/main.ts")).toBe(`${texts["src/plain.ts"]}string`);
});

test("a file is fused when it is imported with a query, and when it is CommonJS", () => {
  const project = scratchProject({
    ...base,
    "src/fused.ts": exportsChain,
    "src/common.cts": "module.exports = [1, 20].filter((delay: number) => delay > 15).sum();",
    "src/plain.cts": "module.exports = 1 as number;",
    "src/main.ts":
      'import { result } from "./fused.ts?v=1";\nconsole.log(`${result} ${require("./common.cts")} ${require("./plain.cts")}`);',
  });
  expect(bun(project, "src/main.ts")).toBe("2 20 1");
});

test.each(["--watch", "--hot"])("%s reloads for a file with a chain, and for one without", async (flag) => {
  const project = scratchProject({
    ...base,
    "src/fused.ts": exportsChain,
    "src/plain.ts": 'export const plain: string = "first";',
    "src/main.ts":
      'import { result } from "./fused";\nimport { plain } from "./plain";\nconsole.log(`${plain} ${result}`);',
  });
  const child = spawn(engine, [flag, "src/main.ts"], { cwd: project.root, env: outsideTests });
  onTestFinished(() => void child.kill("SIGKILL"));
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (printed += chunk));
  const prints = (text: string): Promise<void> => vi.waitFor(() => expect(printed).toContain(text), 20_000);

  await prints("first 2");
  project.write({ "src/plain.ts": 'export const plain: string = "second";' });
  await prints("second 2");
  project.write({ "src/fused.ts": "export const result = [1].sum;" });
  await prints("fused.ts:1:");
  project.write({ "src/fused.ts": exportsChain.replace("15", "25") });
  await prints("second 1");
});

test("a spy under `bun test` sees every call that the chain makes", () => {
  const project = scratchProject({
    ...base,
    ...offers,
    "src/main.test.ts": `import { spyOn, test } from "bun:test";
import * as prices from "./price";
import { first } from "./offers";
test("counts", () => {
  const spy = spyOn(prices, "price");
  console.log(\`calls: \${first([1, 2, 3])} \${spy.mock.calls.length} \${${chain}}\`);
});`,
  });
  expect(bun(project, "test")).toContain("calls: 10 3 2");
});

test.each([
  ["JavaScript beside the source", "./price.js", "price.js"],
  ["the other side of a condition", "#price", "other.js"],
])("%s is called as the chain calls it", (_, specifier, name) => {
  const project = scratchProject({
    ...base,
    ...offers,
    "package.json": { imports: { "#price": { bun: "./src/other.js", default: "./src/price.ts" } } },
    "src/offers.ts": offers["src/offers.ts"].replace("./price.js", specifier),
    [`src/${name}`]: "export function price(x) { globalThis.calls++; return x * 10; }",
    "src/main.ts":
      'import { first } from "./offers";\nglobalThis.calls = 0;\nconsole.log(`${first([1, 2, 3])} ${calls}`);',
  });
  expect(bun(project, "src/main.ts")).toBe("10 3");
});

test("nothing is fused while `bun test` counts coverage, and methods still work", () => {
  const project = scratchProject({
    ...base,
    "src/main.test.ts": `const total = (xs: number[]) => xs.filter((x) => x > 1).sum();
console.log("total", total([1, 2, 3]), String(total).includes(".filter(") ? "as written" : "fused");`,
  });
  expect(bun(project, "test")).toContain("total 5 fused");
  expect(bun(project, "test", "--coverage")).toContain("total 5 as written");
  project.write({ "bunfig.toml": `${bunfig}coverage = true\n` });
  expect(bun(project, "test")).toContain("total 5 as written");
});

test("checked JavaScript is fused", () => {
  const total = "const total = (xs = [1, 2]) => xs.filter((x) => x > 1).count();";
  const project = scratchProject({
    ...base,
    "tsconfig.json": tsconfig({ allowJs: true, checkJs: true }),
    "src/common.cjs": `${total}\nmodule.exports = { total };`,
    "src/main.js": `import common from "./common.cjs";\n${total}\nconsole.log(total(), common.total(), /\\bfor\\b/.test(String(total)));`,
  });
  expect(bun(project, "src/main.js")).toBe("1 1 true");
});
