// Walks the user's expressions, and puts each loop or plain call where its chain stood. Everything else is moved as it is.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { variable } from "../ir/expressions.js";
import type { Bindings, Expr, Variable } from "../ir/ir.js";
import type { Lowered, Pipeline, Use } from "../pipeline.js";
import { needsDispatch } from "../recognize/members.js";
import { operandsOf } from "../source/operands.js";
import { invocationOf, isAccess, isWrapper, unwrap } from "../source/syntax.js";
import {
  detached,
  emitExpr,
  unnamed,
  type Destination,
  type Emission,
  type Hoisted,
  type UserCode,
} from "./expressions.js";
import type { FileScope } from "./file.js";
import { dispatch, longhand, unchained, type Visit } from "./members.js";
import { rewriteStatement, type Scope, type StatementRewriting } from "./hoisting.js";
import { StatementEmitter } from "./statements.js";

const noJumps: Scope["jumps"] = new Map();

function joined<K, V>(outer: ReadonlyMap<K, V>, inner: ReadonlyMap<K, V>): ReadonlyMap<K, V> {
  return outer.size === 0 ? inner : new Map([...outer, ...inner]);
}

export class Rewriter implements UserCode, StatementRewriting {
  readonly emission: Emission;
  /** What has replaced each rewritten node, for reports. */
  readonly outputs = new Map<ts.Node, readonly ts.Node[]>();
  private readonly labels: string[] = [];
  private depth = 0;
  /** A fused `for…of` can stand between an inlined body and its jumps. Each must see what the other has bound. */
  private between: Scope = { bindings: new Map(), jumps: noJumps };

  constructor(
    readonly host: Host,
    private readonly context: ts.TransformationContext,
    readonly pipeline: Pipeline,
    file: FileScope,
  ) {
    this.emission = { ts: host.ts, factory: context.factory, file, user: this };
  }

  inline<N extends ts.Node>(node: N, bindings: Bindings): N {
    return this.visit(node, { bindings: joined(this.between.bindings, bindings), jumps: noJumps }) as N;
  }

  statement(node: ts.Statement, bindings: Bindings, jumps: Scope["jumps"]): readonly ts.Statement[] {
    const scope = { bindings: joined(this.between.bindings, bindings), jumps: joined(this.between.jumps, jumps) };
    return [this.within({ jumps: scope.jumps }, () => this.visit(node, scope))].flat() as ts.Statement[];
  }

  jump(node: ts.Statement, { bindings, jumps }: Scope): ts.Statement[] | undefined {
    const write = jumps.get(node);
    return write && this.within({ bindings }, write);
  }

  private within<T>(change: Partial<Scope>, rewrite: () => T): T {
    const outer = this.between;
    this.between = { ...outer, ...change };
    const result = rewrite();
    this.between = outer;
    return result;
  }

  hoist(node: ts.Expression, bindings: Bindings, destination: Destination): Hoisted {
    const { statements, value } = this.hoistOperand(node, joined(this.between.bindings, bindings), destination);
    if (statements.length > 0) this.outputs.set(node, value ? [...statements, value] : statements);
    return { statements, value: value as ts.Expression | undefined };
  }

  emit({ statements }: Lowered): ts.Statement[] {
    this.depth++;
    const emitted = new StatementEmitter(this.emission, this.labels).block(statements);
    if (--this.depth === 0) this.labels.length = 0;
    return emitted;
  }

  /** Visits the node's children. Those in `done` have been rewritten already. */
  children<N extends ts.Node>(node: N, scope: Scope, done?: ReadonlyMap<ts.Node, ts.Node>): N {
    return this.host.ts.visitEachChild(
      node,
      (child) => done?.get(child) ?? this.visit(child, scope, done),
      this.context,
    );
  }

  visit(node: ts.Node, scope: Scope, done?: ReadonlyMap<ts.Node, ts.Node>): ts.Node | readonly ts.Node[] {
    const { ts } = this.host;
    const { pipeline } = this;
    const bound = scope.bindings.get(node) ?? pipeline.evaluated.get(node);
    if (bound)
      return ts.isTokenKind(node.kind) && !ts.isIdentifier(node) && !ts.isExpression(node)
        ? node
        : ts.setSourceMapRange(emitExpr(this.emission, bound), node);
    const isCandidate = pipeline.positions.isCandidate(node);
    if (
      (!isCandidate && scope.bindings.size + scope.jumps.size === 0) ||
      (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node))
    )
      return node;
    if (ts.isStatement(node))
      return this.jump(node, scope) ?? (isCandidate ? rewriteStatement(this, node, scope) : this.children(node, scope));
    const alias = pipeline.planner.aliasOf(node);
    if (alias) return this.visit(alias, scope);
    const lowered = isCandidate ? this.lower(node, scope.bindings, "inline") : undefined;
    const rewritten = lowered ? this.calledOnTheSpot(node, lowered) : this.rebuild(node, scope, done);
    if (isCandidate && ts.isCallExpression(node) && rewritten !== node) this.outputs.set(node, [rewritten]);
    return rewritten;
  }

  private lower(node: ts.Node, bindings: Bindings, use: Use): Lowered | undefined {
    return this.pipeline.expression(node, bindings, use, () =>
      this.emission.file.names.makeTemporary(variable("temporary", true)),
    );
  }

  private rebuild(node: ts.Node, scope: Scope, done?: ReadonlyMap<ts.Node, ts.Node>): ts.Node {
    const { ts, factory } = this.emission;
    const { planner, positions } = this.pipeline;
    const visit = ((child: ts.Node) => done?.get(child) ?? this.visit(child, scope, done)) as Visit;
    const link = positions.isCandidate(node) ? planner.siteAt(node)?.link : undefined;
    if (link && link.owner !== "function" && needsDispatch(link.owner)) return dispatch(this.emission, link, visit);
    const isShorthand =
      ts.isShorthandPropertyAssignment(node) ||
      (ts.isBindingElement(node) &&
        ts.isObjectBindingPattern(node.parent) &&
        !node.propertyName &&
        !node.dotDotDotToken);
    if (isShorthand && scope.bindings.has(node.name)) return longhand(this.emission, node, visit);
    if (ts.isArrowFunction(node) && !ts.isBlock(node.body) && positions.wantsStatements(node.body)) {
      const { body } = node;
      const asBlock = (): ts.Node => {
        const { statements, value } = this.hoist(body, scope.bindings, "return");
        return value && statements.length === 0
          ? value
          : factory.createBlock(value ? [...statements, factory.createReturnStatement(value)] : statements, true);
      };
      return ts.visitEachChild(node, (child) => (child === body ? asBlock() : this.visit(child, scope)), this.context);
    }
    const rebuilt = this.children(node, scope, done);
    if (rebuilt === node || !ts.isOptionalChain(node) || !ts.isOptionalChain(rebuilt)) return rebuilt;
    return unchained(
      this.emission,
      rebuilt,
      !ts.isNonNullExpression(node) && node.questionDotToken !== undefined && scope.bindings.has(node.questionDotToken),
    );
  }

  /** A value that stands where a call stood must not become a method, a named function or more of an optional chain. */
  private standingFor(node: ts.Node, value: ts.Expression): ts.Expression {
    const { ts, factory } = this.emission;
    if (invocationOf(ts, node) && isAccess(ts, unwrap(ts, value))) return detached(this.emission, value);
    return ts.isOptionalChain(value) ? factory.createParenthesizedExpression(value) : unnamed(this.emission, value);
  }

  private calledOnTheSpot(node: ts.Node, lowered: Lowered): ts.Expression {
    const { factory } = this.emission;
    const [only, ...others] = lowered.statements;
    if (only?.kind === "return" && others.length === 0)
      return this.standingFor(node, emitExpr(this.emission, only.operands[0]!));
    const body = factory.createBlock(this.located(node, this.emit(lowered)), true);
    return factory.createCallExpression(
      factory.createArrowFunction(undefined, undefined, [], undefined, undefined, body),
      undefined,
      undefined,
    );
  }

  /** Generated statements map to the chain that they come from. */
  private located(node: ts.Node, statements: ts.Statement[]): ts.Statement[] {
    const { ts } = this.emission;
    return statements.map((statement) =>
      ts.getSourceMapRange(statement).pos < 0 ? ts.setSourceMapRange(statement, node) : statement,
    );
  }

  /** `settled` says that what is left of the node only names a result that nothing can change. */
  private hoistOperand(
    node: ts.Node,
    bindings: Bindings,
    destination: Destination,
  ): { statements: ts.Statement[]; value: ts.Node | undefined; settled?: boolean } {
    const { ts } = this.emission;
    const { positions, evaluated } = this.pipeline;
    if (!positions.wantsStatements(node) || bindings.has(node) || evaluated.has(node))
      return { statements: [], value: this.inline(node, bindings) };
    if (destination !== "value" && isWrapper(ts, node))
      return this.hoistOperand(node.expression, bindings, destination);
    const lowered = this.lower(node, bindings, typeof destination === "string" ? destination : "value");
    if (!lowered) return this.hoistFromOperands(node, bindings);
    const { value } = lowered;
    const settled =
      value?.kind === "variable" &&
      lowered.statements.some((statement) => statement.kind === "declare" && statement.variable === value);
    if (settled && typeof destination === "object") adopt(value, destination);
    const statements = this.emit(lowered);
    const delivered = value === undefined || (settled && typeof destination === "object");
    const rest = delivered ? undefined : this.standingFor(node, emitExpr(this.emission, value, statements));
    return { statements: this.located(node, statements), value: rest, settled };
  }

  private hoistFromOperands(node: ts.Node, bindings: Bindings): { statements: ts.Statement[]; value: ts.Node } {
    const { positions, planner } = this.pipeline;
    const link = planner.siteAt(node)?.link;
    const operands =
      link && link.owner !== "function" && needsDispatch(link.owner)
        ? [link.receiver, ...link.args]
        : operandsOf(this.emission.ts, node);
    const statements: ts.Statement[] = [];
    const done = new Map<ts.Node, ts.Node>();
    const order = positions.overtaking();
    for (const operand of operands) {
      const hoisted =
        positions.wantsStatements(operand) && order.allows(operand)
          ? this.hoistOperand(operand, bindings, "value")
          : undefined;
      if (hoisted) done.set(operand, hoisted.value!);
      statements.push(...(hoisted?.statements ?? []));
      if (!hoisted?.settled) order.leave(operand);
    }
    return { statements, value: this.rebuild(node, { bindings, jumps: noJumps }, done) };
  }
}

/** A loop builds its result right in the variable that was to receive it. */
function adopt(result: Expr & { kind: "variable" }, destination: Variable): void {
  if (destination.naming === "generated" && result.name !== "result") destination.name = result.name;
  result.mutable ||= destination.mutable;
  result.sameAs = destination;
}
