import { beforeAll, describe, expect, it, vi } from "vitest";
import { runBatch, type Results } from "./campaign.js";
import { compareAll } from "./compare.js";
import { compilerIn } from "./compiler.js";
import { samplePrograms, type Program } from "./programs.js";
import { addCounts, describeFailure, summaryOf } from "./report.js";
import { savingNames } from "./savings.js";
import type { Settings } from "./settings.js";
import { shrink } from "./shrink.js";
import { table, titleOf } from "./signatures.js";

const compiler = compilerIn();
const settings: Settings = { target: "es2022", module: "commonjs", path: "tspc", jsx: false, checked: false };

describe("generated programs", () => {
  const { counts, failures, rejected }: Results = { counts: {}, failures: [], rejected: [] };
  const share = (sort: string): number => counts[sort]! / counts["run"]!;
  const lowerings = table.map(({ rule }) => vi.spyOn(rule, "lower"));
  const neverFused = () => table.filter((_, n) => lowerings[n]!.mock.calls.length === 0);

  beforeAll(async () => {
    for (let number = 0; number < 6; number++) {
      const results = await runBatch(compiler, { seed: 1, number, size: 40, fixed: { checked: true } });
      addCounts(counts, results.counts);
      failures.push(...results.failures);
      rejected.push(...results.rejected);
    }
  });

  it("behave alike with and without the transformer", async () => {
    const example = failures[0] && describeFailure(await shrink(compiler, failures[0]));
    expect(failures.length, example).toBe(0);
  });

  it("are nearly all well typed", () => {
    expect(rejected.length / counts["run"]!, rejected[0]?.comparison.rejection).toBeLessThan(0.03);
  });

  it("are mostly fused, and not always into one pass", () => {
    expect(share("one pass"), summaryOf(counts)).toBeGreaterThan(0.3);
    expect(share("several passes"), summaryOf(counts)).toBeGreaterThan(0.1);
  });

  it("get every rule of the table fused", async () => {
    // A short run misses a few rules by chance, so these get programs of their own.
    for (let seed = 0; seed < 30 && neverFused().length > 0; seed++) {
      const programs = neverFused().flatMap((operation) => samplePrograms(1, seed, settings, operation));
      for (const [n, { difference }] of (await compareAll(compiler, programs)).entries())
        expect(difference, programs[n]!.text).toBeUndefined();
    }
    expect(neverFused().map(titleOf)).toEqual([]);
  });

  it("get each saving made", async () => {
    let missing = [
      /saved\w* \+=/,
      /new Set\(few/,
      /movesLeft/,
      /isOrdered/,
      /Array\.isArray\(\w+\) && \w+\.length \* /,
      /Object\.assign\(/,
      /!== copy/,
      /invariant\w* \?\? /,
    ];
    for (let seed = 0; seed < 30 && missing.length > 0; seed++) {
      const programs = samplePrograms(200, seed, settings).filter(({ forms }) =>
        savingNames.some((name) => forms.has(name)),
      );
      for (const [n, { difference, emitted = "" }] of (await compareAll(compiler, programs)).entries()) {
        expect(difference, programs[n]!.text).toBeUndefined();
        missing = missing.filter((sign) => !sign.test(emitted));
      }
    }
    expect(missing).toEqual([]);
  });

  it("are the same for the same seed", () => {
    const texts = (seed: number): string[] => samplePrograms(20, seed, settings).map(({ text }) => text);
    expect(texts(5)).toEqual(texts(5));
    expect(texts(5)).not.toEqual(texts(6));
  });
});

describe("a planted fault is caught", () => {
  const find = (title: string) => table.find((operation) => titleOf(operation).startsWith(title))!;

  async function showsInBehaviour(sample: (seed: number) => Program[]): Promise<boolean> {
    for (let seed = 0; seed < 30; seed++) {
      const comparisons = await compareAll(compiler, sample(seed));
      if (comparisons.some(({ difference }) => /value|error|effects/.test(difference?.kind ?? ""))) return true;
    }
    return false;
  }

  it.each([
    ["an early exit that the plan is not told of", "kfuse first(callback)", { exits: false }],
    ["holes that are not skipped", "builtin flatMap(callback)", { holes: undefined }],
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
      expect(await showsInBehaviour((seed) => samplePrograms(50, seed, settings, operation))).toBe(true);
    } finally {
      Object.assign(operation.rule, original);
    }
  });
});
