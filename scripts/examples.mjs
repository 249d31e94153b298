// Compiles the examples through ts-patch. Run as a script, it updates their committed output.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const examples = ["flights", "shop", "logs", "keys", "billing", "orders"];
export const pathOf = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export function compileExample(name, ...flags) {
  execFileSync(
    process.execPath,
    [pathOf("node_modules/ts-patch/bin/tspc.js"), "-p", pathOf(`examples/${name}`), ...flags],
    { stdio: "inherit" },
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) for (const name of examples) compileExample(name);
