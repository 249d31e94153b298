/** A node of the ESTree that Vite's parser gives. Which fields it has depends on its type. */
export interface Syntax {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly value?: unknown;
  readonly optional?: boolean;
  readonly computed?: boolean;
  readonly callee?: Syntax;
  readonly object?: Syntax;
  readonly property?: Syntax;
  readonly local?: Syntax;
  readonly source?: Syntax;
  readonly arguments?: readonly Syntax[];
  /** On an arrow function, whether it has no block. */
  readonly expression?: Syntax | boolean;
  readonly left?: Syntax;
  readonly right?: Syntax;
  readonly consequent?: Syntax;
  readonly alternate?: Syntax | null;
  readonly params?: readonly Syntax[];
  readonly body?: Syntax | readonly Syntax[];
  readonly kind?: string;
  readonly declarations?: readonly Syntax[];
  readonly declaration?: Syntax | null;
  readonly specifiers?: readonly Syntax[];
  readonly properties?: readonly Syntax[];
  readonly key?: Syntax;
  readonly id?: Syntax | null;
  readonly init?: Syntax | null;
}

export function isSyntax(value: unknown): value is Syntax {
  return typeof (value as Partial<Syntax> | null | undefined)?.type === "string";
}

/** Every node, each before those inside it. */
export function nodesOf(root: Syntax): Syntax[] {
  const nodes = new Set([root]);
  for (const node of nodes) for (const child of Object.values(node).flat().filter(isSyntax)) nodes.add(child);
  return [...nodes];
}

/** Text that takes the place of the code from `start` to `end`. */
export interface Change {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** It ends the code before it, and so goes before any other change at its position. */
  readonly closes?: boolean;
}

export const insertion = (position: number, text: string): Change => ({ start: position, end: position, text });
