import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { repository } from "../../../test/support/repository.js";
import * as kt from "../src/index.js";
import { namesIn } from "./support/api.js";

// The built-in receivers are in extensions.test.ts.
test.each([
  ["kfuse", "iterable list mutableList mutableSet map mutableMap functions", kt],
  ["a range", "iterable range", kt.rangeTo(1, 2)],
  ["a sequence", "sequence", kt.sequenceOf(1)],
  ["a flow", "flow", kt.flowOf(1)],
  ["a grouping", "grouping", kt.groupingBy([1], String)],
  ["a comparator", "comparator", kt.naturalOrder()],
])("%s has every promised name", (_label, groups, value) => {
  expect(namesIn(groups).filter((name) => typeof value[name] !== "function")).toEqual([]);
});

test.each(["string-functions", "method-types", "api-reference"])("what %s generates is up to date", (script) => {
  const { status, stderr } = spawnSync(
    process.execPath,
    [join(repository, `packages/runtime/scripts/${script}.mjs`), "--check"],
    { encoding: "utf8" },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("no name that the page for Kotlin programmers calls left out is exported", () => {
  const table = readFileSync(join(repository, "docs/kotlin.md"), "utf8").split("## Names left out")[1];
  const names = [...table.matchAll(/^\| (.*?) \|/gm)].flatMap(([, cell]) =>
    [...cell.matchAll(/`(\w+)`/g)].map(([, name]) => name),
  );
  expect(names).toContain("toSortedMap");
  expect(names.filter((name) => name in kt)).toEqual([]);
});

describe("a minified application", () => {
  const bundle = (contents) =>
    buildSync({
      stdin: { contents, resolveDir: repository },
      bundle: true,
      minify: true,
      format: "esm",
      logLevel: "error",
      write: false,
    }).outputFiles[0];

  test("that imports sumOf is under 1 kB, and works", () => {
    const { text, contents } = bundle('import { sumOf } from "kfuse"; report(sumOf([1, 2], (n) => n * 2));');
    const reported = [];
    new Function("report", text)((total) => reported.push(total));
    expect(reported).toEqual([6]);
    expect(contents.length).toBeLessThan(1000);
  });

  test("that imports everything is under 26 kB gzipped", () => {
    const { text, contents } = bundle(
      'import * as kt from "kfuse"; import * as s from "kfuse/strings"; report(kt, s);',
    );
    expect(
      new Function(
        "report",
        `let names; report = (all) => (names = Object.keys(all)); ${text}; return names;`,
      )().sort(),
    ).toEqual(Object.keys(kt).sort());
    expect(gzipSync(contents).length).toBeLessThan(26_000);
  });

  test("that uses sequences, ranges and deques has no code of flows", () => {
    const { text } = bundle(
      'import { sequenceOf, until, ArrayDeque } from "kfuse"; report(sequenceOf, until, ArrayDeque);',
    );
    expect(text).not.toContain("asyncIterator");
  });

  test.each(["toInt", "sumOf", "lines"])("that imports %s of kfuse/strings is under 1.5 kB", (name) => {
    expect(bundle(`import { ${name} } from "kfuse/strings"; report(${name});`).contents.length).toBeLessThan(1500);
  });

  test("keeps kfuse/extensions, and nothing of an import that it does not use", () => {
    expect(bundle('import "kfuse/extensions";').text).toContain("Array.prototype");
    expect(bundle('import "kfuse"; import "kfuse/types"; import "kfuse/scope";').text).toBe("");
  });
});
