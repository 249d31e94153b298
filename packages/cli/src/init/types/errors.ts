// The project's own `tsc` says which errors a choice of `types` gives. It writes nothing.
import { spawnSync } from "node:child_process";
import type { Config, LoadedCompiler } from "@kfuse/project";
import { CommandError } from "../../arguments.js";

export interface TypeError {
  /** As `file(line,column)`, or empty. */
  readonly place: string;
  readonly code: number;
  readonly message: string;
}

const errorLine = /^(?:(\S.*\(\d+,\d+\)): )?error TS(\d+): (.*)/gm;

export function typeErrors({ tsc }: LoadedCompiler, config: Config, flags: readonly string[]): TypeError[] {
  if (tsc === undefined) throw new CommandError("the installed TypeScript has no tsc command. Install it again.");
  const off = ["pretty", "incremental", "composite", "emitDeclarationOnly", "noCheck"];
  const args = [
    ...[tsc, "--project", config.path, "--noEmit"],
    ...off.flatMap((flag) => [`--${flag}`, "false"]),
    ...(config.options.composite ? ["--declaration"] : []),
    ...flags,
  ];
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const found = Array.from((stdout ?? "").matchAll(errorLine), ([, place = "", code, message]) => ({
    place,
    code: Number(code),
    message: message!,
  }));
  if (status !== 0 && found.length === 0)
    throw new CommandError(`tsc failed, so nothing was changed. ${error?.message ?? stderr.trim()}`);
  return found;
}

/** After an error in the options or the syntax, `tsc` checks no types. */
export function stopsChecking({ place, code }: TypeError): boolean {
  const isSyntax = [1002, 1003, 1005, 1010, 1109, 1110, 1127, 1128, 1160, 1161, 1434].includes(code);
  return place === "" || place.includes(".json(") || isSyntax;
}

/** Messages are not compared, since they can list a type's members. */
export function errorsAdded(before: readonly TypeError[], after: readonly TypeError[]): TypeError[] {
  const known = new Set(before.map(({ place, code }) => `${place} ${code}`));
  return after.filter(({ place, code }) => !known.has(`${place} ${code}`));
}

export function describeError({ place, code, message }: TypeError): string {
  const shortened = message.length > 200 ? `${message.slice(0, 200)}…` : message;
  return `${place && `${place}: `}error TS${code}: ${shortened}`;
}
