// Carries out the plan: writes each loop as IR, and puts it into the user's statements.
//
//   return xs.filter((x) => x > 0).sum();
//
// becomes `let sum = 0; for (…) { … } return sum;`. The result is a tree of generated syntax around the user's own nodes, in
// which variables have no names yet. The files here write the IR of one chain, and those in file/ walk the user's code.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import type { Js, Moved } from "../ir/output.js";
import type { Optimization } from "../optimize/index.js";
import type { FilePlan } from "../plan/index.js";
import { inline, inside, rebuild } from "./file/expressions.js";
import { hoist } from "./file/hoisting.js";
import type { Rewriting } from "./file/rewriting.js";
import { rewriteStatement } from "./file/statements.js";
import { Replacements, type LoweredChain } from "./replacements.js";

export type { Lowered, LoweredChain } from "./replacements.js";

export interface LoweredFile {
  /** The file, with a part for each statement that changes. */
  readonly tree: Moved;
  readonly chains: readonly LoweredChain[];
  /** The planned optimizations that found a place in the output. */
  readonly optimized: ReadonlySet<Optimization>;
  /** What stands for each node that held a chain. */
  readonly outputs: ReadonlyMap<ts.Node, readonly Js[]>;
}

export function lower(host: Host, plan: FilePlan): LoweredFile {
  const rewriting: Rewriting = {
    host,
    plan,
    replacements: new Replacements(host, plan),
    outputs: new Map(),
    lookups: new Map(),
    inline: (node, scope) => inline(rewriting, node, scope),
    inside: (node, scope, done) => inside(rewriting, node, scope, done),
    rebuild: (node, scope, done) => rebuild(rewriting, node, scope, done),
    hoist: (node, scope, destination) => hoist(rewriting, node, scope, destination),
    statement: (node, scope) => rewriteStatement(rewriting, node, scope),
  };
  const tree = inside(rewriting, plan.file, { bindings: new Map(), jumps: new Map(), temporaries: [] }) as Moved;
  const { chains, optimized } = rewriting.replacements;
  return { tree, chains: [...chains.values()], optimized, outputs: rewriting.outputs };
}
