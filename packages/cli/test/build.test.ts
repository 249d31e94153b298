import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { tsconfig as withDefaults, type Files } from "../../../test/support/scratch-project.js";
import { command, createProject, type Project } from "./project.js";

const tsconfig = (options: object = {}, rest: object = {}): object =>
  withDefaults({ module: "nodenext", rootDir: "src", outDir: "out", ...options }, rest);
const projectOn = (typescript: string, files: Files): Project => createProject(files, { typescript });
const read = (project: Project, name: string): string => readFileSync(project.path(name), "utf8");
const outputsOf = (project: Project): string[] =>
  existsSync(project.path("out")) ? readdirSync(project.path("out")).sort() : [];

const total = `export function total(prices: number[]): number {
  return prices.filter((price) => price > 1).sumOf((price) => price * 2);
}
export const after = "é";
`;
const mistyped = "export const label: string = [1, 2].filter((n) => n > 1).count();\n";
const unfusable = `declare const audit: (n: number) => boolean;
// kfuse-expect
export const n = [1, 2].filter((n) => audit(n)).map((n) => audit(n)).count();
`;

function run(project: Project, script: string): string {
  const { stdout, stderr } = spawnSync(process.execPath, [script], { cwd: project.root, encoding: "utf8" });
  return stdout + stderr;
}

describe.each(["typescript", "typescript-7"])("with %s, kfuse build", (typescript) => {
  test("builds referenced projects first, with declarations, JSON and true source maps", () => {
    const project = projectOn(typescript, {
      "tsconfig.json": tsconfig({ resolveJsonModule: true }, { references: [{ path: "lib" }] }),
      "src/prices.json": [1, 2, 3],
      "src/main.ts": `import { total } from "../lib/src/total.js";
        import prices from "./prices.json" with { type: "json" };
        export type Total = typeof total;
        declare const console: { log(value: unknown): void };
        console.log(prices.map((price) => price + 1).sum());`,
      "lib/tsconfig.json": tsconfig({ composite: true, sourceMap: true, inlineSources: true }),
      "lib/src/total.ts": total,
    });
    expect(project.kfuse(["build"])).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(outputsOf(project)).toEqual(["main.js", "prices.json"]);
    expect(run(project, "out/main.js")).toMatch(/^9\n/);
    expect(read(project, "lib/out/total.d.ts")).toContain("function total(prices: number[]): number");

    const lines = read(project, "lib/out/total.js").split("\n");
    expect(lines.join()).not.toMatch(/filter|=>/);
    const map = new TraceMap(read(project, "lib/out/total.js.map"));
    const line = lines.findIndex((text) => text.includes("after")) + 1;
    expect(originalPositionFor(map, { line, column: 0 })).toMatchObject({ source: "../src/total.ts", line: 4 });
    expect(map.sourcesContent).toEqual([total]);
  });

  test("writes the files that tsc does, given the same flags", () => {
    const project = projectOn(typescript, {
      "app/tsconfig.json": tsconfig({ sourceMap: true, declaration: true, declarationDir: "types" }),
      "app/src/a.ts": total,
      "app/src/b.js": "export const b = 1;",
    });
    const flags = "-P app -outdir out --sourceMap false --declarationDir null --allowJs --target es2020".split(" ");
    expect(project.kfuse(["build", ...flags, "--noEmit"])).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(outputsOf(project)).toEqual([]);
    expect(project.kfuse(["build", ...flags])).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(outputsOf(project)).toEqual(["a.d.ts", "a.js", "b.d.ts", "b.js"]);
    expect(read(project, "out/a.js")).not.toContain("sumOf");
  });

  test("shows a type error, and writes all the same", () => {
    const project = projectOn(typescript, { "tsconfig.json": tsconfig(), "src/a.ts": mistyped });
    expect(project.kfuse(["build"])).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/a\.ts\(1,14\).*TS2322/),
    });
    expect(read(project, "out/a.js")).not.toContain("filter");
  });

  test("writes nothing under noEmitOnError, even where the error is kfuse's", () => {
    const config = tsconfig({ noEmitOnError: true, declaration: true });
    const project = projectOn(typescript, { "tsconfig.json": config, "src/a.ts": unfusable });
    expect(project.kfuse(["build"])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^src.a\.ts\(3,\d+\): error TS\d+: kfuse-expect: /),
    });
    expect(outputsOf(project)).toEqual([]);
  });
});

describe("kfuse build", () => {
  test.each<[object, string, number, string[]]>([
    [{ noEmit: true }, total, 0, []],
    [{ noEmit: true }, unfusable, 1, []],
    [{ noEmitOnError: true }, mistyped, 1, []],
    [{ declaration: true, emitDeclarationOnly: true }, total, 0, ["a.d.ts"]],
    [{ allowImportingTsExtensions: true }, total, 2, ["a.js"]],
  ])("follows %j (%#)", (options, source, status, outputs) => {
    const project = projectOn("typescript-7", { "tsconfig.json": tsconfig(options), "src/a.ts": source });
    expect([project.kfuse(["build"]).status, outputsOf(project)]).toEqual([status, outputs]);
  });

  test.each<[string, string[]]>([
    ["-b a b --verbose -f --sourceMap", ["a.js", "a.js.map", "b.d.ts", "b.js", "b.js.map"]],
    ["-b a --dry", []],
    ["--project=a", ["a.js", "b.d.ts", "b.js"]],
    ["-p a --sourceMap", ["a.js", "a.js.map", "b.d.ts", "b.js"]],
    ["-p a --skipReferences", ["a.js"]],
    ["-p a --noEmit", []],
    ["-p a --showConfig", []],
    ["a/src/a.ts --outDir out --types kfuse/types --skipLibCheck", ["a.js"]],
  ])("takes %s", (line, outputs) => {
    const project = projectOn("typescript-7", {
      "a/tsconfig.json": tsconfig({ outDir: "../out" }, { references: [{ path: "../b" }] }),
      "a/src/a.ts": total,
      "b/tsconfig.json": tsconfig({ outDir: "../out", composite: true, tsBuildInfoFile: "info" }),
      "b/src/b.ts": total,
    });
    expect([project.kfuse(["build", ...line.split(" ")]).status, outputsOf(project)]).toEqual([0, outputs]);
    if (outputs.length > 0) expect(read(project, "out/a.js")).not.toContain("sumOf");
  });

  test("finds on TypeScript 7 what is kept apart from its trees, or under other names", () => {
    const project = projectOn("typescript-7", {
      "package.json": { type: "commonjs" },
      "tsconfig.json": tsconfig({
        moduleDetection: "legacy",
        lib: ["es2023", "dom"],
        plugins: [{ transform: "kfuse/transformer", exclude: "src/old.ts" }],
      }),
      "src/script.ts": "console.log([2, 1].sortedWith((a, b) => a - b).join());",
      "src/old.ts": "export const old = [1, 2].filter((n) => n > 1).map((n) => n * 2);",
      "src/shapes.ts": `export interface Needy { sum(): number }
        export interface Modest { length: number; sum?(): number }
        class Odd { static [Symbol.hasInstance](n: unknown): boolean { throw n; } }
        class Even {}
        export const odd = (xs: object[]) => xs.filter((x) => x instanceof Odd).firstOrNull();
        export const even = (xs: object[]) => xs.filter((x) => x instanceof Even).firstOrNull();`,
      "src/given.ts": `import type { Modest, Needy } from "./shapes.js";
        export const modest: Modest = [1];
        export const needy: Needy = [1];`,
    });
    const { stdout } = project.kfuse(["build", "-p", project.root]);
    expect(stdout).toMatch(/^src.given\.ts\(3,\d+\): error TS\d+: kfuse: .*sum.*\n$/);
    expect(run(project, "out/script.js")).toBe("1,2\n");
    expect(read(project, "out/old.js")).toContain(".filter(");
    const { chains } = JSON.parse(project.kfuse(["explain", "--json", "src/shapes.ts"]).stdout);
    expect(chains.map(({ verdict }) => verdict === "one pass")).toEqual([false, true]);
  });

  test("inlines enums, and writes a byte-order mark and an inline map, as tsc does", () => {
    const project = projectOn("typescript-7", {
      "tsconfig.json": tsconfig({ emitBOM: true, inlineSourceMap: true }),
      "src/size.ts": "export const enum Size { Large = 7 }",
      "src/a.ts": `import { Size } from "./size.js";\n${total}export const large = Size.Large;`,
    });
    expect(project.kfuse(["build"]).status).toBe(0);
    const [code, encoded] = read(project, "out/a.js").split("base64,");
    expect(code).toMatch(/^\uFEFF[^]*large = 7/);
    const line = code!.split("\n").findIndex((text) => text.includes("large")) + 1;
    const map = new TraceMap(Buffer.from(encoded!, "base64").toString());
    expect(originalPositionFor(map, { line, column: 0 }).line).toBe(6);
  });

  test("leaves the old output whole where a file cannot be written", () => {
    const sources = { "src/a.ts": total, "src/b/c.ts": total };
    const project = projectOn("typescript-7", {
      "tsconfig.json": tsconfig(),
      ...sources,
      "out/a.js": "old",
      "out/b": "",
    });
    expect(project.kfuse(["build"])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^kfuse: cannot write/),
    });
    expect([outputsOf(project), read(project, "out/a.js")]).toEqual([["a.js", "b"], "old"]);
  });

  test.each<[string[], Files, string]>([
    [["build"], {}, "there is no tsconfig.json"],
    [["build", "-p", ".", "src/a.ts"], {}, "-p cannot go with a source file"],
    [["build", "--json"], {}, "Unknown compiler option '--json'"],
    [["explain", "--watch"], {}, "explain has no option --watch"],
    [["build"], { "tsconfig.json": "{" }, "tsconfig.json:1:"],
    [["build"], { "tsconfig.json": { references: [{ path: "." }] } }, "form a circle: tsconfig.json -> tsconfig.json"],
  ])("refuses %j (%#)", (args, files, message) => {
    expect(projectOn("typescript-7", files).kfuse(args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  test("--watch follows a function's body, files that come and go, and a broken tsconfig", async () => {
    const project = projectOn("typescript-7", {
      "tsconfig.json": tsconfig({ declaration: true }),
      "src/test.ts": "export const isDear = (n: number): boolean => n > 1;",
      "src/main.ts": `import { isDear } from "./test.js";
        export const first = (xs: number[]) => xs.filter((x) => isDear(x)).firstOrNull();`,
    });
    const child = spawn(process.execPath, [command, "build", "-watch"], { cwd: project.root });
    onTestFinished(() => void child.kill());
    let printed = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (printed += text));
    async function roundAfter(change: () => void): Promise<string> {
      printed = "";
      change();
      await vi.waitFor(() => expect(printed).toContain("Watching for file changes"), { timeout: 60_000 });
      return printed;
    }
    const roundWith = (files: Files): Promise<string> => roundAfter(() => project.write(files));

    expect(await roundWith({})).toContain("Found 0 errors");
    const stopsEarly = read(project, "out/main.js");
    await roundWith({
      "src/test.ts": "export function isDear(n: number): boolean { if (n < 0) throw n; return n > 1; }",
    });
    expect(read(project, "out/main.js")).not.toBe(stopsEarly);
    expect(await roundWith({ "src/new.ts": mistyped })).toContain("TS2322");
    expect(read(project, "out/new.js")).not.toContain("filter");
    expect(await roundAfter(() => rmSync(project.path("src/new.ts")))).toContain("Found 0 errors");
    expect(await roundWith({ "tsconfig.json": "{" })).toContain("kfuse: tsconfig.json:1:");
    await roundWith({ "tsconfig.json": tsconfig({ outDir: "other" }), "src/main.ts": total });
    await vi.waitFor(() => expect(read(project, "other/main.js")).toContain("function total"), { timeout: 60_000 });
  });
});
