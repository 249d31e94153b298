// Loops and the runtime share these classes, so comparing the two builds would not show a fault in them.
import fc from "fast-check";
import { expect, test } from "vitest";
import * as kt from "../src/index.js";

const odd = fc.constantFrom(
  -0,
  -1,
  NaN,
  0.5,
  31,
  32,
  8191,
  8192,
  65_535,
  65_536,
  2 ** 31,
  2 ** 32,
  "1",
  null,
  undefined,
);
const key = fc.oneof({ arbitrary: fc.nat(60), weight: 4 }, fc.nat(70_000), odd);
/** Long enough, and with enough repeats, for the caches to start. */
const keys = fc
  .array(key, { minLength: 20, maxLength: 200, size: "max" })
  .map((some) => [...some, ...Array(6).fill(some).flat().reverse()]);
const holds = (check) => fc.assert(fc.property(keys, check), { seed: 1, numRuns: 60 });

test("distinct agrees with a Set", () => {
  holds((all) => {
    const seen = new Set();
    expect(kt.distinct(all)).toEqual(all.filter((one) => !seen.has(one) && seen.add(one)));
  });
});

test("groupBy and eachCount agree with a Map", () => {
  holds((all) => {
    const groups = new Map();
    for (const [position, one] of all.entries()) groups.set(one, [...(groups.get(one) ?? []), position]);
    expect([...kt.groupBy(all.keys(), (position) => all[position])]).toEqual([...groups]);
    expect([...kt.groupingBy(all, (one) => one).eachCount()]).toEqual(
      [...groups].map(([one, positions]) => [one, positions.length]),
    );
  });
});
