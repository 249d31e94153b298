import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { chromiumPath, withPage } from "../../../test/support/chromium.js";
import { createProject, shop } from "./project.js";

const markupChain = `["</pre><script>document.title = 'ran'</script>", "&amp;"].filter((tag) => tag < "<img>").count()`;
const project = createProject({ ...shop, "src/r&amp;d.ts": `export const tags = ${markupChain};` });
const run = project.kfuse(["explain", "--html", "reports/fusion.html"]);
const report = join(project.root, "reports/fusion.html");

test("--html writes one file, and prints the totals", () => {
  expect(run).toEqual({
    status: 0,
    stderr: "",
    stdout: "Wrote reports/fusion.html\n4 chains in 3 files: 2 one pass, 1 several passes, 1 runtime.\n",
  });
  expect(readdirSync(join(project.root, "reports"))).toEqual(["fusion.html"]);
  expect(readFileSync(report, "utf8")).not.toMatch(/<script|<img|<link|url\(/);
});

test.skipIf(!chromiumPath)(
  "the page shows source and output side by side, as text, and filters by verdict",
  async () => {
    await withPage(pathToFileURL(report).href, async (page) => {
      expect(await page.title()).toBe("kfuse explain");
      expect(await page.locator("h2").allInnerTexts()).toEqual([
        "Chains that a small edit would fuse",
        "src/prices.ts",
        "src/r&amp;d.ts",
      ]);
      const source = page.locator(".source").last();
      const emitted = page.locator(".emitted").last();
      expect(await source.innerText()).toBe(markupChain);
      expect(await emitted.innerText()).toContain('< "<img>"');
      const [left, right] = [await source.boundingBox(), await emitted.boundingBox()];
      expect(right?.y).toBe(left?.y);
      expect(right?.x).toBeGreaterThan(left?.x ?? Infinity);
      expect(await page.locator("article.several-passes mark").first().innerText()).toMatch(/^\(price\) => /);

      await page.getByLabel("one pass").uncheck();
      expect(await page.locator("article:visible .badge").allInnerTexts()).toEqual(["several passes", "runtime"]);
      expect(await page.locator("h2:visible").allInnerTexts()).toEqual([
        "Chains that a small edit would fuse",
        "src/prices.ts",
      ]);
    });
  },
);
