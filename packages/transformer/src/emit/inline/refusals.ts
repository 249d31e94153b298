// What cannot be written without an import of kfuse.
import type * as ts from "typescript";
import type { Misuse } from "../../recognize/misuse.js";

const messages = {
  lowTarget: (): string => 'the runtime needs ES2015. Raise "target" in the tsconfig.',
  hiddenGlobals: (): string => "the runtime needs globalThis, which this file declares anew. Rename that.",
  entry: (entry: string): string =>
    `${entry} cannot be copied into the output. Do without it here, or remove the option and depend on kfuse.`,
  loaded: (entry: string): string =>
    `${entry} is loaded at run time here. Name what you need in an import at the top of the file.`,
  namespace: (name: string): string =>
    `${name} stands for all of kfuse here, so it is not known what to copy. Name each member, as in ${name}.sumOf.`,
  exportAll: (): string => "all of kfuse cannot be exported. Import from kfuse in each file that uses it.",
  exported: (name: string): string =>
    `an export cannot lead to kfuse. Write import * as kt from "kfuse" and export const ${name} = kt.${name}, or use export type for a type.`,
  metadata: (name: string): string =>
    `a decorator's metadata would import ${name} from kfuse. Import it with import type for this annotation.`,
};

export function refusal(kind: keyof typeof messages, node: ts.Node, subject = ""): Misuse {
  return { node, code: 990020, message: `kfuse: with "helpers": "inline", ${messages[kind](subject)}` };
}
