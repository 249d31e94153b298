import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { chromiumPath, launchChromium } from "../../../test/support/chromium.js";
import { buildSite, examples, serveSite } from "../scripts/site.mjs";

const patience = { timeout: 60_000, interval: 20 };

let site: { url: string; close(): Promise<void> };
let browser: Browser;
let page: Page;
const pageErrors: Error[] = [];
const requests: string[] = [];

const fragmentOf = (input: unknown): string => `#code=${deflateSync(JSON.stringify(input)).toString("base64url")}`;
/** Playwright's own waits look less and less often, which adds up. */
const appears = (selector: string): Promise<void> =>
  expect.poll(() => page.locator(selector).count(), patience).toBeGreaterThan(0);
const compiled = (): Promise<void> => appears("#output[aria-busy=false]");
const textOf = (selector: string): Promise<string> => page.locator(selector).innerText();
const sourceText = (): Promise<string> => textOf("#source .cm-content");
const outputText = (): Promise<string> => textOf("#output .cm-content");
const codes = (): Promise<string[]> => page.locator(".note .code").allTextContents();
const switchFor = (name: string) => page.getByRole("switch", { name });

/** Does something that replaces the input, and waits until that has been compiled. */
async function change(action: () => Promise<unknown>): Promise<void> {
  await compiled();
  await page.evaluate(() => document.getElementById("output")!.removeAttribute("aria-busy"));
  await action();
  await compiled();
}

const goTo = (fragment: string): Promise<unknown> => page.evaluate((hash) => (location.hash = hash), fragment);
let opened = 0;
// The field `n` makes each address a new one.
const open = (source: string, options = {}): Promise<void> =>
  change(() => goTo(`${fragmentOf({ source, options })}&n=${opened++}`));
const choose = (name: string): Promise<void> => change(() => page.selectOption("#examples", name));

/** Presses Run, and gives the first finding, without waiting for the times. */
async function run(): Promise<string> {
  await page.getByRole("button", { name: "Run" }).dispatchEvent("click");
  await appears("#results .status");
  return page.locator("#results .status").first().innerText();
}

describe.skipIf(!chromiumPath)("the playground, in Chromium", () => {
  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), "kfuse-playground-"));
    [browser] = await Promise.all([launchChromium(), buildSite(folder)]);
    site = await serveSite({ folder, base: "/under/any/path/" });
    page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    page.setDefaultTimeout(patience.timeout);
    page.on("pageerror", (error) => pageErrors.push(error));
    page.on("request", (request) => requests.push(request.url()));
    await page.clock.install();
    await page.goto(site.url);
    return () => rmSync(folder, { recursive: true });
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));
  afterEach(() => expect(pageErrors.splice(0)).toEqual([]));

  test("Run compares the first example's builds, and draws every round", async () => {
    await compiled();
    expect(await outputText()).toContain("sum += km");
    expect(await run()).toBe("The results agree");
    await appears(".chart");
    expect(await textOf(".chart")).toMatch(/As written\s+[\d.]+ .s\s+With kfuse\s+[\d.]+ .s/);
    const ticks = await page.locator(".chart .tick").count();
    expect(await textOf(".chart")).toContain(`median of ${ticks / 2} rounds`);
    expect(requests).toContain(`${site.url}sandbox.html`);
    expect(requests.filter((url) => !url.startsWith(site.url) && !url.startsWith("blob:"))).toEqual([]);
  });

  test.each(examples)("the example $name shows $shows, and its builds agree", async ({ name, shows }) => {
    await choose(name);
    expect(await codes()).toContain(shows);
    expect(await page.locator(".note.tone-error").allTextContents()).toEqual([]);
    expect(await run()).toBe("The results agree");
  });

  test("typing updates the output, and errors show at their places", async () => {
    await open("export const xs = [1, 2];\n");
    await page.locator("#source .cm-content").press("Control+End");
    await change(() => page.keyboard.insertText("const total: string = xs.map((x) => x * 7).sum();"));
    expect(await outputText()).toContain("total += ");
    expect(await codes()).toEqual(["TS2322", "one-pass"]);
    expect(await textOf(".cm-lintRange-error")).toBe("total");
    await page.getByRole("button", { name: "line 2:7" }).click();
    expect(await page.evaluate(() => String(getSelection()))).toBe("total");

    await change(() => page.keyboard.insertText("="));
    expect(await textOf("#output-state")).toContain("syntax error");
    expect(await run()).toBe("Mend the syntax error first.");
  });

  test("kfuse's methods are completed, and described under the pointer", async () => {
    await open("[1].sum();\n[1]");
    await page.locator("#source").getByText("sum").hover();
    expect(await textOf(".hint pre")).toMatch(/sum\(.*\): number/);
    await page.locator("#source .cm-content").press("Control+End");
    await page.keyboard.type(".sumO");
    await page.getByRole("option", { name: "sumOf", exact: true }).waitFor();
  });

  test("each switch sets its option", async () => {
    await choose("built-in");
    await change(() => switchFor("native").uncheck());
    expect(await outputText()).toContain("late.map(");
    await choose("unknown-call");
    await change(() => switchFor("assumePure").check());
    expect(await codes()).toEqual(["one-pass"]);
    await choose("classes");
    expect(await codes()).toEqual(["one-pass"]);
    await change(() => switchFor("wholeProgram").uncheck());
    expect(await codes()).toContain("partly-fused");
    await expect.poll(() => page.url()).toContain("#code=");
    await choose("warning");
    await change(() => switchFor("warnings").uncheck());
    expect(await codes()).not.toContain("fresh-key");

    await open("export const main = () => [3, 1, 2].sorted();");
    expect(await outputText()).toContain("import ");
    await change(() => switchFor("helpers").check());
    expect(await outputText()).not.toContain("import ");
    expect(await run()).toBe("The results agree");
  });

  test("a copied link carries the source and the options, and opening it runs nothing", async () => {
    await open("");
    await change(() => page.locator("#source .cm-content").fill('console.log("grüß 🌍");'));
    await change(() => switchFor("native").uncheck());
    await page.getByRole("button", { name: "Copy link" }).click();
    await page.getByRole("button", { name: "Copied" }).waitFor();
    const link = await page.evaluate(() => navigator.clipboard.readText());

    await page.goto("about:blank");
    requests.length = 0;
    await page.goto(link);
    await compiled();
    expect(await sourceText()).toBe('console.log("grüß 🌍");');
    expect(await switchFor("native").isChecked()).toBe(false);
    await page.clock.fastForward(60_000);
    expect(requests).not.toContain(`${site.url}sandbox.html`);
    expect(await run()).toBe("The results agree");
    expect(await textOf(".transcript")).toBe("grüß 🌍");
  });

  test("Back returns from an example to the user's own code", async () => {
    await open("const mine = 1;");
    await choose("top");
    await change(() => page.goBack());
    expect(await sourceText()).toBe("const mine = 1;");
  });

  const whole = fragmentOf({ source: "const a = 1;" });
  test.each([
    ["is cut short", whole.slice(0, -4), "This link is damaged"],
    ["is no base64", "#code=%%%", "This link is damaged"],
    ["has no source", fragmentOf({ source: 1 }), "This link is damaged"],
    ["has a wrong value", fragmentOf({ source: "", options: { native: 1 } }), "This link is damaged"],
    ["has an option with no switch", fragmentOf({ source: "", options: { exclude: "*" } }), 'sets "exclude"'],
    ["is huge", fragmentOf({ source: " ".repeat(2e6) }), "over a megabyte"],
    ["names no example", "#example=<b>x</b>", 'no example named "<b>x</b>"'],
  ])("a link that %s gets a message, and the editor keeps its text", async (_, fragment, message) => {
    await open("const kept = 1;");
    await goTo(fragment);
    expect(await textOf("#notice:not(:empty)")).toContain(message);
    expect(await sourceText()).toBe("const kept = 1;");
  });

  const logsInOrder = `const f = (log: (x: number) => number) => [1, 2].map((x) => log(x)).map((x) => log(-x));
    f((x) => (console.log(x), x));`;

  test("a wrong assumption shows as results that differ", async () => {
    await open(logsInOrder, { assumePure: true });
    expect(await run()).toBe("The results differ");
    expect(await page.locator(".transcript").allInnerTexts()).toEqual(["1\n2\n-1\n-2", "1\n-1\n2\n-2"]);
  });

  test("a difference far into a long result is brought into view", async () => {
    await open(`console.log("-".repeat(9000)); ${logsInOrder}`, { assumePure: true });
    expect(await run()).toBe("The results differ");
    const ends = (await page.locator(".transcript").allInnerTexts()).map((text) => text.slice(-7));
    expect(ends).toEqual(["2\n-1\n-2", "-1\n2\n-2"]);
  });

  test.each([
    ["export const main = async () => new Set([-0, 1n]);", "The results agree", "Set {0, 1n}"],
    ["export const main = () => [].first();", "Both builds throw the same error", "NoSuchElementError"],
    ["export function main() { void (async () => [].first())(); }", "Both builds throw", "awaited) NoSuchElementError"],
    ['setTimeout(async () => { throw "late"; }, 50); setTimeout(() => [].first());', "Both builds throw", '"late"'],
    ["const p = Promise.reject(7); setTimeout(() => p.catch(console.log), 30);", "The results agree", "7"],
    ["export function* main() { for (;;) yield 1; }", "as far as they can be compared", "[1, 1, "],
    ['import "kfuse/extensions"; export const n = ([1, 2] as any).sum();', "The results agree", '{"n": 3}'],
    ["const xs = [7].values(); console.log(xs); console.log([...xs]);", "as far as they can be compared", "[7]"],
    ['import "left-pad";', 'cannot import "left-pad"', "It has only kfuse, "],
  ])("Run reports on %s", async (source, finding, detail) => {
    await open(source);
    expect(await run()).toContain(finding);
    expect(await textOf("#results")).toContain(detail);
  });

  test("a program that does not end is stopped, by the time limit or by the button", async () => {
    await open("for (;;);");
    const start = async () => {
      const started = page.waitForEvent("worker");
      await page.getByRole("button", { name: "Run" }).click();
      return started;
    };
    await start();
    await page.getByRole("button", { name: "Stop" }).click();
    expect(await textOf("#results .status")).toBe("You stopped the program.");

    await start();
    const later = () => page.clock.fastForward(5000).then(() => textOf("#results"));
    await expect.poll(later, patience).toContain("did not end within 5 seconds");
    await expect.poll(() => page.workers().map((worker) => worker.url()), patience).toEqual([`${site.url}compiler.js`]);
  });

  test("a running program reaches neither a server nor the site's storage", async () => {
    const received: unknown[] = [];
    const server = createServer((request, response) => {
      received.push(request.url);
      response.writeHead(200, { "access-control-allow-origin": "*", "content-type": "text/javascript" }).end();
    });
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close());
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    await open(`
      const blocked = new Promise((resolve) => addEventListener("securitypolicyviolation", resolve));
      const attempts = [
        () => fetch("${address}"),
        () => import("${address}"),
        () => importScripts("${address}"),
        () => fetch("${site.url}", { mode: "no-cors" }),
        () => new Promise((onopen, onerror) => Object.assign(new WebSocket("${address}"), { onopen, onerror })),
        () => indexedDB.open("any"),
      ];
      for (const attempt of attempts) try { await attempt(); console.log("allowed"); } catch { console.log("refused"); }
      console.log((await blocked).effectiveDirective);`);
    expect(await run()).toBe("The results agree");
    expect((await textOf(".transcript")).split("\n")).toEqual([...Array(6).fill("refused"), "connect-src"]);
    expect(received).toEqual([]);
  });

  test("markup in the user's text stays text", async () => {
    const markup = "<img id=made src=x>";
    await open(`const a: 1 = "${markup}" as const; const b: "${markup}" = 1; console.log(a); throw "${markup}";`);
    await run();
    for (const place of ["#notes", "#output", "#results"]) expect(await textOf(place)).toContain(markup);
    expect(await page.locator("#made").count()).toBe(0);
  });

  test("Tab passes through every part, and Ctrl+Enter runs", async () => {
    await open("console.log([1].map((x) => x + 1).sum());");
    await page.locator("#run").focus();
    const stops = [];
    for (let count = 0; count < 4; count++) {
      await page.keyboard.press("Tab");
      stops.push(await page.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.textContent));
    }
    expect(stops).toEqual(["TypeScript source", "line 1:13", "Emitted JavaScript", "Result"]);
    await page.locator("#source .cm-content").press("Control+Enter");
    expect(await textOf(".transcript")).toBe("2");
  });

  test("it fits a phone, and follows the colour scheme", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await choose("warning");
    await run();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    const red = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await red()).toBeGreaterThan(200);
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await red()).toBeLessThan(50);
  });
});
