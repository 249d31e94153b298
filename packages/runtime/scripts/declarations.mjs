// Makes the published declarations of the functions and classes take unions. The source keeps the simple signatures.
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { wideningFunction } from "./constant-lists.mjs";
import { signatureOf, signatureText } from "./signatures.mjs";
import { exportsOf, helperTypes, sourceFolder } from "./sources.mjs";
import { outOfReach, reachOf, withAdditionsOutOfReach } from "./type-arguments.mjs";
import { acceptingUnions } from "./union-arguments.mjs";
import { overloadsForUnions, receiverShapes } from "./union-receivers.mjs";

const publicModules = new Set(exportsOf(join(sourceFolder, "index.ts")).map(({ module }) => join(module)));

/** Where there are overloads anyway, those for a union as the source follow the others, so that most calls never meet them. */
function functionOverloads(overloads) {
  if (overloads.length === 1) return overloads.map((overload) => acceptingUnions(wideningFunction(overload)));
  const reach = reachOf(overloads);
  const forOthers = overloads.map((overload) =>
    withAdditionsOutOfReach(
      acceptingUnions(overload, (index) => index > 0),
      overload,
      reach,
    ),
  );
  const withSource = overloads.filter((overload) => acceptingUnions(overload, (index) => index === 0) !== overload);
  // The last overload keeps its place: TypeScript infers from it where the function is passed as a value.
  const end = overloads.indexOf(withSource.at(-1)) + 1;
  return forOthers.toSpliced(end, 0, ...withSource.map((overload) => outOfReach(acceptingUnions(overload), reach)));
}

const isBuilder = ([first, ...others]) => others.length > 0 && first.parameters[0]?.label.startsWith("...");

/**
 * A builder such as `listOf` has a second overload for mixed arguments. The simple one comes again, for where it is
 * passed as a value. All have the same type parameters, or a function that stands in would get no types from them.
 */
function builderOverloads([simple, mixed]) {
  const typeParameters = mixed.typeParameters.map((parameter) => ({
    ...parameter,
    constraint: parameter.constraint ?? "Untraced",
    fallback: parameter.fallback ?? "unknown",
  }));
  return [simple, mixed, simple].map((overload) => ({ ...overload, typeParameters }));
}

function byName(declarations) {
  const names = new Set(declarations.map(({ name }) => name.getText()));
  return [...names].map((name) => {
    const own = declarations.filter((declaration) => declaration.name.getText() === name);
    return { start: own[0].getStart(), end: own.at(-1).end, overloads: own.map((node) => signatureOf(name, node)) };
  });
}

function functionEdits(statements) {
  return byName(statements.filter(isExportedFunction)).map(({ start, end, overloads }) => {
    const published = isBuilder(overloads) ? builderOverloads(overloads) : functionOverloads(overloads);
    const lines = published.map((overload) => `export declare function ${signatureText(overload)};`);
    return { start, end, text: lines.join("\n") };
  });
}

/** For the methods that a generic class has of its own. */
function classEdits({ name, members }) {
  const shape = name.text === "Grouping" ? receiverShapes.grouping : receiverShapes.iterable;
  return byName(members.filter(ts.isMethodDeclaration)).map(({ end, overloads }) => {
    const lines = overloadsForUnions(overloads, shape).map((overload) => `\n    ${signatureText(overload)};`);
    return { start: end, end, text: lines.join("") };
  });
}

function isExportedFunction(node) {
  return ts.isFunctionDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
}

function importsFor(module, before, after) {
  return Object.entries(helperTypes).flatMap(([path, names]) => {
    const isIn = (text, name) => new RegExp(`\\b${name}\\b`).test(text);
    const added = names.filter((name) => isIn(after, name) && !isIn(before, name));
    const specifier = relative(dirname(module), join(sourceFolder, path)).replaceAll("\\", "/");
    const prefix = specifier.startsWith(".") ? "" : "./";
    return added.length > 0 ? [`import type { ${added.join(", ")} } from "${prefix}${specifier}";\n`] : [];
  });
}

/** `text` is the declaration file that TypeScript emits for the source file `module`. */
export function publishedDeclarations(module, text) {
  if (!publicModules.has(join(module))) return text;
  const { statements } = ts.createSourceFile("module.d.ts", text, ts.ScriptTarget.Latest, true);
  const classes = statements.filter((node) => ts.isClassDeclaration(node) && node.typeParameters);
  const edits = [...functionEdits(statements), ...classes.flatMap(classEdits)];
  let published = text;
  for (const edit of edits.sort((a, b) => b.start - a.start))
    published = published.slice(0, edit.start) + edit.text + published.slice(edit.end);
  return importsFor(module, text, published).join("") + published;
}
