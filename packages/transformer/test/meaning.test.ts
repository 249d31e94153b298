// Whole programs with known results, for each target and back end, and again with a comment before every token.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { bundled } from "../../../test/support/bundled.js";
import { compileCleanly } from "../../../test/support/differential.js";
import { load, outcomeOf, show } from "../../../test/support/realm.js";
import { repository } from "../../../test/support/repository.js";

const packages = { vue: bundled("vue"), mobx: bundled("mobx") };

function filesOf(fixture: string, edit = (text: string) => text) {
  const folder = join(repository, "test/fixtures", fixture);
  return Object.fromEntries(readdirSync(folder).map((name) => [name, edit(readFileSync(join(folder, name), "utf8"))]));
}

async function expectResults(files: Record<string, string>) {
  const { cases } = load("fused", { ...packages, ...files });
  expect(cases.length).toBeGreaterThan(0);
  for (const [name, run, expected] of cases) expect(await outcomeOf(run), name).toBe(show(expected));
}

/** A line comment goes wherever a line may end, which is after an opening bracket, a comma or an arrow. */
function commented(text: string): string {
  const pieces = [];
  let previous = "";
  let position = 0;
  const visit = (node: ts.Node) => {
    if (ts.isJSDoc(node)) return;
    if (!ts.isToken(node)) return node.getChildren().forEach(visit);
    const mark = `#${pieces.length}#`;
    const comment = ["(", "[", "{", ",", "=>"].includes(previous) ? `// ${mark}\n` : `/* ${mark} */`;
    pieces.push(`${text.slice(position, node.getStart())} ${comment} ${node.getText()}`);
    previous = node.getText();
    position = node.end;
  };
  visit(ts.createSourceFile("main.ts", text, ts.ScriptTarget.Latest, true));
  return pieces.join("");
}

it.each(["ES2015", "ES2017", "ES2020", "ESNext"])("the programs keep their meaning for %s", async (target) => {
  const { fused, edited } = compileCleanly(filesOf("meaning"), {
    compilerOptions: { target: ts.ScriptTarget[target] },
  });
  await expectResults(fused);
  await expectResults(edited);
});

describe.each(["meaning", "hazards"])("with a comment before every token, %s", (fixture) => {
  it("gives the same results, and the text has each comment still", async () => {
    const sources = filesOf(fixture, commented);
    const { fused, edited, texts } = compileCleanly(sources);
    await expectResults(fused);
    await expectResults(edited);

    const marksIn = (text: string) => new Set(text.match(/#\d+#/g));
    for (const [name, source] of Object.entries(sources)) expect(marksIn(texts[name]), name).toEqual(marksIn(source));
  });
});
