// The ends of a list that cannot be empty, such as a chain's links. An empty one is a fault in kfuse.

export function firstOf<T>(list: readonly T[]): T {
  const [first] = list;
  if (first === undefined) throw new Error("a list is empty that must not be");
  return first;
}

export const lastOf = <T>(list: readonly T[]): T => firstOf(list.slice(-1));
