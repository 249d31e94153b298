// Streams made of other streams.
import type { Code } from "../ir/code.js";
import { binary, literal, math, minus, plus, variable, zero } from "../ir/expressions.js";
import { alwaysLeaves, forEachExpr, forEachStatement, mapBlocks, type Expr, type Statement } from "../ir/ir.js";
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
    Object.assign(statement, {
      kind: "evaluate",
      operands: [binary(variable, "=", operands[0] ?? literal(undefined))],
    });
  });
  declare(declarations);
}

/** A place in the code that is filled in later. */
interface Slot {
  readonly marker: Statement;
  /** A copy of the block, with the statements in this place. */
  filled(block: readonly Statement[], statements: readonly Statement[]): Statement[];
}

function slot(leaves: boolean): Slot {
  const token = variable("slot");
  const filled: Slot["filled"] = (block, statements) =>
    block.flatMap((statement) =>
      statement.operands[0] === token
        ? filled(statements, [])
        : mapBlocks(statement, (inner) => filled(inner, statements)),
    );
  return { marker: { kind: leaves ? "throw" : "evaluate", operands: [token], blocks: [] }, filled };
}

function nestedCursor(items: Stream, inner: (item: Item) => Stream): Cursor {
  const { code } = items;
  const outer = cursorOf(items);
  const open = code.variable("open", literal(false));
  const declare = code.bookmark();
  let current: Cursor | undefined;
  const enter: Consumer = (item) => {
    current = cursorOf(inner({ ...item, value: code.constant("outer", item.value) }));
    if (!current.bounded) code.assign(open, literal(true));
  };
  // A loop's body can be written several times over. Every copy must go on with the same inner cursor.
  let shared: { opening: Statement[]; ending: Slot } | undefined;
  const share = (ending: Slot): NonNullable<typeof shared> => ({
    ending,
    opening: code.capture(() => outer.advance(enter, () => code.add(ending.marker))),
  });

  function advance(emit: Consumer, done: () => void): void {
    const finish = code.capture(done);
    shared ??= share(slot(alwaysLeaves(finish)));
    const reopening = slot(false);
    const close = (): void => (current!.bounded ? code.add(reopening.marker) : code.assign(open, literal(false)));
    const reading = code.capture(() => current?.advance(emit, close));
    outlive(shared.opening, reading, declare);
    const opening = shared.ending.filled(shared.opening, finish);
    if (current?.bounded) code.add(...reopening.filled(reading, opening));
    else
      code.when(
        open,
        () => code.add(...reading),
        () => code.add(...opening),
      );
  }
  return { steady: false, advance };
}

/** A loop inside a loop. */
export function nested(items: Stream, inner: (item: Item) => Stream): Stream {
  return {
    code: items.code,
    each: (body) => items.each((item) => inner(item).each(({ value }) => body({ value }))),
    cursor: () => nestedCursor(items, inner),
  };
}

/** Both streams side by side, until one ends. The left one is read first. */
export function zipped(left: Stream, right: Stream, pure: boolean, combine: (a: Expr, b: Expr) => Expr): Stream {
  const { code } = left;
  const [a, b] = [left.view ?? (right.view && left.progression), right.view ?? (left.view && right.progression)];
  if (a && b && !a.backward && !b.backward) {
    const to = code.constant("end", math("min", a.to, plus(a.from, right.view ? right.size! : b.to)));
    const read = (at: Expr): Item => ({
      value: code.pair("pair", a.read(at).value, b.read(code.hold("other", plus(minus(at, a.from), b.from))).value),
    });
    return mapped(counted(code, { ...a, to, read, list: undefined }), pure, ({ value }) =>
      combine(...code.partsOf(value)),
    );
  }
  return stateful(left, () => {
    const others = cursorOf(right);
    return (item, next, stop) => {
      const emit: Consumer = (other) => next({ value: code.hold("value", combine(item.value, other.value)) });
      if (others.steady) return others.advance(emit, stop);
      code.labelled((leave) => {
        const found: Consumer = (other) => {
          emit(other);
          leave();
        };
        const ended = (): void => {
          stop();
          leave();
        };
        code.while(literal(true), () => others.advance(found, ended));
      });
    };
  });
}

/** A stream that is set up only when it is first read. */
export function deferred(code: Code, open: () => Stream): Stream {
  const once = (): Cursor => {
    const opened = code.variable("opened", literal(false));
    return {
      steady: true,
      advance: (emit, done) =>
        code.when(opened, done, () => {
          code.assign(opened, literal(true));
          emit({ value: zero });
        }),
    };
  };
  return nested({ code, each: (body) => body({ value: zero }), cursor: once }, open);
}
