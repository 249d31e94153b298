// The errors: code that kfuse cannot compile, and a `kfuse-expect` that is not met.
import type * as ts from "typescript";
import type { Reason } from "./reasons.js";

/** Something that a build prints. */
export interface Problem {
  readonly code: string;
  /** Its number as a diagnostic of TypeScript's. */
  readonly number: number;
  readonly node: ts.Node;
  readonly message: string;
  /** The advice, where it is not part of the message. */
  readonly fix?: string;
  /** The whole of what is printed. */
  readonly text: string;
}

export const internalErrorNumber = 990006;

function problem(code: string, number: number, node: ts.Node, message: string, label = "kfuse"): Problem {
  return { code, number, node, message, text: `${label}: ${message}` };
}

export function unmetExpectation({ node, message, fix }: Reason): Problem {
  return problem("unmet-expectation", 990002, node, `this chain is not one pass. ${message} ${fix}`, "kfuse-expect");
}

export function nothingExpected(statement: ts.Node): Problem {
  return problem("nothing-expected", 990003, statement, "there is no chain to fuse here.", "kfuse-expect");
}

export function methodAsValue(node: ts.Node, name: string, entry: string): Problem {
  const message = `\`${name}\` can only be called, because the method does not exist at run time. Write \`(...args) => value.${name}(...args)\`, or import the plain function \`${name}\` from "${entry}".`;
  return problem("method-as-value", 990004, node, message);
}

export function methodThroughInterface(node: ts.Node, name: string, type: string): Problem {
  const message = `this value has no \`${name}\` method at run time, so it cannot be used as ${type}. Pass \`{ ${name}: (...args) => value.${name}(...args) }\`, or declare the collection's own type.`;
  return problem("method-through-interface", 990005, node, message);
}

/** A fault in kfuse itself, which has cost a chain its loop. */
export function compilerFault({ code, node, message, fix }: Reason): Problem {
  const text = `${message} ${fix}`;
  return { code, number: internalErrorNumber, node, message: text, text };
}

/** What cannot be written without an import of kfuse, under `helpers: "inline"`. */
const refusals = {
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

export function refusal(kind: keyof typeof refusals, node: ts.Node, subject = ""): Problem {
  return problem("cannot-inline", 990020, node, `with "helpers": "inline", ${refusals[kind](subject)}`);
}
