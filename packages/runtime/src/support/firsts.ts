/** Up to here, a scan beats a Set. */
const FEW = 16;

/** Tells the first of each value from its repeats, as `all.indexOf(value) === position` does. NaN is never a first. */
export class Firsts<T> {
  private readonly few: T[] = [];
  private many: Set<T> | undefined;

  add(value: T): boolean {
    const { few, many } = this;
    if (value !== value) return false;
    if (many) return many.size < many.add(value).size;
    if (few.includes(value)) return false;
    if (few.push(value) > FEW) this.many = new Set(few);
    return true;
  }
}
