// Kotlin programs, ported line by line. Each `.txt` is what the `.kt` beside it prints under Kotlin 2.4.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compile, messageOf, type Compiled } from "./support/compile.js";
import { load } from "./support/realm.js";
import { repository } from "./support/repository.js";

const folder = join(repository, "test/fixtures/ports");
const read = (name: string) => readFileSync(join(folder, name), "utf8").replaceAll("\r\n", "\n");
const sources = readdirSync(folder).filter((name) => name.endsWith(".ts"));

let compiled: Compiled | undefined;
const built = () => (compiled ??= compile(Object.fromEntries(sources.map((name) => [name, read(name)]))));

it("the ports compile with no error or warning", () => {
  expect([...built().typeErrors, ...built().diagnostics.map(messageOf)]).toEqual([]);
  expect(built().chains.flatMap(({ reasons }) => reasons.map(({ code }) => code))).not.toContain("internal-error");
});

describe.each(sources.map((name) => name.replace(/\.ts$/, "")))("%s prints what Kotlin does", (name) => {
  it.each(["plain", "fused", "edited"] as const)("%s", (build) => {
    const { main } = load(build === "plain" ? "plain" : "fused", built()[build], `${name}.js`);
    let printed = "";
    main((line) => (printed += `${line}\n`));
    expect(printed).toBe(read(`${name}.txt`));
  });
});
