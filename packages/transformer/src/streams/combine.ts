// Streams made of other streams: one inside another (`flatMap`), two side by side (`zip`), and one that is set up late.
import type { Code } from "../ir/code.js";
import { binary, literal, math, minus, plus, variable, zero } from "../ir/expressions.js";
import { alwaysLeaves, forEachExpr, forEachStatement, mapBlocks, type Expr, type Statement } from "../ir/ir.js";
import {
  counted,
  cursorOf,
  isCounted,
  mapped,
  stateful,
  type Consumer,
  type Cursor,
  type Item,
  type Stream,
  type View,
} from "./stream.js";

/**
 * The inner cursor of a nested stream is opened in one attempt and read in later ones. So each variable that `opening`
 * declares and `reading` uses is handed to `declare`, to stand in front of the loop, and `opening` only assigns to it.
 */
function hoistSharedVariables(
  opening: Statement[],
  reading: Statement[],
  declare: (statements: Statement[]) => void,
): void {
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
interface Placeholder {
  readonly marker: Statement;
  /** A copy of the block, with the statements in this place. */
  filled(block: readonly Statement[], statements: readonly Statement[]): Statement[];
}

/** `leaves` says that the statements to come always jump away, so that nothing is written after the marker. */
function placeholder(leaves: boolean): Placeholder {
  const token = variable("placeholder");
  const filled: Placeholder["filled"] = (block, statements) =>
    block.flatMap((statement) =>
      statement.operands[0] === token
        ? filled(statements, [])
        : mapBlocks(statement, (inner) => filled(inner, statements)),
    );
  return { marker: { kind: leaves ? "throw" : "evaluate", operands: [token], blocks: [] }, filled };
}

/** The code that opens the next inner cursor, and the place in it where the outer one is done. */
interface Opening {
  readonly opening: Statement[];
  readonly ending: Placeholder;
}

/**
 * Reads a loop inside a loop one element at a time. Each attempt is
 *
 *   if (open) { read the inner cursor; if it is done, open = false }
 *   else { read the outer cursor; open an inner cursor over that element; open = true }
 *
 * A bounded inner cursor is done before it has been opened, so it needs no flag: where it is done, the next one is
 * opened.
 */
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
  let shared: Opening | undefined;
  const share = (ending: Placeholder): Opening => ({
    ending,
    opening: code.capture(() => outer.advance(enter, () => code.add(ending.marker))),
  });

  function advance(emit: Consumer, done: () => void): void {
    const finish = code.capture(done);
    shared ??= share(placeholder(alwaysLeaves(finish)));
    const reopening = placeholder(false);
    const close = (): void => (current?.bounded ? code.add(reopening.marker) : code.assign(open, literal(false)));
    const reading = code.capture(() => current?.advance(emit, close));
    hoistSharedVariables(shared.opening, reading, declare);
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

/** Two views in one counted loop, as a stream of pairs. `count` is the number of elements in the second. */
function pairsByPosition(code: Code, a: View, b: View, count: Expr): Stream {
  const to = code.constant("end", math("min", a.to, plus(a.from, count)));
  const read = (at: Expr): Item => ({
    value: code.pair("pair", a.read(at).value, b.read(code.hold("other", plus(minus(at, a.from), b.from))).value),
  });
  return counted(code, { ...a, to, read, list: undefined });
}

/** Both streams side by side, until one ends. The left one is read first. */
export function zipped(left: Stream, right: Stream, pure: boolean, combine: (a: Expr, b: Expr) => Expr): Stream {
  const { code } = left;
  // A range can be endless, so it is read by position only if the other side ends the loop.
  const a = left.view ?? (right.view && left.progression);
  const b = right.view ?? (left.view && right.progression);
  if (a && b && !a.backward && !b.backward) {
    const pairs = pairsByPosition(code, a, b, isCounted(right) ? right.size : b.to);
    return mapped(pairs, pure, ({ value }) => combine(...code.partsOf(value)));
  }
  // Otherwise the left side drives the loop, and pulls from the right until it has an element.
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

/** A stream that is set up only when it is first read. It is written as the inner loop of a stream with one element. */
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
