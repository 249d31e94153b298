import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { readSource, type Config, type LoadedCompiler } from "@kfuse/project";

function defaultRoots(folder: string): string[] {
  return [join(folder, "node_modules/@types"), ...(dirname(folder) === folder ? [] : defaultRoots(dirname(folder)))];
}

function packagesIn(root: string): string[] {
  if (!existsSync(root)) return [];
  // A package that has become a stub says so with a null.
  const isStub = (name: string): boolean =>
    /"typings"\s*:\s*null/.test(readSource(join(root, name, "package.json")) ?? "");
  const folders = readdirSync(root, { withFileTypes: true }).filter((entry) => !entry.isFile());
  return folders.map(({ name }) => name).filter((name) => !name.startsWith(".") && !isStub(name));
}

/** Before TypeScript 6, a tsconfig with no `types` gets every package under `@types`, and one with `types` gets no others. */
export function hasAutomaticTypes({ projectVersion, engine }: LoadedCompiler, { options }: Config): boolean {
  return options.types === undefined && Number.parseInt(projectVersion ?? engine.ts.version) < 6;
}

/** The `types` that mean what the tsconfig means now. */
export function typesInForce(compiler: LoadedCompiler, config: Config): string[] {
  if (!hasAutomaticTypes(compiler, config)) return config.options.types ?? [];
  const roots = config.options.typeRoots ?? defaultRoots(dirname(config.path));
  return [...new Set(roots.flatMap(packagesIn))];
}
