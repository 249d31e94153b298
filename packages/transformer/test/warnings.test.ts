import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { mayHaveChains } from "@kfuse/transformer";
import { compile, messageOf } from "../../../test/support/compile.js";
import { load } from "../../../test/support/realm.js";
import { repository } from "../../../test/support/repository.js";
import { compileWith7 } from "../../../test/support/typescript7.js";
import { warningCodes } from "../src/diagnostics/catalogue/warnings.js";
import { pitfalls } from "./pitfalls.js";

const warned = { options: { warnings: true }, compilerOptions: { lib: ["lib.esnext.d.ts"] } };
const codeIn = (message: string) => /\[([a-z-]+)\]$/.exec(message)?.[1] ?? message;
const codesOf = (source: string, settings: object = warned) =>
  compile(source, settings).diagnostics.map(messageOf).map(codeIn);

/** The file with a mark on each line that got a warning, and on no other. */
function marked(text: string, found: readonly (readonly [line: number, message: string])[]): string {
  const lines = text.split("\n").map((line) => line.replace(new RegExp(` // (${warningCodes.join("|")})$`), ""));
  for (const [line, message] of found) lines[line - 1] += ` // ${codeIn(message)}`;
  return lines.join("\n");
}

describe("TypeScript 6", () => {
  const { typeErrors, diagnostics } = compile(pitfalls, warned);

  it("has well-typed cases, and gives only warnings", () => {
    expect(typeErrors).toEqual([]);
    expect(new Set(diagnostics.map(({ category }) => category))).toEqual(new Set([ts.DiagnosticCategory.Warning]));
  });

  it.each(Object.keys(pitfalls))("%s", (name) => {
    const own = diagnostics.map(messageOf).filter((message) => message.startsWith(`${name}:`));
    const found = own.map((message) => [Number(message.split(":")[1]), message] as const);
    expect(marked(pitfalls[name], found)).toBe(pitfalls[name]);
  });
});

it("TypeScript 7 gives the same warnings", () => {
  const { problems, crashes } = compileWith7(pitfalls, { lib: ["esnext"] }, undefined, {});
  expect([...crashes]).toEqual([]);
  for (const [name, text] of Object.entries(pitfalls)) {
    const found = problems.get(name)!.map(({ place, message }) => [place!.line, message] as const);
    expect(marked(text, found)).toBe(text);
  }
});

const search = "export const found = new Set([[1, 2]].slice()).has([1, 2]);";

it("a warning marks the key, names the fix, and leaves the output alone", () => {
  const [loud, quiet] = [compile(search, warned), compile(search, { options: { warnings: false } })];
  const [{ start, length, messageText }] = loud.diagnostics;
  expect(search.slice(start, start! + length!)).toBe("[1, 2]");
  expect(messageText).toMatch(/`has` compares by identity.*`to\(a, b\)` or `tupleOf/);
  expect(quiet.diagnostics).toEqual([]);
  expect(loud.fused).toEqual(quiet.fused);
  expect(load("fused", loud.fused).found).toBe(false);
});

it("where an async callback is the cause, the fix names asFlow()", () => {
  const { diagnostics } = compile("[1].filter(async (n) => n > 0); [1].flatMap(async (n) => [n]).join();", warned);
  expect(diagnostics.map(messageOf)).toEqual(Array(2).fill(expect.stringContaining(".asFlow()")));
});

it("the fixes for an async callback compile, and get no warning", () => {
  const { typeErrors, diagnostics } = compile(
    "[1].asFlow().filter(async (n) => n > 0).toList(); [1].asFlow().flatMap(async (n) => [n]).toList();",
    warned,
  );
  expect([...typeErrors, ...diagnostics]).toEqual([]);
});

it("without null checks, a promise that is looked up can be missing", () => {
  const loose = { ...warned, compilerOptions: { strict: false } };
  const declarations = "declare const ids: string[], jobs: Map<string, Promise<boolean>>;";
  expect(codesOf(`${declarations} ids.filter((id) => jobs.get(id));`, loose)).toEqual([]);
  expect(codesOf(`${declarations} ids.filter((id) => jobs.get(id).then((ok) => ok));`, loose)).toEqual([
    "constant-test",
  ]);
});

it("functions that call each other are followed only so far", () => {
  const source = `const a = (n: number): number[] => (n > 0 ? b(n) : a(n));
    const b = (n: number): number[] => (n > 0 ? a(n) : b(n));
    [1].groupBy(a);`;
  expect(codesOf(source)).toEqual([]);
});

it.each([
  ["visited.has([x, y]);", true],
  ["costs.get({ x, y });", true],
  ["function f(costs: Map<Point, number>) { return costs.get(pointAt(1, 2)); }", true],
  ["const all = counts.values();", true],
  ["function f(ages: Map<string, number>) { return ages.get(name); }", false],
  ["for (const name of ages.keys()) greet(name);", false],
  ["app.get('/', handler);", false],
])("a bundler's first look at %s", (text, isLetThrough) => expect(mayHaveChains(text)).toBe(isLetThrough));

describe("docs/warnings.md", () => {
  const page = readFileSync(join(repository, "docs/warnings.md"), "utf8");
  const rows = [...page.matchAll(/^\| `([a-z-]+)` \| `(.*?)` \| `(.*?)` \|$/gm)];

  it("names every warning", () => expect(warningCodes.filter((code) => !page.includes(`\`${code}\``))).toEqual([]));

  it("shows code that gets each warning, and a fix that gets none", () => {
    const declarations = /```ts\n([^]*?)```/.exec(page)![1];
    const functions = rows.flatMap(([, , wrong, right]) => [wrong, right]).map((code) => `() => { ${code}; };`);
    const { typeErrors, diagnostics } = compile(declarations + functions.join("\n"), warned);
    const firstLine = declarations.split("\n").length;
    const found = diagnostics.map(messageOf).map((text) => [Number(text.split(":")[1]) - firstLine, codeIn(text)]);
    expect(typeErrors).toEqual([]);
    expect(found).toEqual(rows.map(([, code], row) => [row * 2, code]));
  });
});
