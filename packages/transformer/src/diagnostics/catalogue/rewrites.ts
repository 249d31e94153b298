// What the compiler says of the code that it has rewritten, and of a rewrite that it planned and could not place.

export interface Wording {
  readonly code: string;
  readonly message: string;
  readonly fix?: string;
}

export type OptimizationKind = "search-index" | "private-index" | "accumulator" | "append" | "invariant";

/** A chain that has at least one loop. */
export function fused(isOnePass: boolean): Wording {
  return isOnePass
    ? { code: "one-pass", message: "The chain runs as one pass." }
    : { code: "partly-fused", message: "Some stages of the chain run in a loop, but the whole takes several passes." };
}

/** A call that is in no chain, and is edited all the same. */
export function loneCall(name: string, isInlined: boolean): Wording {
  return isInlined
    ? { code: "inlined", message: `The callback of \`${name}\` runs in place of the call.` }
    : { code: "dispatched", message: `The method \`${name}\` becomes a call of kfuse's plain function.` };
}

const optimizations: Record<OptimizationKind, { readonly made: string; readonly planned: string }> = {
  "search-index": {
    made: "The repeated search uses an index, once the list is long enough to repay one.",
    planned: "The repeated search could use an index",
  },
  "private-index": {
    made: "No other code can change the list, so the search uses an index, once the list is long enough to repay one.",
    planned: "The search of this list could use an index",
  },
  accumulator: {
    made: "The accumulator grows in place, and is not copied in each round.",
    planned: "The accumulator could grow in place",
  },
  append: {
    made: "The list grows in place, and is copied only where other code may hold it.",
    planned: "The list could grow in place",
  },
  invariant: {
    made: "The value is the same in each round, so it is computed only once.",
    planned: "The value could be computed only once",
  },
};

export function optimized(kind: OptimizationKind): Wording {
  return { code: kind, message: optimizations[kind].made };
}

export function unplaced(kind: OptimizationKind): Wording {
  return {
    code: `unplaced-${kind}`,
    message: `${optimizations[kind].planned}, but there is no place here for the variables and statements that this takes.`,
    fix: "Give the expression a `const` of its own, and the loop around it a statement of its own.",
  };
}
