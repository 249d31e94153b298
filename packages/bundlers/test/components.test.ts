import { readFileSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { build, createServer, createServerModuleRunner, type InlineConfig, type ViteDevServer } from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { tsconfig, type ScratchProject } from "../../../test/support/scratch-project.js";
import { require } from "./support/bundlers.js";
import {
  allFixtures,
  asInProduction,
  configOf,
  frameworks,
  paragraphsIn,
  projectOf,
  withSvelte,
  withVue,
  type Framework,
} from "./support/frameworks.js";

async function buildServer(framework: Framework, project: ScratchProject, more: InlineConfig = {}): Promise<string> {
  asInProduction();
  await build({
    ...configOf(framework, project),
    ssr: { external: ["kfuse"] },
    build: { ssr: "src/server.ts", sourcemap: true },
    ...more,
  });
  return project.path("dist/server.js");
}

async function rendered(framework: Framework, project: ScratchProject, more?: InlineConfig): Promise<string[]> {
  const { html } = await import(/* @vite-ignore */ await buildServer(framework, project, more));
  return paragraphsIn(html);
}

async function serve(framework: Framework, project: ScratchProject): Promise<ViteDevServer> {
  vi.unstubAllEnvs();
  const server = await createServer({
    ...configOf(framework, project),
    ssr: { external: ["kfuse"] },
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  return server;
}

/** Where the map says that `text` comes from, and the source that it has for that. */
function originOf(text: string, code: string, map: string | object): { line: number | null; source: string } {
  const before = code.slice(0, code.indexOf(text)).split("\n");
  const traced = new TraceMap(map as string);
  const { line, source } = originalPositionFor(traced, { line: before.length, column: before.at(-1)!.length });
  return { line, source: traced.sourcesContent![traced.resolvedSources.indexOf(source!)]! };
}

const spreadOut = `const numbers = [1, 2, 3];
const shown = numbers
  .filter((n) => n > 1001)
  .map((n) => n * 1002)
  .sumOf((n) => n + 1003);
console.debug(1004 + numbers.filter((n) => n > 1).maxOf((n) => n));`;

describe.each(frameworks)("$name", (framework) => {
  const app = `src/App.${framework.name}`;

  test.each(["typescript", "typescript-7"])("components are fused and right on %s", async (typescript) => {
    const project = projectOf(framework, allFixtures(framework), typescript);
    expect(await rendered(framework, project)).toEqual(framework.before);
  });

  test("markup can call the methods of strings, beside those of arrays", async () => {
    const script = 'const text: string = "a1b2";\nconst list = ["x", "y"];';
    const expression = "text.filter((c) => c.isDigit()).toInt() + text.take(2) + list.take(1).length";
    const markup = { vue: `<template><p>{{ ${expression} }}</p></template>`, svelte: `<p>{${expression}}</p>` };
    const project = projectOf(framework, {
      "src/strings.d.ts": '/// <reference types="kfuse/types/strings" />',
      [app]: `<script ${framework.name === "vue" ? "setup " : ""}lang="ts">\n${script}\n</script>\n${markup[framework.name]}`,
    });
    expect(await rendered(framework, project)).toEqual(["12a11"]);
  });

  test("a component works where the tsconfig names only .ts files, and in a project with references", async () => {
    const project = projectOf(framework, {
      "tsconfig.json": { files: [], references: [{ path: "tools.json" }, { path: "config/app.json" }] },
      "tools.json": tsconfig({ types: [] }, { include: ["vite.config.*"] }),
      "config/app.json": { extends: "./shared/base.json" },
      "config/shared/base.json": tsconfig({}, { include: ["../../src/**/*.ts"] }),
      [app]: framework.component("// kfuse-expect\nconst shown = new Set([1, 2]).map((n) => n * 2).sum();"),
    });
    expect(await rendered(framework, project)).toEqual(["6"]);
  });

  test.each(["typescript", "typescript-7"])(
    "types come from a component of another tsconfig on %s",
    async (typescript) => {
      const opening = framework === withVue ? '<script lang="ts">' : '<script lang="ts" module>';
      const files = {
        "tsconfig.json": tsconfig({}, { include: ["src/server.ts"] }),
        [`src/Inner.${framework.name}`]: `${opening}export const bag = [1, 2];\n</script>`,
        [app]: `${opening}export { bag } from "./Inner.${framework.name}";\n</script>`,
        "src/server.ts": `import { bag } from "./App.${framework.name}";\n// kfuse-expect\nexport const html = \`<p>\${bag.filter((n) => n > 0).sum()}</p>\`;`,
      };
      if (framework === withVue)
        for (const name of [app, "src/Inner.vue"])
          files[name] = files[name]!.replace("</script>", "export default {};$&");
      expect(await rendered(framework, projectOf(framework, files, typescript))).toEqual(["3"]);
    },
  );

  test("only calls with no type are settled at run time", async () => {
    const script = `const own = { plus: (n: number) => n + 1 };
const unknown: any = new Set([1, 2]);
const shown = own.plus(unknown.sum());`;
    const project = projectOf(framework, { [app]: framework.component(script) });
    expect(await rendered(framework, project)).toEqual(["4"]);
    expect(readFileSync(project.path("dist/server.js"), "utf8")).toContain("own.plus(");
  });

  test.each([
    [[], []],
    [["kfuse/types"], ["contains"]],
  ])("with the types %j, a template's calls of %j alone go through kfuse", async (types, dispatched) => {
    const script = 'const name = "kfuse", box = { contains: (text: string) => text.length };';
    const call = "box.contains(name.slice(1)) + [1, 2].filter(Boolean).length";
    const markup = framework === withVue ? `<p>{{ ${call} }}</p>` : `<p>{${call}}</p>`;
    const files = { "tsconfig.json": tsconfig({ types }), [app]: framework.component(script, markup) };
    const project = projectOf(framework, files);
    expect(await rendered(framework, project)).toEqual(["6"]);
    const code = readFileSync(project.path("dist/server.js"), "utf8");
    expect(["contains", "slice", "filter"].filter((name) => code.includes(`, "${name}", `))).toEqual(dispatched);
  });

  test("a script with no semicolons and with comments in its chains keeps its statements apart", async () => {
    const script = `const numbers = [1, 2, 3]
const total = () => numbers /* a */ .filter((n) => n > 1) /* b */ .flatMap((n) => [n, n]) /* c */ .sum()
const text = \`{
\${numbers.filter((n) => n > 1).maxOf((n) => n)}
;
\`
const shown = total() + JSON.stringify(text).replaceAll('"', "")`;
    const project = projectOf(framework, { [app]: framework.component(script) });
    expect(await rendered(framework, project)).toEqual([String.raw`10{\n3\n;\n`]);
  });

  test("inline helpers leave a template the imports that it uses", async () => {
    const script = 'import { max } from "kfuse";\nconst shown = [2, 1, 2].distinct().sorted();';
    const markup = framework === withVue ? "<p>{{ max(shown) }}</p>" : "<p>{max(shown)}</p>";
    const project = projectOf(framework, { [app]: framework.component(script, markup) });
    const plugins = [framework.plugin(), require("kfuse/vite")({ helpers: "inline" })];
    expect(await rendered(framework, project, { plugins })).toEqual(["2"]);
  });

  test("an error names the component's own line and column, once", async () => {
    const script = "const numbers = [1, 2];\nconst shown = [numbers.sum];";
    const project = projectOf(framework, { [app]: `<!-- A comment -->\r\n${framework.component(script)}` });
    const { message } = await buildServer(framework, project).catch((error) => error);
    expect(message).toContain(`${project.path(app)}:4:16: \`sum\` can only be called`);
  });

  test("the source maps of a build and of the dev server lead to the component's own lines", async () => {
    const markup = framework === withVue ? "<p>{{ shown + 1005 }}</p>" : "<p>{shown + 1005}</p>";
    const source = framework.component(spreadOut, markup);
    const project = projectOf(framework, { [app]: source });
    const path = await buildServer(framework, project);
    const built = { code: readFileSync(path, "utf8"), map: readFileSync(`${path}.map`, "utf8") };
    const served = await (await serve(framework, project)).environments.ssr.transformRequest(`/${app}`);
    for (const { code, map } of [built, served!]) {
      expect(code).toContain("for (");
      const origins = ["1001", "1002", "1003", "1004", "1005"].map((text) => originOf(text, code, map!));
      expect(origins).toEqual([4, 5, 6, 7, 9].map((line) => ({ line, source })));
    }
  });

  test("the markup stays on its lines, for the framework's own messages", async () => {
    const source = framework.component(spreadOut);
    const project = projectOf(framework, { [app]: source });
    let given = "";
    const spy = { name: "spy", transform: (code: string, id: string) => void (id.endsWith(app) && (given = code)) };
    await buildServer(framework, project, { plugins: [spy, framework.plugin(), require("kfuse/vite")()] });
    expect(given).toContain("for (");
    expect(given.split("\n").slice(8)).toEqual(source.split("\n").slice(8));
  });

  test.each(["typescript", "typescript-7"])("a module follows a type in a component on %s", async (typescript) => {
    const opening = framework === withVue ? '<script lang="ts">' : '<script lang="ts" module>';
    const declaring = (bag: string): string => `${opening}\nexport const bag = ${bag};\nexport {};\n</script>`;
    const files = {
      [app]: declaring("[1, 2]"),
      "src/total.ts": `import { bag } from "./App.${framework.name}";\nexport const total = bag.sum();`,
    };
    const project = projectOf(framework, files, typescript);
    const { ssr } = (await serve(framework, project)).environments;
    const code = async (): Promise<string> => (await ssr.transformRequest("/src/total.ts"))!.code;
    const follows = (bag: string, isOwn: boolean): Promise<void> =>
      vi.waitFor(
        async () => {
          // The watcher may not be ready for the first save.
          project.write({ [app]: declaring(bag) });
          expect((await code()).includes("bag.sum()")).toBe(isOwn);
        },
        { timeout: 60_000, interval: 500 },
      );
    expect(await code()).not.toContain("bag.sum()");
    await follows("{ sum: () => 7 }", true);
    await follows("new Set([3, 4])", false);
    const runner = createServerModuleRunner(ssr, { hmr: false });
    if (framework === withSvelte) expect((await runner.import("/src/total.ts")).total).toBe(7);
  });
});

test("Vue: `map` in a template is kfuse's on a Set that comes from a prop, a ref, a row or a method", async () => {
  const project = projectOf(withVue, {
    "src/App.vue": `<script setup lang="ts">import Tags from "./Tags.vue";</script>
<template><Tags :tags="new Set([1])" /></template>`,
    "src/types.ts":
      "export interface Props { tags: ReadonlySet<number> }\nexport const rows = [{ ids: new Set([3]) }];",
    "src/Tags.vue": `<script setup lang="ts">
import { shallowRef } from "vue";
import { rows } from "./types";
defineProps<{ tags: import("./types").Props["tags"] }>();
const make = () => new Set([2]);
const chosen = shallowRef(make());
</script>
<template><p v-for="row in rows">{{ [tags.map(String), chosen.map(String), row.ids.map(String), [4].toSet().map(String)].join() }}</p></template>`,
  });
  expect(await rendered(withVue, project)).toEqual(["1,2,3,4"]);
});

describe("`map` on a variable of the template", () => {
  const script = `import Lender from "./Lender.EXTENSION";
const rows = [{ ids: new Set([1]), names: ["a"], sets: [new Set([2])] }];
import { names } from "./names";
const byName: Record<string, Set<number>> = { c: new Set([3]) };
const groups = new Map([["d", new Set([4])]]), either = new Set([5]) as Set<number> | number[];
function shout(texts: string[]) { return texts.map(String); }`;
  const cases = [
    {
      framework: withVue,
      lender: '<template><slot :lent="new Set([6])" /></template>',
      markup: `<template v-for="row in rows"><p>{{ row.names.map(String).join() + row.ids.map(Number) }}</p>
<p v-for="names in row.sets">{{ names.map(Number).join() }}</p></template>
<p v-for="set in byName">{{ set.map(Number).join() }}</p><p v-for="[, set] in groups">{{ set.filter(Number).join() }}</p>
<p>{{ either.map(Number).join() }}</p><Lender v-slot="{ lent }"><p>{{ lent.map(Number).join() }}</p></Lender>
<p>{{ shout(names.filter(String)).map(String).join() }}</p>`,
    },
    {
      framework: withSvelte,
      lender: "<script>let { children } = $props();</script>{@render children(new Set([6]))}",
      markup: `{#each rows as row}<p>{row.names.map(String).join() + row.ids.map(Number)}</p>
{#each row.sets as names}<p>{names.map(Number).join()}</p>{/each}{/each}
{#each Object.values(byName) as set}<p>{set.map(Number).join()}</p>{/each}
{#each groups as [, set]}<p>{set.filter(Number).join()}</p>{/each}
<p>{either.map(Number).join()}</p><Lender>{#snippet children(lent)}<p>{lent.map(Number).join()}</p>{/snippet}</Lender>
<p>{shout(names.filter(String)).map(String).join()}</p>`,
    },
  ];
  const dispatched = (code: string): string[] =>
    Array.from(code.matchAll(/"(?:map|filter)", [\w.$]+\)\((\w+)/g), ([, callback = ""]) => callback);

  test.each(cases)("works on a Set, and is left alone on an array, in $framework.name", async (given) => {
    const { framework, lender, markup } = given;
    const app = `src/App.${framework.name}`;
    const project = projectOf(framework, {
      [app]: framework.component(script.replace("EXTENSION", framework.name), markup),
      [`src/Lender.${framework.name}`]: lender,
      "src/names.ts": 'export const names = ["b"];',
    });
    const { client, ssr } = (await serve(framework, project)).environments;
    const codes = [await client.transformRequest(`/${app}`), await ssr.transformRequest(`/${app}`)];
    expect(await rendered(framework, project)).toEqual(["a1", "2", "3", "4", "5", "6", "b"]);
    for (const code of [...codes.map((result) => result!.code), readFileSync(project.path("dist/server.js"), "utf8")])
      expect(new Set(dispatched(code))).toEqual(new Set(["Number"]));
    expect(dispatched(codes[0]!.code)).toHaveLength(6);
  });
});

test("Vue: a script in TSX, and a template in another file", async () => {
  const project = projectOf(withVue, {
    "tsconfig.json": tsconfig({ jsx: "preserve" }),
    "src/App.vue": `<script setup lang="tsx">
const numbers = [1, 2, 3];
// kfuse-expect
const Total = () => <p>{numbers.filter((n) => n > 1).sum()}</p>;
</script>
<template><Total /><Outside /></template>
<script lang="tsx">import Outside from "./Outside.vue";</script>`,
    "src/Outside.vue": '<template src="./outside.html"></template>',
    "src/outside.html": "<p>{{ [4, 5].max() }}</p>",
  });
  const jsx = { runtime: "automatic", importSource: "vue" } as const;
  expect(await rendered(withVue, project, { oxc: { jsx } })).toEqual(["5", "5"]);
});

test("Svelte: styles that only a preprocessor can read", async () => {
  const script = "// kfuse-expect\nconst shown = [1, 2].filter((n) => n > 1).sum();";
  const styled = `${withSvelte.component(script)}<style lang="odd">\n  $gap = {{ 1\n</style>`;
  const project = projectOf(withSvelte, { "src/App.svelte": styled });
  const { svelte } = await import("@sveltejs/vite-plugin-svelte");
  const plugins = [svelte({ configFile: false, preprocess: { style: () => ({ code: "" }) } }), require("kfuse/vite")()];
  expect(readFileSync(await buildServer(withSvelte, project, { plugins }), "utf8")).not.toContain(".filter((n)");
});
