// The private packages that make up the published one. The build, the linter and the tests all read this.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("../", import.meta.url);
const { paths } = JSON.parse(readFileSync(new URL("tsconfig.json", root), "utf8")).compilerOptions;

/** The source file behind each name by which a package can be imported. */
export const entries = new Map(
  Object.entries(paths).map(([name, [path]]) => [name, fileURLToPath(new URL(path, root))]),
);

/** The same, as Vite's `resolve.alias`. */
export const alias = [...entries].map(([name, path]) => ({ find: new RegExp(`^${name}$`), replacement: path }));

/** A package may import those in the layers before its own, and no others. */
export const layers = [["runtime"], ["transformer"], ["project"], ["ts-patch", "bundlers", "cli", "eslint"]];
