import { expect, test } from "vitest";
import { summarize } from "./words.js";

test("counts words, whatever their case", () => {
  expect(summarize("The quickest fox, the dog")).toEqual({ words: 5, longWords: 1, commonest: "the" });
});

test("has no commonest word in an empty text", () => {
  expect(summarize("")).toEqual({ words: 0, longWords: 0, commonest: null });
});
