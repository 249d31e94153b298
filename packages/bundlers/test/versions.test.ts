import { expect, test } from "vitest";
import { require } from "./support/bundlers.js";

test.each<[string, () => unknown]>([
  [
    "kfuse/vite needs Vite 5 or later, but this is older.",
    () => require("kfuse/vite")().config({}, { ssrBuild: false }),
  ],
  [
    "kfuse/rollup needs Rollup 3 or later, but this is 2.79.2.",
    () => require("kfuse/rollup")().buildStart.call({ meta: { rollupVersion: "2.79.2" } }, {}),
  ],
  [
    "kfuse/esbuild needs esbuild 0.17 or later, but this is 0.9.7.",
    () => require("kfuse/esbuild")().setup({ esbuild: { version: "0.9.7" } }),
  ],
  ["kfuse/webpack needs webpack 5.74 or later, but this is older.", () => require("kfuse/webpack")().apply({})],
  [
    "kfuse/rspack needs Rspack 1 or later, but this is 0.7.5.",
    () => require("kfuse/rspack")().apply({ webpack: { rspackVersion: "0.7.5" } }),
  ],
])("%s", (message, start) => {
  expect(start).toThrow(expect.objectContaining({ message: `kfuse: ${message}` }));
});
