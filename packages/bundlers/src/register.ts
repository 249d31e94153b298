// `node --import kfuse/register main.ts`, and Bun's `--preload`.
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { isAtLeast, ProjectError } from "@kfuse/project";
import bunPlugin, { type BunPlugin } from "./bun.js";
import type { HookSettings } from "./runners/import-hooks.js";
import { findNeighbour } from "./runners/neighbours.js";
import { settle } from "./runners/node.js";
import { hookRequire } from "./runners/require-hooks.js";
import { isUnderTest } from "./runners/testing.js";

declare const Bun: { plugin(plugin: BunPlugin): unknown } | undefined;

function registerInNode(): void {
  // The first version with `register`.
  if (!isAtLeast(process.versions.node, "20.6"))
    throw new ProjectError(`kfuse/register needs Node 20.6 or later, but this is ${process.versions.node}.`);
  const data: HookSettings = { neighbour: findNeighbour(), mockable: isUnderTest() };
  settle({ mockable: data.mockable });
  process.setSourceMapsEnabled(true);
  register("./runners/import-hooks.js", { parentURL: pathToFileURL(__filename), data });
  hookRequire(data.neighbour);
}

if (typeof Bun === "undefined") registerInNode();
else Bun.plugin(bunPlugin());
