// Cuts the runtime into its top-level declarations, from which `helpers: "inline"` takes those that a file needs.
// The result is a `Catalogue`, as packages/transformer/src/emit/inline/catalogue.ts describes it.
import { createHash } from "node:crypto";
import { dirname, resolve } from "node:path";
import { rollup } from "rollup";
import ts from "typescript";

/**
 * Each file gets a copy of the code, yet `instanceof` and the runtime's tables have to hold from one file to the next.
 * So whatever has an identity is made once, by the first file that needs it. A frozen global object leaves each its own.
 */
const sharing = (build) => `
const sharedKey = Symbol.for("kfuse helpers ${build}");
function shared(name, create) {
  if (!(sharedKey in globalThis)) Reflect.defineProperty(globalThis, sharedKey, { value: new Map() });
  const values = globalThis[sharedKey] ?? new Map();
  if (!values.has(name)) values.set(name, create());
  return values.get(name);
}`;

/** One module, in which every top-level name is unique. */
async function flattened(entry, modules) {
  const fromMemory = {
    resolveId: (specifier, importer) => (importer ? resolve(dirname(importer), specifier) : specifier),
    load: (path) => modules.get(path),
  };
  const onwarn = (warning, warn) => warning.code !== "CIRCULAR_DEPENDENCY" && warn(warning);
  const bundle = await rollup({ input: entry, plugins: [fromMemory], treeshake: false, onwarn });
  const { output } = await bundle.generate({ generatedCode: "es2015" });
  return output[0].code;
}

function parsed(text) {
  const options = { allowJs: true, noLib: true, types: [] };
  const file = ts.createSourceFile("runtime.ts", text, ts.ScriptTarget.Latest, true);
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  return { file, checker: ts.createProgram([file.fileName], options, host).getTypeChecker() };
}

function declarationOf(statement) {
  if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) return statement;
  if (!ts.isVariableStatement(statement)) return undefined;
  const [first, second] = statement.declarationList.declarations;
  if (second || !ts.isIdentifier(first.name))
    throw new Error(`Inline helpers need one name for each top-level variable: ${statement.getText()}`);
  return first;
}

const isLet = (declaration) => (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Let) !== 0;

function hasIdentity(value) {
  if (ts.isPrefixUnaryExpression(value)) return hasIdentity(value.operand);
  if (ts.isBinaryExpression(value)) return hasIdentity(value.left) || hasIdentity(value.right);
  return !ts.isLiteralExpression(value) && !ts.isArrowFunction(value) && !ts.isIdentifier(value);
}

/** The identifiers in a statement that name a top-level declaration, and the globals that it uses. */
function referencesIn(statement, checker, declarations) {
  const own = new Map();
  const globals = new Set();
  const visit = (node) => {
    ts.forEachChild(node, visit);
    if (!ts.isIdentifier(node)) return;
    const { parent } = node;
    const isName = parent.name === node && !ts.isShorthandPropertyAssignment(parent);
    if (isName || parent.propertyName === node || parent.label === node) return;
    const declaration = checker.resolveName(node.text, node, ts.SymbolFlags.Value, false)?.valueDeclaration;
    if (declarations.has(declaration)) own.set(node, declaration);
    else if (!declaration && node.text !== "arguments") globals.add(node.text);
  };
  visit(statement);
  return { own, globals };
}

/** A `let` is shared as the `value` of an object. */
function printed(node, references) {
  const { factory } = ts;
  const visit = (inner) => {
    const name = ts.isShorthandPropertyAssignment(inner) ? inner.name : inner;
    if (!references.has(name) || !isLet(references.get(name))) return ts.visitEachChild(inner, visit, undefined);
    const value = factory.createPropertyAccessExpression(name, "value");
    return name === inner ? value : factory.createPropertyAssignment(name.text, value);
  };
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  return printer.printNode(ts.EmitHint.Unspecified, visit(node), node.getSourceFile());
}

/** The expression that makes a declaration's value, if all files must have the same one. */
function sharedValueOf(declaration, print) {
  if (ts.isClassDeclaration(declaration)) return print(declaration);
  if (!ts.isVariableDeclaration(declaration) || declaration.name.text === "sharedKey") return undefined;
  const { initializer } = declaration;
  if (isLet(declaration)) return `({ value: ${initializer ? print(initializer) : "undefined"} })`;
  if (!hasIdentity(initializer)) return undefined;
  return ts.isObjectLiteralExpression(initializer) ? `(${print(initializer)})` : print(initializer);
}

function pieceOf(statement, checker, declarations) {
  const { own, globals } = referencesIn(statement, checker, declarations);
  const print = (node) => printed(node, own);
  const declaration = declarationOf(statement);
  // A statement that declares nothing installs the methods of a class, and comes along with it.
  const owner = declaration ?? [...own.values()].find(ts.isClassDeclaration);
  if (!owner) throw new Error(`Inline helpers cannot tell which class this belongs to: ${statement.getText()}`);

  const name = owner.name.text;
  const value = declaration && sharedValueOf(declaration, print);
  const needs = new Set([...own.values()].map((other) => other.name.text));
  return {
    name,
    code: value ? `const ${name} = shared("${name}", () => ${value});` : print(statement),
    needs: value ? [...needs, "shared"] : [...needs],
    globals: [...globals],
  };
}

/** `modules` has the text of the runtime's ES modules, by path. */
export async function catalogueOf(entry, modules) {
  const runtime = await flattened(entry, modules);
  const build = createHash("sha256").update(runtime).digest("hex").slice(0, 8);
  const { file, checker } = parsed(`${sharing(build)}\n${runtime}`);
  const statements = file.statements.filter((statement) => !ts.isExportDeclaration(statement));
  const declarations = new Set(statements.flatMap((statement) => declarationOf(statement) ?? []));
  if (new Set([...declarations].map(({ name }) => name.text)).size < declarations.size)
    throw new Error("Inline helpers keep the names `shared` and `sharedKey` for themselves.");

  const specifiers = file.statements.filter(ts.isExportDeclaration).flatMap((all) => all.exportClause.elements);
  return JSON.stringify({
    exports: Object.fromEntries(specifiers.map(({ name, propertyName = name }) => [name.text, propertyName.text])),
    pieces: statements.map((statement) => pieceOf(statement, checker, declarations)),
  });
}
