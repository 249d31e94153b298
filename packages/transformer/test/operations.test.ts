import * as runtime from "@kfuse/runtime";
import * as strings from "@kfuse/runtime/strings";
import { expect, it } from "vitest";
import { behaviours, kfuseNames, stringNames } from "../src/operations/index.js";
import { supportNameOf } from "../src/operations/strings.js";

const classes = ["Flow", "FlowGrouping", "Grouping", "Range", "Sequence"];
const exported = Object.keys(runtime).filter((name) => !classes.includes(name));
const instances: object[] = [
  runtime.groupingBy([1], String),
  runtime.rangeTo(1, 2),
  runtime.sequenceOf(1),
  new runtime.ArrayDeque(),
];

it("every exported operation has an entry", () => {
  expect(exported.filter((name) => !kfuseNames.includes(name))).toEqual([]);
});

it("no operation has two", () => {
  expect(kfuseNames.filter((name, position) => kfuseNames.indexOf(name) !== position)).toEqual([]);
});

it("every entry is for an operation that exists", () => {
  const names = [...kfuseNames, ...behaviours.kfuse.keys()].map((key) => key.split("/")[0]!);
  const exists = (name: string): boolean => name in runtime || instances.some((instance) => name in instance);
  expect(names.filter((name) => !exists(name))).toEqual([]);
});

it("every function of strings has known effects, and a name in kfuse/support", async () => {
  const support = await import("../../runtime/src/support.js");
  const names = Object.keys(strings).filter((name) => name !== "NumberFormatError");
  expect([...stringNames].sort()).toEqual(names.sort());
  expect(names.filter((name) => !behaviours.string.has(name))).toEqual([]);
  expect(names.filter((name) => support[supportNameOf(name)] !== strings[name])).toEqual([]);
});

it("every method of a comparator has an entry", () => {
  const methods = Object.keys(runtime.naturalOrder());
  expect([...behaviours.comparator.keys()].sort()).toEqual(methods.sort());
});

it("only what runs code that is not in view has unknown effects", () => {
  expect(kfuseNames.filter((name) => !behaviours.kfuse.has(name)).sort()).toEqual([
    "asFlow",
    "flow",
    "flowOf",
    "sequence",
    "withDefault",
  ]);
});

it.each([
  ["take", { receiver: "walked", counts: [0, Number.MAX_SAFE_INTEGER], result: "fresh", traits: [] }],
  ["foldRightIndexed", { roles: ["seed", "setting", "setting"], accumulator: 2, result: undefined }],
  ["scan", { roles: ["kept", "setting", "setting"] }],
  ["associateTo", { roles: ["changed", "setting", "setting"], traits: ["readsInnerArrays"], result: "firstArgument" }],
  ["maxBy", { traits: ["comparesKeys", "throws"] }],
  ["onEach", { result: "receiver", discards: true }],
])("the effects of %s follow from its rule", (name, behaviour) => {
  expect(behaviours.kfuse.get(name)).toMatchObject(behaviour);
});
