// Vitest runs `vi.hoisted` calls, in their order, before a file's imports. The runtime must be there by then.
import type { Change, Syntax } from "./syntax.js";

/** The name, `vi` or `vitest`, by which the file calls `hoisted`. */
export function hoisterIn(nodes: readonly Syntax[]): string | undefined {
  const call = nodes.find(
    ({ callee }) => callee?.property?.name === "hoisted" && /^vi(?:test)?$/.test(callee.object!.name ?? ""),
  );
  return call?.callee!.object!.name;
}

export function importOf(name: string, entry: string, hoister: string | undefined): string {
  if (hoister === undefined) return `import * as ${name} from "${entry}";`;
  return `const ${name} = await ${hoister}.hoisted(() => import("${entry}"));`;
}

/** The name under which the compiler has imported the runtime. The source declares nothing by that name. */
export function runtimeNameIn(fused: string, source: string): string | undefined {
  const imports = fused.matchAll(/import \* as (\w+) from "kfuse(?:\/support)?";/g);
  return Array.from(imports, ([, name]) => name!).find((name) => !new RegExp(`\\bas\\s+${name}\\b`).test(source));
}

export function hoistingImport(nodes: readonly Syntax[], name: string, hoister: string): Change[] {
  const specifier = nodes.find(({ type, local }) => type === "ImportNamespaceSpecifier" && local!.name === name);
  const statement = specifier && nodes.find(({ type, end }) => type === "ImportDeclaration" && end > specifier.end);
  if (!statement) return [];
  return [
    { start: statement.start, end: statement.end, text: importOf(name, String(statement.source!.value), hoister) },
  ];
}
