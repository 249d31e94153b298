// The files and folders that decide what becomes of a file, for a cache on disk to look at without loading TypeScript.
import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { isInstalled, pathOnDisk, type Config } from "@kfuse/project";

/** What npm, pnpm and Yarn write on each install, which can give an import a file that it did not have. */
const installRecords = [".package-lock.json", ".modules.yaml", ".yarn-integrity", ".yarn-state.yml"];

/** Adds to `folders` each folder that is above one of them. */
function withParents(folders: Iterable<string>): Set<string> {
  const found = new Set(folders);
  for (const folder of found) found.add(dirname(folder));
  return found;
}

function subfoldersOf(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && entry.name !== "node_modules" && !entry.name.startsWith("."))
      .map(({ name }) => `${folder}/${name}`);
  } catch {
    return [];
  }
}

/** Where a new file can join the program. A tsconfig's own folder also holds the output, so it is not searched through. */
function sourceFolders(own: ReadonlySet<string>, configs: readonly Config[]): Set<string> {
  const roots = configs.map(({ path }) => dirname(path));
  const isInside = (folder: string): boolean => roots.some((root) => folder.startsWith(`${root}/`));
  const folders = new Set([...withParents(own)].filter((folder) => isInside(folder) && !roots.includes(folder)));
  for (const folder of folders)
    for (const inner of subfoldersOf(folder)) if (!roots.includes(inner)) folders.add(inner);
  return new Set([...roots, ...own, ...folders]);
}

/**
 * A loop can depend on any of the `files` of its program, so an edit to one has all of them looked at again.
 * `folder` is that of the file, and `tsc` the script of the compiler.
 */
export function inputsOf(
  folder: string,
  configs: readonly Config[],
  files: readonly string[],
  tsc: string | undefined,
): string[] {
  const own = new Set(files.filter((file) => !isInstalled(file)).map((file) => dirname(file)));
  const settings = [...withParents([folder, ...own])].flatMap((above) => [
    `${above}/tsconfig.json`,
    `${above}/jsconfig.json`,
    `${above}/package.json`,
  ]);
  const installs = [...withParents(configs.map(({ path }) => dirname(path)))].flatMap((above) =>
    installRecords.map((name) => `${above}/node_modules/${name}`),
  );
  const inputs = [
    [__filename, tsc ?? []].flat(),
    configs.flatMap(({ configFiles }) => configFiles),
    settings,
    installs,
    files.length > 0 ? [...sourceFolders(own, configs)] : [],
    files.map(pathOnDisk),
  ];
  return [...new Set(inputs.flat())].sort();
}
