import { describe, expect, it } from "vitest";
import type { ChainReport, Reason } from "@kfuse/transformer";
import { compile, messageOf, type Compiled, type Settings } from "./compile.js";
import { load, outcomeOf, show } from "./realm.js";

/** Compiles a program that must be well typed, and on which the transformer must have nothing to say. */
export function compileCleanly(sources: Parameters<typeof compile>[0], settings?: Settings): Compiled {
  const compiled = compile(sources, settings);
  expect([...compiled.typeErrors, ...compiled.diagnostics.map(messageOf)]).toEqual([]);
  return compiled;
}

/**
 * What became of a chain, with the code of its first reason. Some rewrites, such as a search index or an inlined `let`,
 * are not reported as chains. So where there is none, the verdict tells whether the function's code has changed.
 */
export type Verdict =
  | "one pass"
  | `${Exclude<ChainReport["verdict"], "one pass">}: ${Reason["code"]}`
  | "no chain: rewritten"
  | "no chain: unchanged";

export interface Expectation {
  /**
   * The verdict on all chains in the function and in `files`, or the different ones in source order. No case can do without it, since
   * code that is left as it is always behaves alike.
   */
  readonly verdict: Verdict | readonly Verdict[];
  /** What the function returns. */
  readonly gives?: unknown;
  /** Patterns that its emitted code must and must not match. */
  readonly emits?: RegExp;
  readonly omits?: RegExp;
}

/** The body of an async function, which can use `kt`, `log` and `list`. */
export type Case = readonly [body: string, expectation: Expectation];

const preamble = `import * as kt from "kfuse";
export const trace: unknown[] = [];
function log<T>(value: T): T { trace.push(value); return value; }
const list = <T,>(...values: T[]): T[] => values;`;

const fromMain = (code: string | undefined): string => (code ?? "").replace(/^[^]*?function main\(\)/, "");

function verdictsIn({ chains, fused, plain }: Compiled, name: string): string[] {
  const own = chains.filter(({ node }) => {
    const { fileName, text } = node.getSourceFile();
    const isShared = !/\/case\d+\./.test(fileName);
    return isShared || (fileName.includes(`/${name}.`) && node.pos > text.indexOf("function main()"));
  });
  const verdicts = own.map(({ verdict, reasons: [first] }) => (first ? `${verdict}: ${first.code}` : verdict));
  if (verdicts.length > 0) return [...new Set(verdicts)];
  return [`no chain: ${fromMain(fused[`${name}.js`]) === fromMain(plain[`${name}.js`]) ? "unchanged" : "rewritten"}`];
}

/** One test for each case: as nodes, as edited text and without kfuse, it has the same result or error and logs the same. */
export function behavesAlike(
  title: string,
  cases: Record<string, Case>,
  settings: Settings & {
    extension?: string;
    files?: Record<string, string>;
    imports?: string;
    /** CommonJS code, by the name under which it is imported. */
    packages?: Record<string, string>;
  } = {},
): void {
  const entries = Object.entries(cases).map(([name, [body, expected]]) => {
    // Tests are not type-checked.
    if (!expected?.verdict) throw new Error(`The case "${name}" of "${title}" must be written as [body, { verdict }].`);
    return { name, body, expected };
  });
  const sources = entries.map(({ body }, n) => [
    `case${n}.${settings.extension ?? "ts"}`,
    `${settings.imports ?? ""}\n${preamble}\nexport async function main() {\n${body}\n}`,
  ]);
  let compiled: Compiled | undefined;
  describe(title, () => {
    for (const [n, { name, expected }] of entries.entries()) {
      it(name, async () => {
        compiled ??= compile({ ...settings.files, ...Object.fromEntries(sources) }, settings);
        expect(
          [...compiled.typeErrors, ...compiled.diagnostics.map(messageOf)].filter(
            (message) => message.startsWith(`case${n}.`) || !message.startsWith("case"),
          ),
        ).toEqual([]);
        const code = fromMain(compiled.fused[`case${n}.js`]);
        const observe = async (build: "plain" | "fused" | "edited") => {
          const { main, trace } = load(
            build === "plain" ? "plain" : "fused",
            { ...settings.packages, ...compiled![build] },
            `case${n}.js`,
          );
          return { outcome: await outcomeOf(main as () => unknown), trace: show(trace) };
        };
        const fused = await observe("fused");
        expect(fused, code).toEqual(await observe("plain"));
        expect(await observe("edited"), compiled.edited[`case${n}.js`]).toEqual(fused);
        if ("gives" in expected) expect(fused.outcome).toBe(show(expected.gives));
        expect(verdictsIn(compiled, `case${n}`), code).toEqual([expected.verdict].flat());
        if (expected.emits) expect(code).toMatch(expected.emits);
        if (expected.omits) expect(code).not.toMatch(expected.omits);
      });
    }
  });
}
