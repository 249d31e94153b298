import { readSource, type Config } from "@kfuse/project";

/** Whether a source file of the tsconfig's loads the entry by itself. */
export function sourcesLoad({ fileNames }: Config, entry: "types" | "extensions"): boolean {
  const loads = new RegExp(String.raw`^\s*(import\s*|///\s*<reference\s+types\s*=\s*)["']kfuse/${entry}`, "m");
  return fileNames.some((name) => loads.test(readSource(name) ?? ""));
}
