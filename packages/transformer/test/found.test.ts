// Faults that generated programs have shown, each as the smallest case of its kind.
import { describe, expect, it } from "vitest";
import { behavesAlike, compileCleanly } from "../../../test/support/differential.js";

describe.each(["fused", "texts"])("in the %s output, a comment survives", (build) => {
  it.each([
    ["inside a read of a window that is never built", "xs.asSequence().chunked(3, (w) => w /* kept */ .length).sum()"],
    ["after the dot that follows a renamed variable", "words.filter((xs) => xs. /* kept */ length > 1).count()"],
    ["after the bracket that follows one", "words.sortedBy((xs) => xs[ /* kept */ 0])"],
    ["on a line of its own after one", "xs.sumOf((words) => Math.abs(words\n/* kept */\n))"],
    ["after a `return` that gains a loop", "(() => { return /* kept */ xs.sum() > 1; /* other */ })()"],
  ])("%s", (_, expression) => {
    const compiled = compileCleanly(`export const f = (xs: number[], words: string[]) => ${expression};`);
    expect(Object.values(compiled[build])[0]).toContain("/* kept */");
  });
});

behavesAlike("a comment of two lines does not end a generated return", {
  "inside parentheses that TypeScript drops": [
    `return list(1).let((xs) => ( /* a\nb */ xs as number[]).length);`,
    { verdict: "no chain: rewritten", gives: 1 },
  ],
  "inside those at the start of an operand": [
    `const f = (xs: number[], n: unknown) => ( /* a\nb */ n as number) + xs.sumOf((x) => x);\nreturn f([1, 2], 4);`,
    { verdict: "one pass", gives: 7 },
  ],
  "after an assertion in front": [
    `return list(1).let((xs) => <number> /* a\nb */ xs.length + 1);`,
    { verdict: "no chain: rewritten", gives: 2 },
  ],
});
