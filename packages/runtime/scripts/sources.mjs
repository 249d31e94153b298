// Reads the runtime's exports, with their signatures and doc comments, for the generators and their tests.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

export const root = join(dirname(fileURLToPath(import.meta.url)), "../../..");
export const sourceFolder = join(root, "packages/runtime/src");

export const COMMAND = "npm run generate";

export function parse(path) {
  return ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
}

export function isInternal(node) {
  return ts.getJSDocTags(node).some((tag) => tag.tagName.text === "internal");
}

export function docOf(node) {
  const lines = (node.jsDoc?.at(-1)?.getText() ?? "")
    .replace(/^\/\*\*|\*\/$/g, "")
    .split("\n")
    .map((line) => line.replace(/^\s*\*? ?/, "").trimEnd());
  const tagged = (tag) => lines.filter((line) => line.startsWith(`@${tag} `)).map((line) => line.slice(tag.length + 2));
  return {
    text: lines.filter((line) => line && !line.startsWith("@")).join(" "),
    throws: tagged("throws")[0],
    examples: tagged("example"),
  };
}

/** One entry for all declarations of a name. An implementation that follows overloads is not a signature. */
export function entryOf(name, declarations) {
  const overloads = declarations.filter((declaration) => !declaration.body);
  const doc = declarations.map(docOf).find(({ text }) => text) ?? docOf(declarations[0]);
  return {
    name,
    doc,
    declarations: overloads.length > 0 ? overloads : declarations,
    module: declarations[0].getSourceFile().fileName,
  };
}

/** The public exports of a module, through its re-exports. */
export function exportsOf(path) {
  const { statements } = parse(path);
  const named = (name) => statements.filter((statement) => statement.name?.text === name);
  const entries = statements.flatMap((statement) => {
    if (isInternal(statement)) return [];
    if (!ts.isExportDeclaration(statement)) {
      const isExported = statement.name && ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Export;
      return isExported ? [entryOf(statement.name.text, named(statement.name.text))] : [];
    }
    const { moduleSpecifier, exportClause } = statement;
    if (!moduleSpecifier)
      return exportClause.elements.map(({ name, propertyName = name }) => entryOf(name.text, named(propertyName.text)));
    const all = exportsOf(join(dirname(path), moduleSpecifier.text.replace(/\.js$/, ".ts")));
    return exportClause
      ? all.filter(({ name }) => exportClause.elements.some((element) => element.name.text === name))
      : all;
  });
  return [...new Map(entries.map((entry) => [entry.name, entry])).values()];
}

/** The public, named members of a class or interface. */
export function membersOf({ declarations }) {
  const members = declarations
    .flatMap((declaration) => [...(declaration.members ?? [])])
    .filter((member) => {
      const isMethod = (ts.isMethodDeclaration(member) || ts.isMethodSignature(member)) && ts.isIdentifier(member.name);
      return isMethod && !isInternal(member) && !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private);
    });
  const names = new Set(members.map((member) => member.name.text));
  return [...names].map((name) =>
    entryOf(
      name,
      members.filter((member) => member.name.text === name),
    ),
  );
}

/** The names that signatures are written in, by the path of their module. */
export const helperTypes = Object.fromEntries(
  ["core/shapes", "core/unions"].map((module) => [
    `${module}.js`,
    exportsOf(join(sourceFolder, `${module}.ts`))
      .map(({ name }) => name)
      .sort(),
  ]),
);

/** Writes the files, given as a Map from path to text. With `--check` it only fails if one is stale. */
export function writeOrCheck(files) {
  const stale = [...files].filter(
    ([path, text]) => !existsSync(path) || readFileSync(path, "utf8").replaceAll("\r\n", "\n") !== text,
  );
  for (const [path, text] of stale) {
    if (process.argv.includes("--check")) {
      console.error(`${path} is stale: run \`${COMMAND}\``);
      process.exitCode = 1;
    } else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
  }
}
