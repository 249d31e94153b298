import { beforeAll, describe, expect, it, vi } from "vitest";
import { describeGroup, groupsOf, runCampaign, summaryOf, type Campaign } from "./campaign.js";
import { compareAll } from "./compare.js";
import { samplePrograms } from "./programs.js";
import { table, titleOf } from "./signatures.js";

describe("generated programs", () => {
  let campaign: Campaign;
  const lowerings = table.map(({ rule }) => vi.spyOn(rule, "lower"));
  const neverFused = () => table.filter((_, n) => lowerings[n]!.mock.calls.length === 0);

  beforeAll(async () => {
    campaign = await runCampaign(750, 1);
  });

  it("behave alike with and without the transformer", async () => {
    const reports: string[] = [];
    for await (const group of groupsOf(campaign.failures, 2)) reports.push(describeGroup(group));
    expect(campaign.failures.length, reports.join("\n\n")).toBe(0);
  });

  it("are nearly all well typed", () => {
    expect(campaign.illTyped.length / campaign.run, campaign.illTyped[0]?.comparison.typeError).toBeLessThan(0.03);
  });

  it("are mostly fused, and not always into one pass", () => {
    const { run, verdicts } = campaign;
    expect(verdicts["one pass"] / run, summaryOf(campaign)).toBeGreaterThan(0.35);
    expect(verdicts["several passes"] / run, summaryOf(campaign)).toBeGreaterThan(0.1);
  });

  it("get every rule of the table fused", async () => {
    // A short run misses a few rules by chance, so these get programs of their own.
    for (let seed = 0; seed < 10 && neverFused().length > 0; seed++) {
      const texts = neverFused().flatMap((operation) => samplePrograms(3, seed, operation).map(({ text }) => text));
      for (const [n, { difference }] of (await compareAll(texts)).entries())
        expect(difference, texts[n]).toBeUndefined();
    }
    expect(neverFused().map(titleOf)).toEqual([]);
  });

  it("are the same for the same seed", () => {
    const texts = (seed: number): string[] => samplePrograms(20, seed).map(({ text }) => text);
    expect(texts(5)).toEqual(texts(5));
    expect(texts(5)).not.toEqual(texts(6));
  });
});

describe("a planted fault is caught", () => {
  const find = (title: string) => table.find((operation) => titleOf(operation).startsWith(title))!;

  it.each([
    ["an early exit that the plan is not told of", "kfuse first(callback)", { exits: false }],
    ["holes that are not skipped", "builtin reduce(callback, seed)", { holes: undefined }],
    [
      "a search from the wrong end",
      "kfuse lastOrNull(callback)",
      { lower: find("kfuse firstOrNull(callback)").rule.lower },
    ],
    [
      "a test that goes on after it has failed",
      "kfuse dropWhile(callback)",
      { lower: find("kfuse filterNot(callback)").rule.lower },
    ],
  ])("%s", async (_, title, fault) => {
    const operation = find(title);
    const original = { ...operation.rule };
    Object.assign(operation.rule, fault);
    try {
      let caught = false;
      for (let seed = 0; seed < 12 && !caught; seed++) {
        caught = (await compareAll(samplePrograms(60, seed, operation).map(({ text }) => text))).some(
          ({ difference }) => difference,
        );
      }
      expect(caught).toBe(true);
    } finally {
      Object.assign(operation.rule, original);
    }
  });
});
