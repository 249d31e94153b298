// Components go through kfuse and then React's compiler, and must repeat no work that it alone would have kept.
import { createRequire } from "node:module";
import ts from "typescript";
import { expect, it } from "vitest";
import { compileCleanly } from "../../../test/support/differential.js";

const babel = createRequire(import.meta.url)("@babel/core");

const values = {
  list: "tasks.filter((t) => t.hours > 1).map((t, i) => () => t.id + i).map((get) => get())",
  count: "tasks.filter((t) => t.hours > 1).length",
  memo: "useMemo(() => tasks.map((t) => t.hours).reduce((a, b) => a + b, 0), [tasks])",
  longest: "tasks.toSorted((a, b) => b.hours - a.hours)[0]",
  top: "[...tasks].sort((a, b) => b.hours - a.hours).slice(0, 2)",
  search: "tasks.map((t) => tasks.find((other) => other.id === t.id))",
  sum: "tasks.sumOf((t) => t.hours)",
};
const hooks = Object.entries(values).map(
  ([name, value]) => `export function use_${name}(tasks: Task[]) { useId(); return [${value}]; }`,
);
const source = `// @ts-ignore
  import { useId, useMemo } from "react";
  interface Task { id: string; hours: number }
  ${hooks.join("\n").replaceAll("use_", "useThe")}`;
const { fused } = compileCleanly(source, { compilerOptions: { module: ts.ModuleKind.ESNext } });
const { code } = babel.transformSync(fused["main.js"], {
  filename: "main.js",
  configFile: false,
  plugins: [["babel-plugin-react-compiler", { panicThreshold: "all_errors" }], "@babel/transform-modules-commonjs"],
});

/** Loads the hooks with the cache of one mounted component. */
function mount(): Record<string, (tasks: unknown) => unknown> {
  let cache: unknown[] | undefined;
  const react = {
    useId() {},
    c: (size: number) => (cache ??= Array(size).fill(Symbol.for("react.memo_cache_sentinel"))),
  };
  const exports = {};
  const load = (name: string) => (name.startsWith("react") ? react : createRequire(import.meta.url)(name));
  new Function("exports", "require", code)(exports, load);
  return exports;
}

it("still fuses a chain that builds a list", () => expect(fused["main.js"]).toMatch(/\bfor \(/));

it.each(Object.keys(values))("a second render reads no element: %s", (name) => {
  let reads = 0;
  const tasks = new Proxy(
    [1, 3, 2].map((hours) => ({ id: `t${hours}`, hours })),
    { get: (list, key) => (/^\d/.test(String(key)) && reads++, Reflect.get(list, key)) },
  );
  const render = mount()[`useThe${name}`]!;
  const first = render(tasks);
  expect(reads).toBeGreaterThan(0);
  reads = 0;
  expect(render(tasks)).toBe(first);
  expect(reads).toBe(0);
});
