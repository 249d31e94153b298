// Vite's results on disk: a later run takes them while they are right, and only then.
import { expect, test } from "vitest";
import { scratchProject, tsconfig, type ScratchProject } from "../../../test/support/scratch-project.js";
import { node } from "./support/commands.js";
import { edits } from "./support/programs.js";

const script = `import { createRequire } from "node:module";
import kfuse from "kfuse/vite";
import { createServer } from "vite";
const server = await createServer({
  configFile: false,
  logLevel: "silent",
  plugins: [kfuse()],
  resolve: { alias: process.argv[2] ? { "./inner.js": process.argv[2] } : {} },
  ssr: { external: ["kfuse"] },
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null },
});
const { result } = await server.ssrLoadModule("/src/main.ts");
await server.close();
const isCompiled = Object.keys(createRequire(import.meta.url).cache).some((path) => path.endsWith("typescript.js"));
console.log(JSON.stringify({ result, isCompiled }));`;

const projectOf = (files: object): ScratchProject =>
  scratchProject({ ...files, "run.js": script }, ["kfuse", "typescript", "vite"]);

async function run(project: ScratchProject, ...args: string[]): Promise<unknown> {
  const { stdout, stderr } = await node(project, "run.js", ...args);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test.each(edits.filter(({ name }) => /RegExp|wholeProgram|extended|did not exist/.test(name)))(
  "a run loads TypeScript again only after a change to $name",
  async ({ files, edit, before, after }) => {
    const project = projectOf(files);
    expect(await run(project)).toEqual({ result: before, isCompiled: true });
    expect(await run(project)).toEqual({ result: before, isCompiled: false });
    project.write(edit);
    expect(await run(project)).toEqual({ result: after, isCompiled: true });
  },
);

test("a new alias is seen, although no file has changed", async () => {
  const { files, edit, before, after } = edits.find(({ name }) => name.includes("function body"))!;
  const project = projectOf({ ...files, "src/other.ts": edit["src/inner.ts"] });
  const other = project.path("src/other.ts");
  expect(await run(project)).toEqual({ result: before, isCompiled: true });
  expect(await run(project, other)).toEqual({ result: after, isCompiled: true });
  expect(await run(project, other)).toEqual({ result: after, isCompiled: false });
  expect(await run(project)).toEqual({ result: before, isCompiled: true });
});

test("a first declaration file in a folder is seen", async () => {
  const main =
    "const bag: unknown = Object.assign([1, 2], { sum: () => 42 });\nexport const result = (bag as Bag).sum();";
  const project = projectOf({ "tsconfig.json": tsconfig(), "src/main.ts": main, "src/types/notes.txt": "" });
  expect(await run(project)).toMatchObject({ result: 42 });
  project.write({ "src/types/bag.d.ts": "type Bag = number[];" });
  expect(await run(project)).toMatchObject({ result: 3 });
});
