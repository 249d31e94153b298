// Prints the output as text. The user's code is copied from the source, character for character, and only its slots are
// written anew. Code that has moved to another depth is indented again.
import type * as ts from "typescript";
import type { Compiler } from "../../host.js";
import { isInPlace, replacementsIn, type Js, type Moved } from "../../ir/output.js";
import { shorthandKeyOf } from "../../syntax/nodes.js";
import { docCommentOf, startOfSlot } from "../comments.js";
import type { Output } from "../index.js";
import { lacksSemicolon, statementBefore } from "./semicolons.js";
import { templateOf } from "./templates.js";
import { Writer } from "./writer.js";

/** Code that has moved to another depth: its lines start with `from`, and are to start with `to`. */
interface Shift {
  readonly from: string;
  readonly to: string;
}

/** What a node is printed in. */
interface Setting {
  readonly indentation: string;
  readonly shift: Shift | undefined;
  /** The position in the source that new text maps to. */
  readonly origin: number | undefined;
}

/** Text to put in at a position of the source. */
export interface Insertion {
  readonly position: number;
  readonly text: string;
}

export class Printer {
  readonly writer: Writer;
  private readonly source: string;
  /** One level of indentation, as the file writes it. */
  private readonly step: string;
  /** The statements that take their doc comments along, with where those start. */
  private readonly documented = new Map<Js, number>();

  constructor(
    private readonly ts: Compiler,
    private readonly output: Output,
    private readonly newLine: string,
    private insertion?: Insertion,
  ) {
    this.source = output.file.text;
    this.writer = new Writer(this.source);
    this.step = /^(\t| {2,4})(?=[^\s*])/m.exec(this.source)?.[1] ?? "  ";
  }

  printFile(): void {
    this.moved(this.output.tree, 0, { indentation: "", shift: undefined, origin: undefined });
  }

  printAlone(node: Js): void {
    this.print(node, { indentation: "", shift: undefined, origin: undefined });
  }

  /** `slot` is given for a node that replaces one of the user's. */
  private print(node: Js, outer: Setting, slot?: ts.Node): void {
    const { output, writer } = this;
    const setting = { ...outer, origin: node.origin?.getStart() ?? outer.origin };
    for (const comment of output.above.get(node) ?? []) {
      writer.write(comment);
      this.breakLine(setting);
    }
    const isEnclosed = output.parenthesized.has(node);
    if (isEnclosed) writer.write("(");
    if (output.annotated.has(node) || (node.kind === "closure" && node.pure)) writer.write("/* @__PURE__ */ ");
    if (node.kind !== "moved") this.generated(node, setting);
    else if (node.node === slot) this.moved(node, slot.getStart(), setting);
    else this.relocated(node, setting);
    if (isEnclosed) writer.write(")");
  }

  private breakLine({ indentation }: Setting): void {
    this.writer.write(this.newLine + indentation);
  }

  private generated(node: Exclude<Js, Moved>, outer: Setting): void {
    const isBlock = node.kind === "block";
    const setting = isBlock ? { ...outer, indentation: outer.indentation + this.step } : outer;
    const own = templateOf(node, this.output);
    for (const piece of isBlock ? ["{", "\n", ...own] : own) {
      if (piece === "\n") this.breakLine(setting);
      else if (typeof piece === "string") this.writer.write(piece, setting.origin);
      else this.print(piece, setting);
    }
    if (!isBlock) return;
    this.breakLine(outer);
    this.writer.write("}", outer.origin);
  }

  private indentationAt(position: number): string {
    const lineStart = this.source.lastIndexOf("\n", position - 1) + 1;
    return /^[ \t]*/.exec(this.source.slice(lineStart, position))?.[0] ?? "";
  }

  /** Prints code of the user's in a new place. */
  private relocated(node: Moved, setting: Setting): void {
    const start = node.node.getStart();
    // Spaces at the start of a line are part of a template, of JSX text, or of a string that goes on from the line
    // before. Code that may hold one of those keeps its indentation, which is never wrong.
    const mayHoldText = /`|<\/|\\\r?\n/.test(this.source.slice(start, node.node.end));
    const shift = mayHoldText ? undefined : { from: this.indentationAt(start), to: setting.indentation };
    this.moved(node, this.documented.get(node) ?? start, { ...setting, shift });
    if (lacksSemicolon(this.ts, node.node)) this.writer.write(";");
  }

  private moved(moved: Moved, start: number, setting: Setting): void {
    let position = start;
    for (const [slot, part] of replacementsIn(moved)) {
      // TypeScript's parser can list a statement twice, after a top-level `await` with a line break in it.
      if (slot.end <= position) continue;
      const described = part.kind === "sequence" && part.parts.slice(1).find((each) => isInPlace(each, slot));
      const comment = described ? docCommentOf(this.ts, slot) : undefined;
      if (described && comment) this.documented.set(described, comment.pos);
      const slotStart = comment?.pos ?? startOfSlot(this.ts, part, slot);
      this.copy(position, slotStart, setting.shift);
      this.fill(slot, part, slotStart, setting);
      position = slot.end;
    }
    this.copy(position, moved.node.end, setting.shift);
  }

  /** Prints the part that replaces a slot. */
  private fill(slot: ts.Node, part: Js, start: number, outer: Setting): void {
    const { ts, writer } = this;
    const written = this.indentationAt(start);
    const { shift } = outer;
    const indentation = shift && written.startsWith(shift.from) ? shift.to + written.slice(shift.from.length) : written;
    const setting = { indentation, shift, origin: slot.getStart() };

    const key = shorthandKeyOf(ts, slot);
    const spelling = this.output.spellings.get(part);
    // `{ x }` keeps its key when the variable `x` is spelled in another way.
    const isRenamed = key !== undefined && (key !== spelling?.name || spelling.properties !== undefined);
    // Written plainly, `__proto__` would set the prototype.
    if (isRenamed) writer.write(key === "__proto__" ? '["__proto__"]: ' : `${key}: `, start);
    if (part.kind === "block" && ts.isArrowFunction(slot.parent)) writer.write(" ");

    const before = statementBefore(ts, slot);
    const print = (): void => this.print(part, setting, slot);
    if (!before || !lacksSemicolon(ts, before)) return print();
    // The line before would run on into a statement that starts with a bracket, or into the one after a removed one.
    const isAsWritten = (text: string): boolean => isInPlace(part, slot) && text[0] === this.source[start];
    writer.prefixIf(";", (text) => !/^[\w$]/.test(text) && !isAsWritten(text), print);
  }

  private copy(start: number, end: number, shift: Shift | undefined): void {
    const { insertion, writer } = this;
    if (insertion && start <= insertion.position && insertion.position <= end) {
      this.insertion = undefined;
      writer.copy(start, insertion.position);
      writer.write(insertion.text);
      return writer.copy(insertion.position, end);
    }
    if (!shift) return writer.copy(start, end);

    let position = start;
    for (const { 0: line, index } of this.source.slice(start, end).matchAll(/\n[ \t]*(?![ \t\r\n])/g)) {
      if (!line.startsWith(shift.from, 1)) continue;
      const lineStart = start + index + 1;
      writer.copy(position, lineStart);
      writer.write(shift.to);
      position = lineStart + shift.from.length;
    }
    writer.copy(position, end);
  }
}
