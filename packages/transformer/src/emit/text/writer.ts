import { MappedText, type Piece } from "./mapped-text.js";

/** The end of one token and the start of the next that would run together. */
const glued = /^([\w$\u0080-\uffff]{2}|\+\+|--|\/[/*]|<[<!])$/;

/** Mapped text for code: it keeps tokens from running together. */
export class Writer extends MappedText {
  /** Runs `write`, and puts `prefix` before what it has written if that passes the test. */
  prefixIf(prefix: string, test: (start: string) => boolean, write: () => void): void {
    const slot: Piece = { text: "", position: undefined, copied: false };
    const next = this.pieces.push(slot);
    write();
    if (test(this.pieces[next]?.text ?? "")) slot.text = prefix;
  }

  private lastCharacter(): string {
    return this.pieces.findLast(({ text }) => text !== "")?.text.at(-1) ?? "";
  }

  protected override add(piece: Piece): void {
    if (piece.text === "") return;
    if (glued.test(this.lastCharacter() + piece.text.charAt(0)))
      this.pieces.push({ text: " ", position: undefined, copied: false });
    this.pieces.push(piece);
  }
}
