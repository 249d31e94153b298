import js from "@eslint/js";
import tseslint from "typescript-eslint";
import { layers } from "./scripts/packages.mjs";

/** Holds a package to the layers below it, and to their names. It leaves the core rule free for use inside a package. */
function boundariesOf(name, layer) {
  const forbidden = layers.slice(layer).flat();
  const patterns = [
    { regex: `^@kfuse/(${forbidden.join("|")})(/|$)`, message: `${name} can import only the packages below it.` },
    { regex: "^\\.\\./.*/src/", message: "Import another package by its name, such as @kfuse/transformer." },
    { regex: "^typescript(/|$)", allowTypeImports: true, message: "Use the compiler that the host hands over." },
  ];
  return {
    files: [`packages/${name}/src/**/*.ts`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
}

export default tseslint.config(
  { ignores: ["**/dist/", "**/out/", "**/.scratch/", "test/fixtures/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      "no-undef": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", destructuredArrayIgnorePattern: "^_" }],
    },
  },
  {
    files: ["packages/*/src/**/*.ts"],
    rules: {
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  layers.flatMap((names, layer) => names.map((name) => boundariesOf(name, layer))),
);
