import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { compile, messageOf, withStrings } from "../../../test/support/compile.js";
import { behavesAlike, compileCleanly } from "../../../test/support/differential.js";
import { load } from "../../../test/support/realm.js";
import { repository } from "../../../test/support/repository.js";
import { compileWith7 } from "../../../test/support/typescript7.js";

const settings = { compilerOptions: withStrings, imports: 'import * as strings from "kfuse/strings";' };

describe("the answers recorded from Kotlin for strings", () => {
  const { groups } = JSON.parse(readFileSync(join(repository, "test/fixtures/string-cases.json"), "utf8"));
  const cases = groups.flatMap(({ inputs, cases }) => cases.map((one) => ({ ...one, inputs })));
  const source = `const cases = [${cases.map(({ ts }) => `function (s: string): unknown { return ${ts}; }`).join(",\n")}];
    function recorded(value: unknown): unknown {
      if (Object.is(value, -0)) return { number: "-0.0" };
      if (typeof value === "number" && !Number.isFinite(value)) return { number: String(value) };
      if (value instanceof Set || value instanceof Map) return { [value instanceof Set ? "set" : "map"]: recorded([...value]) };
      return Array.isArray(value) ? Array.from(value, recorded) : value;
    }
    export function answer(position: number, input: string): string {
      try { return JSON.stringify({ value: recorded(cases[position]!(input)) }); }
      catch (error) { return JSON.stringify({ throws: (error as Error).name }); }
    }`;
  let builds: Record<string, Record<string, string>>;
  beforeAll(() => {
    const { plain, fused } = compileCleanly(source, settings);
    builds = { plain, fused, "TypeScript 7": compileWith7({ "main.ts": source }, withStrings).fused };
  });

  it.each(["plain", "fused", "TypeScript 7"])("are given by the %s build", (build) => {
    const { answer } = load(build === "plain" ? "plain" : "fused", builds[build]);
    const wrong = cases.flatMap(({ ts, inputs, results }, position) =>
      inputs
        .map((input, n) => ({ ts, input, got: answer(position, input), expected: JSON.stringify(results[n]) }))
        .filter(({ got, expected }) => got !== expected),
    );
    expect(wrong).toEqual([]);
  });
});

const onePass = { verdict: "one pass", omits: /=>/ } as const;
const dispatched = { verdict: "no chain: rewritten" } as const;

behavesAlike(
  "chains over strings",
  {
    "a filter and a sum": [
      'return log("a1b2٣").filter((c) => c.isDigit()).sumOf((c) => c.digitToInt());',
      { ...onePass, gives: 6 },
    ],
    "plain functions": [
      'return strings.sumOf(strings.filter(log("a1😀2"), (c) => strings.isDigit(c)), (c) => strings.digitToInt(c));',
      { ...onePass, gives: 3 },
    ],
    "plain functions as callbacks": [
      'return log("a1b2").filter(strings.isDigit).sumOf(strings.digitToInt);',
      { ...onePass, gives: 3 },
    ],
    "one with a radix, as an array's callback": [
      'const words = log("10 10 10").split(" "); return log(words).map(strings.toInt).sum();',
      { verdict: "one pass", gives: 30 },
    ],
    "the same behind another stage": [
      'return list("10", "", "10", "10").filter(strings.isNotBlank).map(strings.toIntOrNull).filterNotNull();',
      { verdict: "several passes: reads-input", gives: [10, 10, 10] },
    ],
    "one that is given an index for its radix": [
      'return Array.from(list("1"), strings.toIntOrNull).take(0);',
      { verdict: "several passes: cannot-skip" },
    ],
    "a filter that ends in a string": [
      'return log("a1b2c3").filterNot((c) => c.isDigit()).take(2);',
      { ...onePass, gives: "ab" },
    ],
    "slices alone stay calls": ['return log("abcd").drop(1).take(2);', { verdict: "runtime: no-gain", gives: "bc" }],
    "on into an array's methods": [
      'return log("a1").map((c) => c.digitToIntOrNull()).filter((n) => n !== null).length;',
      { ...onePass, gives: 1 },
    ],
    "a zip reads both sides by unit": [
      'return log("😀a").zip(log("😁a")).count(([a, b]) => a !== b);',
      { ...onePass, gives: 1 },
    ],
    lines: [
      'return log("1\\r\\nx\\r\\n\\r2\\n").lines().mapNotNull((line) => line.toIntOrNull()).sum();',
      { ...onePass, emits: /LineReader/, gives: 3 },
    ],
    "lines that are only mapped stay calls": [
      'return log("a\\nbb").lines().map((line) => line.length);',
      { verdict: "runtime: no-gain", gives: [1, 2] },
    ],
    "lines in a for…of": [
      'for (const line of log("a\\n\\nb\\nc").lineSequence()) { if (line === "") continue; log(line); if (line === "b") break; }',
      { verdict: "one pass", emits: /LineReader/ },
    ],
    "the lines of a missing text": ["return list<string>()[0]!.lines().take(0).map((line) => line.length);", onePass],
    "the lines of a filtered string": [
      'return log("a1\\nb").filter((c) => !c.isDigit()).lines().mapNotNull((line) => line + "!");',
      { ...onePass, gives: ["a!", "b!"] },
    ],
    "kfuse's own lineSequence": [
      'return kt.lineSequence(log("a\\nbb")).first((line) => log(line).length > 1);',
      { ...onePass, gives: "bb" },
    ],
    "string operations are pure in another chain": [
      'return list("a=1", " ", "b=x").filter((s) => s.isNotBlank()).map((s) => s.substringAfter("=").toIntOrNull()).first();',
      { ...onePass, gives: 1 },
    ],
    "a conversion that throws is never skipped": [
      'return list("1", "x").map((s) => s.toInt()).first();',
      { verdict: "several passes: cannot-skip" },
    ],
    "nor is one in a radix that may be wrong": [
      'return list(10, 99).map((radix) => "1".toIntOrNull(radix)).first();',
      { verdict: "several passes: cannot-skip" },
    ],
    "last searches from the end": ['return "abc".last((c) => log(c) < "c");', { ...onePass, gives: "b" }],
    "whatever iterates the result sees code points": [
      `const text = log("a😀b");
       const [head, next] = text.filter((c) => c !== "a");
       for (const c of text.filter((c) => c !== "a")) log(c);
       return [head, next, [...text.filter((c) => c !== "a")], kt.count(text.filter((c) => c !== "a"), (c) => c > ""),
         list(text).asSequence().flatMap((s) => s.filter((c) => c !== "a")).count(), kt.count(text, (c) => c > "")];`,
      { ...onePass, gives: ["😀", "b", ["😀", "b"], 2, 2, 3] },
    ],
    "sorting the characters": [
      'return log("cab").toList().sort((a, b) => a.charCodeAt(0) - b.charCodeAt(0)).slice(0, 2);',
      { verdict: "one pass", gives: ["a", "b"] },
    ],
  },
  settings,
);

behavesAlike(
  "the receivers of string methods",
  {
    "a string or an array": [
      `const cut = (x: string | string[]) => [x.take(1), x.reversed(), x.contains("ab"), x.filter((c) => c > "a"), x.indexOf("b")];
       return [cut("abc"), cut(["a", "b"])];`,
      {
        ...dispatched,
        gives: [
          ["a", "cba", true, "bc", 1],
          [["a"], ["b", "a"], false, ["b"], 1],
        ],
      },
    ],
    "a string or a class of the user's": [
      `class Version { toInt() { return -1; } }
       return list<string | Version>("7", new Version()).map((v) => v.toInt());`,
      { ...dispatched, gives: [7, -1] },
    ],
    "branded, literal, enum and generic strings": [
      `enum Level { Warn = "warn" }
       const id = "12" as string & { brand: "id" };
       const size = <S extends \`\${number}px\`>(s: S) => s.removeSuffix("px").toInt();
       return [id.toInt(), Level.Warn.take(1), size("3px"), log<"a" | "bc">("bc").reversed()];`,
      { ...dispatched, gives: [12, "w", 3, "cb"] },
    ],
    "a String object": ['return new String("42").take(1);', { ...dispatched, gives: "4" }],
    "optional calls": [
      `const read = (s?: string) => [s?.take(log(2)).toInt(), s?.filter((c) => c.isDigit()).count(), s?.isBlank?.()];
       return [read("123"), read()];`,
      {
        verdict: "one pass",
        gives: [
          [12, 3, false],
          [undefined, undefined, undefined],
        ],
      },
    ],
    "a missing string fails before the arguments run": [
      'return list<string>()[0]!.substringAfter(log("="));',
      dispatched,
    ],
    "ECMAScript's methods": [
      'return [" a ".trim(), "a,b".split(","), "abc".slice(-1), "aa".replace("a", "b"), "ab".lastIndexOf("ab")];',
      { verdict: "no chain: unchanged" },
    ],
  },
  settings,
);

describe("string methods", () => {
  const problemsOf = (source: Parameters<typeof compile>[0], compilerOptions: object = withStrings) =>
    compile(source, { compilerOptions, options: { warnings: true } }).diagnostics.map(messageOf);

  it("give way to a member that the program declares", () => {
    const source = `declare global { interface String { lines(): string[] } }
      export function main() {
        const prototype = String.prototype as { lines?: unknown };
        prototype.lines = () => ["own"];
        try { return "a\\nb".lines().join(); } finally { delete prototype.lines; }
      }`;
    expect(load("fused", compileCleanly(source, settings).fused).main()).toBe("own");
  });

  it("are copied into the output with their plain functions, where helpers are inline", () => {
    const source = `import { take, NumberFormatError } from "kfuse/strings";
      import * as strings from "kfuse/strings";
      import { take as takeOfList } from "kfuse";
      const fails = () => { try { "x".toInt(); } catch (error) { return error instanceof NumberFormatError; } };
      export const result = JSON.stringify([take("ab", 1), takeOfList("ab", 1), strings.reversed("ab"), strings.toSet("aa").size,
        "1\\n2".lines().sumOf((line) => line.toInt()), fails()]);`;
    const { fused, edited } = compileCleanly(source, { ...settings, options: { helpers: "inline" } });
    for (const files of [fused, edited]) {
      expect(files["main.js"]).not.toContain("require(");
      expect(load("fused", files).result).toBe('["a",["a"],"ba",1,3,true]');
    }
  });

  it.each([["kfuse/types"], ["kfuse/extensions"]])("work with a warning under %s alone", (entry) => {
    const source = 'export const total = "1\\n2".lines().map((line) => line.take(1).toInt()).join();';
    const compilerOptions = { types: [entry] };
    expect(problemsOf(source, compilerOptions)).toEqual([
      expect.stringMatching(/does not load kfuse\/types\/strings.* from "kfuse\/strings"/),
    ]);
    expect(load("fused", compile(source, { compilerOptions }).fused).total).toBe("1,2");
  });

  it("are not guessed at in JavaScript that does not load them", () => {
    const source = { "main.js": 'export const f = () => "a".lines().first();' };
    const { fused, plain } = compile(source, { compilerOptions: { allowJs: true, outDir: "out" } });
    expect(Object.values(fused)).toEqual(Object.values(plain));
  });

  it("give way to what unchecked JavaScript adds to a prototype, as those of arrays do", () => {
    const source = `export function main() {
      const before = ["ab".reversed(), [1, 2].sum(), typeof "".reversed, typeof [].sum];
      String.prototype.reversed = Array.prototype.sum = () => "own";
      try { return [...before, "ab".reversed(), [1, 2].sum()].join(); }
      finally { delete String.prototype.reversed; delete Array.prototype.sum; }
    }`;
    const compilerOptions = { ...withStrings, allowJs: true, outDir: join(repository, "test/virtual/out") };
    const { fused } = compileCleanly({ "main.js": source }, { compilerOptions });
    expect(load("fused", fused, "out/main.js").main()).toBe("ba,3,undefined,undefined,own,own");
  });

  it.each([["kfuse/types/strings"], ["kfuse/types/strings", "kfuse/extensions"]])(
    "cannot be taken as values, or through an interface",
    (...types) => {
      const source = `export const { toInt } = "1";
        export const text: { isBlank(): boolean } = " ";`;
      expect(problemsOf(source, { types })).toEqual([
        expect.stringMatching(/`toInt` can only be called.* from "kfuse\/strings"/),
        expect.stringContaining("has no `isBlank` method at run time"),
      ]);
    },
  );

  it("have Kotlin's types", () => {
    compileCleanly(
      `export const results: [string, string[], number[], string | null, Map<boolean, string[]>, [string, string]] =
        ["a".filter(Boolean), "a".chunked(1), "a".windowed(1, (w) => w.length), "a".ifBlank(() => null), "a".groupBy(Boolean), "a".partition(Boolean)];
      // @ts-expect-error -- it can be null
      export const n: number = "1".toIntOrNull();
      // @ts-expect-error -- a missing value has no methods
      "a".isNullOrBlank();`,
      settings,
    );
  });

  it("draw no warning that is meant for collections", () => {
    expect(problemsOf('export const f = (s: string) => [s.contains(/a/), s.contains(new RegExp("a"))];')).toEqual([]);
  });
});
