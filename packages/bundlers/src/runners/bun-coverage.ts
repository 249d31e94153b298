// Bun tells a plugin nothing of `bun test --coverage`, and leaves its flags out of `process.argv`.
import { spawnSync } from "node:child_process";
import { readSource } from "@kfuse/project";

declare const Bun: { TOML: { parse(text: string): { test?: { coverage?: unknown } } } };

/** As the system has it. On Windows it is empty. */
function commandLine(): string[] {
  if (process.platform === "linux") return readSource("/proc/self/cmdline")?.split("\0") ?? [];
  if (process.platform === "win32") return [];
  const { stdout } = spawnSync("ps", ["-ww", "-o", "args=", "-p", String(process.pid)], { encoding: "utf8" });
  return stdout?.split(/\s+/) ?? [];
}

/** Whether this run of `bun test` counts coverage. */
export function countsCoverage(): boolean {
  return (
    commandLine().includes("--coverage") || Bun.TOML.parse(readSource("bunfig.toml") ?? "").test?.coverage === true
  );
}
