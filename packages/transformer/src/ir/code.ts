// The builder of IR statements. Its methods add to the current block, and one that takes a function runs it at once to
// fill an inner block. So the code that writes a loop has the shape of that loop:
//
//   const sum = code.variable("sum", zero);
//   code.upTo(lengthOf(xs), (i) => code.assign(sum, element(xs, i), "+="));
//
// writes
//
//   let sum = 0;
//   for (let i = 0; i < xs.length; i++) sum += xs[i];
//
// Write plainly, with a constant for each value. simplify.ts removes what turns out to be needless.
import { array, binary, construct, element, literal, one, runtime, unary, variable, zero } from "./expressions.js";
import {
  alwaysLeaves,
  isAtomic,
  type Assignment,
  type Expr,
  type Label,
  type Statement,
  type StatementOf,
  type Variable,
} from "./ir.js";

export class Code {
  private block: Statement[] = [];

  /** The statements that `write` adds, kept apart from the current block. */
  capture(write: () => void): Statement[] {
    const outer = this.block;
    const captured = (this.block = []);
    write();
    this.block = outer;
    return captured;
  }

  /** Statements that could never be reached are left out. */
  add(...statements: Statement[]): void {
    for (const statement of statements) if (!alwaysLeaves(this.block)) this.block.push(statement);
  }

  /** Marks the current place, and returns a way to put statements there later. */
  bookmark(): (statements: Statement[]) => void {
    const block = this.block;
    const previous = block.at(-1);
    return (statements) => block.splice(previous ? block.lastIndexOf(previous) + 1 : 0, 0, ...statements);
  }

  declare(declared: Variable, value?: Expr): Variable {
    this.add({ kind: "declare", variable: declared, operands: value ? [value] : [], blocks: [] });
    return declared;
  }

  constant(name: string, value: Expr): Variable {
    return this.declare(variable(name), value);
  }

  variable(name: string, value?: Expr): Variable {
    return this.declare(variable(name, true), value);
  }

  /** Evaluates the expression here, once, and returns something that can be repeated. */
  hold(name: string, value: Expr): Expr {
    return isAtomic(value) ? value : this.constant(name, value);
  }

  /** Declares `[first, second]`. The array is never built if only `partsOf` looks at it. */
  pair(name: string, first: Expr, second: Expr): Variable {
    const parts = [this.hold("first", first), this.hold("second", second)] as const;
    return Object.assign(this.constant(name, array(...parts)), { parts });
  }

  partsOf(pair: Expr): readonly [Expr, Expr] {
    if (pair.kind === "variable" && pair.parts) return pair.parts;
    const held = this.hold("pair", pair);
    return [this.constant("key", element(held, zero)), this.constant("value", element(held, one))];
  }

  evaluate(value: Expr, purpose?: "check" | "visit"): void {
    this.add({ kind: "evaluate", purpose, operands: [value], blocks: [] });
  }

  assign(target: Expr, value: Expr, operator: Assignment = "="): void {
    if (target !== value || operator !== "=") this.evaluate(binary(target, operator, value));
  }

  increment(target: Expr): void {
    this.evaluate(unary("x++", target));
  }

  /** An `if`. A literal test is decided here, and there is no `else` after a branch that always leaves. */
  when(test: Expr, then: () => void, otherwise?: () => void): void {
    if (test.kind === "literal") return (test.value ? then : otherwise)?.();
    const taken = this.capture(then);
    const flat = !otherwise || alwaysLeaves(taken);
    this.add({ kind: "if", operands: [test], blocks: [taken, flat ? [] : this.capture(otherwise)] });
    if (flat) otherwise?.();
  }

  /** A block that `exit` leaves. What is declared inside ends with it. */
  labelled(write: (exit: () => void) => void): void {
    const label: Label = { used: false };
    const body = this.capture(() =>
      write(() => {
        label.used = true;
        this.add({ kind: "exit", label, operands: [], blocks: [] });
      }),
    );
    if (label.used) this.add({ kind: "labelled", label, operands: [], blocks: [body] });
    else this.add(...body);
  }

  scope(write: () => void): void {
    this.add({ kind: "scope", operands: [], blocks: [this.capture(write)] });
  }

  /**
   * A `for` loop. Each round has its own counter, so the body sees a constant. If there can be no second round, it is
   * an `if`.
   */
  count(start: Expr, test: (at: Expr) => Expr, update: (at: Expr) => Expr, write: (at: Variable) => void): void {
    const counter: Variable = { ...variable("i"), isCounter: true };
    const body = this.capture(() => write(counter));
    if (!alwaysLeaves(body))
      return this.add({
        kind: "for",
        variable: counter,
        operands: [start, test(counter), update(counter)],
        blocks: [body],
      });
    this.when(test(start), () => {
      this.declare(counter, start);
      this.add(...body);
    });
  }

  /** A `for` loop from 0 to just below `end`. */
  upTo(end: Expr, write: (at: Variable) => void): void {
    const isInside = (at: Expr): Expr => binary(at, "<", end);
    this.count(zero, isInside, (at) => unary("x++", at), write);
  }

  forOf(variables: readonly Variable[], iterable: Expr, write: () => void, awaits = false): void {
    this.add({ kind: "forOf", variables, awaits, operands: [iterable], blocks: [this.capture(write)] });
  }

  async(promise: StatementOf<"async">["promise"], write: () => void): void {
    this.add({ kind: "async", promise, operands: [], blocks: [this.capture(write)] });
  }

  function(name: string, parameters: readonly Variable[], write: () => void): Variable {
    const declared = variable(name);
    this.add({
      kind: "function",
      variable: declared,
      parameters,
      isAnonymous: false,
      operands: [],
      blocks: [this.capture(write)],
    });
    return declared;
  }

  while(test: Expr, write: () => void): void {
    this.add({ kind: "while", operands: [test], blocks: [this.capture(write)] });
  }

  return(value: Expr): void {
    this.add({ kind: "return", operands: [value], blocks: [] });
  }

  throw(error: Expr): void {
    this.add({ kind: "throw", operands: [error], blocks: [] });
  }

  /** Throws one of the runtime's errors. */
  fail(type: string, message: string): void {
    this.throw(construct(runtime(type), literal(message)));
  }
}
