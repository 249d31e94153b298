// Takes the README's picture of the playground, after a real run of the first example.
import { fileURLToPath } from "node:url";
import { withPage } from "../../../test/support/chromium.js";
import { buildSite, serveSite } from "./site.mjs";

const path = fileURLToPath(new URL("../../../docs/playground.png", import.meta.url));

await buildSite();
const site = await serveSite();
try {
  await withPage(site.url, async (page) => {
    await page.setViewportSize({ width: 1400, height: 740 });
    await page.locator(".note").first().waitFor();
    await page.getByRole("button", { name: "Run" }).click();
    await page.locator(".chart").waitFor();
    await page.screenshot({ path, animations: "disabled" });
  });
} finally {
  await site.close();
}
