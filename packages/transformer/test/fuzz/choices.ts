// The decisions that make up a program. Each has a path, so that changing one leaves the others as they were.

/** What was decided at each path. A missing path means 0, which is always the simplest option. */
export type Decisions = ReadonlyMap<string, number>;

export class Choices {
  private constructor(
    private readonly draw: (path: string) => number,
    readonly made: Map<string, number>,
    private readonly path: string,
  ) {}

  static from(draw: (path: string) => number): Choices {
    return new Choices(draw, new Map(), "");
  }

  static replaying(decisions: Decisions): Choices {
    return Choices.from((path) => decisions.get(path) ?? 0);
  }

  at(label: string | number): Choices {
    return new Choices(this.draw, this.made, `${this.path}${label}/`);
  }

  below(label: string, bound: number): number {
    const path = `${this.path}${label}/`;
    if (!this.made.has(path)) this.made.set(path, this.draw(path) % bound);
    return this.made.get(path)! % bound;
  }

  chance(label: string, percent: number): boolean {
    return this.below(label, 100) >= 100 - percent;
  }

  pick<T>(label: string, options: readonly T[]): T {
    return options[this.below(label, options.length)]!;
  }

  /** Builds only the option that is picked. */
  oneOf<T>(label: string, options: readonly (() => T)[]): T {
    return this.pick(label, options)();
  }
}
