// Each script runs in a process of its own, since it patches the built-ins.
import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { repository } from "../../../test/support/repository.js";
import { hosts, methodsOf } from "../scripts/hosts.mjs";
import { namesIn } from "./support/api.js";

const PRELUDE = `
import { createRequire } from "node:module";
const require = createRequire(process.cwd() + "/");
const prototypes = {
  Array: Array.prototype, TypedArray: Object.getPrototypeOf(Int8Array.prototype), Set: Set.prototype, Map: Map.prototype,
  Iterator: Object.getPrototypeOf(Object.getPrototypeOf([].values())),
  Object: Object.prototype, String: String.prototype, Function: Function.prototype, Number: Number.prototype, global: globalThis,
};
const snapshot = () => Object.entries(prototypes).flatMap(([host, prototype]) =>
  Reflect.ownKeys(prototype).map((key) => ({ host, name: String(key), ...Object.getOwnPropertyDescriptor(prototype, key) })));
const changes = (from, to) => to.filter((a) => !from.some((b) => Object.keys(a).every((part) => Object.is(a[part], b[part]))));
`;

function run(body) {
  const script = `${PRELUDE} console.log(JSON.stringify(await (async () => { ${body} })()));`;
  return JSON.parse(
    execFileSync(process.execPath, ["--input-type=module"], { input: script, cwd: repository, encoding: "utf8" }),
  );
}

describe("loading kfuse/extensions", () => {
  const { added, lost, byOthers, bySecondCopy } = run(`
    snapshot(); // Some globals are defined when they are first read.
    const original = snapshot();
    for (const entry of ["kfuse", "kfuse/types", "kfuse/scope", "kfuse/node"]) await import(entry);
    const before = snapshot();
    await import("kfuse/extensions");
    const after = snapshot();
    await import("./dist/esm/extensions.js");
    const added = changes(before, after).map((member) => ({ ...member, value: typeof member.value, ownName: member.value?.name }));
    return { added, lost: changes(after, before), byOthers: changes(original, before), bySecondCopy: changes(after, snapshot()) };
  `);
  const addedTo = (host) =>
    added
      .filter((member) => member.host === host)
      .map(({ name }) => name)
      .sort();

  test("is the only import that patches anything", () => expect(byOthers).toEqual([]));
  test("replaces nothing", () => expect(lost).toEqual([]));
  test("changes nothing the second time", () => expect(bySecondCopy).toEqual([]));

  test("touches only collections and iterators", () => {
    expect(new Set(added.map(({ host }) => host))).toEqual(new Set(["Array", "TypedArray", "Set", "Map", "Iterator"]));
  });

  test("adds only methods that are like built-in ones", () => {
    for (const member of added)
      expect(member).toMatchObject({
        value: "function",
        ownName: member.name,
        enumerable: false,
        writable: true,
        configurable: true,
      });
  });

  // So a name that ECMAScript gives a type stays free on an engine that lacks it.
  test.each([["Array"], ["TypedArray"], ["Set", "ReadonlySet"], ["Map", "ReadonlyMap"], ["Iterator"]])(
    "adds to %s exactly what kfuse/types declares",
    (...types) => {
      const declared = types.flatMap((type) => methodsOf(hosts[type]).map(({ name }) => name));
      expect(addedTo(types[0])).toEqual([...new Set(declared)].sort());
    },
  );

  test.each([
    ["Array", "iterable list mutableList"],
    ["TypedArray", "iterable list"],
    ["Set", "iterable mutableSet"],
    ["Map", "map mutableMap"],
    ["Iterator", "iterable"],
  ])("gives %s every promised name that is not ECMAScript's", (host, groups) => {
    expect(
      namesIn(groups).filter((name) => !addedTo(host).includes(name) && !hosts[host].taken.includes(name)),
    ).toEqual([]);
  });
});

test("the methods work on every kind of receiver, and a member that was there first wins", () => {
  const results = run(`
    Object.defineProperty(Array.prototype, "first", { value: () => "mine", configurable: true });
    require("kfuse/extensions");
    const { NoSuchElementError } = await import("kfuse");
    class Basket extends Set { count() { return "own"; } }
    const keys = [];
    for (const key in [7]) keys.push(key);
    let error;
    try { [].last(); } catch (thrown) { error = thrown; }
    return [
      [1, 2].sumOf((n) => n * 2), Uint8Array.of(2, 1).sorted(), [...new Set([1]).plus(2)], [...new Map([["a", 1]]).mapValues(([, n]) => n + 1)],
      new Map([["a", 1], ["b", 2]]).values().sum(), (function* () { yield 3; })().toList(), "a1b2".matchAll(/\\d/g).count(),
      [1].first(), new Basket().count(), keys, error instanceof NoSuchElementError,
    ];
  `);
  expect(results).toEqual([6, [1, 2], [1, 2], [["a", 2]], 3, [3], 2, "mine", "own", ["0"], true]);
});
