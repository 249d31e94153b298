/** The part of `process.stderr` that progress needs. */
export interface Screen {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** A status line. A terminal has it redrawn in place; a log gets a plain line now and then, and none on a short run. */
export class Progress {
  private readonly canRedraw: boolean;
  private readonly intervalMs: number;
  private shownAt: number;

  constructor(
    private readonly screen: Screen,
    private readonly now: () => number = Date.now,
  ) {
    this.canRedraw = screen.isTTY === true && process.env.TERM !== "dumb";
    this.intervalMs = this.canRedraw ? 100 : 10_000;
    this.shownAt = now();
  }

  /** For a step that takes long and cannot report meanwhile. */
  show(status: string): void {
    if (this.canRedraw) this.draw(status);
    else this.update(status);
  }

  update(status: string): void {
    if (this.now() - this.shownAt >= this.intervalMs) this.draw(status);
  }

  clear(): void {
    if (this.canRedraw) this.draw("");
  }

  private draw(status: string): void {
    this.shownAt = this.now();
    // A line that wraps cannot be redrawn.
    this.screen.write(this.canRedraw ? `\r\x1b[K${status.slice(0, (this.screen.columns || 80) - 1)}` : `${status}\n`);
  }
}
