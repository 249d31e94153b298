// Builds programs with and without the transformer, runs both builds and says how they differ.
import vm from "node:vm";
import { compile, messageOf, type Compiled } from "../../../../test/support/compile.js";
import { load, outcomeOf, show, type Build } from "../../../../test/support/realm.js";
import type { Verdict } from "../../src/index.js";

export interface Difference {
  readonly kind: "diagnostic" | "crash" | "invalid output" | "value" | "error" | "effects";
  readonly detail: string;
  /** The plain build throws, and one of the two throws a TypeError. */
  readonly brokenTypes?: boolean;
}

export interface Comparison {
  /** A program with one of these does not count. */
  readonly typeError?: string;
  readonly difference?: Difference;
  /** That of its chains, or "several passes" if they disagree. Absent if it has none. */
  readonly verdict?: Verdict;
  readonly operations: readonly string[];
  readonly emitted: string;
}

export const holeError = "A callback fails on a hole, which its type rules out.";

const guard = { context: vm.createContext({}), script: new vm.Script("run()") };

/** A miscompiled loop may never end. */
function guarded(run: unknown): unknown {
  guard.context["run"] = run;
  return guard.script.runInContext(guard.context, { timeout: 5000 });
}

async function observe(build: Build, compiled: Compiled, file: string): Promise<{ outcome: string; trace: string }> {
  let module: Record<string, unknown> = {};
  const outcome = await outcomeOf(() =>
    guarded(() => ((module = load(build, compiled[build], file))["main"] as () => unknown)()),
  );
  return { outcome, trace: show(module["trace"]) };
}

async function differenceIn(compiled: Compiled, file: string): Promise<Difference | undefined> {
  try {
    new vm.Script(compiled.fused[file]!);
  } catch (error) {
    return { kind: "invalid output", detail: String(error) };
  }
  const [plain, fused] = [await observe("plain", compiled, file), await observe("fused", compiled, file)];
  const brokenTypes =
    plain.outcome.startsWith("throws") && [plain, fused].some(({ outcome }) => outcome === "throws TypeError");
  if (plain.outcome !== fused.outcome) {
    return {
      brokenTypes,
      kind: [plain, fused].some(({ outcome }) => outcome.startsWith("throws")) ? "error" : "value",
      detail: `plain: ${plain.outcome}\nfused: ${fused.outcome}`,
    };
  }
  return plain.trace === fused.trace
    ? undefined
    : { brokenTypes, kind: "effects", detail: `plain: ${plain.trace}\nfused: ${fused.trace}` };
}

/** The built-in `map` can carry a hole into an array of objects, whose type then is not true. */
function trippedOverHole(text: string, difference: Difference | undefined): boolean {
  return difference?.brokenTypes === true && /[[,] ?,.*\] as .*\.map\(|\.map\(.*, , /s.test(text);
}

export async function compareAll(texts: readonly string[]): Promise<Comparison[]> {
  let compiled: Compiled;
  try {
    compiled = compile(Object.fromEntries(texts.map((text, n) => [`p${n}.ts`, text])));
  } catch (error) {
    if (texts.length === 1)
      return [{ difference: { kind: "crash", detail: String((error as Error).stack) }, operations: [], emitted: "" }];
    const half = texts.length >> 1;
    return [...(await compareAll(texts.slice(0, half))), ...(await compareAll(texts.slice(half)))];
  }
  const diagnostics = compiled.diagnostics.map(messageOf);
  const files = compiled.chains.map(({ node }) => node.getSourceFile().fileName);
  const comparisons: Comparison[] = [];
  for (const n of texts.keys()) {
    const own = (messages: string[]): string | undefined =>
      messages.find((message) => message.startsWith(`p${n}.ts:`))?.replace(/^\S+ /, "");
    const chains = compiled.chains.filter((_, position) => files[position]!.endsWith(`/p${n}.ts`));
    const verdicts = new Set(chains.map(({ verdict }) => verdict));
    const [typeError, diagnostic] = [own(compiled.typeErrors), own(diagnostics)];
    const difference: Difference | undefined = typeError
      ? undefined
      : diagnostic
        ? { kind: "diagnostic", detail: diagnostic }
        : await differenceIn(compiled, `p${n}.js`);
    comparisons.push({
      ...(trippedOverHole(texts[n]!, difference) ? { typeError: holeError } : { typeError, difference }),
      verdict: verdicts.size > 1 ? "several passes" : [...verdicts][0],
      operations: chains.flatMap(({ operations }) => operations),
      emitted: compiled.fused[`p${n}.js`]!,
    });
  }
  return comparisons;
}
