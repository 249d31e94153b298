import { nodesOf, parse } from "./syntax.js";

/** Where `import.meta` stands in the code, and not in a string or a comment. */
function importMetas(code: string): number[] {
  return [...nodesOf(parse(code))].flatMap(([{ type, start }]) => (type === "MetaProperty" ? start : []));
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
