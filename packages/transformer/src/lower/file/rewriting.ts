// What the parts of this folder share. Chains hold the user's code, which holds chains, so they call each other.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import type { Bindings, Variable } from "../../ir/ir.js";
import { declaration, declared, js, type Js } from "../../ir/output.js";
import type { Lookup, LookupVariables } from "../../optimize/index.js";
import type { FilePlan } from "../../plan/index.js";
import type { Replacements } from "../replacements.js";

/** What the nodes inside an inlined body stand for. */
export interface Scope {
  readonly bindings: Bindings;
  /** What each `return`, `break` or `continue` that leaves the body becomes, given the scope in which it stands. */
  readonly jumps: ReadonlyMap<ts.Node, (scope: Scope) => Js[]>;
  /** The variables that are declared in front of the statement around it. */
  readonly temporaries: Variable[];
}

/** What becomes of a value: it is used, returned, thrown away, or is the first value of a variable. */
export type Destination = "value" | "return" | "discard" | Variable;

/** Statements to run first, and then the value, unless they have delivered it. */
export interface Hoisted {
  readonly statements: Js[];
  readonly value: Js | undefined;
}

/** Parts that have been rewritten already. */
export type Done = ReadonlyMap<ts.Node, Js>;

export interface Rewriting {
  readonly host: Host;
  readonly plan: FilePlan;
  readonly replacements: Replacements;
  /** What stands for each node that held a chain, for reports. */
  readonly outputs: Map<ts.Node, readonly Js[]>;
  /** The variables of each lookup, as they were last declared. */
  readonly lookups: Map<Lookup, LookupVariables>;
  /** An expression or a pattern, in a place before which no statement can stand. */
  inline(node: ts.Node, scope: Scope): Js;
  /** The node itself, with whatever is rewritten inside it. */
  inside(node: ts.Node, scope: Scope, done?: Done): Js;
  /** The same, or the call that stands for it. */
  rebuild(node: ts.Node, scope: Scope, done?: Done): Js;
  hoist(node: ts.Node, scope: Scope, destination: Destination): Hoisted;
  statement(node: ts.Statement, scope: Scope): Js[];
}

/** What `write` gives, after the declarations of the temporary variables that it has asked for. */
export function withTemporaries(scope: Scope, write: (inner: Scope) => Js[]): Js[] {
  const temporaries: Variable[] = [];
  const statements = write({ ...scope, temporaries });
  return [...temporaries.map((temporary) => js("declare", declaration("let", declared(temporary)))), ...statements];
}

export function joined<K, V>(outer: ReadonlyMap<K, V>, inner: ReadonlyMap<K, V>): ReadonlyMap<K, V> {
  return outer.size === 0 ? inner : new Map([...outer, ...inner]);
}
