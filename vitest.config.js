import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"],
    globalSetup: "test/support/announce-skips.ts",
    // Many tests run a real compiler or bundler.
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
