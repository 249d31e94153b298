// What Node's two module systems need alike.
import { dirname, extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { isInstalled, readSource } from "@kfuse/project";
import type { Place } from "../bridge.js";
import { isJavaScript } from "../core/files.js";
import { withInlineMap } from "../core/output.js";
import { withImportMeta } from "./import-meta.js";
import { Runner } from "./runner.js";
import type { Format, Script } from "./scripts.js";

let current: Runner | undefined;
let place: Place = {};

/** To be called first on each thread. The thread of the hooks does not see the process's arguments. */
export function settle(given: Place): void {
  place = given;
}

export function runner(): Runner {
  return (current ??= new Runner({}, place));
}

/** kfuse's own files, which are outside `node_modules` where it is linked. */
const ownFolder = join(__dirname, "../../..");

/** Whether the file is JavaScript that a tsconfig of the user's can list. */
export function isUsersJavaScript(path: string): boolean {
  return isJavaScript(path) && !isInstalled(path) && !path.startsWith(ownFolder);
}

/** The file's fused text with its source map inside. Nothing if no chain is rewritten. */
export function fusedText(path: string, text = readSource(path) ?? ""): string | undefined {
  const fused = runner().fusedSource(path, text);
  return fused && withInlineMap(fused);
}

function packageFormat(folder: string): Format | undefined {
  const manifest = readSource(join(folder, "package.json"));
  if (manifest === undefined) return dirname(folder) === folder ? undefined : packageFormat(dirname(folder));
  const { type } = JSON.parse(manifest) as { type?: unknown };
  return type === "module" || type === "commonjs" ? type : undefined;
}

/** The format that the file's extension or its package.json gives it, if either does. */
export function statedFormat(path: string): Format | undefined {
  if (extname(path) === ".mts") return "module";
  return extname(path) === ".cts" ? "commonjs" : packageFormat(dirname(path));
}

/** The script's code with its source map inside, where Node finds it. */
export function textOf({ code, map, format }: Script, path: string): string {
  const runnable = format === "commonjs" ? withImportMeta(code) : code;
  return withInlineMap({ code: runnable, map: { ...map, sources: [pathToFileURL(path).href] } });
}
