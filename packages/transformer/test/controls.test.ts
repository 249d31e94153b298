import ts from "typescript";
import { describe, expect, it, vi } from "vitest";
import { compile, messageOf } from "../../../test/support/compile.js";
import { compileCleanly } from "../../../test/support/differential.js";
import { load } from "../../../test/support/realm.js";
import { operations } from "../src/operations/index.js";
import { limits } from "../src/diagnostics/catalogue/reasons.js";

const xs = "export const xs: number[] = [1, 2, 3];\n";
const verdicts = ({ chains }) => chains.map(({ verdict, reasons }) => reasons[0]?.code ?? verdict);

describe("comments", () => {
  it("kfuse-ignore turns fusion off for one statement, and methods are still dispatched", () => {
    const compiled = compileCleanly(
      `${xs}// kfuse-ignore\nexport const a = xs.filter((x) => x > 1).sum();\nexport const b = xs.filter((x) => x > 1).sum();`,
    );
    expect(verdicts(compiled)).toEqual(["ignored", "one pass"]);
    expect(load("fused", compiled.fused)).toMatchObject({ a: 5, b: 5 });
  });

  it("kfuse-ignore at the top turns it off for the file", () => {
    expect(verdicts(compileCleanly(`// kfuse-ignore\n${xs}export const a = xs.filter((x) => x > 1).sum();`))).toEqual([
      "ignored",
    ]);
  });

  it("kfuse-expect fails with the reason, at the callback", () => {
    const { diagnostics } = compile(
      `${xs}// kfuse-expect\nxs.filter((x) => x > 1).sum();\nlet n = 0;\n// kfuse-expect\nxs\n.map(() => n++)\n.first();\n// kfuse-expect\nn++;`,
    );
    expect(diagnostics.map(messageOf)).toEqual([
      expect.stringMatching(/^main.ts:7: kfuse-expect: .*`first` can stop early.*`n`/),
      "main.ts:10: kfuse-expect: there is no chain to fuse here.",
    ]);
    expect(diagnostics.map(({ category }) => category)).toEqual([
      ts.DiagnosticCategory.Error,
      ts.DiagnosticCategory.Error,
    ]);
  });

  const severityOf = (statement: string): string[] =>
    compile(
      `export async function f(xs: number[], rows: { id: number; done: boolean }[], out: number[], g: (x: number) => number) {
        let n = 0;
        // kfuse-expect
        ${statement};
      }`,
    ).diagnostics.map(({ category }) => ts.DiagnosticCategory[category]);

  it.each([
    "rows.filter((r) => r.id > 0).forEach((r) => { r.done = true; })",
    "xs.filter((x) => x > 0).onEach((x) => Math.random()).count()",
    "Uint8Array.of(1).filter((x) => x > 0).forEach((x) => { rows[0].id = x; })",
    "rows.sortedBy((r) => r.id).map((r) => r.id).take((rows[0].done = true) ? 1 : 2)",
    "rows.filter((r) => r.id > 0).onEach((r) => r.done).first()",
    "rows.filter((r) => r.id > 0).onEach((r) => r.done).reversed()",
    "rows.sortedBy((r) => r.id).map((r) => r.id).count()",
    "out.push((await xs).filter((x) => x > 0).count())",
    "rows.sortedBy((r) => r.id).forEach((r) => { r.done = true; })",
    "xs.map((x) => (n += x)).slice(0, out.length)",
  ])("kfuse-expect only warns about %s", (statement) => expect(severityOf(statement)).toEqual(["Warning"]));

  it.each([
    "rows.filter((r) => r.done).forEach((r) => { r.done = false; })",
    "xs.filter((x) => x > n).map((x) => (n = x))",
    "xs.filter((x) => x > 0).map(g)",
    "xs.slice(1).filter((x) => x > 0).map((x) => g(x)).join()",
    "rows.filter((r) => r.id > 0).map((r) => (r.done = true)).first()",
    "rows.sortedBy((r) => r.id).map((r) => r.id)",
  ])("kfuse-expect fails on %s", (statement) => expect(severityOf(statement)).toEqual(["Error"]));

  it("stay where they were, once each", () => {
    const { fused } = compileCleanly(
      `/** top */\nexport const m = [1].sumOf((x) => x);\n${xs}export function f() {\n  // above\n  const n = xs.filter((x) => {\n    // inside\n    const y = x * 2;\n    return y > 1;\n  }).count(); // after\n  /** doc */\n  xs.forEachIndexed((i) => xs.indexOf(i));\n  // last\n  return n + xs.sum();\n}`,
    );
    expect(fused["main.js"].match(/top|above|inside|after|last/g)).toEqual(["top", "above", "inside", "after", "last"]);
  });
});

describe("options", () => {
  const chains = `${xs}declare function f(x: number): number;\nxs.filter((x) => x > 1).map((x) => x + 1);\nxs.map((x) => f(x)).first();`;

  it.each([
    [{}, ["one pass", "cannot-skip"]],
    [{ native: false }, ["native-off", "cannot-skip"]],
    [{ assumePure: true }, ["one pass", "one pass"]],
    [{ include: ["src"] }, ["excluded", "excluded"]],
    [{ include: ["*.ts"] }, ["one pass", "cannot-skip"]],
    [{ exclude: "**/main.*" }, ["excluded", "excluded"]],
  ])("%j", (options, expected) => expect(verdicts(compileCleanly(chains, { options }))).toEqual(expected));
});

describe("a method that cannot be dispatched is an error", () => {
  it.each([
    ["export const f = xs.sum;", "`sum` can only be called"],
    ["export const { first } = xs;", "`first` can only be called"],
    ["xs.count.call(xs);", "`count` can only be called"],
    [
      "interface Summable { sum(): number }\nexport const s: Summable = xs;",
      "no `sum` method at run time, so it cannot be used as Summable",
    ],
    ["function f<T extends { first(): number }>(v: T) { return v.first(); }\nf(xs);", "no `first` method at run time"],
  ])("%s", (code, message) => {
    const { typeErrors, diagnostics } = compile(xs + code);
    expect([...typeErrors, ...diagnostics.map(messageOf)]).toEqual([expect.stringContaining(message)]);
  });

  it("unless it exists at run time", () => {
    expect(
      compile(
        `import { sequenceOf } from "kfuse";\n${xs}export const fs = [xs.map, sequenceOf(1).sum];\nexport type Sum = typeof xs.sum;`,
      ).diagnostics,
    ).toEqual([]);
    expect(compile(`import "kfuse/extensions";\n${xs}export const f = xs.sum;`).diagnostics).toEqual([]);
  });
});

describe("size", () => {
  const long = (links: number) =>
    `${xs}export const n = xs${".filter((x) => x > 0).map((x) => x + 1)".repeat(links / 2 - 1)}.drop(1).sum();`;
  const deep = (levels: number): string =>
    levels === 0 ? "1" : `ys.asSequence().plus(1).take(1).sumOf((x${levels}) => x${levels} * ${deep(levels - 1)})`;
  const nested = (levels: number) => `const ys: number[] = [1];\nexport const n = ${deep(levels)};`;
  const tokens = (source: string) => compileCleanly(source).fused["main.js"].replace(/\s+/g, " ").length;

  it("grows linearly with a chain's length and nesting", () => {
    expect(tokens(long(160))).toBeLessThan(tokens(long(40)) * 4.5);
    expect(tokens(nested(20))).toBeLessThan(tokens(nested(5)) * 6);
  });

  it.each([
    ["long", long(limits.links + 2)],
    ["deep", nested(limits.nesting + 3)],
  ])("sends a chain that is too %s to the runtime", (_, source) => {
    const compiled = compileCleanly(source);
    expect(verdicts(compiled)).toContain("too-large");
    expect(load("fused", compiled.fused).n).toBe(load("plain", compiled.plain).n);
  });
});

it("an internal error costs one chain its loop, and gives a warning", () => {
  const broken = vi.spyOn(operations.kfuse.get("average")![0]!, "lower").mockImplementation(() => {
    throw new Error("planted");
  });
  const compiled = compile(
    `${xs}export const a = xs.filter((x) => x > 1).average();\nexport const b = xs.filter((x) => x > 1).sum();`,
  );
  broken.mockRestore();
  expect(compiled.diagnostics.map((diagnostic) => [diagnostic.category, messageOf(diagnostic)])).toEqual([
    [ts.DiagnosticCategory.Warning, expect.stringMatching(/^main.ts:2: .*planted/)],
  ]);
  expect(verdicts(compiled)).toEqual(["internal-error", "one pass"]);
  expect(load("fused", compiled.fused)).toMatchObject({ a: 2.5, b: 5 });
});
