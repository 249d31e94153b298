// IR statements as output. An exit becomes a plain `break` or `continue` wherever one will do.
import type * as ts from "typescript";
import type { Compiler } from "../../host.js";
import type { Block, Expr, Label, Statement, StatementOf, Variable } from "../../ir/ir.js";
import { declaration, declared, isBlock, js, type Js, type JumpLabel } from "../../ir/output.js";
import { firstOf } from "../../syntax/lists.js";
import { isNeedless } from "../state.js";
import { joined, withTemporaries, type Destination, type Rewriting, type Scope } from "./rewriting.js";
import { detached, entering, unnamed, valueOf } from "./values.js";

/** Something that a jump can name. It gets its label when one first does. */
interface Target {
  readonly loop: boolean;
  /** The labels that end where it ends, and those that end with each of its rounds. */
  readonly breaks: ReadonlySet<Label>;
  readonly continues: Set<Label>;
  label?: JumpLabel;
}

/** The labels that end where a block does, and the loop whose round does. */
interface Tail {
  readonly labels: ReadonlySet<Label>;
  readonly round?: Target | undefined;
}

const midway: Tail = { labels: new Set() };
/** A loop or `switch` of the user's, which catches an unlabelled jump. */
const barrier: Target = { loop: true, breaks: new Set(), continues: new Set() };

/** Whether the statement can be the body of an `if` with no braces, whatever follows it. */
export function isShort(ts: Compiler, statement: Js): boolean {
  if (statement.kind !== "moved") return ["evaluate", "return", "throw", "break", "continue"].includes(statement.kind);
  const { node } = statement;
  const isJump = ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
  return isJump || ts.isExpressionStatement(node);
}

class Layout {
  constructor(
    private readonly rewriting: Rewriting,
    private readonly scope: Scope,
    private readonly targets: Target[],
  ) {}

  block(statements: readonly Statement[], tail = midway): Js[] {
    const last = statements.length - 1;
    const written = statements.map((statement, position) =>
      this.statement(statement, position === last ? tail : midway),
    );
    return statements.flatMap((statement, position) => (isNeedless(statement) ? [] : (written[position] ?? [])));
  }

  private value(expr: Expr): Js {
    return valueOf(this.rewriting, expr, this.scope);
  }

  private body(statements: readonly Statement[], tail: Tail, braces: boolean): Js {
    const written = this.block(statements, tail);
    const only = written.length === 1 ? written[0] : undefined;
    const { ts } = this.rewriting.host;
    const standsAlone = only && (isBlock(ts, only) || (!braces && isShort(ts, only)));
    return standsAlone ? only : js("block", ...written);
  }

  /** The statements that give `expr` its destination. `finish` writes the last one, unless a loop has done that. */
  private deliver(expr: Expr, destination: Destination, finish: (value: Js) => Js): Js[] {
    return withTemporaries(this.scope, (scope) => {
      if (expr.kind === "user" && expr.wantsStatements) {
        const inner = entering(scope, expr.references, expr.operands);
        const { statements, value } = this.rewriting.hoist(expr.node, inner, destination);
        return value ? [...statements, finish(value)] : statements;
      }
      const prelude: Js[] = [];
      const last = finish(valueOf(this.rewriting, expr, scope, prelude));
      return [...prelude, last];
    });
  }

  private declare(variable: Variable, value: Expr | undefined): Js[] {
    if (!value) return [js("declare", declaration("let", declared(variable)))];
    return this.deliver(value, variable, (initial) => {
      const keyword = variable.mutable ? "let" : "const";
      return js("declare", declaration(keyword, declared(variable), unnamed(this.rewriting, initial)));
    });
  }

  private destructure({ node, references, operands, mutable }: StatementOf<"destructure">): Js[] {
    return this.deliver(operands[0], "value", (value) => {
      const pattern = this.rewriting.inline(node, entering(this.scope, references, operands.slice(1)));
      return js("declare", declaration(mutable ? "let" : "const", pattern, value));
    });
  }

  private async({ promise, blocks: [body] }: StatementOf<"async">): Js {
    const block = js("block", ...new Layout(this.rewriting, this.scope, []).block(body));
    const value: Js = { kind: "closure", pure: false, isAsync: true, parts: [block] };
    if (typeof promise === "string") return js(promise === "return" ? "return" : "evaluate", value);
    return js("declare", declaration(promise.mutable ? "let" : "const", declared(promise), value));
  }

  private within(target: Target, write: () => Js): Js {
    this.targets.push(target);
    const statement = write();
    this.targets.pop();
    return target.label ? { kind: "labelled", label: target.label, parts: [statement] } : statement;
  }

  private loop(kind: "for" | "forOf" | "forAwait" | "while", head: readonly Js[], body: Block, tail: Tail): Js {
    const target: Target = { loop: true, breaks: tail.labels, continues: new Set() };
    return this.within(target, () => js(kind, ...head, this.body(body, { ...midway, round: target }, true)));
  }

  private exit(label: Label): Js {
    const target = this.targets.findLast(({ breaks, continues }) => breaks.has(label) || continues.has(label));
    if (!target) throw new Error("an exit is outside the statement that it leaves");
    const isNearest = target === this.targets.findLast(({ loop }) => loop);
    if (!isNearest) target.label ??= { preferred: target.loop ? "outer" : "done" };
    const kind = target.breaks.has(label) ? "break" : "continue";
    return { kind, label: isNearest ? undefined : target.label, parts: [] };
  }

  private labelled(label: Label, body: readonly Statement[], tail: Tail): readonly Js[] {
    const inner = { ...tail, labels: new Set([...tail.labels, label]) };
    if (tail.round) {
      tail.round.continues.add(label);
      return this.block(body, inner);
    }
    const target = { loop: false, breaks: new Set([label]), continues: new Set<Label>() };
    const block = this.within(target, () => js("block", ...this.block(body, inner)));
    return block.kind === "labelled" ? [block] : block.parts;
  }

  private branch([then, otherwise]: readonly [Block, Block], test: Js, tail: Tail): Js {
    if (otherwise.length === 0) return js("if", test, this.body(then, tail, false));
    const alternative = this.body(otherwise, tail, false);
    const consequence = this.body(then, tail, alternative.kind === "block");
    const [only, ...others] = alternative.kind === "block" ? alternative.parts : [];
    return js("if", test, consequence, only?.kind === "if" && others.length === 0 ? only : alternative);
  }

  private user({ node, references, operands, jumps, blocks }: StatementOf<"user">): Js[] {
    const { rewriting } = this;
    const { ts } = rewriting.host;
    const catchesJumps = (outer: ts.Node): boolean =>
      ts.isIterationStatement(outer, false) || ts.isSwitchStatement(outer);
    const own = jumps.map((jump, position) => {
      const isCaught = ts.findAncestor(jump, (outer) => outer === node.parent || catchesJumps(outer)) !== node.parent;
      const targets = isCaught ? [...this.targets, barrier] : [...this.targets];
      return [jump, (scope: Scope) => new Layout(rewriting, scope, targets).block(blocks[position] ?? [])] as const;
    });
    const scope = entering(this.scope, references, operands);
    return rewriting.statement(node, { ...scope, jumps: joined(scope.jumps, new Map(own)) });
  }

  private statement(statement: Statement, tail: Tail): readonly Js[] {
    switch (statement.kind) {
      case "declare":
        return this.declare(statement.variable, statement.operands[0]);
      case "destructure":
        return this.destructure(statement);
      case "evaluate":
        return this.deliver(statement.operands[0], "discard", (value) => js("evaluate", value));
      case "return":
        return this.deliver(statement.operands[0], "return", (value) => js("return", value));
      case "throw":
        return this.deliver(statement.operands[0], "value", (value) => js("throw", value));
      case "if":
        return this.deliver(statement.operands[0], "value", (test) => this.branch(statement.blocks, test, tail));
      case "for": {
        const [start, ...rest] = statement.operands.map((part) => this.value(part));
        return [
          this.loop(
            "for",
            [declaration("let", declared(statement.variable), start), ...rest],
            statement.blocks[0],
            tail,
          ),
        ];
      }
      case "forOf": {
        const names = statement.variables.map(declared);
        const head = declaration("const", names.length === 1 ? firstOf(names) : js("pattern", ...names));
        return this.deliver(statement.operands[0], "value", (iterable) =>
          this.loop(statement.awaits ? "forAwait" : "forOf", [head, iterable], statement.blocks[0], tail),
        );
      }
      case "function": {
        const body = js("block", ...new Layout(this.rewriting, this.scope, []).block(statement.blocks[0]));
        const arrow = js("arrow", ...statement.parameters.map(declared), body);
        return [
          js(
            "declare",
            declaration("const", declared(statement.variable), statement.isAnonymous ? detached(arrow) : arrow),
          ),
        ];
      }
      case "async":
        return [this.async(statement)];
      case "while":
        return [this.loop("while", [this.value(statement.operands[0])], statement.blocks[0], tail)];
      case "scope":
        return [js("block", ...this.block(statement.blocks[0], tail))];
      case "labelled":
        return this.labelled(statement.label, statement.blocks[0], tail);
      case "exit":
        return tail.labels.has(statement.label) ? [] : [this.exit(statement.label)];
      case "user":
        return this.user(statement);
    }
  }
}

/** The generated statements map to `origin`, the chain that they come from. */
export function layOut(rewriting: Rewriting, statements: readonly Statement[], scope: Scope, origin: ts.Node): Js[] {
  const written = new Layout(rewriting, scope, []).block(statements);
  for (const statement of written) statement.origin ??= origin;
  return written;
}
