// What TypeScript calls each operator and keyword of the output.
import type * as ts from "typescript";
import type { BinaryOperator, UnaryOperator } from "../../ir/ir.js";
import type { Keyword } from "../../ir/output.js";

export const binaryTokens = {
  ",": "CommaToken",
  "=": "EqualsToken",
  "+=": "PlusEqualsToken",
  "-=": "MinusEqualsToken",
  "+": "PlusToken",
  "-": "MinusToken",
  "*": "AsteriskToken",
  "/": "SlashToken",
  "<": "LessThanToken",
  "<=": "LessThanEqualsToken",
  ">": "GreaterThanToken",
  ">=": "GreaterThanEqualsToken",
  "===": "EqualsEqualsEqualsToken",
  "!==": "ExclamationEqualsEqualsToken",
  "==": "EqualsEqualsToken",
  "!=": "ExclamationEqualsToken",
  "&&": "AmpersandAmpersandToken",
  "||": "BarBarToken",
  "??": "QuestionQuestionToken",
  in: "InKeyword",
  instanceof: "InstanceOfKeyword",
  "&": "AmpersandToken",
  "|": "BarToken",
  "<<": "LessThanLessThanToken",
  ">>": "GreaterThanGreaterThanToken",
  ">>>": "GreaterThanGreaterThanGreaterThanToken",
} as const satisfies Record<BinaryOperator | ",", keyof typeof ts.SyntaxKind>;

export const unaryFactories = {
  "!": "createLogicalNot",
  "+": "createPrefixPlus",
  "-": "createPrefixMinus",
  typeof: "createTypeOfExpression",
  await: "createAwaitExpression",
  "++": "createPrefixIncrement",
  "--": "createPrefixDecrement",
  "x++": "createPostfixIncrement",
  "x--": "createPostfixDecrement",
} as const satisfies Record<UnaryOperator | "-", keyof ts.NodeFactory>;

export const keywordFlags = {
  const: "Const",
  let: "Let",
  var: "None",
  using: "Using",
  "await using": "AwaitUsing",
} as const satisfies Record<Keyword, keyof typeof ts.NodeFlags>;
