import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { compileCleanly } from "../../../test/support/differential.js";
import { load, outcomeOf, show } from "../../../test/support/realm.js";
import { repository } from "../../../test/support/repository.js";
import { compileWith7 } from "../../../test/support/typescript7.js";

const fixture = (name: string) => readFileSync(join(repository, "test/fixtures", name), "utf8");
const builds = ["plain", "fused", "TypeScript 7"] as const;

/** Compiles a program, and gives a function that loads one of its builds. */
function loaderOf(sources: Record<string, string>) {
  const compiled = compileCleanly(sources);
  const { fused, problems, crashes } = compileWith7(sources);
  expect([...problems.values(), ...crashes.values()].flat()).toEqual([]);
  return (build: (typeof builds)[number]) =>
    build === "TypeScript 7" ? load("fused", fused) : load(build, compiled[build]);
}

describe("the answers recorded from Kotlin", () => {
  const { inputs, cases } = JSON.parse(fixture("kotlin-cases.json"));
  // Inputs are built and results taken apart inside the program, so that both belong to its realm.
  const source = `import { compareBy, compareByDescending, downTo, generateSequence, listOfNotNull, mapOf, naturalOrder, nullsFirst, nullsLast, rangeTo, reverseOrder, sequenceOf, setOf, slice, until } from "kfuse";
    let trace: string[] = [];
    function t(tag: string, v: number): number { trace.push(tag + v); return v; }
    interface Input { xs: number[]; ys: number[]; ns: (number | null)[]; ws: string[]; ds: number[]; m: Map<string, number> }
    export const cases = [${cases.map(({ ts }) => `function ({ xs, ys, ns, ws, ds, m }: Input): unknown { return ${ts}; }`).join(",\n")}];
    function recorded(value: unknown): unknown {
      if (value === undefined || Number.isNaN(value)) return String(value);
      if (value instanceof Set || value instanceof Map) return { [value instanceof Set ? "set" : "map"]: recorded([...value]) };
      return Array.isArray(value) ? Array.from(value, recorded) : value;
    }
    export function answer(position: number, json: string): string {
      const input = JSON.parse(json);
      trace = [];
      let result: object;
      try { result = { value: recorded(cases[position]!({ ...input, ds: Array.from(input.ds, Number), m: new Map(input.m) })) }; }
      catch (error) { result = { throws: (error as Error).name }; }
      return JSON.stringify({ ...result, trace: trace.join(" ") || undefined });
    }`;
  let loadBuild: ReturnType<typeof loaderOf>;
  beforeAll(() => void (loadBuild = loaderOf({ "main.ts": source })));

  it.each(builds)("are given by the %s build", (build) => {
    const { answer } = loadBuild(build);
    const given = cases.map(({ ts }, position) => ({
      ts,
      results: inputs.map((input) => JSON.parse(answer(position, JSON.stringify(input)))),
    }));
    for (const [position, { ts, results }] of cases.entries())
      expect(given[position]).toEqual(JSON.parse(JSON.stringify({ ts, results })));
  });

  it.each(builds.slice(1))("come from loops in the %s build: 95%% of the pure chains keep no callback", (build) => {
    const emitted = loadBuild(build).cases.map((run) => String(run).slice("function".length));
    const chains = cases
      .map(({ ts }, position) => ({ ts, code: emitted[position] }))
      .filter(({ ts }) => ts.split("=>").length > 2 && !/\bt\(|sort|compareBy/i.test(ts));
    const unfused = chains.filter(({ code }) => /=>|\bfunction\b/.test(code)).map(({ ts }) => ts);
    expect(unfused.length, unfused.join("\n")).toBeLessThanOrEqual(chains.length * 0.05);
  });
});

describe("the hazard programs", () => {
  const sources = { "main.ts": fixture("hazards/main.ts"), "helpers.ts": fixture("hazards/helpers.ts") };
  let loadBuild: ReturnType<typeof loaderOf>;
  beforeAll(() => void (loadBuild = loaderOf(sources)));

  it.each(builds)("give their results in the %s build", async (build) => {
    const { cases } = loadBuild(build);
    expect(cases.length).toBeGreaterThan(0);
    for (const [name, run, expected] of cases) expect(await outcomeOf(run), name).toBe(show(expected));
  });
});
