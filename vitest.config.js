import { defineConfig } from "vitest/config";
import { alias } from "./scripts/packages.mjs";

export default defineConfig({
  resolve: { alias },
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"],
    globalSetup: "test/support/announce-skips.ts",
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: "100%",
    // Many tests run a real compiler or bundler.
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
