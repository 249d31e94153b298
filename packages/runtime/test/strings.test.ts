// The answers that Kotlin gives are in packages/transformer/test/strings.test.ts, which also tries the fused loops.
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringSections } from "../scripts/catalogue.mjs";
import { IllegalArgumentError } from "../src/index.js";
import * as strings from "../src/strings.js";

const entries = stringSections.flatMap((section) => section.entries);
const evaluate = (code: string) => new Function(...Object.keys(strings), `return ${code};`)(...Object.values(strings));

test.each(entries)("the examples of $name hold", ({ name, doc }) => {
  expect(doc.examples.join()).toContain(name);
  for (const example of doc.examples) {
    const [, code, value, error] = /^(.*) \/\/ (?:=> (.*)|throws (\w+))$/.exec(example)!;
    if (error) expect(() => evaluate(code)).toThrow(strings[error]);
    else expect(evaluate(code)).toStrictEqual(evaluate(value));
  }
});

test("each function names itself when it is given no string", () => {
  const others = { trimMargin: ["|"], prependIndent: [" "], getOrElse: [0, String], contains: [""], zip: [""] };
  const textual = /^(substring|remove|common)/;
  for (const [name, operation] of Object.entries(strings)) {
    if (name === "NumberFormatError") continue;
    const args = others[name] ?? (textual.test(name) ? ["a"] : /^(to|digitTo)/.test(name) ? [] : [String]);
    expect(() => operation(["a"], ...args), name).toThrow(`${name}: expected a string, got [object Array]`);
  }
});

test("a NumberFormatError shows the text, and is an IllegalArgumentError", () => {
  expect(() => strings.toInt("12a")).toThrow('toInt: expected a 32-bit integer, got "12a"');
  expect(() => strings.toDouble("")).toThrow(IllegalArgumentError);
});

test.each(["toInt", "toLong", "digitToInt"].flatMap((name) => [name, `${name}OrNull`]))(
  "%s takes no index for its radix",
  (name) => {
    const digits = ["7", "8", "9", "9"];
    expect(digits.map(strings[name])).toEqual([7, 8, 9, 9]);
    expect(() => Array.from(digits, strings[name])).toThrow(`${name}: expected a radix, not an index`);
  },
);

test("toLong refuses what a number would round", () => {
  expect(["9007199254740992", "-9007199254740993", "9".repeat(400)].map((s) => strings.toLongOrNull(s))).toEqual([
    null,
    null,
    null,
  ]);
});

test("a test of one character takes a surrogate pair, and no longer string", () => {
  expect(["𝒜", "ab", ""].map(strings.isLetter)).toEqual([true, false, false]);
  expect(["𝟗", "𝟘", "12", "", "\n"].map((s) => strings.digitToIntOrNull(s))).toEqual([9, 0, null, null, null]);
});

test("contains leaves a regular expression as it was", () => {
  const pattern = /a/g;
  expect([strings.contains("a", pattern), strings.contains("a", pattern), pattern.lastIndex]).toEqual([true, true, 0]);
});

test("lineSequence gives what lines gives, each time that it runs", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "\n", "\r") });
  const agrees = fc.property(text, (s) => {
    const lazy = strings.lineSequence(s);
    expect([lazy.toList(), [...lazy]]).toEqual([strings.lines(s), strings.lines(s)]);
  });
  fc.assert(agrees, { seed: 1 });
});

test("nothing patches String.prototype", async () => {
  await import("../src/string-types.js");
  expect(Object.keys(strings).filter((name) => name in String.prototype)).toEqual([]);
});
