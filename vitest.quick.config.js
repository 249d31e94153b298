// The inner loop: the compiler's and the runtime's tests, without those that run real builds or thousands of programs.
import { mergeConfig } from "vitest/config";
import whole from "./vitest.config.js";

const quick = mergeConfig(whole, {
  test: {
    exclude: ["**/fuzz/**", "**/{recorded,meaning,large,node,types,api,extensions}.test.ts"],
    // The files share one TypeScript and its parsed libraries.
    isolate: false,
  },
});
quick.test.include = ["packages/{runtime,transformer}/test/*.test.ts"];

export default quick;
