import { describe, expect, it } from "vitest";
import type { ChainReport, Options } from "@kfuse/transformer";
import { compile, messageOf, type Settings } from "../../../test/support/compile.js";
import { behavesAlike, type Case } from "../../../test/support/differential.js";
import { compileWith7 } from "../../../test/support/typescript7.js";
import { files, getters, imports, methods, packages, parameters, tags, unnamedGetters } from "./classes.js";

const library = { files, imports, packages };
const wholeProgram = { wholeProgram: true };

behavesAlike("a getter", getters, library);
for (const [title, each] of Object.entries(unnamedGetters)) behavesAlike("a getter", { [title]: each }, library);
const tracking = {
  "track.ts": `export const seen: unknown[] = [];
    export const track = <T extends object>(o: T): T => new Proxy(o, { get: (o, key) => (seen.push(key), Reflect.get(o, key)) });`,
};
behavesAlike(
  "a Proxy from another file",
  {
    "counts where its maker is named": [
      `return [list({ id: 1 }, { id: 2 }).map(track).slice().map((it) => it.id).first(), seen.length];`,
      { verdict: "several passes: unknown-effect", gives: [1, 2] },
    ],
  },
  { files: tracking, imports: 'import { seen, track } from "./track.js";' },
);
behavesAlike(
  "a Proxy from another file",
  {
    "holds up no chain elsewhere": [
      `return [list({ id: 1 }, { id: 2 }).map((it) => it.id).first(), seen.length];`,
      { verdict: "one pass", gives: [1, 0] },
    ],
  },
  { files: tracking, imports: 'import { seen } from "./track.js";' },
);
behavesAlike("a callback parameter", parameters);
behavesAlike("@pure", tags);
behavesAlike("a search in a list that a getter makes", {
  "gives new elements each time": [
    `class Table { get rows() { return Array.from({ length: 100 }, (_, id) => ({ id })); } }
    const table = new Table(), seen = new Set<object>();
    const rounds = log([...Array(500).keys()]);
    const groups = rounds.map((n) => table.rows.filter((row) => row.id === n % 2));
    for (const [row] of groups) seen.add(row);
    return seen.size;`,
    { verdict: ["one pass", "runtime: quadratic-search"], gives: 500 },
  ],
});
behavesAlike("a getter that is reached on the way", {
  "from another, with a constant for its name": [
    `const key = "inner"; class A { get [key]() { return log(1); } get outer() { return this.inner; } }
    return list(new A(), new A()).map((it) => it.outer).first();`,
    { verdict: "several passes: cannot-skip" },
  ],
  "by JSON.stringify": [
    `let n = 0; interface Row { id: number } const row: Row = { get id() { return ++n; } };
    return list(row, row).map((it) => JSON.stringify(it)).map((text) => text + n);`,
    { verdict: "runtime: unknown-effect" },
  ],
});
behavesAlike("under wholeProgram", methods, { ...library, options: wholeProgram });

it.each<[string, Record<string, Case>, Options]>([
  ["getters", getters, {}],
  ["parameters and tags", { ...parameters, ...tags }, {}],
  ["methods", methods, wholeProgram],
])("TypeScript 7 fuses the same %s", (_, cases, options) => {
  const header = `${imports}\nconst all: unknown[] = [], log = <T,>(x: T): T => (all.push(x), x), list = <T,>(...xs: T[]) => xs;`;
  const entries = Object.entries(cases);
  const sources = entries.map(([, [body]], n) => [`${n}.ts`, `${header}\nexport function main() { ${body} }`]);
  const fused = new Set<string>();
  const note = ({ node, verdict }: ChainReport): void => {
    if (verdict === "one pass") fused.add(entries[Number(/(\d+)\.ts$/.exec(node.getSourceFile().fileName)![1])][0]);
  };
  const { crashes } = compileWith7({ ...files, ...Object.fromEntries(sources) }, {}, note, options);
  expect([...crashes]).toEqual([]);
  expect(fused).toEqual(
    new Set(entries.filter(([, [, { verdict }]]) => verdict === "one pass").map(([title]) => title)),
  );
});

describe("a definition in another file", () => {
  const main = `export interface Payment { fee(): number }
    export class Card implements Payment { fee() { return 1; } }
    export const firstFee = (all: Payment[]) => all.map((it) => it.fee()).first();`;
  const counter = "let n = 0;";
  function reasonBeside(others: Record<string, string>, settings: Settings = {}): string {
    const { chains } = compile({ "main.ts": main, ...others }, { options: wholeProgram, ...settings });
    return chains[0].reasons[0]?.message ?? "one pass";
  }

  it.each([
    [
      "an export, since a module is an object",
      { "a.ts": `${counter} export function fee() { return n++; }` },
      "assigns to `n`",
    ],
    ["an exported constant", { "a.ts": `${counter} export const fee = () => n++;` }, "assigns to `n`"],
    ["an exported variable", { "a.ts": "export let fee = () => 1;" }, "can hold any function"],
    ["a renamed export", { "a.ts": `${counter} const f = () => n++; export { f as fee };` }, "can hold any function"],
    [
      "a namespace",
      { "a.ts": `${counter} export namespace N { export function fee() { return n++; } }` },
      "assigns to `n`",
    ],
    ["an ambient class", { "a.ts": "export declare class Native { fee(): number }" }, "a library's method"],
    [
      "an augmented built-in",
      { "a.ts": "export {}; declare global { interface Date { fee(): number } }" },
      "a library's method",
    ],
    ["a declaration file", { "a.d.ts": "export interface Remote { fee: () => number }" }, "a library's method"],
    ["a library's data", { "a.d.ts": "export interface Bill { fee: number }" }, "one pass"],
    ["a mere mention", { "a.ts": "export const note = 'no fee here'; // other.fee = f" }, "one pass"],
    ["eval", { "a.ts": "export {}; eval('card. fee = f');" }, "in a string"],
  ])("%s", (_, others, reason) => expect(reasonBeside(others)).toContain(reason));

  it("JavaScript", () => {
    const settings = { compilerOptions: { allowJs: true, outDir: "out" } };
    expect(reasonBeside({ "a.js": `${counter} export class B { fee() { return n++; } }` }, settings)).toContain(
      "assigns to `n`",
    );
    expect(reasonBeside({ "a.js": "function B() {} B.prototype.fee = () => 1;" }, settings)).toContain("assigns to");
    const factory = "export const make = (fee = false) => ({ fee });";
    expect(reasonBeside({ "a.js": factory }, settings)).toContain("which is a parameter");
    expect(reasonBeside({ "a.js": "export const bill = { fee: 1 };" }, settings)).toBe("one pass");
  });

  it("a JSX attribute", () => {
    const view = `${counter} declare const Row: any; export const row = <Row fee={() => n++} />;`;
    expect(reasonBeside({ "a.tsx": view }, { compilerOptions: { jsx: 1 } })).toContain("assigns to `n`");
  });

  it("a component's script and its template", () => {
    const source = `${main.replace("all.map", "[...all].map")}
      export const firstTip = (props: { tip: () => number }) => [1, 2].map(() => props.tip()).first();
      export const none = { tip: () => 0 };`;
    const reasonsWith = (script: string): string[] =>
      compile({ "main.ts": source, "A.vue.ts": script }, { options: wholeProgram }).chains.map(({ reasons }) =>
        reasons.map(({ message }) => message).join(),
      );
    expect(reasonsWith("export {};")).toEqual([
      expect.not.stringContaining("calls"),
      expect.stringContaining("template"),
    ]);
    expect(reasonsWith(`${counter} export const free = { fee: () => n++ };`)[0]).toContain("assigns to `n`");
  });
});

it.each(["class { get id() { return n++; } }", "new Proxy({}, { get: () => n++ })"])(
  "%s does not make kfuse-expect fail a build",
  (counter) => {
    const { diagnostics } = compile(`let n = 0;
    export default ${counter};
    // kfuse-expect
    export const first = (rows: { id: number }[]) => rows.map((row) => row.id).first();`);
    expect(diagnostics.map(({ category }) => category)).toEqual([0]);
  },
);

it("the DOM's reading methods are pure", () => {
  const { chains } = compile(
    `declare const all: HTMLElement[], root: Element;
    all.filter((it) => root.contains(it) && it.classList.contains("on")).map((it) => it.getAttribute("id")).first();
    all.map((it) => it.matches("a")).first();
    all.map((it) => it.toggleAttribute("open")).first();`,
    { compilerOptions: { lib: ["lib.es2023.d.ts", "lib.dom.d.ts"] } },
  );
  expect(chains.map(({ reasons }) => reasons[0]?.code)).toEqual([undefined, "cannot-skip", "cannot-skip"]);
});

it("wholeProgram warns of what it cannot see, and only then", () => {
  const source = `import View from "./View.vue"; // warns
    class Service { run() {} }
    declare const service: Service, name: keyof Service, key: string, loose: any, wrap: (f: () => void) => () => void;
    declare const counts: Record<string, number>, handlers: Record<string, () => void>, steps: (() => void)[];
    new Proxy(service, {}); // warns
    Proxy.revocable(service, {}); // warns
    service[name] = wrap(service[name]); // warns
    (service as any)[key] = wrap; // warns
    (Service.prototype as Record<string, any>)[key] ??= loose; // warns
    Reflect.set(service, key, wrap); // warns
    Object.defineProperty(service, key, { value: wrap }); // warns
    class Traced extends Service { [key]() {} } // warns
    enum Step { Stop = 'stop' }
    class Named { [Step.Stop]() {} *[Symbol.iterator]() {} }
    Object.assign(service, { [key]: wrap }); // warns
    const disguised: Record<string, any> = new Service();
    disguised[key] = loose; // warns
    loose[key] = wrap; // warns
    loose[key] = 1;
    loose[key] = loose.other;
    declare const bag: Record<string, any>, row: { id: number }, byStep: Record<"a" | "b", () => void>, step: "a" | "b";
    bag[key] = loose;
    (row as any)[key] = loose;
    byStep[step] = () => {};
    Object.defineProperty(bag, key, { value: loose });
    Object.assign(handlers, { [key]: wrap });
    class Registry { all: Record<string, any> = Object.create(null); add() { this.all[key] = wrap; } }
    const put = <T, K extends keyof T>(target: T, name: K, value: T[K]) => (target[name] = value);
    loose["halt"] = wrap;
    counts[key] = loose;
    handlers[key] = () => {};
    steps[1] = () => {};
    const copy: any = {};
    copy[key] = loose[key];
    // kfuse-no-warn
    new Proxy(View, {});`;
  const sources = {
    "main.ts": source,
    "shim.d.ts": `declare module "*.vue" { const view: object; export default view; }`,
  };
  const linesWith = (options: Options): number[] =>
    compile(sources, { options: { warnings: true, ...options } }).diagnostics.map((found) =>
      Number(messageOf(found).split(":")[1]),
    );
  expect(linesWith(wholeProgram)).toEqual(
    source.split("\n").flatMap((line, at) => (line.endsWith("// warns") ? at + 1 : [])),
  );
  expect(linesWith({})).toEqual([]);
});
