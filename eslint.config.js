import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import js from "@eslint/js";
import tseslint from "typescript-eslint";
import { layers } from "./scripts/packages.mjs";

/** Holds a package to the layers below it, and to their names. */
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

const compiler = "packages/transformer/src";

/** Within each list, a part of the compiler may import only the parts before it. A file is in the first part that its path starts with. */
const orders = [
  [
    "diagnostics/catalogue/",
    "syntax/",
    "ir/",
    "streams/",
    "operations/",
    "recognize/",
    "analysis/",
    "optimize/",
    "plan/",
    "lower/",
    "emit/",
    "diagnostics/warnings/",
    "pipeline.",
    "diagnostics/",
    "index.",
  ],
  ["analysis/distrust.", "analysis/variables.", "analysis/calls/", "analysis/aliases/", "analysis/effects/"],
  // The analysis is about any code, and knows nothing of chains.
  ["analysis/", "recognize/"],
  // Lowering writes what the plan says, and decides nothing about effects or aliases.
  ["lower/", "analysis/effects/"],
  ["lower/", "analysis/aliases/"],
];

function positionIn(order, file) {
  const path = relative(fileURLToPath(new URL(compiler, import.meta.url)), file).replaceAll(sep, "/");
  return order.findIndex((part) => path.startsWith(part));
}

/** It goes by the file that an import leads to, so it holds at any depth of folders. */
const importOrder = {
  create: (context) => ({
    "ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source]"({ source }) {
      if (!source.value.startsWith(".")) return;
      const imported = resolve(dirname(context.filename), source.value);
      for (const order of orders) {
        const [from, to] = [positionIn(order, context.filename), positionIn(order, imported)];
        if (from >= 0 && to > from)
          context.report({ node: source, message: `${order[from]}* cannot import ${order[to]}*.` });
      }
    },
  }),
};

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
  {
    // These type parameters only hold places: see packages/runtime/scripts/type-arguments.mjs.
    files: ["packages/runtime/src/methods/*.ts"],
    rules: { "@typescript-eslint/no-unused-vars": ["error", { varsIgnorePattern: "^Unused\\d" }] },
  },
  layers.flatMap((names, layer) => names.map((name) => boundariesOf(name, layer))),
  {
    files: [`${compiler}/**/*.ts`],
    plugins: { layout: { rules: { "import-order": importOrder } } },
    rules: { "layout/import-order": "error" },
  },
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
