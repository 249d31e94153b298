// Which imports the compiler asks about, and what it makes of one that is not to be trusted.
import ts from "typescript";
import { expect, test } from "vitest";
import { createEditor, type ChainReport, type Diagnostic, type Setup } from "@kfuse/transformer";
import { scratchProject, type Files } from "../../../test/support/scratch-project.js";

const price = `export function price(x: number): number { return x * 10; }
/** @pure */ export function tagged(x: number): number { return x; }
export const abs = Math.abs;
export class Price { static of(x: number): number { return x; } constructor(readonly value: number) {} }
export default price;`;

const files: Files = {
  "price.ts": price,
  "plain.ts": "export const plain = (x: number): number => x;",
  "named.ts": 'export { price as renamed } from "./price";',
  "star.ts": 'export * from "./plain";\nexport * from "./price";',
  "stars.ts": 'export * from "./star";',
  "space.ts": 'export * as prices from "./price";',
  "local.ts": 'import { price } from "./price";\nexport { price };\nexport default price;',
  "caller.ts": 'import { price } from "./price";\nexport const twice = (x: number): number => 2 * price(x);',
};

const options = { strict: true, lib: ["lib.es2022.d.ts"], types: [], module: ts.ModuleKind.Preserve };
const libraries = new Map<string, ts.SourceFile | undefined>();

function compile(main: string, more: Files, distrust?: Setup["distrust"]) {
  const path = scratchProject({ ...files, ...more, "main.ts": main }, []).path("main.ts");
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, ...rest));
    return libraries.get(name);
  };
  const program = ts.createProgram([path], options, host);
  const [chains, diagnostics]: [ChainReport[], Diagnostic[]] = [[], []];
  const edit = createEditor({
    ts,
    program,
    options: {},
    distrust,
    onChain: (chain) => chains.push(chain),
    onDiagnostic: (diagnostic) => diagnostics.push(diagnostic),
  });
  edit(program.getSourceFile(path)!);
  return { reasons: chains.flatMap(({ reasons }) => reasons.map(({ message }) => message)).join(), diagnostics };
}

const chain = (call: string): string => `export const f = (xs: number[]) => xs.map((x) => ${call}).find((p) => p > 1);`;
const redirected: Setup["distrust"] = ({ specifier }) => (specifier === "./price" ? "redirected" : undefined);

test.each([
  ['import { price } from "./price";', "price(x)"],
  ['import price from "./price";', "price(x)"],
  ['import * as all from "./price";', "all.price(x)"],
  ['import all = require("./price");', "all.price(x)"],
  ['import * as all from "./price";\nimport price = all.price;', "price(x)"],
  ['import { price } from "./price";\nconst copy = price;', "copy(x)"],
  ['import { tagged } from "./price";', "tagged(x)"],
  ['import { abs } from "./price";', "abs(x)"],
  ['import { Price } from "./price";', "new Price(x).value"],
  ['import { renamed } from "./named";', "renamed(x)"],
  ['import { price } from "./stars";', "price(x)"],
  ['import * as all from "./stars";', "all.price(x)"],
  ['import { prices } from "./space";', "prices.price(x)"],
  ['import { price } from "./local";', "price(x)"],
  ['import price from "./local";', "price(x)"],
  ['import { twice } from "./caller";', "twice(x)"],
])("%s %s is pure only while ./price is trusted", (head, call) => {
  const main = `${head}\n${chain(call)}`;
  expect(compile(main, {}).reasons).toBe("");
  expect(compile(main, {}, redirected).reasons).toContain('comes from "./price"');
});

test("the other exports of a barrel stay trusted", () => {
  expect(compile(`import { plain } from "./stars";\n${chain("plain(x)")}`, {}, redirected).reasons).toBe("");
});

test.each<[string, object, boolean]>([
  ["#price", { imports: { "#price": "./price.ts" } }, false],
  ["#price", { imports: { "#price": { import: "./price.ts", default: "./price.ts" } } }, false],
  ["#price", { imports: { "#price": { browser: "./plain.ts", default: "./price.ts" } } }, true],
  ["#a/price", { imports: { "#a/*": { deno: { import: "./deno/*.ts" }, default: "./*.ts" }, "#*": "./*" } }, true],
  ["shop", { name: "shop", exports: { browser: "./plain.ts", default: "./price.ts" } }, true],
  ["shop/a", { name: "shop", exports: { ".": { node: "./a.js", default: "./b.js" }, "./a": "./price.ts" } }, false],
  ["#a", { name: "shop", imports: { "#a": "shop" }, exports: { browser: "./b.js", default: "./price.ts" } }, true],
])("%s under %j is conditional: %s", (specifier, manifest, isConditional) => {
  const { reasons } = compile(`import { price } from "${specifier}";\n${chain("price(x)")}`, {
    "package.json": manifest,
  });
  expect(reasons).toEqual(isConditional ? expect.stringContaining("under different conditions") : "");
});

test("an expectation only warns about a chain that reaches a distrusted import", () => {
  const categories = (call: string): ts.DiagnosticCategory[] =>
    compile(
      `import { price } from "./price";\nconst cost = (x: number) => price(x);\n// kfuse-expect\n${chain(call)}`,
      {},
      redirected,
    ).diagnostics.map(({ category }) => category);
  expect(categories("price(x)")).toEqual([ts.DiagnosticCategory.Warning]);
  expect(categories("cost(x)")).toEqual([ts.DiagnosticCategory.Warning]);
  expect(categories("xs.push(x)")).toEqual([ts.DiagnosticCategory.Error]);
});
