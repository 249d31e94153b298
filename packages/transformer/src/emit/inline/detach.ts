// Under `helpers: "inline"`, takes the user's imports of kfuse out of the tree.
//
//   import { sumOf } from "kfuse";
//   const total = sumOf(rows, price);      →     const total = kfuse().sumOf(rows, price);
//
// Each use of an import becomes a use of the runtime, and helpers.ts writes the function `kfuse`, which holds a copy of
// just what is used. That needs every use to be known. Where one is not, as in `export * from "kfuse"`, the imports
// stay, with an error.
//
// A global script gets a copy of the runtime without that option, since nothing may be there to load an import.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { refusal, type Problem } from "../../diagnostics/catalogue/errors.js";
import { forEachJs, js, replacementsIn, type Js, type Moved } from "../../ir/output.js";
import { restrictionOn } from "../../recognize/restrictions.js";
import { isComponentScript } from "../../syntax/frameworks.js";
import { walk } from "../../syntax/nodes.js";
import { usesName } from "../../syntax/references.js";
import { FreshNames } from "../fresh-names.js";
import { findKfuseImports, type KfuseImports } from "./imports.js";

export interface Detached {
  readonly tree: Moved;
  /**
   * Whether the runtime is to be copied into the file. After a refusal it is imported, so that the output still works.
   */
  readonly inlines: boolean;
  readonly refusals: readonly Problem[];
}

function replacementOf(node: ts.Node, { statements, uses }: KfuseImports): Js | undefined {
  if (statements.has(node)) return js("sequence");
  const name = uses.get(node);
  return name === undefined ? undefined : { kind: "runtime", name, parts: [], origin: node };
}

function withoutImports(node: Js, imports: KfuseImports): Js {
  // Other passes know a node by its identity, so it is changed in place.
  if (node.kind !== "moved")
    return Object.assign(node, { parts: node.parts.map((part) => withoutImports(part, imports)) });
  const whole = replacementOf(node.node, imports);
  if (whole) return whole;

  const known = new Map(replacementsIn(node).map(([slot, part]) => [slot, withoutImports(part, imports)]));
  const filled = new Map<ts.Node, Js>();
  walk(node.node, (inner) => {
    const part = known.get(inner) ?? replacementOf(inner, imports);
    if (part) filled.set(inner, part);
    return part === undefined;
  });
  return Object.assign(node, { slots: [...filled.keys()], parts: [...filled.values()] });
}

/** Why the runtime's code cannot stand in this file at all. */
function obstacles(host: Host, tree: Moved, { uses }: KfuseImports): Problem[] {
  const file = tree.node as ts.SourceFile;
  let needsRuntime = uses.size > 0;
  forEachJs(tree, ({ kind }) => (needsRuntime ||= kind === "runtime"));
  const place = [...tree.slots, ...uses.keys()][0];
  if (!place) return [];
  if (needsRuntime && restrictionOn(host, file) === "low-target") return [refusal("lowTarget", place)];
  const hidesGlobals = file.text.includes("globalThis") && FreshNames.in(host, file).declaresAtTop("globalThis");
  return hidesGlobals ? [refusal("hiddenGlobals", place)] : [];
}

/** Whether the file shows no sign of a module system, and so may be run by a `<script>` tag or joined by `outFile`. */
function isGlobalScript(host: Host, file: ts.SourceFile): boolean {
  const { ts, program, options } = host;
  if (!options.standalone || ts.isExternalModule(file)) return false;
  if (program.getCompilerOptions().outFile) return true;
  let loads = usesName(host, "require", file);
  walk(
    file,
    (node) => void (loads ||= ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword),
  );
  return !loads;
}

export function detach(host: Host, tree: Moved): Detached {
  const file = tree.node as ts.SourceFile;
  const isAsked = host.options.helpers === "inline";
  // A template can use an import that its script does not, and a script's own functions are made for each instance.
  const keepsImports = isComponentScript(file) || !(isAsked || (tree.slots.length > 0 && isGlobalScript(host, file)));
  if (keepsImports) return { tree, inlines: false, refusals: [] };
  const imports = findKfuseImports(host, file);
  const refusals = [...imports.refusals, ...obstacles(host, tree, imports)];
  // An import may still work, unless `outFile` would drop the file for it.
  const mustInline = isAsked || host.program.getCompilerOptions().outFile !== undefined;
  if (refusals.length > 0) return { tree, inlines: false, refusals: mustInline ? refusals : [] };
  if (imports.statements.size > 0) withoutImports(tree, imports);
  return { tree, inlines: true, refusals };
}
