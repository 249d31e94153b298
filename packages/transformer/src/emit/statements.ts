// IR statements as TypeScript nodes. An exit becomes a plain `break` or `continue` wherever one will do.
import type * as ts from "typescript";
import type { Expr, Label, Statement, Variable } from "../ir/ir.js";
import { bindingsOf, emitExpr, unnamed, type Destination, type Emission } from "./expressions.js";

/** Something that a jump can name. It gets its name when one first does. */
interface Target {
  readonly loop: boolean;
  /** The labels that end where it ends, and those that end with each of its rounds. */
  readonly breaks: ReadonlySet<Label>;
  readonly continues: Set<Label>;
  name?: string;
}

/** The labels that end where a block does, and the loop whose round does. */
interface Tail {
  readonly labels: ReadonlySet<Label>;
  readonly round?: Target | undefined;
}

const midway: Tail = { labels: new Set() };
/** A loop or `switch` of the user's, which catches an unlabelled jump. */
const barrier: Target = { loop: true, breaks: new Set(), continues: new Set() };

export class StatementEmitter {
  private readonly targets: Target[] = [];

  /** `labels` holds the names in use in this and the enclosing generated code. */
  constructor(
    private readonly emission: Emission,
    private readonly labels: string[],
  ) {}

  block(statements: readonly Statement[], tail = midway): ts.Statement[] {
    return statements.flatMap((statement, position) =>
      this.statement(statement, position === statements.length - 1 ? tail : midway),
    );
  }

  private body(statements: readonly Statement[], tail: Tail, braces = false): ts.Statement {
    const { ts, factory } = this.emission;
    const emitted = this.block(statements, tail);
    const [only] = emitted;
    if (only && emitted.length === 1 && ts.isBlock(only)) return only;
    const isShort =
      only &&
      emitted.length === 1 &&
      (ts.isExpressionStatement(only) ||
        ts.isReturnStatement(only) ||
        ts.isThrowStatement(only) ||
        ts.isBreakOrContinueStatement(only));
    return isShort && !braces ? only : factory.createBlock(emitted, true);
  }

  private variables(
    name: ts.BindingName,
    value: ts.Expression | undefined,
    mutable: boolean,
  ): ts.VariableDeclarationList {
    const { ts, factory } = this.emission;
    return factory.createVariableDeclarationList(
      [factory.createVariableDeclaration(name, undefined, undefined, value)],
      mutable ? ts.NodeFlags.Let : ts.NodeFlags.Const,
    );
  }

  /** The statements that give `expr` its destination. `finish` writes the last one, unless a loop has done that. */
  private deliver(
    expr: Expr,
    destination: Destination,
    finish: (value: ts.Expression) => ts.Statement,
  ): ts.Statement[] {
    if (expr.kind === "user" && expr.wantsStatements) {
      const { statements, value } = this.emission.user.hoist(
        expr.node,
        bindingsOf(expr.references, expr.operands),
        destination,
      );
      return value ? [...statements, finish(value)] : statements;
    }
    const prelude: ts.Statement[] = [];
    const last = finish(emitExpr(this.emission, expr, prelude));
    return [...prelude, last];
  }

  private declare(variable: Variable, value: Expr | undefined): ts.Statement[] {
    const { factory, file } = this.emission;
    const finish = (initial?: ts.Expression): ts.Statement =>
      factory.createVariableStatement(
        undefined,
        this.variables(
          file.names.identifier(variable),
          initial && unnamed(this.emission, initial),
          variable.mutable || !initial,
        ),
      );
    return value ? this.deliver(value, variable, finish) : [finish()];
  }

  private within(target: Target, emit: () => ts.Statement): ts.Statement {
    this.targets.push(target);
    const statement = emit();
    this.targets.pop();
    return target.name ? this.emission.factory.createLabeledStatement(target.name, statement) : statement;
  }

  private loop(body: readonly Statement[], tail: Tail, create: (body: ts.Statement) => ts.Statement): ts.Statement {
    const target: Target = { loop: true, breaks: tail.labels, continues: new Set() };
    return this.within(target, () => create(this.body(body, { labels: new Set(), round: target }, true)));
  }

  private exit(label: Label): ts.Statement {
    const { factory, file } = this.emission;
    const target = this.targets.findLast(({ breaks, continues }) => breaks.has(label) || continues.has(label))!;
    const needsName = target !== this.targets.findLast(({ loop }) => loop);
    if (needsName && !target.name)
      this.labels.push((target.name = file.unusedName(target.loop ? "outer" : "done", this.labels)));
    const name = needsName ? target.name : undefined;
    return target.breaks.has(label) ? factory.createBreakStatement(name) : factory.createContinueStatement(name);
  }

  private labelled(label: Label, body: readonly Statement[], tail: Tail): ts.Statement[] {
    tail.round?.continues.add(label);
    const inner = { ...tail, labels: new Set([...tail.labels, label]) };
    if (tail.round) return this.block(body, inner);
    let statements: ts.Statement[] = [];
    const block = this.within({ loop: false, breaks: new Set([label]), continues: new Set() }, () =>
      this.emission.factory.createBlock((statements = this.block(body, inner)), true),
    );
    return this.emission.ts.isLabeledStatement(block) ? [block] : statements;
  }

  private branch([then, otherwise]: readonly Statement[][], test: ts.Expression, tail: Tail): ts.Statement {
    const { ts, factory } = this.emission;
    const alternative = otherwise!.length > 0 ? this.body(otherwise!, tail) : undefined;
    const consequence = this.body(then!, tail, alternative !== undefined && ts.isBlock(alternative));
    const [only, ...others] = alternative && ts.isBlock(alternative) ? alternative.statements : [];
    const statement = factory.createIfStatement(
      test,
      consequence,
      only && others.length === 0 && ts.isIfStatement(only) ? only : alternative,
    );
    return ts.isBlock(consequence) ? statement : ts.setEmitFlags(statement, ts.EmitFlags.SingleLine);
  }

  private user({ node, references, operands, jumps, blocks }: Statement & { kind: "user" }): readonly ts.Statement[] {
    const { ts, user } = this.emission;
    const replace = (jump: ts.Statement, position: number) => (): ts.Statement[] => {
      const caught =
        ts.findAncestor(
          jump,
          (outer) => outer === node.parent || ts.isIterationStatement(outer, false) || ts.isSwitchStatement(outer),
        ) !== node.parent;
      if (caught) this.targets.push(barrier);
      const statements = this.block(blocks[position]!);
      if (caught) this.targets.pop();
      return statements;
    };
    return user.statement(
      node,
      bindingsOf(references, operands),
      new Map(jumps.map((jump, position) => [jump, replace(jump, position)])),
    );
  }

  private statement(statement: Statement, tail: Tail): readonly ts.Statement[] {
    const { emission } = this;
    const { factory, file, user } = emission;
    const operand = statement.operands[0]!;
    const body = statement.blocks[0]!;
    switch (statement.kind) {
      case "declare":
        return this.declare(statement.variable, operand);
      case "destructure": {
        const pattern = (): ts.BindingPattern =>
          user.inline(statement.node, bindingsOf(statement.references, statement.operands.slice(1)));
        return this.deliver(operand, "value", (value) =>
          factory.createVariableStatement(undefined, this.variables(pattern(), value, statement.mutable)),
        );
      }
      case "evaluate":
        return this.deliver(operand, "discard", factory.createExpressionStatement);
      case "return":
        return this.deliver(operand, "return", factory.createReturnStatement);
      case "throw":
        return this.deliver(operand, "value", factory.createThrowStatement);
      case "if":
        return this.deliver(operand, "value", (test) => this.branch(statement.blocks, test, tail));
      case "for": {
        const [start, test, update] = statement.operands.map((part) => emitExpr(emission, part));
        return [
          this.loop(body, tail, (inner) =>
            factory.createForStatement(
              this.variables(file.names.identifier(statement.variable), start, true),
              test,
              update,
              inner,
            ),
          ),
        ];
      }
      case "forOf": {
        const names = statement.variables.map((variable) => file.names.identifier(variable));
        const name =
          names.length === 1
            ? names[0]!
            : factory.createArrayBindingPattern(
                names.map((part) => factory.createBindingElement(undefined, undefined, part)),
              );
        return this.deliver(operand, "value", (iterable) =>
          this.loop(body, tail, (inner) =>
            factory.createForOfStatement(undefined, this.variables(name, undefined, false), iterable, inner),
          ),
        );
      }
      case "while":
        return [this.loop(body, tail, (inner) => factory.createWhileStatement(emitExpr(emission, operand), inner))];
      case "scope":
        return [factory.createBlock(this.block(body, tail), true)];
      case "labelled":
        return this.labelled(statement.label, body, tail);
      case "exit":
        return tail.labels.has(statement.label) ? [] : [this.exit(statement.label)];
      case "user":
        return this.user(statement);
    }
  }
}
