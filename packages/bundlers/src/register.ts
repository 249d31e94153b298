// `node --import kfuse/register main.ts`, and Bun's `--preload`.
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import bunPlugin, { type BunPlugin } from "./bun.js";
import type { HookSettings } from "./runners/import-hooks.js";
import { hasTypeScriptHook, hookRequire } from "./runners/require-hooks.js";

declare const Bun: { plugin(plugin: BunPlugin): unknown } | undefined;

function registerInNode(): void {
  const data: HookSettings = { hasCompiler: hasTypeScriptHook() };
  process.setSourceMapsEnabled(true);
  register("./runners/import-hooks.js", { parentURL: pathToFileURL(__filename), data });
  hookRequire();
}

if (typeof Bun === "undefined") registerInNode();
else Bun.plugin(bunPlugin());
