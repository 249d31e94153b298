// TypeScript 7's nodes are used as they are. These helpers make them answer as those of TypeScript 6 do.
import type { Node, ModifierLike } from "typescript-7/ast";
import type { Compiler } from "@kfuse/transformer";
import type { Server } from "./server.js";

function modifiersOf(node: Node): readonly ModifierLike[] | undefined {
  return (node as { modifiers?: readonly ModifierLike[] }).modifiers;
}

export function createSyntax({ ast, sync }: Server, version: string): Compiler {
  const { SyntaxKind } = ast;
  const { DiagnosticCategory, IndexKind, ModuleKind, ModuleResolutionKind, ObjectFlags, SymbolFlags, TypeFlags } = sync;
  const enums = {
    DiagnosticCategory,
    IndexKind,
    ModuleKind,
    ModuleResolutionKind,
    ObjectFlags,
    SymbolFlags,
    TypeFlags,
  };

  const renamed = {
    isAccessor: ast.isAccessorDeclaration,
    isClassLike: ast.isClassLikeDeclaration,
    isGetAccessor: ast.isGetAccessorDeclaration,
    isMethodSignature: ast.isMethodSignatureDeclaration,
    isParameter: ast.isParameterDeclaration,
    isPropertySignature: ast.isPropertySignatureDeclaration,
    isSetAccessor: ast.isSetAccessorDeclaration,
    isStringLiteralLike: ast.isStringLiteralLikeNode,
  };

  // The gap in `[, second]` is a binding element with no name.
  const isGap = (node: Node): boolean => ast.isBindingElement(node) && node.name === undefined;
  const isBody = ({ parent }: Node): boolean =>
    ast.isFunctionLike(parent) || ast.isTryStatement(parent) || ast.isCatchClause(parent);
  const reshaped = {
    isBindingElement: (node: Node) => ast.isBindingElement(node) && !isGap(node),
    isOmittedExpression: (node: Node) => ast.isOmittedExpression(node) || isGap(node),
    isExpression: (node: Node) => ast.isExpression(node) && !ast.isJsxExpression(node),
    isLiteralExpression: (node: Node) => ast.isLiteralExpression(node) || ast.isJsxText(node),
    isStatement: (node: Node) => ast.isStatement(node) && !(ast.isBlock(node) && isBody(node)),
    isTypeNode: (node: Node) => ast.isTypeNode(node) || ast.isExpressionWithTypeArguments(node),
  };

  const missing = {
    forEachChild: <T>(node: Node, visit: (child: Node) => T) => node.forEachChild(visit),
    getDecorators(node: Node) {
      const decorators = modifiersOf(node)?.filter(ast.isDecorator);
      return decorators?.length ? decorators : undefined;
    },
    getModifiers: (node: Node) => modifiersOf(node)?.filter(({ kind }) => kind !== SyntaxKind.Decorator),
    walkUpBindingElementsAndPatterns(element: Node) {
      let owner = element;
      while (ast.isBindingElement(owner)) owner = owner.parent.parent;
      return owner;
    },
  };

  return { ...ast, ...enums, ...renamed, ...reshaped, ...missing, version } as unknown as Compiler;
}
