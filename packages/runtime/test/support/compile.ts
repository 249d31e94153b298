import ts from "typescript";

const parsed = new Map<string, ts.SourceFile | undefined>();

/** A program that shares the declaration files that earlier ones have parsed. */
export function programOf(files: string[], json: object) {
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
  return ts.createProgram(files, options, host);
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
