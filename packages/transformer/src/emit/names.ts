// Variables get their names last, when all the code around them is known, so that none can capture or shadow another.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import type { Variable } from "../ir/ir.js";
import { declaredNames, walk } from "../source/syntax.js";

const counters = ["i", "j", "k"];

function* spellingsOf(preferred: string): Generator<string> {
  yield* preferred === "i" ? counters : [preferred];
  for (let suffix = 2; ; suffix++) yield `${preferred}${suffix}`;
}

function isMemberName(ts: Compiler, parent: ts.Node, child: ts.Node): boolean {
  if (ts.isBindingElement(parent)) return parent.propertyName === child;
  return (
    (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent) || ts.isJsxAttribute(parent)) &&
    parent.name === child
  );
}

export class Names {
  private readonly placeholders = new Map<ts.Node, Variable>();
  private readonly chosen = new Map<Variable, string>();
  private readonly temporaries = new Map<Variable, ts.Identifier>();

  /** `reserved` are names that later transforms write into the code, such as `exports` and the JSX factory. */
  constructor(
    private readonly ts: Compiler,
    private readonly context: ts.TransformationContext,
    private readonly reserved: readonly string[],
  ) {}

  identifier(variable: Variable): ts.Identifier {
    while (variable.sameAs) variable = variable.sameAs;
    const identifier = this.temporaries.get(variable) ?? this.context.factory.createIdentifier(variable.name);
    if (variable.naming !== "fixed") this.placeholders.set(identifier, variable);
    return identifier;
  }

  /** Makes the variable one that TypeScript names and declares, at the top of the function. */
  makeTemporary(variable: Variable): Variable {
    this.temporaries.set(variable, this.context.factory.createTempVariable(this.context.hoistVariableDeclaration));
    return Object.assign(variable, { naming: "fixed" });
  }

  private variableAt(node: ts.Node): Variable | undefined {
    let variable = this.placeholders.get(node);
    while (variable?.sameAs) variable = variable.sameAs;
    return variable;
  }

  /** Replaces every placeholder in the tree. `context` is left out once the transformation is over. */
  resolve<N extends ts.Node>(root: N, context?: ts.TransformationContext): N {
    const { ts } = this;
    const { factory } = this.context;
    const visit = (node: ts.Node, parent: ts.Node | undefined, around: readonly Variable[]): ts.Node => {
      const variable = this.variableAt(node);
      if (variable)
        return ts.setSourceMapRange(factory.createIdentifier(this.nameOf(variable)), ts.getSourceMapRange(node));
      if (node !== root && !(node.flags & ts.NodeFlags.Synthesized)) return node;
      const declared = this.declaredBy(node);
      // A function's parameters and a catch clause's variable share a scope with their block.
      if (context && declared.length > 0)
        this.choose(
          declared,
          parent && (ts.isFunctionLike(parent) || ts.isCatchClause(parent)) ? parent : node,
          around,
        );
      const inner = declared.length > 0 ? [...around, ...declared] : around;
      return this.shorten(
        node,
        ts.visitEachChild(node, (child) => visit(child, node, inner), context),
      );
    };
    return this.placeholders.size === 0 ? root : (visit(root, undefined, []) as N);
  }

  private nameOf(variable: Variable): string {
    return variable.naming === "fixed" ? variable.name : (this.chosen.get(variable) ?? variable.name);
  }

  /** Restores `{ x }` where a placeholder made it `{ x: x }`. */
  private shorten(before: ts.Node, node: ts.Node): ts.Node {
    const { ts } = this;
    const { factory } = this.context;
    const isSame = (a: ts.Node | undefined, b: ts.Node): b is ts.Identifier =>
      a !== undefined && ts.isIdentifier(a) && ts.isIdentifier(b) && a.text === b.text;
    if (
      ts.isPropertyAssignment(node) &&
      this.placeholders.has((before as ts.PropertyAssignment).initializer) &&
      isSame(node.name, node.initializer)
    ) {
      return factory.createShorthandPropertyAssignment(node.initializer);
    }
    return ts.isBindingElement(node) && isSame(node.propertyName, node.name)
      ? factory.updateBindingElement(node, undefined, undefined, node.name, node.initializer)
      : node;
  }

  private declaredBy(scope: ts.Node): Variable[] {
    const { ts } = this;
    let lists: readonly (ts.Node | undefined)[] = [];
    if (ts.isForStatement(scope) || ts.isForOfStatement(scope)) lists = [scope.initializer];
    else if (ts.isBlock(scope) || ts.isSourceFile(scope) || ts.isModuleBlock(scope) || ts.isCaseBlock(scope)) {
      const statements: readonly ts.Statement[] = ts.isCaseBlock(scope)
        ? scope.clauses.flatMap((clause) => clause.statements)
        : scope.statements;
      lists = statements.filter(ts.isVariableStatement).map((statement) => statement.declarationList);
    }
    const declarations = lists.flatMap((list) => (list && ts.isVariableDeclarationList(list) ? list.declarations : []));
    return declarations
      .flatMap(({ name }) => declaredNames(ts, name))
      .flatMap((name) => this.variableAt(name) ?? [])
      .filter(({ naming }) => naming !== "fixed");
  }

  private isUsable(name: string): boolean {
    const keyword = this.ts.identifierToKeywordKind(this.context.factory.createIdentifier(name));
    return (
      (keyword === undefined || keyword > this.ts.SyntaxKind.LastFutureReservedWord) &&
      !["await", "arguments", "eval", "undefined"].includes(name)
    );
  }

  private choose(declared: readonly Variable[], region: ts.Node, around: readonly Variable[]): void {
    const { ts } = this;
    const own = new Set(declared);
    const taken = new Set(this.reserved);
    const skipped = new Set<ts.Node>();
    walk(region, (node) => {
      const variable = this.variableAt(node);
      if (variable && !own.has(variable) && (variable.naming === "fixed" || around.includes(variable)))
        taken.add(this.nameOf(variable));
      else if (!variable && ts.isIdentifier(node) && !skipped.has(node)) taken.add(node.text);
      node.forEachChild((child) => void (isMemberName(ts, node, child) && skipped.add(child)));
    });
    // The user's names come first, and may shadow as they did before. Ours never shadow, for the reader's sake.
    for (const naming of ["user", "generated"]) {
      for (const variable of declared.filter((candidate) => candidate.naming === naming)) {
        for (const name of spellingsOf(variable.name)) {
          if (taken.has(name) || !this.isUsable(name)) continue;
          taken.add(name);
          this.chosen.set(variable, name);
          break;
        }
      }
      for (const outer of around) taken.add(this.nameOf(outer));
    }
  }
}
