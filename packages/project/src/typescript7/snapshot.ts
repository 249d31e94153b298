// A snapshot in TypeScript 7's process. Edited texts and components' scripts are laid over the files on disk.
import type * as ts from "typescript";
import type * as sync from "typescript-7/sync";
import { readProgramFile, scriptsAmong, scriptsImportedBy } from "../components/script.js";
import type { EmittedFile, Links, ParsedConfig, Snapshot } from "../engine.js";
import type { Problem } from "../problems.js";
import { linksOf } from "./links.js";
import { Program7 } from "./program.js";
import { problemOf, type Server } from "./server.js";

/**
 * A bundler never tells a plugin that it is done with it, so what it drops is released in TypeScript's process here.
 */
const abandoned = new FinalizationRegistry((remote: sync.Snapshot) => remote.dispose());

function settingsOf({ fileNames, options, projectReferences }: ParsedConfig): sync.CreateSnapshotProgramParams {
  return {
    rootFiles: fileNames,
    compilerOptions: options as sync.RawCompilerOptions,
    options: { projectReferences },
  };
}

/** Texts that TypeScript is to take in place of what is on disk. */
function layerOf(texts: ReadonlyMap<string, string>): sync.CreateSnapshotParams["fileSystem"] {
  return texts.size > 0 ? { kind: "layer", files: Object.fromEntries(texts) } : undefined;
}

interface Parts {
  readonly config: ParsedConfig;
  readonly remote: sync.Snapshot;
  readonly id: sync.SyntheticProjectId;
  readonly program: Program7;
}

class Snapshot7 implements Snapshot {
  readonly program: Program7;

  constructor(
    private readonly server: Server,
    private readonly parts: Parts,
  ) {
    this.program = parts.program;
    abandoned.register(this.program, parts.remote);
  }

  isFromLibrary(name: string): boolean {
    return this.program.remote.getSourceFileMetadata(name)?.isFromExternalLibrary ?? false;
  }

  links(): ReadonlyMap<string, Links> {
    const { program, server } = this;
    const files = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
    return new Map(files.map(({ fileName }) => [fileName, linksOf(server, program.remote, fileName)]));
  }

  syntaxErrorIn(name: string): Problem | undefined {
    const [first] = this.program.remote.getSyntacticDiagnostics(name);
    return first && problemOf(this.server, first);
  }

  optionErrors(): Problem[] {
    return this.program.remote.getProgramDiagnostics().map((error) => problemOf(this.server, error));
  }

  emit(name?: string): EmittedFile[] {
    const { remote } = this.program;
    const { OnlyJs } = this.server.sync.EmitOnly;
    const { outputFiles } = name === undefined ? remote.emitToString(OnlyJs) : remote.getJavaScriptEmit([name]);
    return [...outputFiles].flatMap(([path, { text, sourceFileName }]) =>
      sourceFileName ? { path, text, sources: [sourceFileName] } : [],
    );
  }

  withTexts(texts: ReadonlyMap<string, string>, overrides?: ts.CompilerOptions): Snapshot {
    const { id, config: before } = this.parts;
    const config = { ...before, options: { ...before.options, ...overrides } };
    return this.derive(config, new Map([...this.texts(), ...texts]), {
      fileSystem: layerOf(texts),
      reconfigurePrograms: overrides && [{ id, ...settingsOf(config) }],
    });
  }

  afterChangesTo(names: readonly string[]): Snapshot {
    const known = this.texts();
    for (const name of names) known.delete(name);
    const read = names.map((fileName) => ({ fileName, text: readProgramFile(fileName) ?? "" }));
    const imported = this.parts.config.hasComponents ? read.flatMap(scriptsImportedBy) : [];
    const scripts = scriptsAmong([...names, ...imported]);
    return this.derive(this.parts.config, new Map([...known, ...scripts]), {
      fileNotifications: { changed: [...names] },
      fileSystem: layerOf(scripts),
    });
  }

  dispose(): void {
    this.parts.remote.dispose();
  }

  private texts(): Map<string, string> {
    return new Map(this.program.getSourceFiles().map(({ fileName, text }) => [fileName, text]));
  }

  private derive(config: ParsedConfig, known: Map<string, string>, changes: sync.CreateSnapshotParams): Snapshot {
    const { id } = this.parts;
    const startedAt = Date.now();
    const remote = this.parts.remote.update({ ...changes, ensurePrograms: true });
    const program = new Program7(this.server, remote.getProgram(id)!, known, startedAt);
    return new Snapshot7(this.server, { config, remote, id, program });
  }
}

function createSnapshot(server: Server, config: ParsedConfig, scripts: ReadonlyMap<string, string>): Snapshot {
  const startedAt = Date.now();
  const remote = server.api.createSnapshot({ createPrograms: [settingsOf(config)], fileSystem: layerOf(scripts) });
  const [created] = remote.operation.createdPrograms;
  const program = new Program7(server, created, scripts, startedAt);
  return new Snapshot7(server, { config, remote, id: created.id, program });
}

/** TypeScript's process cannot ask for the script of a component, so it starts again with those that it has missed. */
export function loadSnapshot(server: Server, config: ParsedConfig, scripts = scriptsAmong(config.fileNames)): Snapshot {
  const snapshot = createSnapshot(server, config, scripts);
  const imported = config.hasComponents ? snapshot.program.getSourceFiles().flatMap(scriptsImportedBy) : [];
  const missed = scriptsAmong(imported.filter((name) => !scripts.has(name)));
  if (missed.size === 0) return snapshot;
  for (const [fileName, text] of missed) {
    for (const entry of scriptsAmong(scriptsImportedBy({ fileName, text }))) missed.set(...entry);
  }
  snapshot.dispose();
  return loadSnapshot(server, config, new Map([...scripts, ...missed]));
}
