// The loop IR: the small part of JavaScript that loops are written in, with the user's own code as opaque leaves.
//
//   if (x > 0) sum += x;
//
// is an "if" statement. Its one operand is a "user" expression, `x > 0`, and its first block holds an "evaluate"
// statement.
//
// Every node keeps its expressions in `operands` and its statements in `blocks`, so a pass can walk any node without
// knowing its kind. Once the kind is known, the types below say what each position holds. A variable is an object, and
// all its mentions are that same object. Build expressions with expressions.ts, and statements with code.ts.
import type * as ts from "typescript";

interface Parent<Operands extends readonly Expr[] = readonly Expr[]> {
  /** In evaluation order. */
  operands: Operands;
}

type Leaf = Parent<readonly []>;

/** A window or a chunk, described so that code which only reads it can do without the array. */
export interface Window {
  /** Builds the array. A loop over this expression reads the elements where they are instead. */
  readonly whole: Expr;
  readonly length: Expr;
  /** The element at a position, if the window is sure to be long enough. */
  at(position: number): Expr | undefined;
}

/**
 * An optimization's variables are declared before the code that may use them is written. That code reports back here.
 */
export interface Demand {
  used: boolean;
  /**
   * Takes functions to declare beside the variables. There is room for those only around a callback that is not
   * inlined.
   */
  readonly functions: Statement[] | undefined;
}

/** A variable has no final name until the whole file is built; see emit/names.ts. */
export interface Variable extends Leaf {
  readonly kind: "variable";
  name: string;
  /**
   * Who chose the name. A "user" one can be changed on a clash. A "fixed" one cannot, since other code refers to it.
   */
  naming: "generated" | "user" | "fixed";
  mutable: boolean;
  /** For a pair that no callback can have changed: its halves. If only they are used, the pair is never built. */
  parts?: readonly [Expr, Expr] | undefined;
  /** The same for a window or a chunk. */
  window?: Window | undefined;
  /** Set when this variable turns out to be another. */
  sameAs?: Variable;
  /** It is declared ahead of code that may never come to use it. If none does, the declaration is left out. */
  readonly demand?: Demand;
  /** It counts the rounds of a `for` loop. */
  readonly isCounter?: true;
}

export interface Literal extends Leaf {
  readonly kind: "literal";
  readonly value: string | number | boolean | null | undefined;
}

/**
 * A place in the user's code that an IR expression can be bound to, or an optimization, which is bound to its
 * variables.
 */
export type Reference = ts.Node | ts.ReadonlyTextRange;

/** The user's code. Each of `references` is to be replaced by the operand at the same position. */
interface UserCode<N extends ts.Node> extends Parent {
  readonly node: N;
  readonly references: readonly Reference[];
}

export interface UserExpr extends UserCode<ts.Expression> {
  readonly kind: "user";
  /** It has no effect and cannot fail. */
  readonly pure: boolean;
  /** A name or literal that means the same wherever it is repeated. */
  readonly atomic: boolean;
  /** It is a comparison, so its value is a boolean. */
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
/** "x++" and "x--" are the postfix forms. */
export type UnaryOperator = "!" | "+" | "typeof" | "await" | "++" | "--" | "x++" | "x--";

export interface Binary extends Parent<readonly [left: Expr, right: Expr]> {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
}

export interface Unary extends Parent<readonly [operand: Expr]> {
  readonly kind: "unary";
  readonly operator: UnaryOperator;
}

export type Expr =
  | Variable
  | Literal
  | UserExpr
  | Binary
  | Unary
  /** A global such as `Math`, or an export of kfuse's runtime. */
  | (Leaf & { readonly kind: "global" | "runtime"; readonly name: string })
  | (Parent<readonly [object: Expr]> & { readonly kind: "property"; readonly name: string; readonly optional?: true })
  | (Parent<readonly [list: Expr, index: Expr]> & { readonly kind: "element" })
  | (Parent<readonly [test: Expr, then: Expr, otherwise: Expr]> & { readonly kind: "conditional" })
  | (Parent<readonly [callee: Expr, ...args: Expr[]]> & {
      readonly kind: "call" | "new";
      readonly pure: boolean;
      /** The call starts by reading its first argument, so it fails if that is missing. */
      readonly walks?: true;
    })
  | (Parent<readonly [parameter: Variable, result: Expr]> & { readonly kind: "arrow" })
  | (Parent<readonly [value: Expr]> & { readonly kind: "spread" })
  /** `{ a: x, b: y }`, with one operand for each field. */
  | (Parent & { readonly kind: "record"; readonly fields: readonly string[] })
  /** `{ ...x, ...y }`, `[x, y]` and `${x}${y}`. */
  | (Parent & { readonly kind: "object" | "array" | "template" });

/** The end of a "labelled" statement, to which an "exit" jumps. */
export interface Label {
  used: boolean;
}

export type Block = Statement[];

interface Shape<
  Kind extends string,
  Operands extends readonly Expr[],
  Blocks extends readonly Block[] = readonly [],
> extends Parent<Operands> {
  readonly kind: Kind;
  blocks: Blocks;
}

type Body = readonly [body: Block];

/** Why a statement stays although it is pure. */
type Purpose =
  /** It reads a property, so as to fail on a missing value. */
  | "check"
  /** It is what remains of a pure callback that is called for its own sake. */
  | "visit"
  /** It clears a variable, so that its value can be collected. */
  | "release";

export type Statement =
  | (Shape<"declare", readonly [] | readonly [value: Expr]> & { readonly variable: Variable })
  | (Shape<"evaluate", readonly [value: Expr]> & { readonly purpose?: Purpose | undefined })
  | Shape<"return" | "throw", readonly [value: Expr]>
  | Shape<"if", readonly [test: Expr], readonly [then: Block, otherwise: Block]>
  | Shape<"while", readonly [test: Expr], Body>
  | (Shape<"for", readonly [start: Expr, test: Expr, update: Expr], Body> & { readonly variable: Variable })
  /** With two variables, it takes a Map's key and value. */
  | (Shape<"forOf", readonly [iterable: Expr], Body> & { variables: readonly Variable[]; readonly awaits: boolean })
  /** An async arrow function that is called on the spot. Its promise becomes a new constant, or is returned or dropped. */
  | (Shape<"async", readonly [], Body> & { readonly promise: Variable | "return" | "discard" })
  /** A block in braces. */
  | Shape<"scope", readonly [], Body>
  | (Shape<"labelled", readonly [], Body> & { readonly label: Label })
  | (Shape<"exit", readonly []> & { readonly label: Label })
  /** A constant whose value is an arrow function. An anonymous one does not take the constant's name. */
  | (Shape<"function", readonly [], Body> & {
      readonly variable: Variable;
      readonly parameters: readonly Variable[];
      readonly isAnonymous: boolean;
    })
  /** Takes a value apart with a pattern of the user's. The other operands replace its `references`. */
  | (Shape<"destructure", readonly [value: Expr, ...replacements: Expr[]]> & {
      readonly node: ts.BindingPattern;
      readonly references: readonly Reference[];
      readonly mutable: boolean;
    })
  /**
   * A statement of the user's. Each of its `jumps`, such as a `return`, is replaced by the block at the same position.
   */
  | (Shape<"user", readonly Expr[], readonly Block[]> &
      UserCode<ts.Statement> & { readonly jumps: readonly ts.Statement[] });

export type StatementOf<Kind extends Statement["kind"]> = Extract<Statement, { kind: Kind }>;

/** What some of the user's nodes stand for, such as the parameters of the callbacks around them. */
export type Bindings = ReadonlyMap<Reference, Expr>;

/**
 * Notes that code which can change a pair or a window has seen it. From now on, its parts must be read from the array.
 */
export function expose(value: Expr): void {
  if (value.kind === "variable") value.parts = value.window = undefined;
}

const assigning = new Set<BinaryOperator | UnaryOperator>(["=", "+=", "-=", "++", "--", "x++", "x--"]);

/** What the expression assigns to, if it is an assignment, an increment or a decrement. */
export function targetOf(expr: Expr): Expr | undefined {
  const isOperator = expr.kind === "binary" || expr.kind === "unary";
  return isOperator && assigning.has(expr.operator) ? expr.operands[0] : undefined;
}

/** Whether the operand at a position is evaluated only sometimes. */
export function isOptional(parent: Expr | Statement, position: number): boolean {
  const isShortCircuit = parent.kind === "binary" && ["&&", "||", "??"].includes(parent.operator);
  const callee = parent.kind === "call" ? parent.operands[0] : undefined;
  const isOptionalCall = callee?.kind === "property" && callee.optional === true;
  return position > 0 && (isShortCircuit || isOptionalCall || parent.kind === "conditional");
}

/** Whether it can be moved or dropped. The user's code is pure in this sense only if it cannot even fail. */
export function isPure(expr: Expr): boolean {
  if (("pure" in expr && !expr.pure) || expr.kind === "spread") return false;
  if (expr.kind === "unary" && expr.operator === "await") return false;
  return !targetOf(expr) && expr.operands.every(isPure);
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
    (kind === "user" || kind === "destructure") && operands.some((operand) => operand === variable);
  return block.some(
    (statement) =>
      holdsIt(statement) ||
      statement.operands.some((operand) => someExpr(operand, holdsIt)) ||
      statement.blocks.some((inner) => isSeenByUser(variable, inner)),
  );
}

/** A copy in which each key of `replacements` is replaced by its value. It leaves a statement's blocks alone. */
export function substitute<P extends Parent>(parent: P, replacements: ReadonlyMap<Expr, Expr>): P {
  if (parent.operands.length === 0) return parent;
  return {
    ...parent,
    operands: parent.operands.map((operand) => replacements.get(operand) ?? substitute(operand, replacements)),
  };
}

/** A copy of the statement in which each block has gone through `change`. */
export function mapBlocks(statement: Statement, change: (block: Block) => Block): Statement {
  const blocks: readonly Block[] = statement.blocks.map(change);
  return { ...statement, blocks } as Statement;
}

export function substituteAll(block: readonly Statement[], replacements: ReadonlyMap<Expr, Expr>): Statement[] {
  return block.map((statement) =>
    mapBlocks(substitute(statement, replacements), (inner) => substituteAll(inner, replacements)),
  );
}

/** Whether control never reaches the end of the block. */
export function alwaysLeaves(block: readonly Statement[]): boolean {
  const last = block.at(-1);
  if (last?.kind === "if" || last?.kind === "scope") return last.blocks.every(alwaysLeaves);
  return last?.kind === "exit" || last?.kind === "return" || last?.kind === "throw";
}
