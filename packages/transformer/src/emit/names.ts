// Names the variables and labels. This comes last, when all the code around them is known.
//
//   const sum = 1;                           const sum = 1;
//   return xs.sumOf((x) => x + sum);    →    let sum2 = 0;
//                                            for (let i = 0; i < xs.length; i++) { const x = xs[i]; sum2 += x + sum; }
//
// A variable gets the name that it asks for, unless that is declared around it or used by the user's code in its scope.
// So no name changes its meaning. A global that the file hides, such as a `Map` of its own, is reached through
// `globalThis`.
import type * as ts from "typescript";
import * as publicRuntime from "@kfuse/runtime";
import type { Compiler, Host } from "../host.js";
import type { Variable } from "../ir/ir.js";
import { forEachJs, isInPlace, replacementsIn, type Js, type JumpLabel, type Moved } from "../ir/output.js";
import { hasJestFactory } from "../syntax/frameworks.js";
import { isMemberName, isStatementList, walk } from "../syntax/nodes.js";
import { FreshNames } from "./fresh-names.js";
import { helpersFunction, helpersName } from "./inline/helpers.js";

/** A name and the properties after it, as in `sum`, `globalThis.Map` or `kfuse().Top`. */
export interface Spelling {
  readonly name: string;
  /** The name is that of the function with the inline helpers, which is called. */
  readonly isCalled?: boolean;
  readonly properties?: readonly string[];
}

export type Spellings = ReadonlyMap<Js, Spelling>;

export interface Names {
  /** How each variable, global, runtime function and label is spelled. */
  readonly spellings: Spellings;
  /** The import that the spellings need, if any. */
  readonly runtime: { readonly name: string; readonly entry: string } | undefined;
  /** Under `helpers: "inline"`, the declaration of the function that stands in for that import. */
  readonly helpers: string | undefined;
}

/** The names that hold at some place in the output, and the nearest place to it in the source. */
interface Surroundings {
  readonly chosen: ReadonlyMap<Variable | JumpLabel, string>;
  readonly place: ts.Node;
}

/** The spelling of a node that must have one. */
export function spellingOf({ spellings }: Names, node: Js): Spelling {
  const spelling = spellings.get(node);
  if (!spelling) throw new Error(`a ${node.kind} has been given no name`);
  return spelling;
}

function resolved(variable: Variable): Variable {
  return variable.sameAs ? resolved(variable.sameAs) : variable;
}

/** Calls `visit` on each of the user's identifiers that is still in the code, and is no property's name. */
export function forEachKeptName(ts: Compiler, root: Js, visit: (name: ts.Identifier) => void): void {
  forEachJs(root, (node) => {
    if (node.kind !== "moved") return;
    const slots = new Set(node.slots);
    walk(node.node, (inner) => {
      if (slots.has(inner)) return false;
      if (ts.isIdentifier(inner) && !isMemberName(ts, inner)) visit(inner);
      return true;
    });
  });
}

class Namer {
  readonly spellings = new Map<Js, Spelling>();
  /** The runtime's exports that are used so far. */
  readonly used = new Set<string>();

  /** @param runtime How the object with the runtime's exports is spelled. */
  constructor(
    private readonly ts: Compiler,
    private readonly freshNames: FreshNames,
    private readonly runtime: Spelling,
  ) {}

  visit(node: Js, outer: Surroundings): void {
    const around = this.entering(node, outer);
    const spelling = this.spell(node, around);
    if (spelling) this.spellings.set(node, spelling);
    if (node.kind !== "moved") return node.parts.forEach((part) => this.visit(part, around));
    for (const [slot, part] of replacementsIn(node))
      this.visit(part, isInPlace(part, slot) ? around : { ...around, place: slot.parent });
  }

  private spell(node: Js, { chosen }: Surroundings): Spelling | undefined {
    switch (node.kind) {
      case "variable": {
        const variable = resolved(node.variable);
        return { name: chosen.get(variable) ?? variable.name };
      }
      case "global":
        if (!this.freshNames.declares(node.name)) return { name: node.name };
        if (!this.freshNames.declares("globalThis")) return { name: "globalThis", properties: [node.name] };
        return this.fromRuntime("globals", node.name);
      case "runtime":
        return this.fromRuntime(node.name);
      case "labelled":
      case "break":
      case "continue": {
        if (!node.label) return undefined;
        const name = chosen.get(node.label);
        if (name === undefined) throw new Error("a jump names a label that is not around it");
        return { name };
      }
      default:
        return undefined;
    }
  }

  private fromRuntime(exported: string, ...properties: string[]): Spelling {
    this.used.add(exported);
    return { ...this.runtime, properties: [exported, ...properties] };
  }

  private isScope(node: Js): boolean {
    if (node.kind === "moved") return isStatementList(this.ts, node.node);
    return ["block", "for", "forOf", "forAwait", "arrow"].includes(node.kind);
  }

  private declaredBy(scope: Js): Variable[] {
    return scope.parts.flatMap((part) => {
      if (part.kind === "variable") return part.declares ? [resolved(part.variable)] : [];
      return this.isScope(part) ? [] : this.declaredBy(part);
    });
  }

  /** The names that the user's code inside the scope uses or declares. */
  private namesIn(scope: Js): Set<string> {
    const names = new Set<string>();
    forEachKeptName(this.ts, scope, ({ text }) => names.add(text));
    forEachJs(scope, (node) => {
      const variable = node.kind === "variable" ? resolved(node.variable) : undefined;
      if (variable?.naming === "fixed") names.add(variable.name);
    });
    return names;
  }

  /** Names what the node declares, and gives the surroundings inside it. */
  private entering(node: Js, outer: Surroundings): Surroundings {
    const declared = this.isScope(node) ? this.declaredBy(node).filter(({ naming }) => naming !== "fixed") : [];
    if (declared.length === 0 && node.kind !== "labelled") return outer;

    const place = node.kind === "moved" ? node.node : outer.place;
    const chosen = new Map(outer.chosen);
    const taken = new Set([this.runtime.name, ...chosen.values(), ...this.namesIn(node)]);
    const choose = (named: Variable | JumpLabel, preferred: string, isUsers: boolean): void => {
      const name = this.freshNames.fresh(preferred, place, (other) => taken.has(other), isUsers);
      taken.add(name);
      chosen.set(named, name);
    };
    if (node.kind === "labelled") choose(node.label, node.label.preferred, false);
    // The user's names come first.
    for (const variable of declared) if (variable.naming === "user") choose(variable, variable.name, true);
    for (const variable of declared) if (variable.naming === "generated") choose(variable, variable.name, false);
    return { chosen, place };
  }
}

export function chooseNames(host: Host, tree: Moved, inlines: boolean): Names {
  const { ts } = host;
  const file = tree.node as ts.SourceFile;
  const freshNames = FreshNames.in(host, file);
  const stem = inlines ? helpersName(ts, file) : "kfuse";
  // Jest lets the factory of a mock use only those outer names that start with "mock".
  const preferred = hasJestFactory(ts, file) ? `mock_${stem}` : stem;
  const name = freshNames.fresh(preferred, file, (other) => freshNames.declares(other));

  const namer = new Namer(ts, freshNames, { name, isCalled: inlines });
  namer.visit(tree, { chosen: new Map(), place: file });
  const { spellings, used } = namer;
  if (used.size === 0) return { spellings, runtime: undefined, helpers: undefined };
  if (inlines) {
    const helpers = helpersFunction(name, used, (global) => freshNames.declaresAtTop(global));
    return { spellings, runtime: undefined, helpers };
  }
  const entry = [...used].every((exported) => exported in publicRuntime) ? "kfuse" : "kfuse/support";
  return { spellings, runtime: { name, entry }, helpers: undefined };
}
