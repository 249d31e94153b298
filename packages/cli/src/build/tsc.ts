// The project's own `tsc` checks the user's text and writes the declarations, so both are exactly as without kfuse.
import { spawn } from "node:child_process";
import { ProjectError, type Config, type LoadedCompiler } from "@kfuse/project";
import type { Target } from "./order.js";

export function writesJavaScript({ options }: Config): boolean {
  return !options.noEmit && !options.emitDeclarationOnly;
}

/** The flags that leave the JavaScript to kfuse. */
function flagsFor(config: Config, mayWrite: boolean): string[] {
  if (!mayWrite) return ["--noEmit", "--emitDeclarationOnly", "false"];
  if (!writesJavaScript(config)) return [];
  return config.options.declaration || config.options.composite ? ["--emitDeclarationOnly"] : ["--noEmit"];
}

/** Starts `tsc` on one project, where it works while kfuse does. */
export function check({ compiler, config, args }: Target, mayWrite: boolean): Promise<number> {
  return runTsc(compiler, [...args, ...flagsFor(config, mayWrite)]);
}

/** `tsc` prints its own messages. Gives its exit status. */
export function runTsc({ tsc }: LoadedCompiler, args: readonly string[]): Promise<number> {
  if (tsc === undefined) throw new ProjectError("the installed TypeScript has no tsc command. Install it again.");
  const child = spawn(process.execPath, [tsc, ...args], { stdio: ["ignore", "inherit", "inherit"] });
  return new Promise((resolve, reject) => {
    child.on("error", (error) => reject(new ProjectError(`cannot run tsc: ${error.message}.`)));
    child.on("close", (status, signal) =>
      status === null ? reject(new ProjectError(`tsc was ended by ${signal}.`)) : resolve(status),
    );
  });
}
