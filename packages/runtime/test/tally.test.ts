import fc from "fast-check";
import { expect, it } from "vitest";
import { Tally } from "../src/core/keyed.js";

const small = fc.integer({ min: 0, max: 20 });
const anyKey = fc.oneof(small, fc.constantFrom<unknown>(-0, -1, 0.5, NaN, 255, 256, 9000, "1", undefined));
const additionsOf = (key: fc.Arbitrary<unknown>) => fc.array(fc.tuple(key, fc.double()), { size: "large" });

it("a Tally gives the sums of a Map, in its order, whenever the small keys end", () => {
  fc.assert(
    fc.property(additionsOf(small), additionsOf(anyKey), (first, rest) => {
      const tally = new Tally<unknown>();
      const sums = new Map<unknown, number>();
      for (const additions of [first, rest]) {
        for (const [key, amount] of additions) {
          tally.add(key, amount);
          sums.set(key, (sums.get(key) ?? 0) + amount);
        }
      }
      expect([...tally.toMap()]).toEqual([...sums]);
    }),
  );
});
