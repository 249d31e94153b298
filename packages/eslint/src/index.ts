// kfuse/eslint: shows the compiler's remarks in ESLint. It finds nothing by itself.
import { createRequire } from "node:module";
import type { Linter, Rule } from "eslint";
import { rules } from "./rules.js";

export interface Plugin {
  readonly meta: { readonly name: string; readonly namespace: string; readonly version: string };
  readonly rules: Record<"no-pitfalls" | "no-quadratic" | "no-unfused", Rule.RuleModule>;
  readonly configs: { readonly recommended: Linter.Config };
}

const { version } = createRequire(__filename)("kfuse/package.json") as { version: string };

// It names no files, so it applies to those that the user's own config gives a parser.
const recommended: Linter.Config = {
  name: "kfuse/recommended",
  rules: { "kfuse/no-pitfalls": "warn", "kfuse/no-quadratic": "warn" },
};

const plugin: Plugin = { meta: { name: "kfuse", namespace: "kfuse", version }, rules, configs: { recommended } };
recommended.plugins = { kfuse: plugin };

export default plugin;
