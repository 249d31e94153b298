import { expect, test } from "vitest";
import { measure, verdictOn } from "../src/page/timing.js";

test("the warm-up is not counted, and the builds take turns at going first", async () => {
  const order: string[] = [];
  const spent = { unfused: 0, fused: 0 };
  const samples = await measure(async (side, calls) => {
    order.push(side);
    const elapsed = calls * (side === "fused" ? 1 : 4) * (spent[side] < 100 ? 3 : 1);
    spent[side] += elapsed;
    return elapsed;
  });
  expect(samples).toEqual({ unfused: Array(10).fill(4), fused: Array(10).fill(1) });
  expect(order.slice(-20)).toEqual(Array(5).fill(["unfused", "fused", "fused", "unfused"]).flat());
});

test("a slow program gets fewer rounds", async () => {
  expect(await measure(async () => 2000)).toEqual({ unfused: Array(4).fill(2000), fused: Array(4).fill(2000) });
});

test.each([
  [[30, 31, 30, 90], [10, 10, 10, 10], "3.1 times as fast"],
  [[10, 10, 10, 10], [20, 20, 20, 20], "2.0 times as slow"],
  [[21, 21, 21, 21], [20, 20, 20, 20], "No clear difference in speed"],
  [[10, 20, 30, 40], [8, 15, 25, 35], "No clear difference in speed"],
])("the verdict on %j against %j is: %s", (unfused, fused, verdict) => {
  expect(verdictOn({ unfused, fused })).toBe(verdict);
});
