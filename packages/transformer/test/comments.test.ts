import ts from "typescript";
import { describe, expect, it } from "vitest";
import { behavesAlike, compileCleanly } from "../../../test/support/differential.js";
import { load, show } from "../../../test/support/realm.js";

behavesAlike("a comment changes nothing", {
  "before an arrow's body": [
    `const f = (xs: number[]) =>\n// why\nMath.round(xs.map((x) => x / 2).sum());\nreturn f([1, 2]);`,
    { verdict: "one pass", gives: 2 },
  ],
  "before a callback's result": [`return list(1, 2).first((x) =>\n// why\nx > 1);`, { verdict: "one pass", gives: 2 }],
  "before a value that is returned from the loop": [
    `return list(1, 2).asSequence().map((x) => /* a\nb */ x * 2).first();`,
    { verdict: "one pass", gives: 2 },
  ],
  "before a value that is thrown": [
    `throw list(1, 2).asSequence().map((x) =>\n// why\nnew RangeError("" + x)).first();`,
    { verdict: "one pass" },
  ],
  "before a value that is yielded": [
    `function* g() { yield list(1).let((xs) =>\n// why\nxs.length); }\nreturn [...g()];`,
    { verdict: "no chain: rewritten", gives: [1] },
  ],
  "between a label and its loop": [
    `let n = 0; outer: // why\nfor (const a of kt.until(0, 3)) for (;;) { n += a; continue outer; }\nreturn n;`,
    { verdict: "one pass", gives: 3 },
  ],
});

// TypeScript alone gets most of these wrong, so the answers are recorded.
it.each(["fused", "edited"])("in the %s output, a comment after `await` does not end a `yield`", async (build) => {
  const source = `export async function main(xs: number[] | undefined) {
    const sum = await
      /* why */ xs?.sumOf((x) => x);
    return [sum, await
      // because
      xs?.elementAt(1), await
      /* since */ xs!.takeIf((all) => all.length > 1)?.filterIndexed((i) => i > 0)];
  }`;
  const output = compileCleanly(source, { compilerOptions: { target: ts.ScriptTarget.ES2015 } })[build];
  const { main } = load("fused", output);
  expect(show(await main([1, 2]))).toBe(show([3, 2, [2]]));
  expect(output["main.js"].match(/why|because|since/g)).toEqual(["why", "because", "since"]);
});

describe.each(["fused", "texts"])("in the %s output", (build) => {
  const outputOf = (source: string) => Object.values(compileCleanly(source)[build])[0];

  it("the comments between a chain's links stay, once each, above the code that they are about", () => {
    const output = outputOf(`export const f = (xs: readonly string[]) =>
      xs.asSequence()
        // only the long ones
        .filter((x) => x.length > 3)
        .map((x) => x.trim()) // no margins
        .toList(/* nothing */);`);
    expect(output).toMatch(/\/\/ only the long ones\s+\/\/ no margins\s+if \(x\.length > 3\) .*trim/);
    expect(output.match(/long ones|margins|nothing/g).sort()).toEqual(["long ones", "margins", "nothing"]);
  });

  it("an annotation stays on its own call, and moves to no other", () => {
    const output = outputOf(`declare function make(x: number): number;
      declare function wrap(x: number): number;
      const a = /* @__PURE__ */ wrap([1].sumOf((x) => x));
      export const b = [1].asSequence().sumOf((x) => /* @__PURE__ */ make(x));`);
    expect([...output.matchAll(/@__PURE__ \*\/\s*(\w*)/g)].map(([, name]) => name)).toEqual(["wrap", "make"]);
  });
});

it.each(["fused", "edited"])("in the %s output, a doc comment stays with its variable", (build) => {
  const source = `export function main(pages: number[][], save: (all: number[]) => void) {
    /** All the rows. */
    let all: number[] = []; // So far.
    for (const page of pages) { all = all.concat(page); if (page.length === 0) save(all); }
  }
  export function extend(all: number[], rows: number[]) {
    /**
     * The last row.
     */
    const last = 0;
    for (const row of rows) all = [...all, row + last];
    return all;
  }`;
  const output = compileCleanly(source)[build]["main.js"];
  expect(output).toMatch(/let streak = 0;\s+\/\*\* All the rows. \*\/\s+let all = \[\]; \/\/ So far/);
  expect(output).toMatch(/let owned = false;\s+\/\*\*\s+\* The last row.\s+\*\/\s+const last/);
  expect(output.match(/All the|The last/g)).toHaveLength(2);
});

it("a pragma stays at the top of its file", () => {
  const source = `/** @jsx h */
  let all: number[] = [];
  for (const page of [1, 2].map((n) => [n])) all = all.concat(page);
  export const count = all.length;`;
  expect(compileCleanly(source).texts["main.ts"]).toMatch(/^\/\*\* @jsx h \*\/\s+let streak/);
});
