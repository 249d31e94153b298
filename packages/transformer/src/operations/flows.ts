// A flow's operations have no entries of their own: each takes the loop of the sequence's operation of the same name.

/** The operations that stay in the runtime. Each is an async generator there, which a loop reads at no extra cost. */
export const flowBoundaries: ReadonlySet<string> = new Set([
  "buffer",
  "cancellable",
  "catch",
  "mapConcurrent",
  "onCompletion",
  "zip",
]);
