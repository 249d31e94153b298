// The trials of `kfuse/next` for try-install.mjs: `next dev` in a real browser, and two builds that share a cache.
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromiumPath, withPage } from "../test/support/chromium.ts";

const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1", NO_COLOR: "1" };

// The loop stops at the first element while `step` is pure, and must not once it counts its calls.
const step = (body) => `export const calls: number[] = [];\nexport function step(x: number): number { ${body} }\n`;
const counting = { "app/step.ts": step("return calls.push(x);") };
const component = (name, limit) => `import { calls, step } from "./step";
export default function ${name}() {
  calls.length = 0;
  const first = [1, 2, 3].map((x) => step(x)).first();
  const late = [1, 20, 30].filter((delay) => delay > ${limit}).count();
  return <p id="${name}">{[late, first, calls.length].join()}</p>;
}
`;
const components = (limit) => ({
  "app/server.tsx": component("Server", limit),
  "app/client.tsx": `"use client";\n${component("Client", limit)}`,
});

const files = {
  "package.json": { type: "module" },
  "tsconfig.json": { compilerOptions: { strict: true, target: "es2017", types: ["kfuse/types", "node"] } },
  "next.config.js": 'import withKfuse from "kfuse/next";\nexport default withKfuse({});',
  "app/layout.tsx":
    "export default function Layout({ children }: { children: React.ReactNode }) { return <html><body>{children}</body></html>; }",
  "app/page.tsx": `import Client from "./client";
import Server from "./server";
export default function Page() { return <main><Server /><Client /></main>; }`,
  "app/step.ts": step("return x;"),
  ...components(15),
};

async function shows(page, text) {
  const isShown = (wanted) => ["Server", "Client"].every((id) => document.getElementById(id)?.textContent === wanted);
  await page.waitForFunction(isShown, text, { timeout: 120_000 }).catch(async () => {
    throw new Error(`Expected ${text} twice, but the page has: ${await page.innerText("body")}`);
  });
}

async function addressOf(server) {
  let printed = "";
  for await (const chunk of server.stdout.iterator({ destroyOnReturn: false })) {
    printed += chunk;
    if (printed.includes("Ready")) return /http:\/\/127\.0\.0\.1:\d+/.exec(printed)[0];
  }
  throw new Error(`next dev did not start:\n${printed}`);
}

async function develop(flag, folder, write) {
  if (!chromiumPath) throw new Error("This needs Chromium on the PATH, or in CHROMIUM.");
  write(files);
  const args = [join(folder, "../node_modules/next/dist/bin/next"), "dev", flag, "-H", "127.0.0.1", "-p", "0"];
  const server = spawn(process.execPath, args, { cwd: folder, env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  try {
    const address = await addressOf(server);
    server.stdout.resume();
    await fetch(address);
    await withPage(address, async (page) => {
      await shows(page, "2,1,0");
      await page.waitForLoadState("networkidle");
      write(components(25));
      await shows(page, "1,1,0");
      write(counting);
      await shows(page, "1,1,3");
    });
  } finally {
    server.kill();
    await exited;
  }
}

function buildTwice(flag, folder, write) {
  function builds(text) {
    execSync(`npx next build ${flag}`, { cwd: folder, env, stdio: "pipe" });
    const page = readFileSync(join(folder, ".next/server/app/index.html"), "utf8");
    const shown = Array.from(page.matchAll(/<p id="\w+">([^<]*)</g), ([, content]) => content);
    if (shown.join(" ") !== `${text} ${text}`) throw new Error(`Expected ${text} twice, but the page has: ${shown}`);
  }
  write(files);
  builds("2,1,0");
  write(counting);
  builds("2,1,3");
}

export const nextTools = ["--turbopack", "--webpack"].flatMap((flag) => [
  { name: `next dev ${flag}`, check: (folder, write) => develop(flag, folder, write) },
  { name: `next build ${flag}`, check: (folder, write) => buildTwice(flag, folder, write) },
]);
