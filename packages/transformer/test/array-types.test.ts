import { behavesAlike } from "../../../test/support/differential.js";

behavesAlike(
  "under kfuse/types/arrays",
  {
    "a chain on an array fuses": [
      `return list(1, 2, 3).filter((x) => x > 1).sumOf((x) => x * 2);`,
      { verdict: "one pass", gives: 10 },
    ],
    "a method with no loop is dispatched": [
      `return Int8Array.of(1, 3).binarySearch(3);`,
      { verdict: "no chain: rewritten", gives: 1 },
    ],
    "a chain goes on through a plain function": [
      `return kt.sumOf(list(1, 2, 2).toSet(), (x) => x * 2) + list(4).asSequence().map((x) => x + 1).first();`,
      { verdict: ["several passes: needs-all-input", "one pass"], gives: 11 },
    ],
    "a Map's own method of the same name is left alone": [
      `class Registry extends Map<string, number> { first() { return "own"; } } return new Registry().first();`,
      { verdict: "no chain: unchanged", gives: "own" },
    ],
  },
  { compilerOptions: { types: ["kfuse/types/arrays"] } },
);
