// Code that another compiler reads after kfuse, and to which that gives a meaning of its own: Vue's, Svelte's, a test
// runner's.
import type * as ts from "typescript";
import type { Compiler, Host } from "../host.js";
import { kindOfType } from "./kinds.js";
import { findInside, isDeferred, isFunctionLiteral, literalValue, unwrap, walk } from "./nodes.js";
import { isLazyRune, runeCalledBy } from "./runes.js";

/** A program has a component's script under the component's name, with a second extension. */
const componentScript = /\.(vue|svelte)\.(?:m?ts|tsx)$/;
/** Spares most files a walk. */
const mayCallMacro = /\$(?:state|derived|effect|props|bindable|inspect|host)\b|\b(?:vi|vitest|jest)\s*\./;

const frameworkOf = (file: ts.SourceFile): string | undefined => componentScript.exec(file.fileName)?.[1];

export const isComponentName = (fileName: string): boolean => componentScript.test(fileName);
export const isComponentScript = (file: ts.SourceFile): boolean => frameworkOf(file) !== undefined;

/** Vitest and Jest move such a call to the top of its file. */
function isMovedByTestRunner(ts: Compiler, node: ts.Node): boolean {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression: object, name } = node.expression;
  return (
    ts.isIdentifier(object) && /^(?:vi|vitest|jest)$/.test(object.text) && /^(?:hoisted|mock|unmock)$/.test(name.text)
  );
}

/** Babel lets the factory of a `jest.mock` use a name from outside itself only if that starts with "mock". */
export function hasJestFactory(ts: Compiler, file: ts.SourceFile): boolean {
  if (!file.text.includes("jest")) return false;
  const namesJest = (node: ts.Node): boolean => ts.isIdentifier(node) && node.text === "jest";
  const isMock = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    node.expression.name.text === "mock" &&
    node.arguments.length > 1;
  return findInside(file, isMock) !== undefined && findInside(file, namesJest) !== undefined;
}

/** The nodes in which each statement must stay whole, since a template can name its variables or a macro is inside. */
export function sealedByFrameworks(ts: Compiler, file: ts.SourceFile): ts.Node[] {
  const sealed: ts.Node[] = frameworkOf(file) ? [file] : [];
  if (!mayCallMacro.test(file.text)) return sealed;
  walk(file, (node) => {
    if (!runeCalledBy(ts, node) && !isMovedByTestRunner(ts, node)) return;
    for (let outer = node; outer; outer = outer.parent) sealed.push(outer);
  });
  return sealed;
}

function variableOf(ts: Compiler, declaration: ts.Node): ts.VariableDeclaration | undefined {
  const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  return ts.isVariableDeclaration(root) ? root : undefined;
}

/** The framework of the component at whose top level the variable is. A `var` in a block is there too. */
function frameworkAround(ts: Compiler, variable: ts.VariableDeclaration): string | undefined {
  const framework = frameworkOf(variable.getSourceFile());
  if (!framework) return undefined;
  const isScoped = (ts.getCombinedNodeFlags(variable) & ts.NodeFlags.BlockScoped) !== 0;
  const isAtTop = isScoped
    ? ts.isSourceFile(variable.parent.parent.parent)
    : !ts.findAncestor(variable, ts.isFunctionLike);
  return isAtTop ? framework : undefined;
}

function declaresProps(ts: Compiler, value: ts.Expression): boolean {
  const callee = ts.isCallExpression(value) ? value.expression : undefined;
  return callee !== undefined && ts.isIdentifier(callee) && /^(?:defineProps|withDefaults)$/.test(callee.text);
}

/** Whether a framework turns the uses of a variable into code of its own, so that even a `const` can change. */
export function isReactive(ts: Compiler, declaration: ts.Node): boolean {
  const variable = variableOf(ts, declaration);
  if (!variable?.initializer) return false;
  const value = unwrap(ts, variable.initializer);
  if (runeCalledBy(ts, value)) return true;
  const framework = frameworkAround(ts, variable);
  if (framework === "vue") return variable !== declaration && declaresProps(ts, value);
  // Without runes, Svelte reacts to `name.x = 1` and not to the same through a parameter, so neither can stand for the
  // other.
  return framework === "svelte" && !isFunctionLiteral(ts, value) && literalValue(ts, value) === undefined;
}

/** Whether a template or a framework can read and write the variable. */
export function isSeenByFramework(ts: Compiler, declaration: ts.Node): boolean {
  const variable = variableOf(ts, declaration);
  return variable !== undefined && (frameworkAround(ts, variable) !== undefined || isReactive(ts, declaration));
}

/** A variable that is one kind of collection where a rune stands, and can be another when the rune runs again. */
export function narrowedInRune(host: Host, chain: ts.Node): ts.Node | undefined {
  const { ts, checker } = host;
  const around = ts.findAncestor(chain, (outer) => isDeferred(ts, outer));
  if (!around || !isLazyRune(ts, around)) return undefined;
  const kindOf = (type: ts.Type): string => kindOfType(host, checker.getNonNullableType(type));
  const isNarrowed = (node: ts.Node): boolean => {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Variable)) return false;
    return kindOf(checker.getTypeOfSymbol(symbol)) !== kindOf(checker.getTypeAtLocation(node));
  };
  return findInside(chain, isNarrowed, (node) => !ts.isFunctionLike(node));
}
