// Runs the examples in the doc comments. types.test.ts compiles them.
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { scratchProject } from "../../../test/support/scratch-project.js";
import * as kt from "../src/index.js";
import * as node from "../src/node.js";
import { entries, examples, importableNames } from "./support/examples.js";

const files = {
  "server.log": "INFO started\nERROR disk full\nINFO stopped\n",
  "prices.csv": Buffer.from("item;price\ntea;3 \x80\n", "latin1"),
};
const useLines = (name, ...rest) =>
  Reflect.apply(node.useLines, undefined, [scratchProject(files, []).path(name), ...rest]);
const lineFlow = (name, options) => node.lineFlow(scratchProject(files, []).path(name), options);
const scope = { ...kt, ...node, kt, useLines, lineFlow };
const names = importableNames(scope);

function evaluate(code) {
  return new Function(...names, transformSync(`return (async () => (${code}))();`, { loader: "ts" }).code)(
    ...names.map((name) => scope[name]),
  );
}

test("every public function, class and method has a description and an example that uses it", () => {
  const exported = Object.keys({ ...kt, ...node });
  expect(entries.map(({ name }) => name)).toEqual(expect.arrayContaining(exported));
  const values = entries.filter(({ name, owner }) => owner || name in scope);
  expect(
    values
      .filter(({ name, doc }) => !doc.text || !doc.examples.some((example) => example.includes(name)))
      .map(({ name }) => name),
  ).toEqual([]);
});

test.each(examples)("$title: $code", async ({ code, value, error }) => {
  if (error) await expect(evaluate(code)).rejects.toThrow(scope[error]);
  // Equal Sets and Maps can differ in order, which the examples show too.
  else expect(ordered(await evaluate(code))).toStrictEqual(ordered(await evaluate(value)));
});

function ordered(value) {
  return value instanceof Set || value instanceof Map ? [value, [...value]] : value;
}
