import { spawnSync } from "node:child_process";
import { join } from "node:path";
import ts from "typescript";
import { repository } from "../../../../test/support/repository.js";

const parsed = new Map<string, ts.SourceFile | undefined>();

/** A program that shares the declaration files that earlier ones have parsed. */
export function programOf(files: string[], json: object, overrides: ts.CompilerOptions = {}) {
  const defaults = { strict: true, target: "es2020", module: "nodenext", types: [], noEmit: true };
  const { options, errors } = ts.convertCompilerOptionsFromJson({ ...defaults, ...json }, "");
  if (errors.length > 0) throw new Error(ts.flattenDiagnosticMessageText(errors[0].messageText, "\n"));
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getSourceFile = (name, ...rest) => {
    if (!/\.d\.[cm]?ts$/.test(name)) return read(name, ...rest);
    if (!parsed.has(name)) parsed.set(name, read(name, ...rest));
    return parsed.get(name);
  };
  return ts.createProgram(files, { ...options, ...overrides }, host);
}

/** The errors in every file, or in those whose name matches. */
export function errorsOf(program: ts.Program, only = /./) {
  const files = program.getSourceFiles().filter(({ fileName }) => only.test(fileName));
  const diagnostics = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
  for (const file of files)
    diagnostics.push(...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file));
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => "", getNewLine: () => "\n" };
  return diagnostics.map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}

/** What TypeScript 7's `tsc` prints for the project in a folder. */
export function runTypeScript7(folder: string) {
  const tsc = join(repository, "node_modules/typescript-7/bin/tsc");
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, "--pretty", "false"], { cwd: folder, encoding: "utf8" });
  return (stdout + stderr).split("\n").filter(Boolean);
}
