import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { compileCleanly } from "../../../test/support/differential.js";
import { repository } from "../../../test/support/repository.js";
import { reasonCodes } from "../src/diagnostics/catalogue/reasons.js";

const reasons = readFileSync(join(repository, "docs/reasons.md"), "utf8");

it("docs/reasons.md lists every reason", () => {
  expect([...reasons.matchAll(/^\| `([a-z-]+)` \|/gm)].map(([, code]) => code).sort()).toEqual(reasonCodes.toSorted());
});

it.each([...reasons.matchAll(/^\| `([a-z-]+)` \| `(.*?)` \|/gm)].map(([, code, example]) => [code, example]))(
  "%s is the reason for %s",
  (code, example) => {
    const declarations = /```ts\n([^]*?)```/.exec(reasons)[1];
    const { chains } = compileCleanly(`${declarations}\nexport const run = async () => ${example};`);
    expect(chains.flatMap((chain) => chain.reasons.map((reason) => reason.code))).toContain(code);
  },
);
