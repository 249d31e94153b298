import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository } from "../../../test/support/scratch-project.js";
import { createProject, tsconfig } from "./project.js";

const layout = { rootDir: "src", outDir: "out", noEmitOnError: true };
const files = {
  "tsconfig.json": tsconfig(layout),
  "src/grid.ts": "declare const walls: Set<number[]>;\nexport const isWall = (x: number) => walls.has([x, 0]);\n",
};
const printed = /^src\/grid\.ts\(2,48\): warning TS990102: kfuse: `has` compares .*`to\(a, b\)`.*\[fresh-search\]\n$/;

test.each(["typescript", "typescript-7"])("kfuse build prints a warning and succeeds, with %s", (typescript) => {
  const project = createProject(files, { typescript });
  expect(project.kfuse(["build"])).toEqual({ status: 0, stdout: expect.stringMatching(printed), stderr: "" });
  expect(readFileSync(project.path("out/grid.js"), "utf8")).toContain("isWall");
});

test("tspc does too", () => {
  const tspc = join(repository, "node_modules/ts-patch/bin/tspc.js");
  const run = spawnSync(process.execPath, [tspc], { cwd: createProject(files).root, encoding: "utf8" });
  expect(run).toMatchObject({ status: 0, stdout: expect.stringMatching(printed) });
});

test("a tool that runs ts-patch's compiler is handed no diagnostic to fail on", () => {
  const script = `const ts = require("ts-patch/compiler");
    const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
    const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
    process.exitCode = ts.createProgram(fileNames, options).emit().diagnostics.length;`;
  const { root } = createProject({ ...files, "build.cjs": script });
  const run = spawnSync(process.execPath, ["build.cjs"], { cwd: root, encoding: "utf8" });
  expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(printed) });
});

test("explain shows the place, the reason and the fix in each format", () => {
  const project = createProject(files);
  const { status, stdout } = project.kfuse(["explain"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^src\/grid\.ts:2:48 {2}warning\n.*walls\.has.*\n.* \^{6}\n +Reason: `has`.*\n +Fix: +Make/);

  const { diagnostics } = JSON.parse(project.kfuse(["explain", "--json", "--html", "report.html"]).stdout);
  const place = { file: "src/grid.ts", line: 2, column: 48, endLine: 2, endColumn: 54 };
  const message = "`has` compares by identity, so it never finds a new array.";
  expect(diagnostics).toEqual([
    { ...place, severity: "warning", code: "fresh-search", message, fix: expect.stringContaining("tupleOf") },
  ]);
  expect(readFileSync(project.path("report.html"), "utf8")).toMatch(
    /src\/grid\.ts:2:48[^]*<mark>\[x, [^]*\[fresh-search\][^]*<dt>Fix<\/dt>[^]*tupleOf/,
  );
});

test("the option in the plugin entry turns warnings off", () => {
  const plugins = [{ transform: "kfuse/transformer", warnings: false }];
  const project = createProject({ ...files, "tsconfig.json": tsconfig({ plugins }) });
  expect(project.kfuse(["explain"]).stdout).toBe("0 chains in 1 file.\n");
});
