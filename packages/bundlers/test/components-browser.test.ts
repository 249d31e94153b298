import type { Page } from "playwright-core";
import { build, createServer, preview } from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { chromiumPath, withPage } from "../../../test/support/chromium.js";
import { repository, type Files, type ScratchProject } from "../../../test/support/scratch-project.js";
import {
  allFixtures,
  asInProduction,
  configOf,
  frameworks,
  projectOf,
  withVue,
  type Framework,
} from "./support/frameworks.js";

const patience = { timeout: 60_000, interval: 200 };

async function serve(framework: Framework, project: ScratchProject): Promise<string> {
  const server = await createServer({
    ...configOf(framework, project),
    server: { host: "127.0.0.1", port: 0, fs: { allow: [project.root, repository] } },
  });
  onTestFinished(() => server.close());
  return (await server.listen()).resolvedUrls!.local[0]!;
}

const shows = (page: Page, paragraphs: readonly string[]): Promise<void> =>
  vi.waitFor(async () => expect(await page.locator("p").allTextContents()).toEqual(paragraphs), patience);

describe.skipIf(!chromiumPath).each(frameworks)("in Chromium, $name", (framework) => {
  async function reacts(page: Page): Promise<void> {
    await shows(page, framework.before);
    for (const button of await page.locator("button").all()) await button.click();
    await shows(page, framework.after);
  }

  test("chains follow their state under the dev server", async () => {
    await withPage(await serve(framework, projectOf(framework, allFixtures(framework))), reacts);
  });

  test("chains follow their state in a build", async () => {
    const config = configOf(framework, projectOf(framework, allFixtures(framework)));
    asInProduction();
    await build(config);
    const server = await preview({ root: config.root, configFile: false, preview: { host: "127.0.0.1", port: 0 } });
    onTestFinished(() => server.close());
    await withPage(server.resolvedUrls!.local[0]!, reacts);
  });

  test("the page follows an edit of the chain, of a helper and of the markup, with no reload", async () => {
    const app = `src/App.${framework.name}`;
    const component = (end: string, label = ""): string =>
      framework.component(
        `import { calls, isLarge } from "./helper";
const found = [1, 2, 3, 4].filter((n) => isLarge(n)).${end};
const shown = \`\${found} after \${calls.length}\`;`,
        framework === withVue ? `<p>${label}{{ shown }}</p>` : `<p>${label}{shown}</p>`,
      );
    const helper = (test: string): string =>
      `export const calls: number[] = [];\nexport const isLarge = (n: number): boolean => ${test};`;
    const project = projectOf(framework, { [app]: component("sum()"), "src/helper.ts": helper("n > 1") });

    await withPage(await serve(framework, project), async (page) => {
      async function follows(edit: Files, text: string): Promise<void> {
        project.write(edit);
        await shows(page, [text]);
      }
      await shows(page, ["9 after 0"]);
      await page.evaluate("window.isSamePage = true");
      await follows({ [app]: component("first()") }, "2 after 0");
      await follows({ [app]: component("first()", "first: ") }, "first: 2 after 0");
      // The loop that stops early would call this three times.
      await follows({ "src/helper.ts": helper("calls.push(n) > 2") }, "first: 3 after 4");
      expect(await page.evaluate("window.isSamePage")).toBe(true);
    });
  });
});
