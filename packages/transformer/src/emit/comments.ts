// Places the comments of rewritten code.
//
//   return rows
//     // Cancelled ones have no delay.           // Cancelled ones have no delay.
//     .filter((r) => r.a /* or */ || r.b)   →    if (r.a /* or */ || r.b) …
//
// A comment between the first and the last token of moved code travels with that code. Any other comment of a rewritten
// chain goes on a line of its own, above the statement that now holds the code beside it. So no comment, and no line
// break, can come between `return` and its value, or change the meaning in any other way.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { isInPlace, replacementsIn, type Js, type Moved } from "../ir/output.js";
import { commentsBetween, commentsIn, hasPureAnnotation, isAnnotation, type Comment } from "../syntax/comments.js";

export interface Comments {
  /** The comments above each statement. */
  readonly above: ReadonlyMap<Js, readonly string[]>;
  /** The moved calls that take their `@__PURE__` along. */
  readonly annotated: ReadonlySet<Js>;
}

interface Range {
  readonly start: number;
  readonly end: number;
}

/** A stretch of the source, and the statement of the output that holds what became of it. */
interface Span extends Range {
  readonly statement: Js;
}

/** A piece of the user's code that is in the output. Its `holes` are the stretches inside it that are replaced. */
interface Piece extends Span {
  readonly holes: readonly Range[];
}

/**
 * Whether the comments in front of a slot are replaced along with it. That is so where a block replaces an arrow's
 * expression, and after `await`: below ES2017 that becomes `yield`, which a comment on a new line would end.
 */
export function takesCommentsIn(ts: Compiler, part: Js, slot: ts.Node): boolean {
  if (ts.isArrowFunction(slot.parent)) return part.kind === "block";
  if (!ts.isAwaitExpression(slot.parent) || isInPlace(part, slot)) return false;
  return ts.getLeadingCommentRanges(slot.getSourceFile().text, slot.pos) !== undefined;
}

/** Where the text that a part replaces starts. */
export function startOfSlot(ts: Compiler, part: Js, slot: ts.Node): number {
  return takesCommentsIn(ts, part, slot) ? slot.pos : slot.getStart();
}

/** The doc comment of a statement. It stays with the statement when code is put in front of that. */
export function docCommentOf(ts: Compiler, slot: ts.Node): Comment | undefined {
  if (!ts.isStatement(slot)) return undefined;
  const comments = commentsBetween(slot.getSourceFile().text, slot.pos, slot.getStart());
  const comment = comments.findLast(({ text }) => text.startsWith("/**"));
  // A pragma, such as `@jsx`, counts only at the top of its file.
  return comment && slot.pos === 0 && /@(?!type\b)/.test(comment.text) ? undefined : comment;
}

const covers = ({ start, end }: Range, { pos }: Comment): boolean => start <= pos && pos < end;

class Collector {
  readonly annotated = new Set<Js>();
  /** The comments in replaced text, by position, each with the innermost replacement around it. */
  readonly displaced = new Map<number, { comment: Comment; replaced: Span }>();
  readonly pieces: Piece[] = [];

  constructor(private readonly ts: Compiler) {}

  visit(node: Js, statement: Js, hasMoved: boolean): void {
    if (node.kind === "moved") return this.visitMoved(node, statement, hasMoved);
    if (node.kind === "variable" && node.origin) this.addName(node.origin, statement);
    const isList = node.kind === "block" || node.kind === "sequence";
    for (const part of node.parts) this.visit(part, isList ? part : statement, true);
  }

  private addPiece(node: ts.Node, statement: Js, holes: Range[]): void {
    this.pieces.push({ start: node.getStart(), end: node.end, statement, holes });
  }

  /** A name can stand for more than a name, such as `window.length`, and keeps none of that text. */
  private addName(origin: ts.Node, statement: Js): void {
    this.addPiece(origin, statement, [{ start: origin.getStart(), end: origin.end }]);
  }

  private visitMoved(moved: Moved, outer: Js, hasMoved: boolean): void {
    const { ts } = this;
    const holeOf = (slot: ts.Node, part: Js): Range => ({ start: startOfSlot(ts, part, slot), end: slot.end });
    const replacements = replacementsIn(moved);
    const holes = replacements.map(([slot, part]) => holeOf(slot, part));
    this.addPiece(moved.node, outer, holes);
    if (hasMoved) this.keepAnnotation(moved);

    for (const [slot, part] of replacements) {
      // Nothing may come between a label and its loop.
      const isStatement = ts.isStatement(slot) && !ts.isBlock(slot) && !ts.isLabeledStatement(slot.parent);
      const statement = isStatement ? part : outer;
      const stays = isInPlace(part, slot);
      if (!stays) this.displace(slot, { ...holeOf(slot, part), statement: firstStatementOf(part) ?? statement });
      this.visit(part, statement, !stays);
    }
  }

  private displace(slot: ts.Node, replaced: Span): void {
    for (const comment of commentsIn(this.ts, slot, replaced.start))
      this.displaced.set(comment.pos, { comment, replaced });
  }

  /** Where calls start at the same place, as in `f().g()`, an annotation belongs to the outermost. */
  private keepAnnotation(moved: Moved): void {
    const { ts } = this;
    const { node } = moved;
    const call = ts.isExpressionStatement(node) ? node.expression : node;
    const isOutermost = call !== node || node.parent.pos !== node.pos;
    if (isOutermost && hasPureAnnotation(ts, call)) this.annotated.add(moved);
  }
}

/** The first statement inside a part that holds statements. */
function firstStatementOf({ kind, parts: [first] }: Js): Js | undefined {
  if (kind === "closure") return first && firstStatementOf(first);
  return kind === "block" || kind === "sequence" ? first : undefined;
}

/**
 * The code that a comment is about. A `//` comment prefers the code before it on its line, and any other the code after
 * it.
 */
function neighbourOf(text: string, comment: Comment, pieces: readonly Span[]): Span | undefined {
  const lineStart = text.lastIndexOf("\n", comment.pos) + 1;
  const before = pieces.filter(({ end }) => lineStart < end && end <= comment.pos).sort((a, b) => b.end - a.end);
  const after = pieces.filter(({ start }) => start >= comment.end).sort((a, b) => a.start - b.start);
  return comment.text.startsWith("//") ? (before[0] ?? after[0]) : (after[0] ?? before[0]);
}

export function placeComments(ts: Compiler, tree: Moved): Comments {
  const { text } = tree.node as ts.SourceFile;
  const collector = new Collector(ts);
  collector.visit(tree, tree, false);

  const above = new Map<Js, string[]>();
  const displaced = [...collector.displaced.values()].sort((a, b) => a.comment.pos - b.comment.pos);
  const piecesIn = new Map<Span, Piece[]>();
  for (const { comment, replaced } of displaced) {
    const { start, end } = replaced;
    const pieces =
      piecesIn.get(replaced) ?? collector.pieces.filter((piece) => start <= piece.start && piece.end <= end);
    piecesIn.set(replaced, pieces);
    const travels = pieces.some(
      (piece) => covers(piece, comment) && !piece.holes.some((hole) => covers(hole, comment)),
    );
    if (travels || isAnnotation(comment.text)) continue;

    const { statement } = neighbourOf(text, comment, pieces) ?? replaced;
    above.set(statement, [...(above.get(statement) ?? []), comment.text]);
  }
  return { above, annotated: collector.annotated };
}
