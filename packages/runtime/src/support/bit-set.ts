/** Whole numbers that lie close together, as ids often do, with one bit for each. */
class BitSet {
  constructor(
    private readonly least: number,
    private readonly greatest: number,
    private readonly words: readonly number[],
  ) {}

  has(value: unknown): boolean {
    if (typeof value !== "number" || (value | 0) !== value || value < this.least || value > this.greatest) return false;
    const offset = value - this.least;
    return (this.words[offset >>> 5]! & (1 << offset)) !== 0;
  }
}

/**
 * A list's elements as a set that takes a tenth of a Set's time to build. Undefined unless they are whole numbers, and so
 * close together that the bits take no more room than the list.
 */
export function bitSetOf(list: readonly unknown[]): { has(value: unknown): boolean } | undefined {
  let least = 0x7fffffff;
  let greatest = -0x80000000;
  for (let i = 0; i < list.length; i++) {
    const value = list[i];
    if (typeof value !== "number" || (value | 0) !== value) return undefined;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  const size = ((greatest - least) >>> 5) + 1;
  if (list.length === 0 || size > list.length) return undefined;
  const words = new Array<number>(size);
  for (let i = 0; i < size; i++) words[i] = 0;
  for (let i = 0; i < list.length; i++) {
    const offset = (list[i] as number) - least;
    words[offset >>> 5]! |= 1 << offset;
  }
  return new BitSet(least, greatest, words);
}
