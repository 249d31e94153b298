import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import {
  classOf,
  combine,
  conflictInLoop,
  createEffects,
  type Effect,
  type Effects,
} from "../src/analysis/effects/index.js";
import type { Options } from "../src/options.js";

const folder = join(dirname(fileURLToPath(import.meta.url)), "virtual").replaceAll("\\", "/");
const runtime = join(folder, "../../../runtime/src").replaceAll("\\", "/");

const globals = `
  interface Row { id: number; name: string; tags: string[]; when: Date; next?: Row }
  declare const xs: number[], words: string[], rows: Row[], grid: number[][], anys: any[];
  declare const table: Map<string, number>, members: Set<number>;
  declare function save(value: unknown): number;
  declare function $(value: unknown): void;
`;

export interface Setup {
  readonly files?: Readonly<Record<string, string>>;
  readonly options?: Options;
  /** Whether the snippets can use kfuse: its methods, and its functions as `kt`. */
  readonly kfuse?: boolean;
}

export interface Probe {
  readonly effects: Effects;
  readonly checker: ts.TypeChecker;
  /** The expression that the snippet marks with `$(...)`, or else what follows its `;;`. */
  readonly node: ts.Expression;
}

function sourceOf(snippet: string, { kfuse }: Setup): string {
  const marked = snippet.includes("$(")
    ? snippet
    : snippet.replace(/^([^]*;;)?([^]*)$/, (_, before = "", last) => `${before} $(${last});`);
  if (snippet.startsWith("/* script */")) return marked;
  return `${kfuse ? 'import * as kt from "kfuse";' : "export {};"}\n${marked}`;
}

function markedIn(node: ts.Node): ts.Expression | undefined {
  return ts.isCallExpression(node) && node.expression.getText() === "$"
    ? node.arguments[0]
    : ts.forEachChild(node, markedIn);
}

/** Compiles snippets as the modules of one program, on first use. Each must be well typed. */
export function compile(snippets: readonly string[], setup: Setup = {}): (snippet: string) => Probe {
  const pathOf = (snippet: string): string =>
    `${folder}/case${snippets.indexOf(snippet)}.${snippet.includes("/>") ? "tsx" : "ts"}`;
  const files = new Map([
    [`${folder}/globals.d.ts`, globals],
    ...Object.entries(setup.files ?? {}).map(([name, text]) => [`${folder}/${name}`, text] as const),
    ...snippets.map((snippet) => [pathOf(snippet), sourceOf(snippet, setup)] as const),
  ]);
  const options: ts.CompilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    jsx: ts.JsxEmit.Preserve,
    lib: ["lib.esnext.d.ts", "lib.dom.d.ts"],
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    paths: { kfuse: [`${runtime}/index.ts`] },
  };
  function build(): { program: ts.Program; effects: Effects } {
    const host = ts.createCompilerHost(options);
    // As in tsc.
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
    host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
    host.directoryExists = (path) => path === folder || ts.sys.directoryExists(path);
    const program = ts.createProgram(
      [...files.keys(), ...(setup.kfuse ? [`${runtime}/types.ts`, `${runtime}/scope.ts`] : [])],
      options,
      host,
    );
    return {
      program,
      effects: createEffects({ ts, program, checker: program.getTypeChecker(), options: setup.options ?? {} }),
    };
  }
  let built: ReturnType<typeof build> | undefined;
  return (snippet) => {
    const { program, effects } = (built ??= build());
    const file = program.getSourceFile(pathOf(snippet))!;
    const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
    return { effects, checker: program.getTypeChecker(), node: markedIn(file)! };
  };
}

/** One test for each snippet: `judge` must give the name of the group that it is in. */
export function expectGroups(
  title: string,
  groups: Readonly<Record<string, readonly string[]>>,
  judge: (probe: Probe) => unknown,
  setup?: Setup,
): void {
  const probe = compile(Object.values(groups).flat(), setup);
  for (const [expected, snippets] of Object.entries(groups)) {
    describe(`${title}: ${expected}`, () => {
      for (const snippet of snippets)
        it(snippet.slice(0, 200), () => expect(String(judge(probe(snippet)))).toBe(expected));
    });
  }
}

/** The effect of a call's callback. That of a `reduce` or `fold` is told about its accumulator. */
export function callbackEffect({ effects, node }: Probe): Effect {
  const {
    expression,
    arguments: [first, second],
  } = node as ts.CallExpression;
  const name = (expression as ts.PropertyAccessExpression).name.text;
  if (name === "fold") return effects.ofCall(second!, { parameter: 0, seed: first! });
  if (name === "mapTo") return combine(effects.ofAddingTo(first!), effects.ofCall(second!));
  return effects.ofCall(first!, name === "reduce" && second ? { parameter: 0, seed: second } : undefined);
}

export function classOfCallback(probe: Probe): string {
  return classOf(callbackEffect(probe)).replace(/Privately|Outward/, "");
}

/** What keeps the two stages of `source.a(f).b(g)` apart. */
export function conflictOfStages(probe: Probe): string {
  const receiverOf = (call: ts.Expression): ts.Expression =>
    ((call as ts.CallExpression).expression as ts.PropertyAccessExpression).expression;
  const first = receiverOf(probe.node);
  const earlier = combine(probe.effects.ofWalking(receiverOf(first)), callbackEffect({ ...probe, node: first }));
  return conflictInLoop(earlier, callbackEffect(probe))?.kind ?? "none";
}
