// The cache behind the analyses, whose questions often lead to each other.
import type { Host } from "../host.js";

const maximumNesting = 100;
let nesting = 0;

/**
 * Caches a question for each program. A question that leads back to itself, or through too many others, gets the
 * `cautious` answer, so following aliases always ends, in linear time and on a short stack.
 */
export function memoize<Key extends object, Answer>(
  cautious: Answer,
  compute: (host: Host, key: Key) => Answer,
): (host: Host, key: Key) => Answer {
  const caches = new WeakMap<object, Map<Key, Answer>>();
  return (host, key) => {
    // An answer can depend on which imports are trusted.
    const owner = host.distrust ?? host.checker;
    let cache = caches.get(owner);
    if (!cache) caches.set(owner, (cache = new Map()));
    if (cache.has(key)) return cache.get(key) as Answer;
    if (nesting >= maximumNesting) return cautious;
    cache.set(key, cautious);
    nesting++;
    try {
      const answer = compute(host, key);
      cache.set(key, answer);
      return answer;
    } finally {
      nesting--;
    }
  };
}
