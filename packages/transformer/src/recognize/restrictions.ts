// The options and compiler settings that turn fusion off for a whole file. Its method calls are still dispatched.
import { posix } from "node:path";
import picomatch from "picomatch";
import type * as ts from "typescript";
import type { ReasonCode } from "../diagnostics/catalogue/reasons.js";
import type { Host } from "../host.js";
import { isUnchecked } from "../syntax/javascript.js";

function matches({ program }: Host, file: ts.SourceFile, globs: string | readonly string[]): boolean {
  const config = program.getCompilerOptions()["configFilePath"];
  const here = program.getCurrentDirectory().replaceAll("\\", "/");
  const absolute = (path: string): string => (/^(\w:)?\//.test(path) ? path : posix.join(here, path));
  const path = posix.relative(
    typeof config === "string" ? posix.dirname(absolute(config)) : here,
    absolute(file.fileName),
  );
  // As in a tsconfig, a folder stands for everything in it.
  return picomatch(
    [globs].flat().flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**`]),
    { dot: true },
  )(path);
}

/** Why nothing in this file may be fused. */
export function restrictionOn(host: Host, file: ts.SourceFile): ReasonCode | undefined {
  const {
    ts,
    program,
    options: { include, exclude, measured },
  } = host;
  // Before TypeScript 6, the default depends on the module kind.
  const { module = ts.ModuleKind.CommonJS, target } = program.getCompilerOptions();
  const isModern =
    target === undefined
      ? parseInt(ts.version) >= 6 || (module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext)
      : target >= ts.ScriptTarget.ES2015;
  if (!isModern) return "low-target";
  if (host.isPartlyRead?.(file.fileName)) return "too-large";
  if (measured) return "excluded";
  if (isUnchecked(host, file)) return "javascript";
  return (include && !matches(host, file, include)) || (exclude && matches(host, file, exclude))
    ? "excluded"
    : undefined;
}
