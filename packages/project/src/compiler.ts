import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { isRecentEnough, oldestCompiler, type Compiler } from "@kfuse/transformer";
import { ProjectError } from "./errors.js";

export interface LoadedCompiler {
  readonly ts: Compiler;
  /** The package that `ts` came from. Its version is `ts.version`. */
  readonly packageName: "typescript" | "@typescript/typescript6";
  /** The version of the project's own `typescript`, if it has one. */
  readonly projectVersion: string | undefined;
}

const installCommands = new Map([
  ["pnpm-lock.yaml", "pnpm add -D"],
  ["yarn.lock", "yarn add -D"],
  ["bun.lock", "bun add -D"],
  ["package-lock.json", "npm install -D"],
]);

function installCommand(folder: string): string {
  for (const [lockFile, command] of installCommands) if (existsSync(join(folder, lockFile))) return command;
  return dirname(folder) === folder ? "npm install -D" : installCommand(dirname(folder));
}

function locate(require: NodeJS.Require, request: string): string | undefined {
  try {
    return require.resolve(request);
  } catch {
    return undefined;
  }
}

function loadApi(require: NodeJS.Require, packageName: string): Compiler | undefined {
  const entry = locate(require, packageName);
  const api = entry === undefined ? undefined : (require(entry) as Partial<Compiler>);
  return api?.createProgram && isRecentEnough(api as Compiler) ? (api as Compiler) : undefined;
}

function whyUnusable(version: string | undefined, folder: string): string {
  if (!version) return `TypeScript is not installed in ${resolve(folder)}`;
  return `TypeScript ${version} ${isRecentEnough({ version }) ? "does not have the compiler API that kfuse needs" : `is older than ${oldestCompiler}, which kfuse needs`}`;
}

/** The TypeScript that is installed for `folder` if it has the compiler API, else `@typescript/typescript6`. */
export function loadCompiler(folder: string): LoadedCompiler {
  const require = createRequire(resolve(folder, "package.json"));
  const manifest = locate(require, "typescript/package.json");
  const projectVersion = manifest && (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
  for (const packageName of ["typescript", "@typescript/typescript6"] as const) {
    const ts = loadApi(require, packageName);
    if (ts) return { ts, packageName, projectVersion };
  }
  throw new ProjectError(
    `${whyUnusable(projectVersion, folder)}. Run: ${installCommand(resolve(folder))} @typescript/typescript6`,
  );
}
