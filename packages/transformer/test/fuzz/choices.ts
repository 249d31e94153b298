// The decisions that make up a program. Each has a path, so that changing one leaves the others as they were.

/** What was decided at each path. A missing path means 0, which is always the simplest option. */
export type Decisions = ReadonlyMap<string, number>;

/** Spreads neighbouring numbers over all 32 bits. */
export function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return (twice ^ (twice >>> 15)) >>> 0;
}

export class Choices {
  private constructor(
    private readonly draw: (path: string) => number,
    readonly made: Map<string, number>,
    /** The named forms that the program has, by which failures are grouped. */
    readonly forms: Set<string>,
    readonly path: string,
  ) {}

  static from(draw: (path: string) => number): Choices {
    return new Choices(draw, new Map(), new Set(), "");
  }

  static seeded(seed: number): Choices {
    let state = scramble(seed);
    return Choices.from(() => scramble((state = (state + 0x9e3779b9) | 0)));
  }

  static replaying(decisions: Decisions): Choices {
    return Choices.from((path) => decisions.get(path) ?? 0);
  }

  at(label: string | number): Choices {
    return new Choices(this.draw, this.made, this.forms, `${this.path}${label}/`);
  }

  below(label: string, bound: number): number {
    const path = `${this.path}${label}/`;
    if (!this.made.has(path)) this.made.set(path, this.draw(path) % bound);
    return this.made.get(path)! % bound;
  }

  chance(label: string, percent: number): boolean {
    return percent > 0 && this.below(label, 100) >= 100 - percent;
  }

  pick<T>(label: string, options: readonly T[]): T {
    return options[this.below(label, options.length)]!;
  }

  /** Builds only the option that is picked. */
  oneOf<T>(label: string, options: readonly (() => T)[]): T {
    return this.pick(label, options)();
  }

  /** Picks by name, and notes the name. */
  form<T>(label: string, options: Readonly<Record<string, T>>): T {
    const name = this.pick(label, Object.keys(options));
    this.forms.add(name);
    return options[name]!;
  }
}
