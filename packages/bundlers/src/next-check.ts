// `{ ...withKfuse(config), webpack() {} }` takes kfuse out of a build, and so does a `turbopack`.
// That shows only afterwards.
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runVariable } from "./loaders/rules.js";
import type { PluginOptions } from "./options.js";

/** A file, since Next can configure webpack in another process. */
const markPath = (): string => join(tmpdir(), `kfuse-${process.env[runVariable]}`);

export function noteWebpackBuild(): void {
  writeFileSync(markPath(), "");
}

/** Whether a build has been noted. */
export function takeWebpackNote(): boolean {
  const isNoted = existsSync(markPath());
  rmSync(markPath(), { force: true });
  return isNoted;
}

/** For a production build that kfuse had no part in. It throws if the build can hold calls that would. */
export async function reportReplaced(
  key: "webpack" | "turbopack",
  root: string,
  options: PluginOptions,
): Promise<void> {
  // `next start` reads the configuration too, and has no use for the compiler.
  const { Bridge } = await import("./bridge.js");
  const { methods } = new Bridge(options, { root }).fuser.fuse(join(root, "next.config"), "", "declared methods");
  const cause = `kfuse: the \`${key}\` that withKfuse gave to Next's configuration has been replaced`;
  const fix = "Wrap the finished configuration: `export default withKfuse(config)`.";
  if (methods?.names.length) throw new Error(`${cause}, so kfuse's methods would fail at run time. ${fix}`);
  console.warn(`${cause}, so nothing was fused. ${fix}`);
}
