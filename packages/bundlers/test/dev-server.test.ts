import { createServer, createServerModuleRunner, type HotPayload, type ViteDevServer } from "vite";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchProject, tsconfig, type Files, type ScratchProject } from "../../../test/support/scratch-project.js";
import { require } from "./support/bundlers.js";
import { edits } from "./support/programs.js";

async function serve(project: ScratchProject): Promise<ViteDevServer> {
  const plugins = [require("kfuse/vite")()];
  const server = await createServer({
    root: project.root,
    configFile: false,
    logLevel: "silent",
    plugins,
    ssr: { external: ["kfuse"] },
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  return server;
}

/** Saves again on each try, since the watcher may not be ready for the first. */
function afterSaving(project: ScratchProject, edit: Files, check: () => unknown): Promise<unknown> {
  const attempt = async (): Promise<void> => {
    try {
      await check();
    } catch (error) {
      project.write(edit);
      throw error;
    }
  };
  return vi.waitFor(attempt, { timeout: 60_000, interval: 500 });
}

test.each(edits)("the dev server follows $name", async ({ files, edit, before, after }) => {
  const project = scratchProject(files);
  const server = await serve(project);
  const result = async (): Promise<unknown> =>
    (await createServerModuleRunner(server.environments.ssr, { hmr: false }).import("/src/main.ts")).result;
  expect(await result()).toBe(before);
  await afterSaving(project, edit, async () => expect(await result()).toBe(after));
});

test("hot reload sends the modules whose code changes, and no others", async () => {
  const accept = "import.meta.hot.accept();";
  const project = scratchProject({
    "tsconfig.json": tsconfig(),
    "src/main.ts": 'import "./view.js";\nexport const steady = [1, 2].filter((x) => x > 1).count();',
    "src/view.ts": `import type { Bag } from "./bag.js";\nexport const total = (bag: Bag) => bag.sumOf((x) => x);\n${accept}`,
    "src/bag.ts": "export type Bag = number[];",
  });
  const { client } = (await serve(project)).environments;
  for (const url of ["/src/main.ts", "/src/view.ts"]) await client.transformRequest(url);
  const send = vi.spyOn(client.hot, "send");

  await afterSaving(project, { "src/bag.ts": "export type Bag = { sumOf(f: (x: number) => number): number };" }, () =>
    expect(send).toHaveBeenCalled(),
  );
  const [[payload]] = send.mock.calls as unknown as [[HotPayload]];
  expect(payload).toMatchObject({ type: "update", updates: [{ path: "/src/view.ts" }] });
  expect((await client.transformRequest("/src/view.ts"))?.code).toContain("bag.sumOf(");
});
