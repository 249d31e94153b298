const LEAST_CAPACITY = 8;

/** The storage of an ArrayDeque. It checks no index. */
export class Ring<T> {
  /** The elements start at `head` and wrap round. The number of places is a power of two, and the free ones hold nothing. */
  private places = new Array<T | undefined>(LEAST_CAPACITY);
  private head = 0;
  length = 0;

  read(index: number): T {
    return this.places[this.placeOf(index)] as T;
  }

  /** The elements from `start` up to `end`, in a new array of `capacity` places. */
  readRange(start: number, end: number, capacity = Math.max(end - start, 0)): T[] {
    const elements = new Array<T>(capacity);
    for (let index = start; index < end; index++) elements[index - start] = this.read(index);
    return elements;
  }

  write(index: number, element: T | undefined): void {
    this.places[this.placeOf(index)] = element;
  }

  addFirst(element: T): void {
    if (this.length === this.places.length) this.grow();
    this.places[(this.head = this.placeOf(-1))] = element;
    this.length++;
  }

  addLast(element: T): void {
    if (this.length === this.places.length) this.grow();
    this.write(this.length++, element);
  }

  removeFirst(): T {
    const element = this.vacate(this.head);
    this.head = this.placeOf(1);
    return element;
  }

  removeLast(): T {
    return this.vacate(this.placeOf(this.length - 1));
  }

  /** The shorter side makes room. */
  insert(index: number, elements: readonly T[]): void {
    const count = elements.length;
    if (count === 0) return;
    while (this.length + count > this.places.length) this.grow();
    if (2 * index < this.length) {
      for (let at = 0; at < index; at++) this.write(at - count, this.read(at));
      this.head = this.placeOf(-count);
    } else {
      for (let at = this.length - 1; at >= index; at--) this.write(at + count, this.read(at));
    }
    for (let offset = 0; offset < count; offset++) this.write(index + offset, elements[offset]);
    this.length += count;
  }

  /** The shorter side closes the gap. */
  removeAt(index: number): T {
    const element = this.read(index);
    if (2 * index < this.length) {
      for (let gap = index; gap > 0; gap--) this.write(gap, this.read(gap - 1));
      this.removeFirst();
    } else {
      for (let gap = index; gap < this.length - 1; gap++) this.write(gap, this.read(gap + 1));
      this.removeLast();
    }
    return element;
  }

  clear(): void {
    this.places = new Array<T | undefined>(LEAST_CAPACITY);
    this.head = this.length = 0;
  }

  private placeOf(index: number): number {
    return (this.head + index) & (this.places.length - 1);
  }

  private vacate(place: number): T {
    const element = this.places[place] as T;
    this.places[place] = undefined;
    this.length--;
    return element;
  }

  private grow(): void {
    this.places = this.readRange(0, this.length, 2 * this.places.length);
    this.head = 0;
  }
}
