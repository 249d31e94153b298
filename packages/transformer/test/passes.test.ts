// Each fixture shows an input, what each pass makes of it, and what running that gives. `vitest -u` rewrites the rest
// of a fixture from its input.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { compileCleanly } from "../../../test/support/differential.js";
import { load, show } from "../../../test/support/realm.js";
import { repository } from "../../../test/support/repository.js";

const folder = join(repository, "test/fixtures/passes");
const blocksOf = (path: string) =>
  [...readFileSync(path, "utf8").matchAll(/```(?:ts|text)\n([^]*?)\n```/g)].map(([, text]) => text);
const section = (title: string, language: string, text: string) =>
  `## ${title}\n\n\`\`\`${language}\n${text}\n\`\`\`\n`;

it.each(readdirSync(folder))("%s", async (name) => {
  const [input] = blocksOf(join(folder, name));
  const { chains, texts, plain, fused, edited } = compileCleanly(input);
  const result = show(load("plain", plain).result);
  expect(show(load("fused", fused).result)).toBe(result);
  expect(show(load("fused", edited).result)).toBe(result);

  const sections = [
    section("Input", "ts", input),
    section("Passes", "text", chains.map((chain) => chain.passes()).join("\n\n")),
    section("Output", "ts", texts["main.ts"]),
    section("Result", "text", result),
  ];
  await expect(sections.join("\n")).toMatchFileSnapshot(join(folder, name));
});

it("the architecture page shows what the passes really give", () => {
  const page = readFileSync(join(repository, "docs/architecture.md"), "utf8");
  const [input, passes, output] = blocksOf(join(folder, "one-pass.md"));
  const outputs = passes.split(/^\w+\n/m).slice(1);
  for (const text of [input, ...outputs.map((lines) => lines.replace(/^ {2}/gm, "").trim()), output])
    expect(page).toContain(text);
});
