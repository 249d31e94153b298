// The engines to measure on: this Node, the Node that OTHER_NODE names, and Bun from its npm package.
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
  const isRecent = Number.parseInt(process.versions.node) >= 24;
  const otherNode = process.env.OTHER_NODE ?? (isRecent && process.execPath);
  if (!otherNode) throw new Error("Set OTHER_NODE to the path of a Node 24, to measure on it beside this Node.");

  const bin = (name) => join(home, "node_modules/.bin", name);
  if (!existsSync(bin("bun"))) {
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, "package.json"), '{ "private": true }');
    execSync("npm install --no-audit --no-fund bun", { cwd: home, stdio: "inherit" });
  }
  return [engineAt("Node", otherNode), engineAt("Bun", bin("bun"))];
}
