// Edits to compiled JavaScript. Few files need one, so the parser is loaded on first use.
import { createRequire } from "node:module";
import type * as babel from "@babel/parser";

export type Program = ReturnType<typeof babel.parse>["program"];

export function parse(code: string): Program {
  const parser = createRequire(__filename)("@babel/parser") as typeof babel;
  return parser.parse(code, { sourceType: "module", errorRecovery: true, allowReturnOutsideFunction: true }).program;
}

/** Where `import.meta` stands in the code, and not in a string or a comment. */
function importMetas(code: string): number[] {
  const starts: number[] = [];
  const pending: unknown[] = [parse(code)];
  while (pending.length > 0) {
    const node = pending.pop() as { type?: string; start: number } | null;
    if (typeof node !== "object" || node === null) continue;
    if (node.type === "MetaProperty" && code.startsWith("import.meta", node.start)) starts.push(node.start);
    for (const child of Object.values(node)) pending.push(child);
  }
  return starts;
}

/** As long as `import.meta`, so that the source map stays right. */
const standIn = "_fileMeta()";
const definition = `function ${standIn} {
  return { url: require("node:url").pathToFileURL(__filename).href, filename: __filename, dirname: __dirname };
}`;

/** CommonJS in which `import.meta` names the file, as it does under tsx. */
export function withImportMeta(code: string): string {
  const starts = code.includes("import.meta") ? importMetas(code) : [];
  if (starts.length === 0) return code;
  const replaced = code.replace(/import\.meta/g, (text, start: number) => (starts.includes(start) ? standIn : text));
  return `${replaced}\n${definition}`;
}
