// Orders numbers without comparing them: each key becomes one or two unsigned words, which are sorted digit by digit.

/** Stably reorders `order`, a list of indexes into `words`. The words differ only in `usedBits`. */
function sortByWords(order: Uint32Array, words: Uint32Array, usedBits: number): Uint32Array {
  const { length } = order;
  const end = 32 - Math.clz32(usedBits);
  const start = 31 - Math.clz32(usedBits & -usedBits);
  if (end === 0) return order;
  // A pass costs a step per element and per bucket, so there are about as many buckets as elements, up to what the cache holds.
  const passes = Math.ceil((end - start) / Math.min(32 - Math.clz32(length), 12));
  const width = Math.ceil((end - start) / passes);
  const mask = (1 << width) - 1;
  const positions = new Uint32Array(mask + 1);
  let target: Uint32Array = new Uint32Array(length);
  for (let shift = start; shift < end; shift += width) {
    positions.fill(0);
    for (let i = 0; i < length; i++) positions[(words[i]! >>> shift) & mask]!++;
    for (let digit = 0, position = 0; digit <= mask; digit++) {
      const size = positions[digit]!;
      positions[digit] = position;
      position += size;
    }
    for (let i = 0; i < length; i++) {
      const index = order[i]!;
      target[positions[(words[index]! >>> shift) & mask]!++] = index;
    }
    [order, target] = [target, order];
  }
  return order;
}

/** The indexes of the keys in stable natural order. */
export function orderOfNumbers(keys: readonly number[], descending: boolean): Uint32Array {
  const { length } = keys;
  const order = new Uint32Array(length);
  const low = new Uint32Array(length);
  let min = Infinity;
  let max = -Infinity;
  let areIntegers = true;
  for (let i = 0; i < length; i++) {
    const key = keys[i]!;
    order[i] = i;
    if (key < min) min = key;
    if (key > max) max = key;
    if (Math.floor(key) !== key) areIntegers = false;
  }

  let lowBits = 0;
  if (areIntegers && max - min < 2 ** 32) {
    for (let i = 0; i < length; i++) lowBits |= low[i] = descending ? max - keys[i]! : keys[i]! - min;
    return sortByWords(order, low, lowBits);
  }

  const high = new Uint32Array(length);
  const bytes = new DataView(new ArrayBuffer(8));
  const direction = descending ? -1 : 0;
  let highBits = 0;
  for (let i = 0; i < length; i++) {
    const key = keys[i]!;
    // Adding 0 turns -0 into 0. Flipping the sign bit, and every bit of a negative, makes bit order numeric order.
    bytes.setFloat64(0, key + 0);
    const sign = bytes.getInt32(0) >> 31;
    high[i] = (key === key ? bytes.getInt32(0) ^ (sign | (1 << 31)) : -1) ^ direction;
    low[i] = (key === key ? bytes.getInt32(4) ^ sign : 0) ^ direction;
    // Bits that all keys share cannot change the order.
    highBits |= high[i]! ^ high[0]!;
    lowBits |= low[i]! ^ low[0]!;
  }
  return sortByWords(sortByWords(order, low, lowBits), high, highBits);
}
