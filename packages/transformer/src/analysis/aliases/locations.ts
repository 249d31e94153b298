// The pieces of state that code can read and write, and which of them can be the same piece.
//
//   total += 1          the variable `total`
//   row.done = true     the part ".done" of an object that anybody may have: its owner is "shared"
//   seen.push(x)        the part "elements" of the object that `const seen = []` holds
//
// Parts of the same name are taken to overlap, whichever objects they are on, unless one object is known to have no
// alias.
import type * as ts from "typescript";

/**
 * A part of an object's state. "elements" includes an array's length, and "entries" the size of a Set, a Map or a
 * deque.
 */
export type Part = "elements" | "entries" | "time" | "any" | `.${string}`;

/** The object that a variable, a parameter or a class's `this` holds for as long as it exists. */
export interface Held {
  readonly holder: ts.Node;
  /** Whether it is not that object itself, but one stored in it, such as `groups[key]`. */
  readonly nested: boolean;
}

/** Which object an expression gives: one that it has just made, one known by its holder, or any at all. */
export type Owner = "fresh" | Held | "shared";

interface HeapLocation {
  readonly kind: "heap";
  readonly key: string;
  readonly part: Part;
  readonly owner: Held | "shared";
  /** Whether the object can be reached through its holder only. */
  readonly isolated: boolean;
}

interface VariableLocation {
  readonly kind: "variable";
  readonly key: string;
  readonly declaration: ts.Declaration;
}

/** State that belongs to no one variable or object. */
interface WorldLocation {
  readonly kind: "console" | "entropy" | "everything";
  readonly key: string;
}

/** A piece of mutable state. Equal locations have equal keys. */
export type Location = HeapLocation | VariableLocation | WorldLocation;

export const consoleOutput: Location = { kind: "console", key: "console" };
/** The clock and the random generator. Asking either counts as a write, since order and count show in the answers. */
export const entropy: Location = { kind: "entropy", key: "entropy" };
/** Every variable and every object. Only ever read. */
export const everything: Location = { kind: "everything", key: "everything" };

const idOf = (node: ts.Node): string => `${node.pos}-${node.end} ${node.getSourceFile().fileName}`;

export function variableLocation(declaration: ts.Declaration): Location {
  return { kind: "variable", key: `variable ${idOf(declaration)}`, declaration };
}

/** Undefined for a fresh object, whose state nobody else can see. */
export function heapLocation(owner: Owner, part: Part, isolated = false): Location | undefined {
  if (owner === "fresh") return undefined;
  const object = owner === "shared" ? owner : `${idOf(owner.holder)} ${owner.nested} ${isolated}`;
  return { kind: "heap", key: `${object} ${part}`, part, owner, isolated };
}

/** Structural types let any array pass for `{ length: number }`, so the name alone decides the part. */
export function partNamed(name: string): Part {
  if (name === "length" || String(Number(name)) === name) return "elements";
  if (name === "__proto__") return "any";
  return name === "size" ? "entries" : `.${name}`;
}

function mayBeSameObject(a: HeapLocation, b: HeapLocation): boolean {
  if (!a.isolated && !b.isolated) return true;
  return a.owner !== "shared" && b.owner !== "shared" && a.owner.holder === b.owner.holder;
}

/** Whether writing the first location can change the second, without the help of an accessor. */
export function overlaps(written: Location, other: Location): boolean {
  if (other.kind === "everything") return written.kind === "heap" || written.kind === "variable";
  if (written.kind === "heap" && other.kind === "heap") {
    return (
      (written.part === other.part || written.part === "any" || other.part === "any") && mayBeSameObject(written, other)
    );
  }
  return written.key === other.key;
}
