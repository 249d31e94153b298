/** Up to here, a scan beats a Set. */
const FEW = 16;

/** One of 32 bits, the same for equal values. Comparing two strings costs far more than this. */
function bitOf(value: unknown): number {
  if (typeof value !== "string" || value.length < 2) return 1;
  return 1 << (value.charCodeAt(value.length - 1) + 7 * value.charCodeAt(value.length - 2));
}

/** Tells the first of each value from its repeats, as `all.indexOf(value) === position` does. NaN is never a first. */
export class Firsts<T> {
  private readonly few: T[] = [];
  private bits = 0;
  private many: Set<T> | undefined = undefined;

  add(value: T): boolean {
    const { few, many } = this;
    if (value !== value) return false;
    if (many) return many.size < many.add(value).size;

    const bit = bitOf(value);
    if (this.bits & bit && few.indexOf(value) >= 0) return false;
    this.bits |= bit;
    if (few.push(value) === FEW) this.many = new Set(few);
    return true;
  }
}
