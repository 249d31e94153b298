// The loop IR. Every node lists its children in `operands` and `blocks`, so passes need no case per kind.
import type * as ts from "typescript";

interface Parent {
  /** In evaluation order. */
  operands: Expr[];
}

/** An array that need not be built for code that only reads it. */
export interface Window {
  /** Builds a copy. A loop over this expression reads the elements where they are. */
  readonly whole: Expr;
  readonly length: Expr;
  /** An element that it certainly has. */
  at(position: number): Expr | undefined;
}

/** What later code has asked of a group of declarations. */
export interface Demand {
  used: boolean;
  /** Functions to declare with them. Only the variables around a callback that stays a function have a place for those. */
  readonly functions: Statement[] | undefined;
}

/** A variable has no final name until the whole file is built; see emit/names.ts. */
export interface Variable extends Parent {
  readonly kind: "variable";
  name: string;
  /** Whose name it is. A "fixed" one is a declaration of the user's that other code refers to. */
  naming: "generated" | "user" | "fixed";
  mutable: boolean;
  /** The halves of a pair that no callback can have changed. If only they are used, the pair is never built. */
  parts?: readonly [Expr, Expr] | undefined;
  /** Likewise for a window or a chunk. */
  window?: Window | undefined;
  /** Set when this variable turns out to be another. */
  sameAs?: Variable;
  /** It is declared ahead of code that may never come to use it. If none does, the declaration is left out. */
  readonly demand?: Demand;
  /** It counts the rounds of a `for` loop. */
  readonly isCounter?: true;
}

export interface Literal extends Parent {
  readonly kind: "literal";
  readonly value: string | number | boolean | null | undefined;
}

/** What can stand for an expression: a node of the user's, or an optimization, which stands for its variables. */
export type Reference = ts.Node | ts.ReadonlyTextRange;

/** The user's code, in which each of `references` stands for the operand at the same position. */
interface UserCode<N extends ts.Node> extends Parent {
  readonly node: N;
  readonly references: readonly Reference[];
}

export interface UserExpr extends UserCode<ts.Expression> {
  readonly kind: "user";
  readonly pure: boolean;
  /** A name or literal that means the same wherever it is repeated. */
  readonly atomic: boolean;
  readonly comparison: boolean;
  /** It holds a chain, whose loop needs a statement to stand in front of. */
  readonly wantsStatements: boolean;
}

export type Assignment = "=" | "+=" | "-=";
export type BinaryOperator =
  | Assignment
  | "+"
  | "-"
  | "*"
  | "/"
  | "<"
  | "<="
  | ">"
  | ">="
  | "==="
  | "!=="
  | "=="
  | "!="
  | "&&"
  | "||"
  | "??"
  | "in"
  | "instanceof"
  | "&"
  | "|"
  | "<<"
  | ">>"
  | ">>>";
export type UnaryOperator = "!" | "+" | "typeof" | "++" | "--" | "x++" | "x--";

export type Expr =
  | Variable
  | Literal
  | UserExpr
  | (Parent & { readonly kind: "global" | "runtime" | "property"; readonly name: string })
  | (Parent & { readonly kind: "binary"; readonly operator: BinaryOperator })
  | (Parent & { readonly kind: "unary"; readonly operator: UnaryOperator })
  /** A call that `walks` starts by reading its first argument. */
  | (Parent & { readonly kind: "call" | "new"; readonly pure: boolean; readonly walks?: true })
  | (Parent & { readonly kind: "record"; readonly fields: readonly string[] })
  /** An object's operands are spreads. An arrow function's are its one parameter and its result. */
  | (Parent & { readonly kind: "object" | "arrow" | "spread" })
  | (Parent & { readonly kind: "element" | "conditional" | "array" | "template" });

/** The end of a `labelled` statement. */
export interface Label {
  used: boolean;
}

interface Compound extends Parent {
  blocks: Statement[][];
}

export type Statement = Compound &
  (
    | { readonly kind: "declare"; readonly variable: Variable }
    /** operands: start, test, update. */
    | { readonly kind: "for"; readonly variable: Variable }
    /** Two variables take a Map's key and value. */
    | { readonly kind: "forOf"; variables: readonly Variable[] }
    /** A constant whose value is an arrow function. An anonymous one does not take the constant's name. */
    | {
        readonly kind: "function";
        readonly variable: Variable;
        readonly parameters: readonly Variable[];
        readonly isAnonymous: boolean;
      }
    | { readonly kind: "labelled" | "exit"; readonly label: Label }
    /** The first operand is the value to take apart; the others belong to `references`. */
    | {
        readonly kind: "destructure";
        readonly node: ts.BindingPattern;
        readonly references: readonly Reference[];
        readonly mutable: boolean;
      }
    /** Each of `jumps` stands for the block at the same position. */
    | (UserCode<ts.Statement> & { readonly kind: "user"; readonly jumps: readonly ts.Statement[] })
    /** With a purpose, it stays although it is pure: a "check" reads a property so as to fail on a missing value. */
    | { readonly kind: "evaluate"; readonly purpose?: "check" | "visit" | "release" | undefined }
    | { readonly kind: "return" | "throw" | "if" | "while" | "scope" }
  );

/** What some of the user's nodes stand for, such as the parameters of the callbacks around them. */
export type Bindings = ReadonlyMap<Reference, Expr>;

/** Notes that code which can change the value has seen it. */
export function expose(value: Expr): void {
  if (value.kind === "variable") value.parts = value.window = undefined;
}

export function isAssignment(expr: Expr): boolean {
  if (expr.kind === "unary") return /\+\+|--/.test(expr.operator);
  return expr.kind === "binary" && (expr.operator === "=" || expr.operator === "+=" || expr.operator === "-=");
}

/** Whether the operand at a position is evaluated only sometimes. */
export function isOptional(parent: Expr | Statement, position: number): boolean {
  const isShortCircuit = parent.kind === "binary" && ["&&", "||", "??"].includes(parent.operator);
  return position > 0 && (isShortCircuit || parent.kind === "conditional");
}

/** Whether it can be moved or dropped. The user's code is pure in this sense only if it cannot even fail. */
export function isPure(expr: Expr): boolean {
  if (("pure" in expr && !expr.pure) || expr.kind === "spread") return false;
  return !isAssignment(expr) && expr.operands.every(isPure);
}

/** Whether the expression can be repeated freely and always gives the same value. */
export function isAtomic(expr: Expr): boolean {
  if (expr.kind === "variable") return !expr.mutable;
  return expr.kind === "literal" || (expr.kind === "user" && expr.atomic);
}

export function someExpr(expr: Expr, test: (expr: Expr) => boolean): boolean {
  return test(expr) || expr.operands.some((operand) => someExpr(operand, test));
}

export function forEachStatement(block: readonly Statement[], visit: (statement: Statement) => void): void {
  for (const statement of block) {
    visit(statement);
    for (const inner of statement.blocks) forEachStatement(inner, visit);
  }
}

export function forEachExpr(parent: Parent, visit: (expr: Expr) => void): void {
  for (const operand of parent.operands) {
    visit(operand);
    forEachExpr(operand, visit);
  }
}

/** Whether the user's own code in the block refers to the variable. */
export function isSeenByUser(variable: Variable, block: readonly Statement[]): boolean {
  const holdsIt = ({ kind, operands }: Expr | Statement): boolean =>
    (kind === "user" || kind === "destructure") && operands.includes(variable);
  return block.some(
    (statement) =>
      holdsIt(statement) ||
      statement.operands.some((operand) => someExpr(operand, holdsIt)) ||
      statement.blocks.some((inner) => isSeenByUser(variable, inner)),
  );
}

export function substitute<P extends Parent>(parent: P, replacements: ReadonlyMap<Expr, Expr>): P {
  if (parent.operands.length === 0) return parent;
  return {
    ...parent,
    operands: parent.operands.map((operand) => replacements.get(operand) ?? substitute(operand, replacements)),
  };
}

export function substituteAll(block: readonly Statement[], replacements: ReadonlyMap<Expr, Expr>): Statement[] {
  return block.map((statement) => ({
    ...substitute(statement, replacements),
    blocks: statement.blocks.map((inner) => substituteAll(inner, replacements)),
  }));
}

/** Whether control never reaches the end of the block. */
export function alwaysLeaves(block: readonly Statement[]): boolean {
  const last = block.at(-1);
  if (last?.kind === "if" || last?.kind === "scope") return last.blocks.every(alwaysLeaves);
  return last?.kind === "exit" || last?.kind === "return" || last?.kind === "throw";
}
