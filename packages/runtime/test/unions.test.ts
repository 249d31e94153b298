// The published signatures, which the scripts derive from the simple ones in the source.
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository, scratchProject } from "../../../test/support/scratch-project.js";
import { inserts } from "../scripts/union-arguments.mjs";
import { namesIn } from "./support/api.js";
import { errorsOf, programOf, runTypeScript7 } from "./support/compile.js";
import {
  asFunction,
  DECLARATIONS,
  elementCalls,
  groupingCalls,
  mapCalls,
  receivers,
  unionProgram,
} from "./support/typed-calls.js";

const options = {
  strict: true,
  module: "nodenext",
  lib: ["es2023"],
  types: ["kfuse/types"],
  skipLibCheck: true,
  noEmit: true,
};

test("there is a call of every operation but those that insert, and the scope functions", () => {
  const called = [...elementCalls, ...mapCalls, ...groupingCalls].map(({ name }) => name);
  const missing = namesIn("iterable list mutableList mutableSet map mutableMap grouping").filter(
    (name) => !called.includes(name) && !inserts(name),
  );
  expect(new Set(missing)).toEqual(new Set(["also", "apply", "let", "run", "takeIf", "takeUnless"]));
});

test("on TypeScript 7, every function and method takes a union of each kind of collection", () => {
  const { root } = scratchProject({
    "main.ts": unionProgram(receivers),
    "tsconfig.json": { compilerOptions: options },
  });
  expect(runTypeScript7(root)).toEqual([]);
});

test("on TypeScript 6, which is slower, every one takes a union of Sets or of Maps", () => {
  const { path } = scratchProject({
    "main.ts": unionProgram(receivers.filter(({ type }) => /^(Set|Map)</.test(type))),
  });
  expect(errorsOf(programOf([path("main.ts")], options), /main\.ts$/)).toEqual([]);
});

test("for one collection, in generic code too, every function gives the type that its simple signature does", () => {
  const sources = [
    ...elementCalls.map((call) => ({ call, type: "E[]" })),
    ...mapCalls.map((call) => ({ call, type: "Map<string, E>" })),
  ];
  // The simple signatures get a union as an argument wrong, and the elements of elements.
  const comparable = sources.filter(
    ({ call }) => !/either|\? \[|dogs, isDog/.test(call.args) && call.name !== "flatten",
  );
  const lines = comparable.map(({ call, type }) => {
    const published = asFunction("source", call);
    const simple = published.replace("kt.", "simple.");
    const check = "true satisfies Same<typeof published, typeof expected>";
    return `<E extends ${call.members[1]}>(source: ${type}, dog: E, dogs: E[]) => { const published = ${published}; const expected = ${simple}; ${check}; };`;
  });
  const program = `${DECLARATIONS}
    import * as simple from ${JSON.stringify(join(repository, "packages/runtime/src/index.js"))};
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    ${lines.filter((line) => !/asSequence|groupingBy/.test(line)).join("\n")}`;
  const { path } = scratchProject({ "main.ts": program });
  expect(errorsOf(programOf([path("main.ts")], { ...options, types: [] }), /main\.ts$/)).toEqual([]);
});

test("a function with the simple signature stands in for the published one, and the other way round", () => {
  // For these, the only bound that a stand-in fits would hide the expected type from the arguments.
  const withoutStandIn = ["associate", "intersect", "subtract"];
  const names = new Set([...elementCalls, ...mapCalls].map(({ name }) => name));
  const ofOwnClasses = ["asSequence", "groupingBy"];
  const lines = [...names]
    .filter((name) => !ofOwnClasses.includes(name))
    .flatMap((name) => [
      `kt.${name} satisfies typeof simple.${name};`,
      withoutStandIn.includes(name) ? "" : `simple.${name} satisfies typeof kt.${name};`,
    ]);
  const { path } = scratchProject({
    "main.ts": `import * as kt from "kfuse";
      import * as simple from ${JSON.stringify(join(repository, "packages/runtime/src/index.js"))};
      ${lines.join("\n")}`,
  });
  expect(errorsOf(programOf([path("main.ts")], { ...options, types: [] }), /main\.ts$/)).toEqual([]);
});
