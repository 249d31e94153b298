/** The indexes of the keys in stable natural order, found without comparisons: the keys are sorted byte by byte, as doubles. */
export function orderOfNumbers(keys: readonly number[], descending: boolean): Uint32Array {
  const { length } = keys;
  const bytes = new Uint8Array(8 * length);
  const view = new DataView(bytes.buffer);
  const positions = new Uint32Array(256);
  let order = new Uint32Array(length);
  let target = new Uint32Array(length);
  for (let i = 0; i < length; i++) {
    const key = keys[i]!;
    order[i] = i;
    // The arithmetic turns -0 into 0. NaN has many bit patterns, so it gets one beyond infinity.
    if (key === key) view.setFloat64(8 * i, descending ? 0 - key : 0 + key);
    else view.setInt16(8 * i, descending ? -1 : 0x7fff);
  }
  for (let place = 7; place >= 0; place--) {
    // A byte that all keys share cannot change the order. Small integers share five of the eight.
    let shared = 0;
    while (shared < length && bytes[8 * shared + place] === bytes[place]) shared++;
    if (shared === length) continue;
    // Flipping the sign bit, and every bit of a negative, makes byte order numeric order.
    const sign = place === 0 ? 128 : 0;
    positions.fill(0);
    for (let i = 0; i < length; i++) positions[bytes[8 * i + place]! ^ ((-(bytes[8 * i]! >> 7) & 255) | sign)]!++;
    for (let digit = 1; digit < 256; digit++) positions[digit]! += positions[digit - 1]!;
    for (let slot = length - 1; slot >= 0; slot--) {
      const i = order[slot]!;
      target[--positions[bytes[8 * i + place]! ^ ((-(bytes[8 * i]! >> 7) & 255) | sign)]!] = i;
    }
    [order, target] = [target, order];
  }
  return order;
}
