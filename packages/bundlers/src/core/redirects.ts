// The imports that a tool resolves to another file than TypeScript does, through an alias, an extension or a plugin.
import { dirname } from "node:path";
import { keyOfImport, pathOnDisk, realPath } from "@kfuse/project";
import type { Import } from "@kfuse/transformer";

/** A tool's own resolver. */
export interface Resolver {
  /** Tells apart the resolvers that share a workspace, such as a client's and a server's. */
  readonly name: string;
  /** Whether it gives the same answers to all the files of a folder. */
  readonly goesByFolder?: boolean;
  /** The file that the tool loads for an import. Nothing if that is no plain file, or is left out of the bundle. */
  resolve(specifier: string, importer: string, isRequire: boolean): Promise<string | undefined>;
}

/** Whether `loaded`, a tool's answer for an import, is the file that TypeScript has read. */
export function isSameFile({ resolved }: Import, loaded: string | undefined): boolean {
  if (loaded === undefined) return false;
  return loaded === resolved || realPath(loaded) === realPath(pathOnDisk(resolved));
}

/** Asks a resolver about each import once. It serves for as long as no file comes or goes, as for one build. */
export function remembering(resolver: Resolver): Resolver {
  const answers = new Map<string, Promise<string | undefined>>();
  return {
    name: resolver.name,
    resolve(specifier, importer, isRequire) {
      const key = [specifier, resolver.goesByFolder ? dirname(importer) : importer, isRequire].join("\n");
      const answer = answers.get(key) ?? resolver.resolve(specifier, importer, isRequire);
      answers.set(key, answer);
      return answer;
    },
  };
}

/** For each import, whether the resolver takes it to another file. An import that it cannot resolve counts as such. */
export function redirectedAmong(resolver: Resolver, imports: readonly Import[]): Promise<boolean[]> {
  return Promise.all(
    imports.map(async (imported) => {
      const { specifier, importer, isRequire } = imported;
      const loaded = await resolver.resolve(specifier, pathOnDisk(importer), isRequire).catch(() => undefined);
      return !isSameFile(imported, loaded);
    }),
  );
}

/** An import is redirected while the last word of any resolver says so. */
export class Redirects {
  private readonly resolvers = new Map<string, Set<string>>();

  /** Nothing, where no resolver has been asked. */
  has(imported: Import): boolean | undefined {
    const names = this.resolvers.get(keyOfImport(imported));
    return names && names.size > 0;
  }

  /** Takes down one resolver's word, and tells whether the import has become redirected, or has stopped being so. */
  note(resolver: string, imported: Import, isRedirected: boolean): boolean {
    const key = keyOfImport(imported);
    const names = this.resolvers.get(key) ?? new Set();
    const wasRedirected = names.size > 0;
    if (isRedirected) names.add(resolver);
    else names.delete(resolver);
    this.resolvers.set(key, names);
    return wasRedirected !== names.size > 0;
  }
}
