// Gathers a program and the modules of the runtime that it imports. A worker has no import map to find them with.
import { runtime } from "site:files";
import ts from "typescript";
import type { Build, Module } from "../protocol.js";
import { parse } from "./layout.js";

function moduleOf(name: string, code: string): Module {
  const file = parse(code);
  const parts: Module["parts"][number][] = [];
  let done = 0;
  for (const statement of file.statements) {
    if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) continue;
    const specifier = statement.moduleSpecifier;
    if (!specifier || !ts.isStringLiteral(specifier)) continue;
    parts.push(code.slice(done, specifier.getStart(file)), { imports: specifier.text });
    done = specifier.end;
  }
  return { name, parts: [...parts, code.slice(done)] };
}

const runtimeCode = new Map(Object.entries(runtime));

function runtimeModule(name: string): Module {
  const code = runtimeCode.get(name);
  if (code !== undefined) return moduleOf(name, code);
  const entries = [...runtimeCode.keys()].filter((entry) => !entry.startsWith("."));
  throw new Error(`The playground cannot import "${name}". It has only ${entries.join(", ")}.`);
}

export function link(code: string): Build {
  const modules = new Map<string, Module>();
  function add(module: Module): void {
    for (const part of module.parts)
      if (typeof part !== "string" && !modules.has(part.imports)) add(runtimeModule(part.imports));
    modules.set(module.name, module);
  }
  add(moduleOf("main.js", code));
  return [...modules.values()];
}
