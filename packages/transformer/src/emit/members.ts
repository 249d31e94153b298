// Rebuilds the user's member accesses, calls and shorthands around parts that have been replaced.
import type * as ts from "typescript";
import type { Link } from "../recognize/chain.js";
import type { Emission } from "./expressions.js";

export type Visit = <N extends ts.Node>(node: N) => N;

/** `xs.sum()` as `kfuse.sum(xs)`. */
export function dispatch(
  { ts, factory, file }: Emission,
  { node, name, nameNode, owner, receiver, args }: Link,
  visit: Visit,
): ts.Expression {
  const self = receiver.kind === ts.SyntaxKind.SuperKeyword ? factory.createThis() : visit(receiver);
  const plain = ts.setSourceMapRange(file.runtime(name), nameNode);
  const call =
    owner === "either" && receiver.kind !== ts.SyntaxKind.SuperKeyword
      ? factory.createCallExpression(file.runtime("dispatch"), undefined, [
          self,
          factory.createStringLiteral(name),
          plain,
          ...args.map(visit),
        ])
      : factory.createCallExpression(plain, undefined, [self, ...args.map(visit)]);
  return ts.setTextRange(call, node);
}

/** A part of an optional chain that is optional no more, because its `?.` has been tested or its start rewritten. */
export function unchained({ ts, factory }: Emission, part: ts.OptionalChain, tested: boolean): ts.Expression {
  const token = ts.isNonNullExpression(part) ? undefined : part.questionDotToken;
  if (token ? !tested : ts.isOptionalChain(part.expression)) return part;
  let plain: ts.Expression = part.expression;
  if (ts.isPropertyAccessExpression(part)) plain = factory.createPropertyAccessExpression(plain, part.name);
  else if (ts.isElementAccessExpression(part))
    plain = factory.createElementAccessExpression(plain, part.argumentExpression);
  else if (ts.isCallExpression(part)) plain = factory.createCallExpression(plain, undefined, part.arguments);
  return plain === part.expression ? plain : ts.setTextRange(plain, part);
}

/** `{ x }` keeps its key when the variable `x` is renamed. */
export function longhand(
  { ts, factory }: Emission,
  node: ts.ShorthandPropertyAssignment | ts.BindingElement,
  visit: Visit,
): ts.Node {
  const key = factory.createIdentifier((node.name as ts.Identifier).text);
  if (ts.isBindingElement(node))
    return factory.updateBindingElement(
      node,
      undefined,
      key,
      visit(node.name),
      node.initializer && visit(node.initializer),
    );
  const fallback = node.objectAssignmentInitializer;
  return factory.createPropertyAssignment(
    key,
    fallback ? factory.createAssignment(visit(node.name), visit(fallback)) : visit(node.name),
  );
}
