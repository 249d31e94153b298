// Caches for questions to TypeScript 7's process.
/** A function that works out its answer once for each key. */
export function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new Map<Key, Value>();
  return (key) => {
    const known = answers.get(key);
    if (known !== undefined || answers.has(key)) return known as Value;
    const answer = compute(key);
    answers.set(key, answer);
    return answer;
  };
}

export interface Batched<Key, Value> {
  readonly get: (key: Key) => Value;
  readonly prefetch: (keys: readonly Key[]) => void;
}

/** The same, where many answers at once cost little more than one. */
export function batched<Key, Value>(computeAll: (keys: Key[]) => Value[]): Batched<Key, Value> {
  const answers = new Map<Key, Value>();
  function prefetch(keys: readonly Key[]): void {
    const unknown = keys.filter((key) => !answers.has(key));
    if (unknown.length === 0) return;
    computeAll(unknown).forEach((answer, position) => answers.set(unknown[position]!, answer));
  }
  function get(key: Key): Value {
    prefetch([key]);
    return answers.get(key) as Value;
  }
  return { get, prefetch };
}
