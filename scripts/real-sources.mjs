// The sources of published packages, to build as projects. The first use needs the npm registry.
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const repository = fileURLToPath(new URL("..", import.meta.url));
// Inside the repository, so that the compiler, Vitest and kfuse itself resolve.
const home = join(repository, ".scratch/real-code");
const packages = "zod@4.6.7 effect@4.2.1 @web-std/file @standard-schema/spec @seriousme/openapi-schema-validator";

export const usualOptions = {
  strict: true,
  skipLibCheck: true,
  target: "es2022",
  lib: ["esnext", "dom"],
  module: "preserve",
  types: ["node"],
  rootDir: "src",
};
export const effectOptions = { rewriteRelativeImportExtensions: true, exactOptionalPropertyTypes: true };

function install() {
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.json"), '{ "private": true }');
  execSync(`npm install --no-audit --no-fund ${packages}`, { cwd: home, stdio: "inherit" });
}

/** Gives a fresh folder with the package's sources in `src`. */
export function copySources(packageName, folderName) {
  if (!existsSync(join(home, "node_modules/effect"))) install();
  const folder = join(home, folderName);
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(home, "node_modules", packageName, "src"), join(folder, "src"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  return folder;
}
