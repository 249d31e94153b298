// `npm test` runs all three projects, and `npx vitest run --project tools` runs one. Each test file is in exactly one.
import { defaultExclude, defineConfig } from "vitest/config";
import { alias } from "./scripts/packages.mjs";
import { Totals } from "./test/support/totals.js";

const core = ["packages/{runtime,transformer}/test/**/*.test.ts"];
/** They run thousands of programs, or very large inputs. */
const exhaustive = [
  "packages/transformer/test/fuzz/**/*.test.ts",
  "packages/{runtime,transformer}/test/{recorded,meaning,large}.test.ts",
];
/** They run `tsc` or Node on the built package. */
const coreWithTools = ["packages/runtime/test/{api,extensions,node,types}.test.ts"];

function project(name, include, exclude, settings) {
  return { extends: true, test: { name, include, exclude: [...defaultExclude, ...exclude], ...settings } };
}

export default defineConfig({
  resolve: { alias },
  test: {
    projects: [
      // The inner loop. Its files share one TypeScript and its parsed libraries.
      project("quick", core, [...exhaustive, ...coreWithTools], { isolate: false }),
      project("exhaustive", exhaustive, []),
      // Real compilers, bundlers, test runners and browsers.
      project(
        "tools",
        ["packages/!(runtime|transformer)/test/**/*.test.ts", "test/**/*.test.ts", ...coreWithTools],
        [],
      ),
    ],
    // The failures and the totals. `--reporter=default` lists each file too.
    reporters: ["minimal", new Totals()],
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: "100%",
    // Many tests run a real compiler or bundler.
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
