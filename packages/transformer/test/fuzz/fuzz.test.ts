import { afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import * as uses from "../../src/analysis/aliases/uses.js";
import * as effects from "../../src/analysis/effects/index.js";
import * as getters from "../../src/syntax/getters.js";
import * as wholeProgram from "../../src/analysis/calls/whole-program.js";
import * as methods from "../../src/analysis/calls/methods.js";
import * as order from "../../src/analysis/effects/dependence.js";
import { programsOf, runBatch, type Batch, type Results } from "./campaign.js";
import { compareAll, type Comparison } from "./compare.js";
import { compilerIn } from "./compiler.js";
import { samplePrograms, type Program } from "./programs.js";
import { addCounts, describeFailure, summaryOf } from "./report.js";
import { savingNames } from "./savings.js";
import type { Settings } from "./settings.js";
import { shrink } from "./shrink.js";
import { table, titleOf } from "./signatures.js";

const compiler = compilerIn();
const settings: Settings = {
  target: "es2022",
  module: "commonjs",
  path: "tspc",
  jsx: false,
  vue: false,
  wholeProgram: false,
  checked: false,
};

const shortRun: Batch[] = Array.from({ length: 6 }, (_, number) => ({
  seed: 1,
  number,
  size: 50,
  fixed: { checked: true, vue: number === 5, wholeProgram: number % 2 === 0, flows: false },
}));

const misbehaves = ({ difference }: Comparison): boolean => /value|error|effects/.test(difference?.kind ?? "");

it("generated flows are well typed, mostly fused, and behave alike with and without the transformer", async () => {
  const batch = { seed: 1, number: 0, size: 80, fixed: { ...settings, checked: true, flows: true } };
  const { counts, failures, rejected } = await runBatch(compiler, batch);
  expect(failures.length, failures[0] && describeFailure(failures[0])).toBe(0);
  expect(rejected.length, rejected[0]?.comparison.rejection).toBeLessThan(4);
  expect(counts["one pass"], summaryOf(counts)).toBeGreaterThan(30);
});

describe("generated programs", () => {
  const { counts, failures, rejected }: Results = { counts: {}, failures: [], rejected: [] };
  const share = (sort: string): number => counts[sort]! / counts["run"]!;
  const lowerings = table.map(({ rule }) => vi.spyOn(rule, "lower"));
  const neverFused = () => table.filter((_, n) => lowerings[n]!.mock.calls.length === 0);

  beforeAll(async () => {
    for (const batch of shortRun) {
      const results = await runBatch(compiler, batch);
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

  it("are at times run from their own text", () => {
    expect(counts["sent as text"], summaryOf(counts)).toBeGreaterThan(5);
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
      /many\w* = new Set\(/,
      /\(list\d*, value/,
      /movesLeft/,
      /isOrdered/,
      /Array\.isArray\(\w+\) && \w+\.length \* /,
      /Object\.assign\(/,
      /!== copy/,
      /owned\w* = false/,
      /isArray\(entry/,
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

describe("a fault that is planted in an operation is caught", () => {
  const find = (title: string) => table.find((operation) => titleOf(operation).startsWith(title))!;

  async function showsInBehaviour(sample: (seed: number) => Program[]): Promise<boolean> {
    for (let seed = 0; seed < 30; seed++) {
      const comparisons = await compareAll(compiler, sample(seed));
      if (comparisons.some(misbehaves)) return true;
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

describe("the short run catches a fault that is planted in the analysis", () => {
  const { createEffects } = effects;
  const { useOf, usesOf } = uses;

  /** `usesOf` calls `useOf` from inside their module, where a spy cannot come between. */
  function hideEscapes(): void {
    const hidden = (kind: uses.UseKind): uses.UseKind => (kind === "escaped" ? "read" : kind);
    vi.spyOn(uses, "useOf").mockImplementation((...args) => hidden(useOf(...args)));
    vi.spyOn(uses, "usesOf").mockImplementation((...args) =>
      usesOf(...args)?.map((use) => ({ ...use, kind: hidden(use.kind) })),
    );
  }

  /** `markOutward` is private to its module, so its verdict is taken off each effect that the module gives. */
  function withoutOutwardWrites(real: effects.Effects): effects.Effects {
    const questions = Object.entries(real).filter(([name]) => name.startsWith("of"));
    const faulty = questions.map(([name, ask]: [string, (...question: unknown[]) => effects.Effect]) => [
      name,
      (...question: unknown[]) => Object.assign(ask(...question), { writesOutward: undefined }),
    ]);
    return {
      ...real,
      ...Object.fromEntries(faulty),
      postponing: (nodes) => withoutOutwardWrites(real.postponing(nodes)),
    };
  }
  const effectsWithoutOutwardWrites: typeof createEffects = (host) => withoutOutwardWrites(createEffects(host));

  afterEach(() => void vi.restoreAllMocks());

  it.each<[string, () => unknown]>([
    ["nothing escapes", hideEscapes],
    ["no loop changes a list", () => vi.spyOn(order, "canChange").mockReturnValue(false)],
    ["every method is final", () => vi.spyOn(methods, "isFinalMethod").mockReturnValue(true)],
    ["no getter does more than read", () => vi.spyOn(getters, "suspectGettersIn").mockReturnValue([])],
    [
      "every method is pure",
      () => vi.spyOn(wholeProgram, "resolveMethod").mockReturnValue({ kind: "any of", definitions: [] }),
    ],
    ["no write is outward", () => vi.spyOn(effects, "createEffects").mockImplementation(effectsWithoutOutwardWrites)],
  ])("%s", async (_, plant) => {
    plant();
    let isCaught = false;
    for (const batch of shortRun) {
      // Without the type check the programs are the same, and much cheaper.
      const programs = programsOf({ ...batch, fixed: { ...batch.fixed, checked: false } });
      isCaught ||= (await compareAll(compiler, programs)).some(misbehaves);
    }
    expect(isCaught).toBe(true);
  });
});
