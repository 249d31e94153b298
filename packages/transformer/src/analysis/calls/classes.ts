// Finds the class that an expression gives, and the parts of it that run when it is constructed.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { unwrap } from "../../syntax/nodes.js";
import { bindingOf, constantOf, definitionOf } from "../variables.js";

/** The class expression or the declaration that the name of a class stands for. */
export function declarationOfClass(host: Host, expression: ts.Expression): ts.Node | undefined {
  const definition = definitionOf(host, expression);
  return definition && (host.ts.isClassExpression(definition) ? definition : constantOf(host, definition));
}

/** The class that an expression gives, if its code is visible. */
export function visibleClassOf(host: Host, expression: ts.Expression): ts.ClassLikeDeclaration | undefined {
  const { ts } = host;
  const node = declarationOfClass(host, expression);
  if (!node || !ts.isClassLike(node) || node.getSourceFile().isDeclarationFile) return undefined;
  const isAmbient = (outer: ts.Node): boolean =>
    (ts.getCombinedModifierFlags(outer as ts.Declaration) & ts.ModifierFlags.Ambient) !== 0;
  return ts.findAncestor(node, isAmbient) ? undefined : node;
}

export function baseOf({ ts }: Host, declaration: ts.ClassLikeDeclaration): ts.Expression | undefined {
  return declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

export function constructorOf(
  { ts }: Host,
  declaration: ts.ClassLikeDeclaration,
): ts.ConstructorDeclaration | undefined {
  return declaration.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
}

/** Whether a class or a part of it has a decorator, which can replace or add any code. */
export function isDecorated({ ts }: Host, declaration: ts.ClassLikeDeclaration): boolean {
  const parameters = declaration.members.flatMap((member) => (ts.isFunctionLike(member) ? member.parameters : []));
  return [declaration, ...declaration.members, ...parameters].some(
    (node) => ts.canHaveDecorators(node) && ts.getDecorators(node),
  );
}

/** Whether a declaration has a decorator that is not a library's, and so is code of the program's that can replace it. */
export function hasOwnDecorator(host: Host, declaration: ts.Node): boolean {
  const { ts } = host;
  function isFromLibrary(expression: ts.Expression): boolean {
    const node = unwrap(ts, expression);
    if (ts.isCallExpression(node)) return isFromLibrary(node.expression);
    const binding = bindingOf(host, node)?.valueDeclaration;
    if (binding) return binding.getSourceFile().isDeclarationFile;
    return ts.isPropertyAccessExpression(node) && isFromLibrary(node.expression);
  }
  const decorators = ts.canHaveDecorators(declaration) ? ts.getDecorators(declaration) : undefined;
  return decorators?.some(({ expression }) => !isFromLibrary(expression)) ?? false;
}

export function isInstanceField({ ts }: Host, node: ts.Node): node is ts.PropertyDeclaration {
  return ts.isPropertyDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static);
}
