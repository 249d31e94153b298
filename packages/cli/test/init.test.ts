import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { utf16, type Files } from "../../../test/support/scratch-project.js";
import { decode } from "../src/init/edit/encoding.js";
import { createProject, type Project } from "./project.js";

const manifest = { type: "module", scripts: { build: "tsc" }, dependencies: { kfuse: "*" } };
const options = { target: "es2022", lib: ["es2022"], module: "nodenext", skipLibCheck: true, types: [] };
const tsconfig = (more: object = {}, rest: object = {}): object => ({
  compilerOptions: { ...options, rootDir: "src", outDir: "out", ...more },
  include: ["src"],
  ...rest,
});
const main = `declare const console: { log(value: unknown): void };
console.log([1, 2, 3].filter((n) => n > 1).sumOf((n) => n * 2));\n`;

/** TypeScript 7 checks in a fraction of the time. */
const projectWith = (files: Files, typescript = "typescript-7"): Project =>
  createProject(
    { "package.json": manifest, "tsconfig.json": tsconfig(), "src/main.ts": main, ...files },
    { typescript },
  );
const allTypes = ["kfuse/types", "kfuse/types/strings"];
const read = (project: Project, name: string): string => readFileSync(project.path(name), "utf8");
const typesOf = (project: Project, name = "tsconfig.json"): unknown =>
  JSON.parse(read(project, name)).compilerOptions?.types;
const setupOf = (project: Project): unknown => JSON.parse(project.kfuse(["explain", "--json"]).stdout).setup;

test.each(["typescript", "typescript-7"])("with %s, a project on tsc builds and runs after init", (typescript) => {
  const written = `\uFEFF{\r\n\t// mine\r\n\t"compilerOptions": ${JSON.stringify({ ...options, rootDir: "src", outDir: "out" })},\r\n}\r\n`;
  const project = projectWith({ "tsconfig.json": written }, typescript);
  expect(project.kfuse(["init"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Changed package.json") });
  expect(read(project, "tsconfig.json")).toBe(written.replace("[]", '["kfuse/types", "kfuse/types/strings"]'));
  expect(JSON.parse(read(project, "package.json")).scripts).toEqual({ build: "kfuse build" });

  expect(project.kfuse(["build"])).toMatchObject({ status: 0 });
  expect(spawnSync(process.execPath, [project.path("out/main.js")], { encoding: "utf8" }).stdout).toBe("10\n");
  expect(project.kfuse(["init"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Nothing to change.") });
});

test("an application is told of wholeProgram, and a library is not", () => {
  const application = projectWith({});
  expect(application.kfuse(["init"]).stdout).toContain('"wholeProgram"');
  expect(read(application, "tsconfig.json")).not.toContain("wholeProgram");
  const library = projectWith({ "package.json": { ...manifest, exports: "./out/main.js" } });
  expect(library.kfuse(["init"]).stdout).not.toContain("wholeProgram");
});

test("a tsconfig with nothing but a comment gets the types", () => {
  const project = projectWith({ "tsconfig.json": "// defaults", "src/main.ts": "export {};" });
  expect(project.kfuse(["init"]).status).toBe(0);
  expect(read(project, "tsconfig.json")).toBe(
    '// defaults\n{\n  "compilerOptions": { "types": ["kfuse/types", "kfuse/types/strings"] }\n}\n',
  );
});

test("package.json with a trailing comma is named as the fault", () => {
  const { status, stderr } = projectWith({ "package.json": '{ "name": "a", }' }).kfuse(["init"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^kfuse: .*package\.json.*\n$/)]);
});

test("a new project, with no source and no script yet, gets a build and the types", () => {
  const project = createProject({ "tsconfig.json": tsconfig() }, { typescript: "typescript-7" });
  expect([project.kfuse(["init"]).status, typesOf(project)]).toEqual([0, allTypes]);
  expect(JSON.parse(read(project, "package.json")).scripts).toEqual({ build: "kfuse build" });
});

test("--dry-run shows the changes and writes nothing", () => {
  const project = projectWith({});
  expect(project.kfuse(["init", "--dry-run"]).stdout).toMatch(/Would change tsconfig\.json\n.*\n {2}\+ .*kfuse\/types/);
  expect(typesOf(project)).toEqual([]);
  expect(JSON.parse(read(project, "package.json"))).toEqual(manifest);
});

describe("the types are the widest that add no error", () => {
  test.each([
    ["an error that was there", "export const n: number = '';", allTypes, "adds no type error"],
    [
      "a Set with a count of its own",
      "export class Tags extends Set<string> { count = 0; }",
      ["kfuse/types/arrays", "kfuse/types/strings"],
      "src/own.ts(1,41): error TS2416",
    ],
    [
      "an array with one",
      "export class Rows extends Array<string> { count = 0; }",
      ["kfuse/types/strings"],
      "no methods are declared",
    ],
    [
      "a string with a property of that name",
      "export {};\ndeclare global { interface String { lines: number } }",
      ["kfuse/types"],
      "kfuse/types/strings would add",
    ],
  ])("with %s", (_name, own, types, reason) => {
    const project = projectWith({ "src/own.ts": own });
    expect(project.kfuse(["init"])).toMatchObject({ status: 0, stdout: expect.stringContaining(reason) });
    expect(typesOf(project)).toEqual(types);
  });
});

describe("a project whose collections have the methods already", () => {
  const typed = tsconfig({ types: ["kfuse/types"] });

  test("gets those of strings, once", () => {
    const project = projectWith({ "tsconfig.json": typed });
    expect(project.kfuse(["init"]).stdout).toContain("Strings get the methods.");
    expect(typesOf(project)).toEqual(allTypes);
    expect(project.kfuse(["init"]).stdout).not.toContain("Strings");
  });

  test("keeps what its file of references holds", () => {
    const references = '/// <reference types="kfuse/types" />\n/// <reference types="kfuse/scope" />\n';
    const own = "declare const version: string;\n";
    const project = projectWith({
      ".kit/tsconfig.json": { compilerOptions: options, include: ["../src"] },
      "tsconfig.json": { extends: "./.kit/tsconfig.json" },
      "src/kfuse-env.d.ts": references + own,
    });
    expect(project.kfuse(["init"]).status).toBe(0);
    expect(read(project, "src/kfuse-env.d.ts")).toBe(
      `${references}/// <reference types="kfuse/types/strings" />\n${own}`,
    );
  });

  test.each([
    ["they clash", "export {};\ndeclare global { interface String { lines: number } }"],
    ["it installs the methods at run time", 'import "kfuse/extensions";'],
  ])("does without those of strings if %s", (_name, own) => {
    const project = projectWith({ "tsconfig.json": typed, "src/own.ts": own });
    expect([project.kfuse(["init"]).status, typesOf(project)]).toEqual([0, ["kfuse/types"]]);
  });
});

test("in a solution, the project of the config files gets no methods", () => {
  const project = projectWith({
    "package.json": { ...manifest, scripts: { build: "tsc -b && vite build" } },
    "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }, { path: "tsconfig.node.json" }] },
    "tsconfig.app.json": tsconfig({ noEmit: true }),
    "tsconfig.node.json": tsconfig({ noEmit: true, rootDir: "." }, { include: ["vite.config.ts"] }),
    "vite.config.ts": "export default {};\n",
  });
  expect(project.kfuse(["init"]).status).toBe(0);
  const names = ["tsconfig.json", "tsconfig.app.json", "tsconfig.node.json"];
  expect(names.map((name) => typesOf(project, name))).toEqual([undefined, allTypes, []]);
  expect(read(project, "package.json")).toContain("tsc -b && vite build");
});

test("a generated base is left alone, and its types stay in force", () => {
  const generated = JSON.stringify({ compilerOptions: { ...options, types: ["kit"] }, include: ["../src/**/*.ts"] });
  const project = projectWith({
    ".kit/tsconfig.json": generated,
    "tsconfig.json": { extends: "./.kit/tsconfig.json" },
    "node_modules/@types/kit/index.d.ts": "declare const route: string;",
    "src/page.ts": "export const page = route;",
  });
  expect(project.kfuse(["init"]).stdout).toContain("Created src/kfuse-env.d.ts");
  expect([read(project, ".kit/tsconfig.json"), typesOf(project)]).toEqual([generated, undefined]);
  expect(project.kfuse(["build"])).toMatchObject({ status: 0, stdout: "" });
  expect(project.kfuse(["init"]).stdout).toContain("Nothing to change.");
});

test("while a build is left to the user, no methods are declared", () => {
  const project = projectWith({ "vite.config.ts": "export default create();" });
  const { status, stdout } = project.kfuse(["init"]);
  expect([status, typesOf(project)]).toEqual([1, []]);
  expect(stdout).toContain('    import kfuse from "kfuse/vite";');

  project.write({ "vite.config.ts": 'import kfuse from "kfuse/vite";\nexport default create(kfuse());' });
  expect([project.kfuse(["init"]).status, typesOf(project)]).toEqual([0, allTypes]);
});

describe.each(["typescript", "typescript-7"])("with %s and typeRoots", (typescript) => {
  test.each([{ include: ["src"] }, { include: undefined, files: ["src/main.ts"] }])(
    "the methods work under %j",
    (files) => {
      const project = projectWith({ "tsconfig.json": tsconfig({ typeRoots: ["typings"] }, files) }, typescript);
      expect(project.kfuse(["init"])).toMatchObject({
        status: 0,
        stdout: expect.stringContaining("kfuse/types adds no"),
      });
      expect(project.kfuse(["build"])).toMatchObject({ status: 0, stdout: "" });
      expect(spawnSync(process.execPath, [project.path("out/main.js")], { encoding: "utf8" }).stdout).toBe("10\n");
    },
  );
});

test("a tsconfig that nothing names gets the methods too, and a sample does not", () => {
  const project = projectWith({
    "test/tsconfig.json": {
      extends: "../tsconfig.json",
      compilerOptions: { types: [], rootDir: ".." },
      include: ["."],
    },
    "test/a.ts": "export {};",
    "test/samples/a/tsconfig.json": {},
    "test/samples/a/a.ts": "export {};",
    "tsconfig.json": tsconfig({ types: ["kfuse/types"] }),
    "package.json": { ...manifest, scripts: { build: "kfuse build" } },
  });
  expect(setupOf(project)).toMatchObject([
    { code: "no-types", message: expect.stringContaining("test/tsconfig.json") },
  ]);
  expect(project.kfuse(["init"]).status).toBe(0);
  const names = ["test/tsconfig.json", "test/samples/a/tsconfig.json"];
  expect([names.map((name) => typesOf(project, name)), setupOf(project)]).toEqual([[allTypes, undefined], []]);
});

test("a package that the workspace builds with plain tsc waits for the root, which gives no package the methods", () => {
  const project = projectWith({
    "package.json": { ...manifest, workspaces: ["a"], scripts: { build: "tsc -b a" } },
    "tsconfig.json": { compilerOptions: options },
    "a/package.json": { ...manifest, name: "a", scripts: {} },
    "a/tsconfig.json": { extends: "../tsconfig.json", compilerOptions: { rootDir: "src", outDir: "out" } },
    "a/src/main.ts": main,
  });
  const initMember = () => project.kfuse(["init", "-p", "a"]);
  expect(initMember()).toMatchObject({ status: 1, stdout: expect.stringContaining("builds this package with tsc") });
  expect([project.kfuse(["init"]).status, typesOf(project)]).toEqual([0, []]);
  expect([initMember().status, project.kfuse(["build", "-b", "a"]).status]).toEqual([0, 0]);
});

test("a test runner that leaves kfuse out holds the methods back, and explain says the same", () => {
  const scripts = { build: "tsc", test: "mocha -r ts-node/register" };
  const project = projectWith({ "package.json": { ...manifest, scripts } });
  const problem = 'The script "test" runs mocha with ts-node/register';
  expect(project.kfuse(["init"])).toMatchObject({ status: 1, stdout: expect.stringContaining(problem) });
  expect(typesOf(project)).toEqual([]);
  expect(setupOf(project)).toContainEqual(expect.objectContaining({ message: expect.stringContaining(problem) }));

  project.write({ "package.json": { ...manifest, scripts, kfuse: { ignore: ["test"] } } });
  expect([project.kfuse(["init"]).status, typesOf(project)]).toEqual([0, allTypes]);
});

test("scripts that are joined into one file get the methods", () => {
  const joined = { module: "none", moduleResolution: "node10", outFile: "out/all.js", ignoreDeprecations: "6.0" };
  const source =
    "declare const console: { log(value: unknown): void };\nconsole.log([2, 1].sorted().zipWithNext().join());";
  const project = projectWith({ "tsconfig.json": tsconfig(joined), "src/main.ts": source }, "typescript");
  expect([project.kfuse(["init"]).status, project.kfuse(["build"]).status]).toEqual([0, 0]);
  expect(spawnSync(process.execPath, [project.path("out/all.js")], { encoding: "utf8" }).stdout).toBe("1,2\n");
});

describe("a fault changes nothing", () => {
  test.each<[string, Files, RegExp]>([
    ["a broken tsconfig", { "tsconfig.json": '{ "a" 1 }' }, /tsconfig\.json:1:/],
    ["a base that is not generated yet", { "tsconfig.json": { extends: "./.kit/base.json" } }, /svelte-kit sync/],
    ["a syntax error", { "src/a.ts": "const a = (;" }, /Mend this first:\nsrc\/a\.ts\(1,/],
  ])("%s", (_name, files, message) => {
    const project = projectWith(files);
    expect(project.kfuse(["init"])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(JSON.parse(read(project, "package.json"))).toEqual(manifest);
  });

  test("a config that cannot be read", () => {
    const project = projectWith({});
    mkdirSync(project.path("vite.config.js"));
    expect(project.kfuse(["init"])).toMatchObject({
      status: 2,
      stderr: "kfuse: cannot read vite.config.js: EISDIR.\n",
    });
    expect(JSON.parse(read(project, "package.json"))).toEqual(manifest);
  });

  test("kfuse is not installed", () => {
    const project = projectWith({ "pnpm-lock.yaml": "" });
    rmSync(project.path("node_modules/kfuse"));
    expect(project.kfuse(["init"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("pnpm add kfuse@file:"),
    });
    expect(existsSync(project.path("out"))).toBe(false);
  });
});

test.each([
  ["UTF-8 with a mark", (text: string) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16 LE", (text: string) => utf16(text, "le")],
  ["UTF-16 BE", (text: string) => utf16(text, "be")],
  ["Latin-1", (text: string) => Buffer.from(text, "latin1")],
])("a file in %s stays so", (_name, saved) => {
  const { text, encode } = decode(saved("// é\n"));
  expect(encode(`${text}a`)).toEqual(saved("// é\na"));
});

test.each<[string, Files, string]>([
  [
    "plain tsc",
    { "vitest.config.js": 'import kfuse from "kfuse/vite";\nexport default { plugins: [kfuse()] };' },
    'The script "build" builds with plain tsc',
  ],
  [
    "nest build",
    { "package.json": { ...manifest, scripts: { build: "nest build" } } },
    "nest build does not run kfuse",
  ],
])("explain reports %s until init has run", (_name, files, message) => {
  const project = projectWith({ "tsconfig.json": tsconfig({ types: ["kfuse/types"] }), ...files });
  expect(setupOf(project)).toMatchObject([{ message: expect.stringContaining(`${message}, so nothing compiles`) }]);
  project.kfuse(["init"]);
  expect(setupOf(project)).toEqual([]);
});
