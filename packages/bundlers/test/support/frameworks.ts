// Small projects with Vue's and Svelte's own plugins. Their components are in test/fixtures/components.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import type { InlineConfig, PluginOption } from "vite";
import { onTestFinished, vi } from "vitest";
import {
  repository,
  scratchProject,
  tsconfig,
  type Files,
  type ScratchProject,
} from "../../../../test/support/scratch-project.js";
import { require } from "./bundlers.js";

export interface Framework {
  readonly name: "vue" | "svelte";
  plugin(): PluginOption;
  /** A component with this script, which shows `shown`. The script starts on line 2. */
  component(script: string, markup?: string): string;
  /** The paragraphs of the fixture's page, at first and after a click on each of its buttons. */
  readonly before: readonly string[];
  readonly after: readonly string[];
}

export const withVue: Framework = {
  name: "vue",
  plugin: () => vue(),
  component: (script, markup = "<p>{{ shown }}</p>") =>
    `<script setup lang="ts">\n${script}\n</script>\n<template>${markup}</template>\n`,
  before: [
    "blocks: 2 fused, 2, 13, oats",
    "written: 1 0, 6",
    "generic: 6 fused, 0,1,4",
    "props: 6, 6",
    "markup: 6, none",
    "own: own sum, own map!, local, 1",
    "each: bb",
    "options: 9, 5",
    "shadow: 14",
    "imported: 2 fused, 13",
  ],
  after: [
    "blocks: 1 fused, 2, 13, oats",
    "written: 1 3, 22",
    "generic: 3 fused, 0,1,4",
    "props: 3, 6",
    "markup: 3, none",
    "own: own sum, own map!, local, 2",
    "each: bb",
    "options: 9, 5",
    "shadow: 14",
    "imported: 2 fused, 13",
  ],
};

export const withSvelte: Framework = {
  name: "svelte",
  plugin: () => svelte({ configFile: false }),
  component: (script, markup = "<p>{shown}</p>") => `<script lang="ts">\n${script}\n</script>\n${markup}\n`,
  before: [
    "runes: 6, 2 fused, none, 9",
    "module: 5 2 2 2 10 44, 3, 1",
    "legacy: 6 fused, 2 fused, 22, 3",
    "generic: 6 fused",
    "markup: 6, none",
    "own: own sum, own map!, 1",
    "each: bb",
    "namesake: 7 fused",
    "imported: 2 fused",
  ],
  after: [
    "runes: 3, 3 fused, 6, 9",
    "module: 9 2 10 30 13 44, 7, 2",
    "legacy: 3 fused, 3 fused, 22, 1",
    "generic: 3 fused",
    "markup: 3, none",
    "own: own sum, own map!, 2",
    "each: bb",
    "namesake: 7 fused",
    "imported: 2 fused",
  ],
};

export const frameworks = [withVue, withSvelte];

function fixturesIn(name: string): Files {
  const folder = join(repository, "test/fixtures/components", name);
  return Object.fromEntries(readdirSync(folder).map((file) => [`src/${file}`, readFileSync(join(folder, file))]));
}

export function allFixtures({ name }: Framework): Files {
  return { ...fixturesIn("both"), ...fixturesIn(name) };
}

/** A project that shows src/App.vue or src/App.svelte, on a page and from a server. */
export function projectOf(framework: Framework, files: Files, typescript = "typescript"): ScratchProject {
  const { "src/main.ts": main, "src/server.ts": server } = fixturesIn(framework.name);
  const project = scratchProject(
    {
      "tsconfig.json": tsconfig({ lib: ["es2023", "dom"] }),
      "index.html": '<main></main><script type="module" src="/src/main.ts"></script>',
      "src/main.ts": main!,
      "src/server.ts": server!,
      ...files,
    },
    ["kfuse", framework.name],
  );
  project.link("node_modules/typescript", join(repository, "node_modules", typescript));
  return project;
}

export function configOf(framework: Framework, { root }: ScratchProject): InlineConfig {
  return { root, configFile: false, logLevel: "silent", plugins: [framework.plugin(), require("kfuse/vite")()] };
}

/** Both frameworks compile a component in another way for production, which Vite reads from the environment. */
export function asInProduction(): void {
  vi.stubEnv("NODE_ENV", "production");
  onTestFinished(() => void vi.unstubAllEnvs());
}

export function paragraphsIn(html: string): string[] {
  return Array.from(html.matchAll(/<p\b[^>]*>(.*?)<\/p>/g), ([, inner]) => inner!.replace(/<[^>]*>/g, ""));
}
