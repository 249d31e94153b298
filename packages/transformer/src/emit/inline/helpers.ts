// Writes the function that holds a file's copy of the runtime:
//
//   function kfuse() {
//       return kfuse.helpers || (kfuse.helpers = (() => { …; return { sumOf }; })());
//   }
//
// It is a function declaration because that, like an import, exists before the file has run, which circular imports
// need. It can also stand below the user's code, and a bundler can drop it.
import { createHash } from "node:crypto";
import type * as ts from "typescript";
import type { Compiler } from "../../host.js";
import { catalogue, piecesFor } from "./catalogue.js";

const step = "    ";

/** Scripts share one scope, so each needs a name of its own. */
export function helpersName(ts: Compiler, file: ts.SourceFile): string {
  if (ts.isExternalModule(file)) return "kfuse";
  return `kfuse${createHash("sha256").update(file.text).digest("hex").slice(0, 8)}`;
}

/** `isHidden` says whether the file declares a name of its own in place of a global. */
export function helpersFunction(name: string, used: ReadonlySet<string>, isHidden: (name: string) => boolean): string {
  const { exports } = catalogue();
  const pieces = piecesFor(used);
  const hidden = [...new Set(pieces.flatMap(({ globals }) => globals))].filter(isHidden);
  const members = [...used].sort().map((key) => (exports[key] === key ? key : `${key}: ${exports[key]}`));
  const body = [
    ...(hidden.length > 0 ? [`const { ${hidden.join(", ")} } = globalThis;`] : []),
    ...pieces.flatMap(({ code }) => code.split("\n")),
    `return { ${members.join(", ")} };`,
  ];
  return [
    `function ${name}() {`,
    `${step}return ${name}.helpers || (${name}.helpers = (() => {`,
    ...body.map((line) => step + step + line),
    `${step}})());`,
    "}",
  ].join("\n");
}
