// Records the imports that fusions rely on, so that a bundler can check that it resolves them as TypeScript did.
import type { Import } from "@kfuse/transformer";

/** Names an import, and the file that TypeScript takes it to. */
export const keyOfImport = ({ importer, specifier, resolved, isRequire }: Import): string =>
  `${importer}\n${specifier}\n${resolved}\n${isRequire}`;

/**
 * The imports through which the compiler has read code. It reads a shared function once, whichever file needs it first,
 * so they are kept by importer, and a file is taken to rely on those of all the files that it can see.
 */
export class Reliance {
  private readonly byImporter = new Map<string, Map<string, Import>>();

  add(imported: Import): void {
    const known = this.byImporter.get(imported.importer) ?? new Map<string, Import>();
    this.byImporter.set(imported.importer, known.set(keyOfImport(imported), imported));
  }

  of(importers: readonly string[]): Import[] {
    return importers.flatMap((importer) => [...(this.byImporter.get(importer)?.values() ?? [])]);
  }

  keepOnly(importers: ReadonlySet<string>): void {
    for (const importer of this.byImporter.keys()) if (!importers.has(importer)) this.byImporter.delete(importer);
  }
}
