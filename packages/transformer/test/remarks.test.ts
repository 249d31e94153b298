import ts from "typescript";
import { describe, expect, it } from "vitest";
import { createAnalyzer, type Options, type Remark } from "@kfuse/transformer";
import { compile, programOf } from "../../../test/support/compile.js";

function analyze(source: string, options: Options = {}): Remark[] {
  const program = programOf(source);
  return createAnalyzer({ ts, program, options })(program.getSourceFile(program.getRootFileNames()[0]));
}

const summary = (source: string): string[] =>
  analyze(source).map(({ kind, code, node }) => `${kind} ${code}: ${node.getText()}`);
const inFunction = (body: string): string =>
  `export function f(xs: number[], ys: number[], rows: { id: number }[], g: (x: number) => number) {\n${body}\n}`;

describe("a file's remarks", () => {
  it.each([
    ["return xs.filter((x) => x > 0).sum();", ["rewritten one-pass: xs.filter((x) => x > 0).sum()"]],
    [
      "return xs.filter((x) => x > 0).sumOf((x) => g(x));",
      ["rewritten partly-fused: xs.filter((x) => x > 0).sumOf((x) => g(x))", "left unknown-effect: (x) => g(x)"],
    ],
    ["for (const x of xs) if (ys.includes(x)) rows.length;", ["rewritten search-index: ys.includes(x)"]],
    ["for (const x of xs) if (ys.includes(x)) g(x);", ["slow quadratic-search: ys.includes(x)"]],
    ["for (const x of xs) if (ys.some((y) => y > x)) rows.length;", ["left quadratic-search: some"]],
    ["let id = 0; while (ys.includes(id)) id++; return id;", ["left unplaced-search-index: ys.includes(id)"]],
    ["return xs.filter((x, i, all) => all.indexOf(x) === i);", [expect.stringMatching(/^rewritten one-pass/)]],
    ["return new Set<number[]>().has([1]);", ["warning fresh-search: [1]"]],
    ["return xs.sumOf;", [expect.stringMatching(/^error method-as-value/)]],
    ["return xs.length;", []],
  ])("on %s", (body, expected) => expect(summary(inFunction(body))).toEqual(expected));

  it("tell of accumulators and invariants", () => {
    const remarks = summary(
      inFunction("return [xs.reduce((all, x) => [...all, x], [] as number[]), xs.count((x) => x > ys.sum())];"),
    );
    expect(remarks).toContain("rewritten accumulator: [...all, x]");
    expect(remarks).toContain("rewritten invariant: ys.sum()");
  });

  it("name the function that each is in, and pass over callbacks", () => {
    const chain = "[1, 2].filter((x) => x > 1).sum()";
    const remarks = analyze(`export const top = ${chain};
      export function declared() { return Promise.resolve().then(() => ${chain}); }
      export const arrow = () => ${chain};
      export class A { constructor() { ${chain}; } method() { return ${chain}; } field = () => ${chain}; }
      setTimeout(() => ${chain}); declare function setTimeout(run: () => void): void;`);
    expect(
      remarks.map(({ enclosingFunction }) => (enclosingFunction ? (enclosingFunction.name ?? "anonymous") : "none")),
    ).toEqual(["none", "declared", "arrow", "constructor", "method", "field", "anonymous"]);
  });

  it("hold all that a build prints", () => {
    const source = inFunction(
      "xs.sumOf;\n// kfuse-expect\nxs.filter((x) => x > 0).map((x) => g(x));\nnew Set<number[]>().has([1]);",
    );
    const printed = compile(source, { options: { warnings: true } }).diagnostics.map(({ messageText }) => messageText);
    expect(printed).toHaveLength(3);
    expect(analyze(source).flatMap((remark) => ("text" in remark ? remark.text : []))).toEqual(printed);
  });
});

describe("kfuse-expect", () => {
  const gradeOf = (source: string): string[] =>
    analyze(source).flatMap(({ kind, code }) => (code.includes("expect") ? kind : []));

  it("is met by a statement whose only rewrite is an index", () =>
    expect(gradeOf(inFunction("// kfuse-expect\nreturn rows.filter((r) => ys.some((y) => y === r.id));"))).toEqual([]));

  const withMethod = (modifier: string, call: string, rest: string): string => `class Prices {
    ${modifier} double(x: number) { return x * 2; }
    total(xs: number[]) {
      // kfuse-expect
      return xs.filter((x) => x > 0).sumOf((x) => ${call}(x));
    }
  }
  export const total = new Prices().total([1]);
  ${rest}`;

  it.each([
    ["private", "this.double"],
    ["static", "Prices.double"],
  ])("only warns about a %s method that a Proxy might replace", (modifier, call) => {
    expect(gradeOf(withMethod(modifier, call, ""))).toEqual([]);
    expect(gradeOf(withMethod(modifier, call, "export const Wrapper = Proxy;"))).toEqual(["warning"]);
  });

  it("fails on a public method, which any subclass can override", () =>
    expect(gradeOf(withMethod("public", "this.double", ""))).toEqual(["error"]));
});
