// Writes the functions of kfuse/strings that are a list's, on the characters, and the names in kfuse/support for all of them.
import { join } from "node:path";
import { receiverOf } from "./hosts.mjs";
import { mapTypes, mentions, signatureOf, signatureText, substituted, unwrapped } from "./signatures.mjs";
import { COMMAND, exportsOf, helperTypes, sourceFolder, writeOrCheck } from "./sources.mjs";

/** Each gives for a string what it gives for the list of its characters. */
const AS_LIST = `
  asSequence associate associateWith firstNotNullOf flatMap fold foldIndexed forEach forEachIndexed groupBy groupingBy
  map mapIndexed mapIndexedNotNull mapNotNull max maxBy maxByOrNull maxOf maxOrNull min minBy minByOrNull minOf
  minOrNull scan single singleOrNull sumOf toList toSet withIndex zipWithNext`
  .trim()
  .split(/\s+/);

const HEADER = `// Generated from the plain functions by \`${COMMAND}\`. Do not edit.`;
const ofKfuse = exportsOf(join(sourceFolder, "index.ts"));
const character = new Map([["T", "string"]]);

function onString(name, declaration) {
  const { typeParameters, parameters, result } = signatureOf(name, declaration);
  const signature = {
    name,
    typeParameters: typeParameters.filter((parameter) => !character.has(parameter.name)),
    parameters: parameters.with(0, { label: "text", type: "string" }),
    result,
  };
  return mapTypes(signature, (type) => substituted(unwrapped(type, "NoInfer"), character));
}

function functionText({ name, doc, declarations }) {
  const overloads = declarations.filter((declaration) => receiverOf(declaration).kind === "Iterable");
  return [
    "",
    `/**\n * ${doc.text}${doc.throws ? `\n * @throws ${doc.throws}` : ""}\n */`,
    ...overloads.map((declaration) => `export function ${signatureText(onString(name, declaration))};`),
    `export function ${name}(text: string, ...args: unknown[]): unknown {`,
    `  return overCharacters("${name}", lists.${name}, text, args);`,
    "}",
  ];
}

function asListText() {
  const lines = AS_LIST.flatMap((name) => functionText(ofKfuse.find((entry) => entry.name === name)));
  const code = lines.filter((line) => !line.startsWith("/**")).join("\n");
  const importable = { "core/grouping.js": ["Grouping"], ...helperTypes, "sequence.js": ["Sequence"] };
  const imports = Object.entries(importable).flatMap(([path, names]) => {
    const used = names.filter((name) => mentions(code, [name]));
    return used.length > 0 ? [`import type { ${used.join(", ")} } from "../${path}";`] : [];
  });
  const values = ['import { overCharacters } from "../core/text.js";', 'import * as lists from "../index.js";'];
  return [HEADER, ...imports, ...values, ...lines, ""].join("\n");
}

/** The transformer spells these names too, in operations/strings.ts. */
function supportText() {
  const exported = exportsOf(join(sourceFolder, "strings.ts")).flatMap(({ name, module }) => {
    const namesake = ofKfuse.find((entry) => entry.name === name);
    if (!namesake) return [name];
    return namesake.module === module ? [] : [`${name} as string${name[0].toUpperCase()}${name.slice(1)}`];
  });
  return [HEADER, "export {", ...exported.map((name) => `  ${name},`), '} from "../strings.js";', ""].join("\n");
}

// The second reads the first.
writeOrCheck(new Map([[join(sourceFolder, "strings/as-list.ts"), asListText()]]));
writeOrCheck(new Map([[join(sourceFolder, "support/strings.ts"), supportText()]]));
