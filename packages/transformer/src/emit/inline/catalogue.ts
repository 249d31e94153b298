// The runtime, cut into its top-level declarations by scripts/inline-helpers.mjs.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export interface Piece {
  /** What it declares, or the class whose methods it installs. */
  readonly name: string;
  readonly code: string;
  /** The names of the other pieces that it uses. */
  readonly needs: readonly string[];
  readonly globals: readonly string[];
}

export interface Catalogue {
  /** The piece behind each export of kfuse/support. */
  readonly exports: Readonly<Record<string, string>>;
  /** In the order in which they must run. */
  readonly pieces: readonly Piece[];
}

let loaded: Catalogue | undefined;

export function catalogue(): Catalogue {
  if (loaded) return loaded;
  const home = dirname(createRequire(__filename).resolve("kfuse/package.json"));
  return (loaded = JSON.parse(readFileSync(join(home, "dist/helpers.json"), "utf8")) as Catalogue);
}

export function isRuntimeValue(name: string): boolean {
  return Object.hasOwn(catalogue().exports, name);
}

/** The pieces behind these exports, and all that they use. */
export function piecesFor(exported: Iterable<string>): Piece[] {
  const { exports, pieces } = catalogue();
  const needed = new Set(Array.from(exported, (name) => exports[name]));
  for (const name of needed) {
    for (const piece of pieces) if (piece.name === name) piece.needs.forEach((other) => needed.add(other));
  }
  return pieces.filter(({ name }) => needed.has(name));
}
