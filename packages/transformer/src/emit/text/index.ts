// The output as edited text, for a tool that parses the file again.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { js, type Js } from "../../ir/output.js";
import { isDeferred } from "../../syntax/nodes.js";
import type { Output } from "../index.js";
import { losesModuleStatus, lostImportUses, runtimeImport } from "./imports.js";
import { Printer } from "./printer.js";
import type { SourceMap } from "./mapped-text.js";

export type { SourceMap } from "./mapped-text.js";

/** A file's text with its chains rewritten. All other text is as it was, types and JSX included. */
export interface Edited {
  readonly code: string;
  readonly map: SourceMap;
}

export function toText(host: Host, output: Output): Edited {
  const newLine = output.file.text.includes("\r\n") ? "\r\n" : "\n";
  const printer = new Printer(host.ts, output, newLine, runtimeImport(host, output, newLine));
  printer.printFile();

  const { writer } = printer;
  const lost = lostImportUses(host, output);
  if (lost.length > 0) {
    const lines = [
      "",
      "// Never runs. It keeps imports that a loop no longer needs.",
      `if (false) [${lost.join(", ")}];`,
      "",
    ];
    writer.write(lines.join(newLine));
  }
  if (losesModuleStatus(host, output)) writer.write(`${newLine}export {};${newLine}`);
  if (output.helpers) writer.write(`\n${output.helpers}\n`.replaceAll("\n", newLine));
  let map: SourceMap | undefined;
  return {
    code: writer.toString(),
    // Many builds make no source map.
    get map() {
      return (map ??= writer.toMap(output.file.fileName));
    },
  };
}

/** The code that stands where a chain stood: the whole statement, if the chain's loop went in front of it. */
export function replacementText(
  { ts }: Host,
  output: Output,
  outputs: ReadonlyMap<ts.Node, readonly Js[]>,
  chain: ts.Node,
): string {
  let nodes = outputs.get(chain);
  for (let outer = chain; !ts.isStatement(outer) && !isDeferred(ts, outer.parent); outer = outer.parent) {
    nodes = outputs.get(outer.parent) ?? nodes;
  }
  if (!nodes) return chain.getText();
  const printer = new Printer(ts, output, "\n");
  printer.printAlone(js("sequence", ...nodes));
  return printer.writer.toString();
}
