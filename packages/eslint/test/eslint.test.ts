import { createRequire } from "node:module";
import { ESLint, type Linter } from "eslint";
import typescript from "typescript-eslint";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { scratchProject, tsconfig } from "../../../test/support/scratch-project.js";
import type { Plugin } from "../src/index.js";

const kfuse = createRequire(import.meta.url)("kfuse/eslint") as Plugin;

const parser = typescript.parser as { parseForESLint(text: string, options: object): { ast: object } };

const main = `import { isKnown, note } from "./helpers.js";
export async function ship(known: string[], ids: string[]) {
  for (const id of ids) await note(known.includes(id));
}
export const kinds = (rows: { a: number; b: number }[]) => rows.groupBy((row) => [row.a, row.b]);
export const mended = (known: string[], ids: string[]) => ids.map((id) => known.includes(id));
export const helped = (known: string[], ids: string[]) => ids.map((id) => isKnown(known, id));
export const unfused = (ids: string[]) => ids.filter((id) => id !== "").sumOf((id) => note(id));
export const sorted = (ids: string[]) => ids.filter((id) => id !== "").shuffled();
`;
const helpers = `export declare function note(value: unknown): number;
export const isKnown = (known: string[], id: string) => known.includes(id);
`;
const withOptions = (options: object): object =>
  tsconfig({ plugins: [{ transform: "kfuse/transformer", ...options }] });
const mended = "export const f = (known: string[], ids: string[]) => ids.map((id) => known.includes(id));";
const project = scratchProject(
  {
    "tsconfig.json": withOptions({}),
    "src/main.ts": main,
    "src/helpers.ts": helpers,
    "off/tsconfig.json": withOptions({ native: false }),
    "off/src/main.ts": mended,
  },
  ["kfuse"],
  afterAll,
);

const parsing = (parserOptions: object): Linter.Config => ({
  files: ["**/*.ts"],
  languageOptions: { parser: typescript.parser, parserOptions: { tsconfigRootDir: project.root, ...parserOptions } },
});
// As in an editor. With `CI=true`, typescript-eslint would expect a single run, and read the other files from disk.
const typed = parsing({ projectService: true, disallowAutomaticSingleRunInference: true });

async function lint(name: string, text: string, ...configs: Linter.Config[]): Promise<Linter.LintMessage[]> {
  const overrideConfig = [kfuse.configs.recommended, ...configs];
  const eslint = new ESLint({ cwd: project.root, overrideConfigFile: true, overrideConfig });
  const [{ messages }] = await eslint.lintText(text, { filePath: project.path(name) });
  return messages;
}
const placesOf = (messages: Linter.LintMessage[]): string[] => messages.map(({ line, ruleId }) => `${line} ${ruleId}`);

test("the recommended rules report warnings and slow places, and nothing that the compiler mends", async () => {
  const messages = await lint("src/main.ts", main, typed);
  expect(placesOf(messages)).toEqual(["3 kfuse/no-quadratic", "5 kfuse/no-pitfalls", "7 kfuse/no-quadratic"]);
  expect(messages[0]).toMatchObject({ column: 36, endColumn: 54, severity: 1 });
  expect(messages[2].message).toMatch(/^`isKnown` searches .* See helpers\.ts:2\. .* \[quadratic-search\]$/);
});

test("a single run, as from the command line, reports the same", async () => {
  const inEditor = await lint("src/main.ts", main, typed);
  vi.stubEnv("TSESTREE_SINGLE_RUN", "true");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await lint("src/main.ts", main, typed)).toEqual(inEditor);
});

test("a suggestion mends its place", async () => {
  const [{ suggestions = [] }] = await lint("src/main.ts", main, typed);
  const { range, text } = suggestions[0].fix;
  const edited = main.slice(0, range[0]) + text + main.slice(range[1]);
  expect(edited).toContain("  const knownSet = new Set(known);\n  for (const id of ids) await note(knownSet.has(id));");
  expect(placesOf(await lint("src/main.ts", edited, typed))).toEqual(["6 kfuse/no-pitfalls", "8 kfuse/no-quadratic"]);
});

test("no-unfused reports the chains that an edit would fuse, or all", async () => {
  const linesWith = async (entry: Linter.RuleEntry): Promise<number[]> =>
    (await lint("src/main.ts", main, typed, { rules: { "kfuse/no-unfused": entry } }))
      .filter(({ ruleId }) => ruleId === "kfuse/no-unfused")
      .map(({ line }) => line);
  expect(await linesWith("warn")).toEqual([8]);
  expect(await linesWith(["warn", { all: true }])).toEqual([8, 9]);
});

test("an unsaved edit to another file changes the messages", async () => {
  await lint("src/helpers.ts", helpers.replace("known.includes(id)", "known[0] === id"), typed);
  expect(placesOf(await lint("src/main.ts", main, typed))).not.toContain("7 kfuse/no-quadratic");
  await lint("src/helpers.ts", helpers, typed);
  expect(placesOf(await lint("src/main.ts", main, typed))).toContain("7 kfuse/no-quadratic");
});

test("the options come from the tsconfig, and the settings win over it", async () => {
  expect(placesOf(await lint("off/src/main.ts", mended, typed))).toEqual(["1 kfuse/no-quadratic"]);
  expect(await lint("off/src/main.ts", mended, typed, { settings: { kfuse: { native: true } } })).toEqual([]);
  expect(await lint("off/src/main.ts", mended, typed, { settings: { kfuse: { nativ: true } } })).toMatchObject([
    { message: expect.stringMatching(/^In settings\.kfuse: unknown option "nativ"/) },
  ]);
});

test("a TypeScript file with no type information gets one message, and a script none", async () => {
  expect(await lint("src/main.ts", main, parsing({}))).toMatchObject([
    { line: 1, message: expect.stringMatching(/need type information.*projectService: true/) },
  ]);
  expect(await lint("script.js", "export default [];", typed)).toEqual([]);
});

test("lines are those of the whole component, where the parser is given only its script", async () => {
  const markup = "<template>\n</template>\n";
  const parseForESLint = (text: string, options: object): object => {
    const parsed = parser.parseForESLint(text.slice(markup.length), options);
    const moved = new Set<object>();
    const move = (part: unknown): void => {
      if (typeof part !== "object" || part === null || moved.has(part)) return;
      moved.add(part);
      if ("range" in part) part.range = (part.range as number[]).map((position) => position + markup.length);
      Object.values(part).forEach(move);
    };
    move(parsed.ast);
    return parsed;
  };
  const component = { files: ["**/*.ts"], languageOptions: { parser: { parseForESLint } as Linter.Parser } };
  const [first] = await lint("src/main.ts", markup + main, typed, component);
  expect(first).toMatchObject({ line: 5, column: 36, message: expect.stringContaining("the loop on line 5,") });
  expect(first.suggestions).toBeUndefined();
});
