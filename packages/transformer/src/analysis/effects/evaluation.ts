// The walk over a statement or an expression, which adds the effect of each node to a trace.
//
//   if (row.late) count++;      reads `row` and ".late", and writes `count`
//
// It ignores order and conditions: whatever can run is counted as if it does. A function literal is only created here,
// and its body counts where it is called. Syntax that is not listed makes the effect unknown.
import type * as ts from "typescript";
import { because } from "../../diagnostics/catalogue/causes.js";
import { isAccess, isWrapper, unwrap, type Invocation } from "../../syntax/nodes.js";
import { heapLocation } from "../aliases/locations.js";
import { ownerOf } from "../aliases/ownership.js";
import { baseOf } from "../calls/classes.js";
import { libraryCallOf } from "../calls/library.js";
import { isVariable } from "../variables.js";
import { call } from "./calls.js";
import { construct } from "./constructors.js";
import type { Analysis } from "./context.js";
import type { Trace } from "./effect.js";
import { callLibrary } from "./library-calls.js";
import { assign, assignmentTo, evaluateBinary, evaluateUnary, read } from "./operators.js";
import { bind } from "./patterns.js";
import { readProperty, subjectOf } from "./properties.js";
import { convert, walk } from "./values.js";

function evaluateInvocation(analysis: Analysis, trace: Trace, node: Invocation): void {
  const { ts } = analysis;
  const operands = node.arguments ?? [];
  const library = libraryCallOf(analysis, node);
  const callee = unwrap(ts, node.expression);
  if (callee.kind === ts.SyntaxKind.ImportKeyword) return trace.giveUp(because("imports", node));
  // Library functions have not been replaced, so looking one up reads nothing.
  if (!library) analysis.evaluate(trace, callee);
  else if (library.receiver && library.receiver !== operands[0]) analysis.evaluate(trace, library.receiver);
  for (const operand of operands) analysis.evaluate(trace, operand);
  if (trace.unknown) return;
  if (library) return callLibrary(analysis, trace, library);
  if (ts.isNewExpression(node)) return construct(analysis, trace, node, callee, operands);
  if (callee.kind !== ts.SyntaxKind.SuperKeyword) return call(analysis, trace, callee, { operands });
  const owner = ts.findAncestor(node, ts.isClassLike);
  const base = owner && baseOf(analysis, owner);
  construct(analysis, trace, node, base ?? callee, operands);
}

function evaluateLoop(analysis: Analysis, trace: Trace, loop: ts.ForInOrOfStatement): void {
  const { ts } = analysis;
  const { initializer, expression } = loop;
  if (ts.isForOfStatement(loop) && loop.awaitModifier) return trace.giveUp(because("awaits", loop));
  analysis.evaluate(trace, expression);
  if (ts.isForOfStatement(loop)) walk(analysis, trace, expression);
  else trace.read(heapLocation(ownerOf(analysis, expression), "any"));
  if (ts.isVariableDeclarationList(initializer)) analysis.evaluate(trace, initializer);
  else assign(analysis, trace, initializer, assignmentTo(initializer, initializer));
  analysis.evaluate(trace, loop.statement);
}

function evaluateTry(analysis: Analysis, trace: Trace, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
  const { throwsExplicitly } = trace;
  analysis.evaluate(trace, tryBlock);
  if (catchClause) {
    // What the block throws goes no further.
    trace.throwsExplicitly = throwsExplicitly;
    analysis.evaluate(trace, catchClause);
  }
  if (finallyBlock) analysis.evaluate(trace, finallyBlock);
}

function evaluateMember(analysis: Analysis, trace: Trace, member: ts.ObjectLiteralElementLike): void {
  const { ts } = analysis;
  if (member.name && ts.isComputedPropertyName(member.name)) analysis.evaluate(trace, member.name);
  if (ts.isPropertyAssignment(member)) analysis.evaluate(trace, member.initializer);
  else if (ts.isShorthandPropertyAssignment(member)) analysis.evaluate(trace, member.name);
  else if (ts.isSpreadAssignment(member)) {
    analysis.evaluate(trace, member.expression);
    readProperty(analysis, trace, subjectOf(analysis, member.expression, member), "all");
  }
}

/** Adds the effect of one node, and of its children through `analysis.evaluate`. */
export function evaluateNode(analysis: Analysis, trace: Trace, node: ts.Node): void {
  const { ts } = analysis;
  const { SyntaxKind: Kind } = ts;
  if (ts.isIdentifier(node) || isAccess(ts, node)) return read(analysis, trace, node);
  if (ts.isBinaryExpression(node)) return evaluateBinary(analysis, trace, node);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return evaluateInvocation(analysis, trace, node);
  if (ts.isToken(node)) return;
  if (isWrapper(ts, node)) return analysis.evaluate(trace, node.expression);
  if (isVariable(analysis, node)) return bind(analysis, trace, node);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return evaluateUnary(analysis, trace, node);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.forEach((member) => evaluateMember(analysis, trace, member));
  if (ts.isSpreadAssignment(node)) return evaluateMember(analysis, trace, node);
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) return evaluateLoop(analysis, trace, node);
  if (ts.isTryStatement(node)) return evaluateTry(analysis, trace, node);
  if (ts.isLabeledStatement(node)) return analysis.evaluate(trace, node.statement);
  if (ts.isTaggedTemplateExpression(node)) return trace.giveUp(because("template-tag", node, node.tag));
  if (ts.isDeleteExpression(node))
    return assign(analysis, trace, node.expression, because("deletes", node, node.expression));
  if (ts.isSpreadElement(node) || ts.isTemplateSpan(node) || ts.isComputedPropertyName(node)) {
    analysis.evaluate(trace, node.expression);
    const use = ts.isSpreadElement(node) ? walk : convert;
    if (!trace.unknown) use(analysis, trace, node.expression);
    return;
  }
  const evaluateChildren = (): void => ts.forEachChild(node, (child) => analysis.evaluate(trace, child));
  switch (node.kind) {
    case Kind.ArrowFunction:
    case Kind.FunctionExpression:
    case Kind.FunctionDeclaration:
    case Kind.MetaProperty:
    case Kind.InterfaceDeclaration:
    case Kind.TypeAliasDeclaration:
    case Kind.OmittedExpression:
    case Kind.EmptyStatement:
    case Kind.BreakStatement:
    case Kind.ContinueStatement:
      return;
    case Kind.Block:
    case Kind.ExpressionStatement:
    case Kind.VariableStatement:
    case Kind.ReturnStatement:
    case Kind.IfStatement:
    case Kind.ForStatement:
    case Kind.WhileStatement:
    case Kind.DoStatement:
    case Kind.CatchClause:
    case Kind.SwitchStatement:
    case Kind.CaseBlock:
    case Kind.CaseClause:
    case Kind.DefaultClause:
    case Kind.ConditionalExpression:
    case Kind.ArrayLiteralExpression:
    case Kind.TemplateExpression:
    case Kind.TypeOfExpression:
    case Kind.VoidExpression:
      return evaluateChildren();
    case Kind.VariableDeclarationList:
      return node.flags & ts.NodeFlags.Using ? trace.giveUp(because("using", node)) : evaluateChildren();
    case Kind.ThrowStatement:
      trace.throws(because("throws", node));
      return evaluateChildren();
    case Kind.AwaitExpression:
      return trace.giveUp(because("awaits", node));
    case Kind.YieldExpression:
      return trace.giveUp(because("yields", node));

    case Kind.JsxElement:
    case Kind.JsxSelfClosingElement:
    case Kind.JsxFragment:
      return trace.giveUp(because("jsx", node));
    case Kind.ClassDeclaration:
    case Kind.ClassExpression:
      return trace.giveUp(because("defines-class", node));
    default:
      return trace.giveUp(because("other-syntax", node, node));
  }
}
