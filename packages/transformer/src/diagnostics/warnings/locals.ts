// The local variables that the warnings follow. A name is resolved by syntax alone, so that asking costs nothing.
import type * as ts from "typescript";
import type { Compiler } from "../../host.js";
import { declaredNames } from "../../syntax/nodes.js";

export interface Local {
  readonly declaration: ts.VariableDeclaration | ts.ParameterDeclaration;
  /** The block, loop or function that holds all its uses. */
  readonly scope: ts.Node;
}

function variablesOf(ts: Compiler, scope: ts.Node): readonly Local["declaration"][] {
  if (ts.isFunctionLike(scope)) return scope.parameters;
  if (ts.isCatchClause(scope)) return scope.variableDeclaration ? [scope.variableDeclaration] : [];
  const { statements = [], initializer } = scope as { statements?: readonly ts.Node[]; initializer?: ts.Node };
  if (initializer && ts.isVariableDeclarationList(initializer)) return initializer.declarations;
  return statements.flatMap((statement) =>
    ts.isVariableStatement(statement) ? statement.declarationList.declarations : [],
  );
}

function declares(ts: Compiler, { name }: Local["declaration"], text: string): boolean {
  return ts.isIdentifier(name) ? name.text === text : declaredNames(ts, name).some((part) => part.text === text);
}

/**
 * The variable that a name refers to, if this use sees each of its values at most once. A loop or a function between
 * the declaration and the use could show it the same object again.
 */
export function localOf(ts: Compiler, use: ts.Identifier): Local | undefined {
  for (let inner: ts.Node = use, scope = use.parent; scope; inner = scope, scope = scope.parent) {
    if (ts.isForOfStatement(scope) && scope.expression === inner) continue;
    const declaration = variablesOf(ts, scope).find((variable) => declares(ts, variable, use.text));
    const repeats = ts.isIterationStatement(scope, false);
    if (declaration) {
      const isRenewed = !repeats || ts.isForOfStatement(scope);
      return isRenewed && ts.isIdentifier(declaration.name) && declaration.pos <= use.pos
        ? { declaration, scope }
        : undefined;
    }
    if (repeats || ts.isFunctionLike(scope) || ts.isClassLike(scope) || ts.isCaseClause(scope)) return undefined;
  }
  return undefined;
}

/** The variable of a statement such as `const x = …`, unless it is exported or has a pattern. */
export function localDeclaredBy(ts: Compiler, declaration: ts.Node | undefined): Local | undefined {
  if (!declaration || !ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name)) return undefined;
  const statement = declaration.parent.parent;
  const isLocal = ts.isVariableStatement(statement) && declaration.parent.flags & ts.NodeFlags.BlockScoped;
  const isExported = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
  return isLocal && !isExported ? { declaration, scope: statement.parent } : undefined;
}
