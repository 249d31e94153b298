// Streams made of other streams.
import type { Code } from "./code.js";
import { binary, literal, math, minus, plus, zero } from "./expressions.js";
import { forEachExpr, forEachStatement, type Expr, type Statement } from "./ir.js";
import { counted, cursorOf, mapped, stateful, type Consumer, type Cursor, type Item, type Stream } from "./stream.js";

/** Moves the variables that `opening` declares and `reading` uses to `declare`, so that they outlive one attempt. */
function outlive(opening: Statement[], reading: Statement[], declare: (statements: Statement[]) => void): void {
  const read = new Set<Expr>();
  forEachStatement(reading, (statement) => forEachExpr(statement, (expr) => read.add(expr)));
  const declarations: Statement[] = [];
  forEachStatement(opening, (statement) => {
    if (statement.kind !== "declare" || !read.has(statement.variable)) return;
    const { variable, operands } = statement;
    variable.mutable = true;
    // Zero leaves a bounded cursor done. Starting from undefined would also make V8 box the numbers that follow.
    declarations.push({ ...statement, operands: [zero] });
    Object.assign(statement, { kind: "evaluate", operands: [binary(variable, "=", operands[0] ?? literal(undefined))] });
  });
  declare(declarations);
}

function replace(block: Statement[], marker: Statement, statements: readonly Statement[]): void {
  const position = block.indexOf(marker);
  if (position >= 0) block.splice(position, 1, ...statements);
  else for (const inner of block.flatMap(({ blocks }) => blocks)) replace(inner, marker, statements);
}

/** A loop inside a loop. */
export function nested(items: Stream, inner: (item: Item) => Stream): Stream {
  const { code } = items;
  return {
    code,
    each: (body) => items.each((item) => inner(item).each(({ value }) => body({ value }))),
    cursor() {
      const outer = cursorOf(items);
      const open = code.variable("open", literal(false));
      const declare = code.bookmark();
      const advance: Cursor["advance"] = (emit, done) => {
        let current: Cursor | undefined;
        const enter: Consumer = (item) => {
          current = cursorOf(inner({ ...item, value: code.constant("outer", item.value) }));
          if (!current.bounded) code.assign(open, literal(true));
        };
        const opening = code.capture(() => outer.advance(enter, done));
        const reopening: Statement = { kind: "scope", operands: [], blocks: [[]] };
        const reading = code.capture(() => current?.advance(emit, () => (current!.bounded ? code.add(reopening) : code.assign(open, literal(false)))));
        outlive(opening, reading, declare);
        if (!current?.bounded) return code.when(open, () => code.add(...reading), () => code.add(...opening));
        replace(reading, reopening, opening);
        code.add(...reading);
      };
      return { steady: false, advance };
    },
  };
}

/** Both streams side by side, until one ends. The left one is read first. */
export function zipped(left: Stream, right: Stream, pure: boolean, combine: (a: Expr, b: Expr) => Expr): Stream {
  const { code } = left;
  const [a, b] = [left.view, right.view];
  if (a && b && !a.backward && !b.backward) {
    const to = code.constant("end", math("min", a.to, plus(a.from, right.size!)));
    const read = (at: Expr): Item => ({ value: code.pair("pair", a.read(at).value, b.read(code.hold("other", plus(minus(at, a.from), b.from))).value) });
    return mapped(counted(code, { ...a, to, read, list: undefined }), pure, ({ value }) => combine(...code.partsOf(value)));
  }
  return stateful(left, () => {
    const others = cursorOf(right);
    return (item, next, stop) => {
      const emit: Consumer = (other) => next({ value: code.hold("value", combine(item.value, other.value)) });
      if (others.steady) return others.advance(emit, stop);
      code.labelled((found) => code.while(literal(true), () => others.advance((other) => (emit(other), found()), () => (stop(), found()))));
    };
  });
}

/** A stream that is set up only when it is first read. */
export function deferred(code: Code, open: () => Stream): Stream {
  const once = (): Cursor => {
    const opened = code.variable("opened", literal(false));
    return { steady: true, advance: (emit, done) => code.when(opened, done, () => (code.assign(opened, literal(true)), emit({ value: zero }))) };
  };
  return nested({ code, each: (body) => body({ value: zero }), cursor: once }, open);
}
