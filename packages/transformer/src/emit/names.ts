// Variables and labels get their names last, when all the code around them is known.
import type * as ts from "typescript";
import * as publicRuntime from "@kfuse/runtime";
import type { Compiler, Host } from "../host.js";
import type { Variable } from "../ir/ir.js";
import { forEachJs, isInPlace, type Js, type JumpLabel, type Moved } from "../ir/output.js";
import { hasJestFactory } from "../syntax/frameworks.js";
import { isMemberName, isStatementList, walk } from "../syntax/nodes.js";
import { helpersFunction, helpersName } from "./inline/helpers.js";
import { Vocabulary } from "./vocabulary.js";

export interface Names {
  /** How each variable, global, runtime function and label is spelled: a name, and then any properties of it. */
  readonly spellings: ReadonlyMap<Js, readonly string[]>;
  /** The import that the spellings need, if any. */
  readonly runtime: { readonly name: string; readonly entry: string } | undefined;
  /** Under `helpers: "inline"`, the declaration of the function that stands in for that import. */
  readonly helpers: string | undefined;
  /** The spellings that start with a call of that function. */
  readonly calls: ReadonlySet<Js>;
}

/** The names that hold at some place in the output, and the nearest place to it in the source. */
interface Surroundings {
  readonly chosen: ReadonlyMap<Variable | JumpLabel, string>;
  readonly place: ts.Node;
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
  readonly spellings = new Map<Js, readonly string[]>();
  /** The runtime's exports that are used so far. */
  readonly used = new Set<string>();
  readonly runtimeName: string;
  readonly vocabulary: Vocabulary;
  private readonly ts: Compiler;

  constructor(host: Host, file: ts.SourceFile, runtimeStem: string) {
    this.ts = host.ts;
    this.vocabulary = new Vocabulary(host, file);
    this.runtimeName = this.vocabulary.fresh(runtimeStem, file, (name) => this.vocabulary.declares(name));
  }

  visit(node: Js, outer: Surroundings): void {
    const around = this.entering(node, outer);
    const spelling = this.spell(node, around);
    if (spelling) this.spellings.set(node, spelling);
    node.parts.forEach((part, position) => {
      const slot = node.kind === "moved" ? node.slots[position]! : undefined;
      this.visit(part, slot && !isInPlace(part, slot) ? { ...around, place: slot.parent } : around);
    });
  }

  private spell(node: Js, { chosen }: Surroundings): string[] | undefined {
    switch (node.kind) {
      case "variable": {
        const variable = resolved(node.variable);
        return [chosen.get(variable) ?? variable.name];
      }
      case "global":
        if (!this.vocabulary.declares(node.name)) return [node.name];
        return this.vocabulary.declares("globalThis")
          ? [...this.runtime("globals"), node.name]
          : ["globalThis", node.name];
      case "runtime":
        return this.runtime(node.name);
      case "labelled":
      case "break":
      case "continue":
        return node.label && [chosen.get(node.label)!];
      default:
        return undefined;
    }
  }

  private runtime(name: string): string[] {
    this.used.add(name);
    return [this.runtimeName, name];
  }

  private isScope(node: Js): boolean {
    if (node.kind === "moved") return isStatementList(this.ts, node.node);
    return ["block", "for", "forOf", "arrow"].includes(node.kind);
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

  private entering(node: Js, outer: Surroundings): Surroundings {
    const declared = this.isScope(node) ? this.declaredBy(node).filter(({ naming }) => naming !== "fixed") : [];
    if (declared.length === 0 && node.kind !== "labelled") return outer;

    const place = node.kind === "moved" ? node.node : outer.place;
    const chosen = new Map(outer.chosen);
    const taken = new Set([this.runtimeName, ...chosen.values(), ...this.namesIn(node)]);
    const choose = (named: Variable | JumpLabel, preferred: string, isUsers: boolean): void => {
      const name = this.vocabulary.fresh(preferred, place, (other) => taken.has(other), isUsers);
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

function imported({ spellings, used, runtimeName: name }: Namer): Names {
  const entry = [...used].every((exported) => exported in publicRuntime) ? "kfuse" : "kfuse/support";
  return { spellings, runtime: used.size > 0 ? { name, entry } : undefined, helpers: undefined, calls: new Set() };
}

function inlined({ spellings, used, runtimeName, vocabulary }: Namer): Names {
  const calls = new Set<Js>();
  for (const [node, [first, ...properties]] of spellings) {
    if (first !== runtimeName || properties.length === 0) continue;
    spellings.set(node, [`${runtimeName}()`, ...properties]);
    calls.add(node);
  }
  const helpers = helpersFunction(runtimeName, used, (global) => vocabulary.declaresAtTop(global));
  return { spellings, runtime: undefined, helpers, calls };
}

export function chooseNames(host: Host, tree: Moved, inlines: boolean): Names {
  const file = tree.node as ts.SourceFile;
  const stem = inlines ? helpersName(host.ts, file) : "kfuse";
  const namer = new Namer(host, file, hasJestFactory(host.ts, file) ? `mock_${stem}` : stem);
  namer.visit(tree, { chosen: new Map(), place: file });
  return inlines && namer.used.size > 0 ? inlined(namer) : imported(namer);
}
