import ts from "typescript";
import { expect, it } from "vitest";
import { compile, programOf } from "../../../test/support/compile.js";
import { factsBySource, money } from "../../../test/support/whole-program-facts.js";
import { createEditor, rareFeaturesIn } from "../src/index.js";

const bare: ts.CompilerOptions = { noLib: true, lib: undefined, types: [], noResolve: true };

it.each(factsBySource)("%s", (source, facts) => {
  const program = programOf({ "money.ts": money, "other.tsx": source }, bare);
  expect(rareFeaturesIn({ ts, program })).toBe(facts);
});

it.each([
  ["Object.assign(visitor, { name });", ""],
  ["Object.setPrototypeOf(guest, visitor);", "lends getters"],
  ['function lazy(o, key) { Object.defineProperty(o, key, { get }); } lazy(row, "total");', "getter of total"],
  ["namespace Shop.Prices { export const of = f; } Shop.Prices.of(1);", ""],
  ["namespace Shop.Prices { export const of = f; } Object.assign(Shop.Prices, { of });", "handed over Prices"],
  ["const env = new Proxy({}, { get }); env.port; env.host;", "getter of host port"],
  ["const env = new Proxy({}, { get }); env.port; use(env);", "getter of port any"],
])("beside a getter that counts, %s", (source, facts) => {
  const program = programOf({ "visitor.ts": "visitor = { get ticket() { return n++; } };", "other.ts": source }, bare);
  expect(rareFeaturesIn({ ts, program })).toBe(facts);
});

const chain = `import { Money } from "./money.js";
  export const run = (xs: number[]) => xs.filter((x) => Money.parse(x) > 1).map((x) => Money.parse(x));`;

it.each([
  ["// we could use a new Proxy here, and set Money.parse = f", "one pass"],
  ["export const wrap = (o: object) => new Proxy(o, {});", "runtime"],
])("a chain beside %s", (other, verdict) => {
  const { chains } = compile({ "main.ts": chain, "money.ts": money, "other.ts": other });
  expect(chains.map((found) => found.verdict)).toEqual([verdict]);
});

it("fetches no tree of a file that lacks the names in question", () => {
  const whole = programOf({ "main.ts": chain, "money.ts": money, "other.ts": "export const other = 1;" });
  const [main, , other] = whole.getRootFileNames();
  const fetched: string[] = [];
  const getSourceFile = (name: string) => (fetched.push(name), whole.getSourceFile(name));
  const edit = createEditor({ ts, program: { ...whole, getSourceFile }, options: {}, onDiagnostic() {} });
  expect(edit(whole.getSourceFile(main!)!)?.code).toContain("for (");
  expect(fetched).not.toContain(other);
});
