// From the user's source to its notes and its JavaScript, by the same calls as a bundler plugin makes.
import { createAnalyzer, createEditor, isProblem, type Remark } from "@kfuse/transformer";
import ts from "typescript";
import type { Build, Compiled, Input, Note, Range, Side } from "../protocol.js";
import { layOut } from "./layout.js";
import { link } from "./link.js";
import { compilerOptions, programFor } from "./project.js";

const rangeOf = (node: ts.Node): Range => ({ from: node.getStart(), to: node.end });

function noteOfRemark(remark: Remark): Note {
  const { kind, code, message, fix, node } = remark;
  const note = { kind, code, message, fix, ...rangeOf(node) };
  const inSource = (other: ts.Node | undefined): Range | undefined =>
    other?.getSourceFile() === node.getSourceFile() ? rangeOf(other) : undefined;
  return isProblem(remark) ? note : { ...note, cause: inSource(remark.cause), loop: inSource(remark.loop) };
}

function noteOfDiagnostic({ code, messageText, start = 0, length = 0 }: ts.Diagnostic): Note {
  const message = ts.flattenDiagnosticMessageText(messageText, "\n");
  return { kind: "type-error", code: `TS${code}`, message, from: start, to: start + length };
}

function emit({ source, options }: Input): Promise<string> {
  const { program, file } = programFor(source);
  // The same diagnostics are among the remarks.
  const edited = createEditor({ ts, program, options, onDiagnostic: () => {} })(file);
  return layOut(ts.transpileModule(edited?.code ?? source, { compilerOptions }).outputText);
}

export async function compile(input: Input): Promise<Compiled> {
  const { program, file } = programFor(input.source);
  const syntaxErrors = program.getSyntacticDiagnostics(file);
  if (syntaxErrors.length > 0) return { notes: syntaxErrors.map(noteOfDiagnostic) };
  const analyze = createAnalyzer({ ts, program, options: input.options });
  const notes = [...program.getSemanticDiagnostics(file).map(noteOfDiagnostic), ...analyze(file).map(noteOfRemark)];
  return { notes, output: await emit(input) };
}

export async function build(input: Input): Promise<Record<Side, Build>> {
  const { program, file } = programFor(input.source);
  if (program.getSyntacticDiagnostics(file).length > 0) throw new Error("Mend the syntax error first.");
  // With every file excluded, kfuse only turns its methods into calls of the plain functions.
  const unfused = await emit({ ...input, options: { ...input.options, exclude: "**" } });
  return { unfused: link(unfused), fused: link(await emit(input)) };
}
