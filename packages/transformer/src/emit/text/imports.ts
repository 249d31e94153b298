// What edited text needs for its imports: one of the runtime, and a use of each of the user's whose only uses are gone.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { symbolReferredTo } from "../../syntax/references.js";
import { commentsBetween, type Comment } from "../../syntax/comments.js";
import { isDirective, isMemberName, walk } from "../../syntax/nodes.js";
import type { Output } from "../index.js";
import { specifierOf } from "../inline/imports.js";
import { forEachKeptName } from "../names.js";
import type { Insertion } from "./printer.js";

/** Tools read these only at the top of a file. */
const pragma = /^\/\/\/|@(jsx|ts-(no)?check|vitest|jest|flow|license)|^\/\*!|kfuse-ignore/;

/** The import goes after the directives and the file's header, and before the comments on the first statement. */
export function runtimeImport(
  { ts }: Host,
  { file, runtime, requires }: Output,
  newLine: string,
): Insertion | undefined {
  if (!runtime) return undefined;
  const { name, entry } = runtime;
  const statement = requires ? `const ${name} = require("${entry}");` : `import * as ${name} from "${entry}";`;
  const first = file.statements.find((candidate) => !isDirective(ts, candidate));
  if (!first) throw new Error("a file with no code uses the runtime");
  const shebang = first.pos === 0 ? (/^#!.*/.exec(file.text)?.[0].length ?? 0) : 0;
  const comments = commentsBetween(file.text, first.pos + shebang, first.getStart());
  const isHeader = ({ text, end }: Comment): boolean =>
    pragma.test(text) || /^\s*\n\s*\n/.test(file.text.slice(end, first.end));
  const own = comments[comments.findLastIndex(isHeader) + 1];
  return { position: own?.pos ?? first.getStart(), text: statement + newLine };
}

/** The names in the file's imports. Those of kfuse are left out, since loading it has no effect. */
function importedNames({ ts }: Host, file: ts.SourceFile): Set<string> {
  const names = new Set<string>();
  for (const statement of file.statements) {
    const isImport = ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement);
    const specifier = specifierOf(ts, statement);
    const isOfKfuse = specifier !== undefined && ts.isStringLiteralLike(specifier) && specifier.text === "kfuse";
    if (!isImport || isOfKfuse) continue;
    walk(statement, (node) => {
      if (ts.isIdentifier(node)) names.add(node.text);
    });
  }
  return names;
}

/** The name with the members that follow it, since that of a const enum cannot stand alone. */
function pathFrom({ ts }: Host, { parent, text }: ts.Identifier): string {
  return ts.isPropertyAccessExpression(parent) ? `${text}.${parent.name.text}` : text;
}

/**
 * The imports whose uses are all gone, as in a pure call whose result nobody needs. A bundler would drop such an
 * import, and with it the effects of its module.
 */
export function lostImportUses(host: Host, { file, tree }: Output): string[] {
  const { ts } = host;
  const imported = importedNames(host, file);
  if (imported.size === 0) return [];
  const isImportUse = (name: ts.Identifier): boolean =>
    ((symbolReferredTo(host, name)?.flags ?? 0) & ts.SymbolFlags.Alias) !== 0;

  const kept = new Set<ts.Node>();
  for (const part of tree.parts) forEachKeptName(ts, part, (name) => kept.add(name));
  const uses: ts.Identifier[] = [];
  const collect = (node: ts.Node): boolean => {
    if (ts.isIdentifier(node) && imported.has(node.text) && !isMemberName(ts, node)) uses.push(node);
    return !ts.isTypeNode(node);
  };
  for (const slot of tree.slots) walk(slot, collect);

  const isStillUsed = (lost: ts.Identifier): boolean =>
    uses.some((use) => use.text === lost.text && kept.has(use) && isImportUse(use));
  const lost = uses.filter((use) => !kept.has(use) && isImportUse(use) && !isStillUsed(use));
  return [...new Set(lost.map((use) => pathFrom(host, use)))];
}

function marksModule({ ts }: Host, statement: ts.Statement): boolean {
  if (ts.isImportEqualsDeclaration(statement)) return ts.isExternalModuleReference(statement.moduleReference);
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) || ts.isExportAssignment(statement))
    return true;
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
}

/** Whether only imports of kfuse, which inline helpers remove, made the file a module. */
export function losesModuleStatus(host: Host, { file, tree }: Output): boolean {
  const marks = file.statements.filter((statement) => marksModule(host, statement));
  const isRemoved = (mark: ts.Statement): boolean => {
    const part = tree.parts[tree.slots.indexOf(mark)];
    return part?.kind === "sequence" && part.parts.length === 0;
  };
  return marks.length > 0 && marks.every(isRemoved);
}
