// Generated syntax as TypeScript nodes.
import type * as ts from "typescript";
import type { Js, Moved } from "../../ir/output.js";
import { spellingOf, type Spelling } from "../names.js";
import type { Building } from "./building.js";
import { binaryTokens, keywordFlags, unaryFactories } from "./tokens.js";

type Generated = Exclude<Js, Moved>;

function literal(factory: ts.NodeFactory, value: string | number | boolean | null): ts.Expression {
  if (typeof value === "string") return factory.createStringLiteral(value);
  if (typeof value === "number") return factory.createNumericLiteral(value);
  if (value === null) return factory.createNull();
  return value ? factory.createTrue() : factory.createFalse();
}

function template(factory: ts.NodeFactory, parts: readonly ts.Expression[]): ts.Expression {
  const spans = parts.map((part, position) => {
    const isLast = position === parts.length - 1;
    return factory.createTemplateSpan(part, isLast ? factory.createTemplateTail("") : factory.createTemplateMiddle(""));
  });
  return factory.createTemplateExpression(factory.createTemplateHead(""), spans);
}

function arrow(factory: ts.NodeFactory, names: readonly ts.Identifier[], body: ts.ConciseBody): ts.Expression {
  const parameters = names.map((name) => factory.createParameterDeclaration(undefined, undefined, name));
  return factory.createArrowFunction(undefined, undefined, parameters, undefined, undefined, body);
}

function closure({ ts, factory }: Building, body: ts.Block, isAsync = false): ts.Expression {
  if (!isAsync) return factory.createImmediatelyInvokedArrowFunction(body.statements);
  const modifiers = [factory.createModifier(ts.SyntaxKind.AsyncKeyword)];
  const callee = factory.createArrowFunction(modifiers, undefined, [], undefined, undefined, body);
  return factory.createCallExpression(callee, undefined, []);
}

function spelled(factory: ts.NodeFactory, { name, isCalled, properties = [] }: Spelling): ts.Expression {
  const identifier = factory.createIdentifier(name);
  const start: ts.Expression = isCalled ? factory.createCallExpression(identifier, undefined, []) : identifier;
  return properties.reduce((object, property) => factory.createPropertyAccessExpression(object, property), start);
}

function member(
  { ts, factory }: Building,
  node: Js & { kind: "property" | "element" },
  object: ts.Expression,
  key: ts.Expression,
): ts.Expression {
  const token = node.optional ? factory.createToken(ts.SyntaxKind.QuestionDotToken) : undefined;
  if (node.kind === "element") {
    return token
      ? factory.createElementAccessChain(object, token, key)
      : factory.createElementAccessExpression(object, key);
  }
  const name = node.name.startsWith("#") ? factory.createPrivateIdentifier(node.name) : node.name;
  return token
    ? factory.createPropertyAccessChain(object, token, name)
    : factory.createPropertyAccessExpression(object, name);
}

/** The node's kind settles what each of its parts is, so a built part is given the type that fits everywhere. */
type Part = never;

export function generated(building: Building, node: Generated): ts.Node {
  const { ts, factory, output } = building;
  if (node.kind === "block") return factory.createBlock(node.parts.flatMap(building.statements), true);

  const parts = node.parts.map(building.node) as Part[];
  const [first, second, third, fourth] = parts as [Part, Part, Part, Part];
  const label = (): string => spellingOf(output, node).name;
  switch (node.kind) {
    case "variable":
    case "global":
    case "runtime":
      return spelled(factory, spellingOf(output, node));
    case "literal":
      return literal(factory, node.value);
    case "this":
      return factory.createThis();
    case "property":
    case "element":
      return member(building, node, first, second);
    case "binary":
      return factory.createBinaryExpression(first, ts.SyntaxKind[binaryTokens[node.operator]], second);
    case "unary":
      return factory[unaryFactories[node.operator]](first);
    case "conditional":
      return factory.createConditionalExpression(first, undefined, second, undefined, third);
    case "call": {
      const [callee] = node.parts;
      // The factory would put parentheses around `a?.b`, and so end the chain before the call.
      return callee?.kind === "property" && callee.optional
        ? factory.createCallChain(first, undefined, undefined, parts.slice(1))
        : factory.createCallExpression(first, undefined, parts.slice(1));
    }
    case "new":
      return factory.createNewExpression(first, undefined, parts.slice(1));
    case "array":
      return factory.createArrayLiteralExpression(parts);
    case "record":
      return factory.createObjectLiteralExpression(
        node.fields.map((field, at) => factory.createPropertyAssignment(field, parts[at]!)),
      );
    case "object":
      return factory.createObjectLiteralExpression(
        parts.map((spread: ts.SpreadElement) => factory.createSpreadAssignment(spread.expression)),
      );
    case "spread":
      return factory.createSpreadElement(first);
    case "arrow":
      return arrow(factory, parts.slice(0, -1), parts.at(-1)!);
    case "template":
      return template(factory, parts);
    case "closure":
      return closure(building, first, node.isAsync);
    case "declarations":
      return factory.createVariableDeclarationList(parts, ts.NodeFlags[keywordFlags[node.keyword]]);
    case "declarator":
      return factory.createVariableDeclaration(first, undefined, undefined, second);
    case "pattern":
      return factory.createArrayBindingPattern(
        parts.map((name) => factory.createBindingElement(undefined, undefined, name)),
      );
    case "declare":
      return factory.createVariableStatement(undefined, first);
    case "evaluate":
      return factory.createExpressionStatement(first);
    case "return":
      return factory.createReturnStatement(first);
    case "throw":
      return factory.createThrowStatement(first);
    case "if":
      return ts.setEmitFlags(
        factory.createIfStatement(first, second, third),
        ts.isBlock(second) ? 0 : ts.EmitFlags.SingleLine,
      );
    case "for":
      return factory.createForStatement(first, second, third, fourth);
    case "forOf":
      return factory.createForOfStatement(undefined, first, second, third);
    case "forAwait":
      return factory.createForOfStatement(factory.createToken(ts.SyntaxKind.AwaitKeyword), first, second, third);
    case "while":
      return factory.createWhileStatement(first, second);
    case "labelled":
      return factory.createLabeledStatement(label(), first);
    case "break":
      return factory.createBreakStatement(node.label && label());
    case "continue":
      return factory.createContinueStatement(node.label && label());
    case "sequence":
      throw new Error("a sequence of statements stands where there is room for one node");
  }
}
