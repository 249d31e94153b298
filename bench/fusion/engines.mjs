// The engines to measure on: this Node, and Node 24 and Bun from their npm packages.
import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const home = fileURLToPath(new URL("../../.scratch/engines", import.meta.url));

function engineAt(name, path) {
  return {
    name: `${name} ${execFileSync(path, ["--version"], { encoding: "utf8" }).trim().replace("v", "")}`,
    path,
    isNode: name === "Node",
  };
}

export const thisEngine = () => engineAt("Node", process.execPath);

export function otherEngines() {
  const bin = (name) => join(home, "node_modules/.bin", name);
  if (!existsSync(bin("bun"))) {
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, "package.json"), '{ "private": true }');
    execSync("npm install --no-audit --no-fund node@24 bun", { cwd: home, stdio: "inherit" });
  }
  return [engineAt("Node", bin("node")), engineAt("Bun", bin("bun"))];
}
