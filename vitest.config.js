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

// A project that extended the root would take its `maxWorkers` too, and ignore the flag.
function project(name, include, exclude, settings) {
  // Many tests run a real compiler or bundler.
  const timeouts = { testTimeout: 300_000, hookTimeout: 600_000 };
  return {
    resolve: { alias },
    test: { name, include, exclude: [...defaultExclude, ...exclude], ...timeouts, ...settings },
  };
}

export default defineConfig({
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
  },
});
