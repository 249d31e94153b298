import { tsconfig, type Files } from "../../../../test/support/scratch-project.js";

/** Gives 2. No prototype is patched in the tests, so it runs only if the plugin has rewritten it. */
export const chain = "[1, 20, 30].filter((delay) => delay > 15).count()";
export const exportsChain = `export const result: number = ${chain};\n`;

/** Compilers may add parentheses to the callback, or drop them. */
export const unfusedFilter = /\.filter\(\(?delay\)? =>/;

const ownMember = "{ sumOf(selector: (x: number) => number): number }";
const sumOfBag = `
const bag: unknown = Object.assign([1, 2], { sumOf: () => 42 });
export const result = (bag as Bag).sumOf((x) => x);`;

export interface Edit {
  readonly name: string;
  readonly files: Files;
  readonly edit: Files;
  readonly before: number;
  readonly after: number;
}

/** A chain over objects that come from a file which it does not import. The result is the number of calls that count. */
function overItems(options: object, use: string, member: string): Files {
  return {
    "tsconfig.json": tsconfig({ plugins: [{ transform: "kfuse/transformer", ...options }] }),
    "src/main.ts":
      'import { first } from "./first.js";\nimport { calls, item } from "./item.js";\nexport const result = first([item, item, item]) && calls.length;',
    "src/first.ts": `export const first = (items: { ${member} }[]) => items.map((it) => it.${use}).first();`,
    "src/step.ts": "export const calls: number[] = [];\nexport const step = () => 1;",
  };
}
const itemWith = (member: string): Files => ({
  "src/item.ts": `import { step } from "./step.js";\nexport { calls } from "./step.js";\nexport const item = { ${member} { return step(); } };`,
});
const countingStep = { "src/step.ts": "export const calls: number[] = [];\nexport const step = () => calls.push(1);" };

/** Edits that change what a file must compile to, without touching it. */
export const edits: Edit[] = [
  {
    name: "a function body two imports away",
    files: {
      "tsconfig.json": tsconfig(),
      "src/main.ts":
        'import { calls, step } from "./step.js";\nexport const first = [1, 2, 3].map((x) => step(x)).first();\nexport const result = calls.length;',
      "src/step.ts":
        'import { inner } from "./inner.js";\nexport { calls } from "./inner.js";\nexport function step(x: number): number { return inner(x); }',
      "src/inner.ts": "export const calls: number[] = [];\nexport function inner(x: number): number { return x; }",
    },
    edit: {
      "src/inner.ts":
        "export const calls: number[] = [];\nexport function inner(x: number): number { return calls.push(x); }",
    },
    before: 0,
    after: 3,
  },
  {
    name: "a type behind a type-only import",
    files: {
      "tsconfig.json": tsconfig(),
      "src/main.ts": `import type { Bag } from "./types.js";${sumOfBag}`,
      "src/types.ts": 'export type { Bag } from "./bag.js";',
      "src/bag.ts": "export type Bag = number[];",
    },
    edit: { "src/bag.ts": `export type Bag = ${ownMember};` },
    before: 3,
    after: 42,
  },
  {
    name: "a use of RegExp.$1 in a file that the chain cannot see",
    files: {
      "tsconfig.json": tsconfig(),
      "src/main.ts":
        'import { search } from "./search.js";\nimport { digit } from "./digit.js";\nexport const result = search() && digit();',
      "src/search.ts": 'export const search = () => ["a1", "b2"].map((text) => /(\\d)/.test(text)).first();',
      "src/digit.ts": "export const digit = () => 0;",
    },
    edit: { "src/digit.ts": "export const digit = () => Number(RegExp.$1);" },
    before: 0,
    after: 2,
  },
  {
    name: "a global declaration",
    files: { "tsconfig.json": tsconfig(), "src/main.ts": sumOfBag, "src/globals.d.ts": "type Bag = number[];" },
    edit: { "src/globals.d.ts": `type Bag = ${ownMember};` },
    before: 3,
    after: 42,
  },
  {
    name: "a tsconfig that is extended",
    files: {
      "tsconfig.json": { extends: "./base.json" },
      "base.json": tsconfig({ paths: { bag: ["./src/array.ts"] } }),
      "src/main.ts": `import type { Bag } from "bag";${sumOfBag}`,
      "src/array.ts": "export type Bag = number[];",
      "src/own.ts": `export type Bag = ${ownMember};`,
    },
    edit: { "base.json": tsconfig({ paths: { bag: ["./src/own.ts"] } }) },
    before: 3,
    after: 42,
  },
  {
    name: "an imported file that did not exist",
    files: { "tsconfig.json": tsconfig(), "src/main.ts": `import type { Bag } from "./bag.js";${sumOfBag}` },
    edit: { "src/bag.ts": "export type Bag = number[];" },
    before: 42,
    after: 3,
  },
  {
    name: "the helper of a getter that the chain cannot see",
    files: { ...overItems({}, "price", "price: number"), ...itemWith("get price()") },
    edit: countingStep,
    before: 0,
    after: 3,
  },
  {
    name: "the helper of a method that the chain cannot see, under wholeProgram",
    files: { ...overItems({ wholeProgram: true }, "price()", "price(): number"), ...itemWith("price()") },
    edit: countingStep,
    before: 0,
    after: 3,
  },
];

/** `price` looks pure, so a loop may stop at the first offer. The chain as written calls it three times. */
export const offers = {
  "src/price.ts": "export function price(x: number): number { return x * 10; }",
  "src/offers.ts":
    'import { price } from "./price.js";\nexport const first = (xs: number[]) => xs.map((x) => price(x)).find((x) => x > 0);',
};
