import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { repository, utf16, type Files } from "../../../test/support/scratch-project.js";
import { command, createProject, shop, tsconfig } from "./project.js";

const project = createProject(shop);
const plain = project.kfuse(["explain", "--all"]);
const chain = "export const big = [1, 2].map((n) => n * 2).count((n) => n > 2);\n";
const placesIn = (text: string) => text.match(/^\S.*?:\d+:\d+(?= {2})/gm);

describe("the text report", () => {
  test("has by default only what to act on", () => {
    const source = `import { shout } from "loud";
declare const words: string[], seen: Set<string[]>;
export const fused = words.filter((w) => w > "a").count();
export const sorted = words.sortedBy((w) => w).map((w) => w + 1);
export const parts = words.filter((w) => w > "a").map((w, _, all) => w + all.length);
export const loud = words.filter((w) => w > "a").map((w) => shout(w));
export const near = (others: string[]) => words.filter((w) => others.includes(shout(w)));
export const isSeen = seen.has(["a"]);
export const joined = (more: Iterable<string>) => [...more].map((w) => w + w).join();
export const copied = (loose: any) => [...loose].map((w) => shout(w));
export const told = (listeners: (() => void)[]) => listeners.slice().forEach((listener) => listener());`;
    const mixed = createProject({
      "tsconfig.json": tsconfig(),
      "node_modules/loud/index.d.ts": "export function shout(word: string): string;",
      "src/a.ts": source,
    });
    const { stdout } = mixed.kfuse(["explain"]);
    expect(stdout.match(/^\S.*/gm)).toEqual([
      "src/a.ts:8:32  warning",
      expect.stringMatching(/^src\/a\.ts:7:\d+ {2}slow {2}in near$/),
      expect.stringMatching(/^src\/a\.ts:6:21 .*filter > map$/),
      expect.stringMatching(/^\d chains in 1 file: .* 1 slow place\. --all lists everything\.$/),
    ]);
    expect(stdout).not.toContain("Nothing needs fixing");

    // The library's function cannot be tagged, so the fix must be one that works without that.
    expect(stdout).toContain("`/** @pure */ (x) => f(x)`");
    mixed.write({ "src/a.ts": source.replace("(w) => shout", "/** @pure */ $&") });
    expect(mixed.kfuse(["explain", "--all"]).stdout).toMatch(/^src\/a\.ts:6:21 +one pass/m);
  });

  test("--all gives each chain's place and verdict, and ends with totals", () => {
    expect(plain).toMatchObject({ status: 0, stderr: "" });
    expect(plain.stdout.split("\n").filter((line) => /^\S/.test(line))).toEqual([
      "src/prices.ts:3:21  one pass  filter > count",
      "src/prices.ts:4:22  several passes  filter > map > sum",
      "src/prices.ts:6:22  runtime  map > sum",
      "3 chains in 2 files: 1 one pass, 1 several passes, 1 runtime.",
    ]);
  });

  test("frames the callback that stopped fusion, with the reason, its cause in another file and the fix", () => {
    expect(plain.stdout).toMatch(
      /4 \| export const ranks = .*\n +\| +\^{10,}\n +Reason: \S.*\n( {12}\S.*\n)* +Cause: +src\/audit\.ts:3:3\n +3 \| +audited\.push\(price\);\n.*\^\n +Fix: +\S/,
    );
  });

  test("--emit puts the loop beside the source, or below it on a narrow screen", () => {
    expect(project.kfuse(["explain", "--emit"], { COLUMNS: "200" }).stdout).toMatch(
      /^ {4}prices\.filter\(.*\.count\(\) \| .*\n(.*\n)*? +\| for \(/m,
    );
    expect(project.kfuse(["explain", "--emit"], { COLUMNS: "40" }).stdout).toMatch(
      /\.count\(\)\n +becomes\n(.+\n)*? +for \(/,
    );
  });

  test("names a fused for…of, and --emit does not repeat a chain that stays as it is", () => {
    const source = `import { rangeTo } from "kfuse";\nfor (const n of rangeTo(1, 3)) void n;\n// kfuse-ignore\n[1].map((n) => n).some((n) => n > 0);`;
    const { stdout } = createProject({ "tsconfig.json": tsconfig(), "src/a.ts": source }).kfuse(["explain", "--emit"]);
    expect(stdout).toMatch(/^src\/a\.ts:2:17 +one pass {2}for…of\n/);
    expect(stdout).toMatch(/Fix: .*\n\n +The chain is emitted as written\.\n/);
  });

  test("lists quadratic code first, and says where an array is still built", () => {
    const source = `declare const xs: number[], ys: number[];
export const keys = Object.keys(xs).filter((k) => k > "1").map(Number);
export const near = (f: (x: number) => number) => xs.filter((x) => ys.includes(f(x)));`;
    const { stdout } = createProject({ "tsconfig.json": tsconfig(), "src/a.ts": source }).kfuse(["explain", "--all"]);
    expect(stdout).toMatch(/^src\/a\.ts:3:\d+ +slow\b[^]*^src\/a\.ts:2:21 +several passes[^]*\[array-before\]/m);
  });

  test("puts moves last among the slow places, and explains each kind of them once", () => {
    const source = `declare const use: (value: unknown) => void, xs: number[], ys: number[];
while (xs.length > 0) use(xs.shift());
for (const y of ys) xs.unshift(y);
while (ys.length > 0) use(ys.shift());
for (const y of ys) use(xs.indexOf(y));`;
    const { stdout } = createProject({ "tsconfig.json": tsconfig(), "src/a.ts": source }).kfuse(["explain"]);
    expect(placesIn(stdout)).toEqual(["src/a.ts:5:25", "src/a.ts:2:27", "src/a.ts:4:27", "src/a.ts:3:21"]);
    expect(stdout).toMatch(/^src\/a\.ts:4:27 +slow {2}likewise: ys\.shift\(\)\n\n/m);
  });

  test("has colour only where it is wanted", () => {
    const { stdout } = project.kfuse(["explain", "--all"], { FORCE_COLOR: "1" });
    expect(stdout).not.toBe(plain.stdout);
    expect(stripVTControlCharacters(stdout)).toBe(plain.stdout);
    expect(project.kfuse(["explain", "--all"], { FORCE_COLOR: "1", NO_COLOR: "1" }).stdout).toBe(plain.stdout);
  });

  test("ends quietly when the reader of a pipe leaves", async () => {
    const child = spawn(process.execPath, [command, "explain"], { cwd: project.root });
    let stderr = "";
    child.stderr.on("data", (chunk) => (stderr += String(chunk)));
    child.stdout.destroy();
    expect((await once(child, "close"))[0]).toBe(0);
    expect(stderr).not.toContain("EPIPE");
  });
});

test("--json gives the same facts to scripts", () => {
  const report = JSON.parse(project.kfuse(["explain", "--json"]).stdout);
  expect(report.totals).toEqual({
    files: 2,
    chains: 3,
    onePass: 1,
    severalPasses: 1,
    runtime: 1,
    failedExpectations: 0,
  });
  expect(report.chains[0]).toEqual({
    ...{ file: "src/prices.ts", line: 3, column: 21, endLine: 3, endColumn: 66 },
    ...{ verdict: "one pass", operations: ["filter", "count"], expected: false, reasons: [] },
    source: "prices.filter((price) => price > 100).count()",
    emitted: expect.stringContaining("for ("),
  });
  expect(report.chains[1].reasons[0]).toMatchObject({
    line: 4,
    code: expect.any(String),
    fix: expect.any(String),
    hasEdit: true,
    cause: { file: "src/audit.ts", line: 3 },
  });
  expect(report).toMatchObject({ diagnostics: [], setup: [] });
});

test("lists the indexes, accumulators and invariants that were made, in each format", () => {
  const source = `export function known(ids: number[], rows: { id: number }[]) {
  return ids.filter((id) => rows.some((row) => row.id === id));
}
export const all = (pages: number[][]) => pages.reduce((sum, page) => [...sum, ...page], [] as number[]);
export const high = (xs: number[], ys: number[]) => xs.count((x) => x > ys.sum());`;
  const optimized = createProject({ "tsconfig.json": tsconfig(), "src/a.ts": source });
  expect(optimized.kfuse(["explain", "--all"]).stdout).toContain(`
src/a.ts:2:29  search-index  rows.some((row) => row.id === id)
src/a.ts:4:71  accumulator  [...sum, ...page]
src/a.ts:5:73  invariant  ys.sum()
`);
  const { optimizations } = JSON.parse(optimized.kfuse(["explain", "--json", "--html", "report.html"]).stdout);
  expect(optimizations).toMatchObject([
    { file: "src/a.ts", line: 2, column: 29, code: "search-index", function: "known" },
    { code: "accumulator", function: "all", source: "[...sum, ...page]" },
    { code: "invariant", function: "high" },
  ]);
  const page = readFileSync(join(optimized.root, "report.html"), "utf8");
  for (const { message } of optimizations) expect(page).toContain(message);
});

test("--all lists a lone method call that is edited, and the text and the page count a slow call once", () => {
  const source = `export const mixed = (xs: number[]) => xs.shuffled();
export const doubled = (x: number) => x.let((it) => it * 2);
export const untouched = (xs: number[]) => xs.join();
export async function known(xs: number[], ys: number[]) { for (const x of xs) await ys.includes(x); }`;
  const lone = createProject({
    "tsconfig.json": tsconfig({ types: ["kfuse/types", "kfuse/scope"] }),
    "src/a.ts": source,
  });
  expect(lone.kfuse(["explain", "--all"]).stdout.match(/^\S.*/gm)).toEqual([
    "src/a.ts:4:85  slow  in known",
    "src/a.ts:1:40  dispatched  xs.shuffled()",
    "src/a.ts:2:39  inlined  x.let((it) => it * 2)",
    "0 chains in 1 file. 1 slow place.",
  ]);
  const { totals } = JSON.parse(lone.kfuse(["explain", "--json", "--html", "report.html"]).stdout);
  expect(totals).toMatchObject({ chains: 1, runtime: 1 });
  expect(readFileSync(join(lone.root, "report.html"), "utf8")).toContain("0 chains in 1 file");
});

test("a kfuse-expect decides the exit status", () => {
  const expecting = (name: string) =>
    createProject({
      ...shop,
      "src/prices.ts": shop["src/prices.ts"].replace(`export const ${name}`, "// kfuse-expect\n$&"),
    });
  expect(expecting("dear").kfuse(["explain"]).status).toBe(0);
  const { status, stdout } = expecting("ranks").kfuse(["explain"]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^src\/prices\.ts:5:\d+ {2}error\n +kfuse-expect: /m);
  expect(stdout).toMatch(/1 kfuse-expect failed\.\n$/);
});

test("the options in the plugin entry apply", () => {
  const excluding = createProject({
    "tsconfig.json": tsconfig({ plugins: [{ transform: "kfuse/transformer", exclude: "src/a.ts" }] }),
    "src/a.ts": chain,
    "src/b.ts": chain,
  });
  expect(excluding.kfuse(["explain"]).stdout).toContain("1 one pass, 0 several passes, 1 runtime");
});

describe("choosing files", () => {
  const solution = createProject({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "tsconfig.app.json" }, { path: "lib" }] }),
    "tsconfig.app.json": tsconfig({}, { references: [{ path: "lib" }] }),
    "src/a.ts": `import "../lib/src/c.js";\nimport "../extra/d.js";\n${chain}`,
    "src/deep/b.tsx": chain,
    "lib/tsconfig.json": tsconfig({ composite: true }),
    "lib/src/c.ts": chain,
    "extra/d.ts": chain,
    "stray.ts": chain,
  });

  test.each([
    [[], ["extra/d.ts:1:20", "lib/src/c.ts:1:20", "src/a.ts:3:20", "src/deep/b.tsx:1:20"]],
    [
      ["src/deep", "lib/src/c.ts", "./src/deep/b.tsx"],
      ["lib/src/c.ts:1:20", "src/deep/b.tsx:1:20"],
    ],
    [["extra/d.ts"], ["extra/d.ts:1:20"]],
    [["-p", "lib"], ["lib/src/c.ts:1:20"]],
  ])("%j", (args, places) => {
    expect(placesIn(solution.kfuse(["explain", "--all", ...args]).stdout)).toEqual(places);
  });

  test("a file that is in no project is an error", () => {
    expect(solution.kfuse(["explain", "stray.ts"])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^kfuse: stray\.ts is not a source file of tsconfig\.json/),
    });
  });

  test("a file can be named through a symlink, with spaces and any letters", () => {
    const linked = createProject({ "tsconfig.json": tsconfig(), "src/größe 表.ts": chain });
    linked.link("links/here", linked.path("src"));
    expect(placesIn(linked.kfuse(["explain", "--all", "links/here/größe 表.ts"]).stdout)).toEqual([
      "src/größe 表.ts:1:20",
    ]);
  });
});

test.each<[string, (text: string) => string | Buffer]>([
  ["a byte-order mark and CRLF", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16", (text) => utf16(text, "le")],
])("files saved with %s give the same report", (_name, save) => {
  const commented = { ...shop, "tsconfig.json": `// Shop\n${tsconfig().replace(/\n}$/, ",\n}")}` };
  const saved = createProject(Object.fromEntries(Object.entries(commented).map(([name, text]) => [name, save(text)])));
  expect(saved.kfuse(["explain", "--all"])).toEqual(plain);
});

describe("the set-up", () => {
  const problemsOf = (files: Files, packages?: Record<string, string>): string[] => {
    const { stdout } = createProject({ "src/a.ts": chain, "tsconfig.json": tsconfig(), ...files }, packages).kfuse([
      "explain",
      "--json",
    ]);
    return JSON.parse(stdout).setup.map(({ code }: { code: string }) => code);
  };
  const vite = { "vite.config.ts": 'import kfuse from "kfuse/vite"; export default { plugins: [kfuse()] };' };
  const seven = {
    "node_modules/typescript/package.json": '{ "version": "7.0.2" }',
    "node_modules/typescript/index.js": "",
  };
  const standIn = { "@typescript/typescript6": "typescript" };

  test.each<[string, Files, Record<string, string> | undefined, string[]]>([
    ["no plugin entry", { "tsconfig.json": tsconfig({ plugins: [] }) }, undefined, ["no-plugin"]],
    ["a bundler plugin in place of the entry", { "tsconfig.json": tsconfig({ plugins: [] }), ...vite }, undefined, []],
    ["no ts-patch", {}, { typescript: "typescript" }, ["no-ts-patch"]],
    ["no kfuse/types", { "tsconfig.json": tsconfig({ types: [] }) }, undefined, ["no-types"]],
    [
      "kfuse/extensions in place of the types",
      { "tsconfig.json": tsconfig({ types: [] }), "src/b.ts": 'import "kfuse/extensions";' },
      undefined,
      [],
    ],
    ["TypeScript 7 alone", seven, standIn, ["typescript-7"]],
    [
      "TypeScript 7 with a build script",
      { ...seven, "scripts/build.mjs": "import kfuse from 'kfuse/esbuild';" },
      standIn,
      [],
    ],
  ])("with %s", (_name, files, packages, codes) => {
    expect(problemsOf(files, packages)).toEqual(codes);
  });

  test("is shown with its fix, just above the totals", () => {
    const { status, stdout } = createProject({
      "tsconfig.json": tsconfig({ types: [] }),
      "src/a.ts": "export {};",
    }).kfuse(["explain"]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^Set-up: tsconfig\.json does not load kfuse\/types.*\n( +\S.*\n)*Fix: +Add "kfuse\/types".*\n\n0 chains in 1 file\.\n$/,
    );
  });

  test("with no compiler API gives the install command", () => {
    expect(createProject({ ...shop, ...seven }, {}).kfuse(["explain"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("-D typescript@latest\n"),
    });
  });
});

describe("a mistake gives one line and status 2", () => {
  test.each<[string[], Files, string]>([
    [["explian"], {}, 'unknown command "explian"'],
    [["explain", "--jsno"], {}, "unknown option --jsno"],
    [["explain", "--html", "--json"], {}, "--html needs a path"],
    [["explain", "--emit=yes"], {}, "--emit takes no value"],
    [["explain", "--html", "src/prices.ts"], shop, "ends in .html"],
    [
      ["explain", "--html", "src/prices.ts/report.html"],
      shop,
      "cannot write src/prices.ts/report.html: not a directory",
    ],
    [["explain", "nothing.ts"], shop, "nothing.ts does not exist"],
    [["explain", "-p", "nothing.json"], shop, "nothing.json does not exist"],
    [["explain"], {}, "there is no tsconfig.json"],
    [["explain"], { "tsconfig.json": "{}" }, "there are no source files in tsconfig.json"],
    [["explain"], { ...shop, "tsconfig.json": '{ "include": [' }, "tsconfig.json:1:"],
    [["explain"], { ...shop, "src/broken.ts": "\nconst = ;" }, "src/broken.ts:2:7: "],
    [
      ["explain"],
      { ...shop, "tsconfig.json": tsconfig({ plugins: [{ transform: "kfuse/transformer", nativ: true }] }) },
      'unknown option "nativ"',
    ],
  ])("%j (%#)", (args, files, message) => {
    const run = createProject(files).kfuse(args);
    expect(run).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(/^kfuse: .*\n$/) });
    expect(run.stderr).toContain(message);
  });
});

test("a jsconfig.json stands in for a tsconfig", () => {
  const files = { "jsconfig.json": tsconfig({ checkJs: true }), "src/big.js": chain };
  expect(createProject(files).kfuse(["explain"]).stdout).toContain("1 one pass");
});

test("--help and --version need no project", () => {
  const empty = createProject({}, {});
  const { version } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
  expect(empty.kfuse(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  expect(empty.kfuse(["explain", "--help"])).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^Usage: kfuse explain/),
    stderr: "",
  });
});

test("--passes shows what each pass makes of a chain", () => {
  const { stdout } = createProject(shop, { typescript: "typescript-7" }).kfuse(["explain", "--passes"]);
  expect(stdout).toMatch(/one pass +filter > count\n +recognize\n[^]*\n +plan\n[^]*\n +lower\n/);
});

test("counts the chains that wholeProgram would fuse, and warns once it is on", () => {
  const configWith = (options: object): object =>
    tsconfig({ plugins: [{ transform: "kfuse/transformer", ...options }] });
  const shop = createProject({
    "tsconfig.json": configWith({}),
    "src/main.ts": `let stamps = 0;
      export class Item { price() { return 1; } stamp() { return ++stamps; } }
      export const firstPrice = (items: Item[]) => items.map((it) => it.price()).first();
      export const firstStamp = (items: Item[]) => items.map((it) => it.stamp()).first();`,
    "src/remote.ts": "export const remote = new Proxy({}, {});",
  });
  expect(shop.kfuse(["explain"]).stdout).toContain('"wholeProgram": true would fuse 1 more chain.');
  expect(JSON.parse(shop.kfuse(["explain", "--json"]).stdout)).toMatchObject({
    wholeProgram: { wouldFuse: 1 },
    diagnostics: [],
  });
  shop.write({ "tsconfig.json": configWith({ wholeProgram: true }) });
  expect(JSON.parse(shop.kfuse(["explain", "--json"]).stdout)).toMatchObject({
    wholeProgram: { wouldFuse: 0 },
    totals: { onePass: 1 },
    diagnostics: [{ code: "unseen-method", file: "src/remote.ts" }],
  });
});
