// What is different in a JavaScript file: whether its types are checked, and that it can be a module without `export`.
import type * as ts from "typescript";
import type { Compiler, Host } from "../host.js";
import { findInside } from "./nodes.js";

const pragma = /^\/\/\/?\s*@ts-(no)?check(?![\w-])/i;

export const isJavaScript = ({ fileName }: ts.SourceFile): boolean => /\.[cm]?jsx?$/.test(fileName);

/** As for TypeScript, the last `@ts-check` or `@ts-nocheck` above the code overrules `checkJs`. */
function isChecked({ ts, program }: Host, { text }: ts.SourceFile): boolean {
  const comments = (ts.getLeadingCommentRanges(text, 0) ?? []).map(({ pos, end }) => pragma.exec(text.slice(pos, end)));
  const last = comments.findLast((match) => match !== null);
  return last ? last[1] === undefined : program.getCompilerOptions().checkJs === true;
}

/** Such code can use members that no type declares, as after `String.prototype.lines = …`. */
export const isUnchecked = (host: Host, file: ts.SourceFile): boolean => isJavaScript(file) && !isChecked(host, file);

/** `module.exports = …`, `exports.name = …` or `module.exports.name = …` */
function assignsExports(ts: Compiler, statement: ts.Statement): boolean {
  if (!ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression)) return false;
  const isExports = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) &&
    (ts.isIdentifier(node.expression)
      ? node.expression.text === "exports" || (node.expression.text === "module" && node.name.text === "exports")
      : isExports(node.expression));
  return isExports(statement.expression.left);
}

function importsOrExports(ts: Compiler, statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) || ts.isExportAssignment(statement))
    return true;
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
}

const callsRequire = (ts: Compiler, node: ts.Node): boolean =>
  ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "require";

function showsCommonJs(ts: Compiler, file: ts.SourceFile): boolean {
  const { fileName, statements, impliedNodeFormat } = file;
  // TypeScript counts a `.cjs` file as a module, and under `module: "nodenext"` every file.
  if (ts.isExternalModule(file)) {
    const isEsm = fileName.endsWith(".mjs") || impliedNodeFormat === ts.ModuleKind.ESNext;
    if (isEsm || statements.some((each) => importsOrExports(ts, each))) return false;
    // The format alone is not enough, since a bundler takes a file with no sign of either for an ES module.
    if (impliedNodeFormat === ts.ModuleKind.CommonJS && findInside(file, (node) => callsRequire(ts, node))) return true;
  }
  return fileName.endsWith(".cjs") || statements.some((each) => assignsExports(ts, each));
}

const commonJs = new WeakMap<ts.SourceFile, boolean>();

/** Whether the file is JavaScript that can only run as CommonJS. */
export function isCommonJs(ts: Compiler, file: ts.SourceFile): boolean {
  if (!isJavaScript(file)) return false;
  const answer = commonJs.get(file) ?? showsCommonJs(ts, file);
  commonJs.set(file, answer);
  return answer;
}

/** Whether the file is strict code in which an `import` can stand. */
export const isEsModule = (ts: Compiler, file: ts.SourceFile): boolean =>
  ts.isExternalModule(file) && !isCommonJs(ts, file);

/** Whether the variables at the top of the file are its own. Those of a script are shared with all other scripts. */
export const hasOwnScope = (ts: Compiler, file: ts.SourceFile): boolean =>
  ts.isExternalModule(file) || isCommonJs(ts, file);
