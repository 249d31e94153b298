// Finds the TypeScript that a project has installed, and starts an engine on it.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { isRecentEnough, oldestCompiler } from "@kfuse/transformer";
import type { Engine } from "./engine.js";
import { ProjectError } from "./errors.js";
import { createEngine as typescript6, type Api } from "./typescript6/engine.js";
import { createEngine as typescript7 } from "./typescript7/engine.js";

export interface LoadedCompiler {
  readonly engine: Engine;
  /** The package that the engine came from. Its version is `engine.ts.version`. */
  readonly packageName: "typescript" | "@typescript/typescript6";
  /** The version of the project's own `typescript`, if it has one. */
  readonly projectVersion: string | undefined;
  /** The script of the project's `tsc` command. */
  readonly tsc: string | undefined;
}

interface Installed {
  readonly manifest: string;
  readonly version: string;
  readonly tsc: string | undefined;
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

function findInstalled(folder: string, packageName: string): Installed | undefined {
  const manifest = locate(createRequire(resolve(folder, "package.json")), `${packageName}/package.json`);
  if (manifest === undefined) return undefined;
  const { version, bin = {} } = JSON.parse(readFileSync(manifest, "utf8")) as {
    version: string;
    bin?: Record<string, string>;
  };
  const script = bin["tsc"] ?? bin["tsc6"];
  return { manifest, version, tsc: script && join(dirname(manifest), script) };
}

/** TypeScript 7's API talks to its process through parts of Node that Bun lacks. */
function cannotRunHere(version: string): boolean {
  return "bun" in process.versions && Number.parseInt(version) >= 7;
}

/** Whether the TypeScript that is installed for `folder` can be used only from Node, which this is not. */
export function needsNode(folder: string): boolean {
  const own = findInstalled(folder, "typescript");
  return own !== undefined && cannotRunHere(own.version) && !findInstalled(folder, "@typescript/typescript6");
}

function startEngine({ manifest, version }: Installed): Engine | undefined {
  if (!isRecentEnough({ version }) || cannotRunHere(version)) return undefined;
  const require = createRequire(manifest);
  // A package's own name leads to itself, whatever name it is installed under.
  const hasOwnApi = Number.parseInt(version) >= 7 && locate(require, "typescript/sync") !== undefined;
  if (hasOwnApi) return typescript7(require, version);
  const entry = locate(require, "./");
  const api = entry === undefined ? undefined : (require(entry) as Partial<Api>);
  return api?.createProgram && typescript6(api as Api);
}

/** By the path of the package. TypeScript 7 is a process, which all that use it can share. */
const engines = new Map<string, Engine | undefined>();

function engineOf(installed: Installed): Engine | undefined {
  if (!engines.has(installed.manifest)) engines.set(installed.manifest, startEngine(installed));
  return engines.get(installed.manifest);
}

function whyUnusable(version: string | undefined, folder: string): string {
  if (!version) return `TypeScript is not installed in ${folder}`;
  if (!isRecentEnough({ version })) return `TypeScript ${version} is older than ${oldestCompiler}, which kfuse needs`;
  return `TypeScript ${version} does not have the compiler API that kfuse needs, which came with 7.1`;
}

/** The TypeScript that is installed for `folder` if it has a compiler API, else `@typescript/typescript6`. */
export function loadCompiler(folder: string): LoadedCompiler {
  const own = findInstalled(folder, "typescript");
  for (const packageName of ["typescript", "@typescript/typescript6"] as const) {
    const installed = findInstalled(folder, packageName);
    const engine = installed && engineOf(installed);
    if (engine) return { engine, packageName, projectVersion: own?.version, tsc: own?.tsc ?? installed.tsc };
  }
  const root = resolve(folder);
  if (needsNode(folder))
    throw new ProjectError("TypeScript 7's API does not run in Bun. Run this with Node, or install typescript@6.");
  throw new ProjectError(`${whyUnusable(own?.version, root)}. Run: ${installCommand(root)} typescript@latest`);
}
