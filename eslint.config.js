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

/** The compiler's folders, and then the files that join them. Each may import only those before it. */
const passes = ["syntax", "ir", "streams", "operations", "recognize", "analysis", "optimize", "plan", "lower", "emit"];
const drivers = ["pipeline", "index"];

function directionOf(folder, position) {
  const later = passes.slice(position + 1).map((name) => `${name}/`);
  const targets = [...later, ...drivers.map((name) => `${name}\\.js$`)].join("|");
  const restricted = (glob, depth) => ({
    files: [`packages/transformer/src/${folder}/${glob}`],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: `^(\\.\\./){${depth}}(${targets})`, message: `${folder} cannot import a later pass.` }] },
      ],
    },
  });
  return [restricted("*.ts", 1), restricted("*/*.ts", 2)];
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
  passes.flatMap(directionOf),
  {
    files: ["packages/transformer/src/**/*.ts"],
    ignores: ["packages/transformer/src/emit/nodes/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "MemberExpression[property.name=factory], Property[key.name=factory]",
          message: "Only emit builds nodes.",
        },
      ],
    },
  },
);
