import { defineConfig } from "vitest/config";
import { alias } from "./scripts/packages.mjs";

export default defineConfig({
  resolve: { alias },
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"],
    globalSetup: "test/support/announce-skips.ts",
    // Many tests run a real compiler or bundler.
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
