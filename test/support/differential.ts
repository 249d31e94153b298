import { describe, expect, it } from "vitest";
import { compile, messageOf, type Compiled, type Settings } from "./compile.js";
import { load, outcomeOf, show } from "./realm.js";

/** Compiles a program that must be well typed, and on which the transformer must have nothing to say. */
export function compileCleanly(sources: Parameters<typeof compile>[0], settings?: Settings): Compiled {
  const compiled = compile(sources, settings);
  expect([...compiled.typeErrors, ...compiled.diagnostics.map(messageOf)]).toEqual([]);
  return compiled;
}

export interface Expectation {
  /** What the function returns. */
  readonly gives?: unknown;
  /** The verdict on its first chain, or the code of that chain's first reason. */
  readonly verdict?: string;
  /** Patterns that its emitted code must and must not match. */
  readonly emits?: RegExp;
  readonly omits?: RegExp;
}

/** The body of an async function, which can use `kt`, `log` and `list`. */
export type Case = string | readonly [body: string, expectation: Expectation];

const preamble = `import * as kt from "kfuse";
export const trace: unknown[] = [];
function log<T>(value: T): T { trace.push(value); return value; }
const list = <T,>(...values: T[]): T[] => values;`;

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
  const entries = Object.entries(cases).map(([name, given]) => ({
    name,
    body: typeof given === "string" ? given : given[0],
    expected: typeof given === "string" ? {} : given[1],
  }));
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
        const code = compiled.fused[`case${n}.js`]!.replace(/^[^]*?function main\(\)/, "");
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
        const chain = compiled.chains.find(({ node }) => node.getSourceFile().fileName.includes(`/case${n}.`));
        if (expected.verdict) expect([chain?.verdict, chain?.reasons[0]?.code], code).toContain(expected.verdict);
        if (expected.emits) expect(code).toMatch(expected.emits);
        if (expected.omits) expect(code).not.toMatch(expected.omits);
      });
    }
  });
}
