// Keeps a fused program up to date across rebuilds.
//
// A file's fusion depends on the types and function bodies that it can see. So after an edit to `price.ts`, that file
// and all that import it, directly or not, are fused again, and the others keep their output. A change that any file
// could notice, such as one to the settings or to a global declaration, drops every fusion.
import { existsSync } from "node:fs";
import type * as ts from "typescript";
import { filesFoundByName, rareFeaturesIn, type Import, type Options } from "@kfuse/transformer";
import { pathOnDisk } from "./components/names.js";
import type { Config } from "./config.js";
import { Disk, manifestsOf } from "./disk.js";
import type { Engine, Snapshot } from "./engine.js";
import { FusedProgram, type Fusion, type FusionSettings } from "./fused-program.js";
import { ImportGraph, withGlobalFiles } from "./imports.js";
import { Reliance } from "./reliance.js";

export interface LiveSettings extends FusionSettings {
  /** Compiler options on top of the tsconfig's. */
  readonly overrides: ts.CompilerOptions;
  /** kfuse's options, on top of those in the tsconfig. */
  readonly options: Options;
}

/** What decides the fusion of a file, apart from its own text. */
export interface Inputs {
  /** The files in which an edit can change it. Some may not exist yet. */
  readonly dependencies: readonly string[];
  /** The imports through which source code may have been read for it. */
  readonly imports: readonly Import[];
}

function settingsOf({ options, projectReferences, configFiles, pluginOptions }: Config): string {
  return JSON.stringify([options, projectReferences, configFiles, pluginOptions]);
}

/** The program of one tsconfig, kept across rebuilds with the fusions that are still right. */
export class LiveProgram {
  private fused: FusedProgram;
  private manifests: string;
  /** Lazy, because a single build has no use for it. */
  private knownGraph: ImportGraph | undefined;
  private readonly disk = new Disk();
  private readonly reliance = new Reliance();

  constructor(
    private readonly engine: Engine,
    private config: Config,
    private readonly settings: LiveSettings,
  ) {
    this.fused = this.fuse(this.load(undefined), new Map());
    this.manifests = manifestsOf(this.fused.snapshot.program);
  }

  get current(): FusedProgram {
    return this.fused;
  }

  /** To be asked once the file is fused. */
  inputsOf(name: string, program = this.fused): Inputs {
    const graph = program === this.fused ? this.graph() : this.graphOf(program.snapshot);
    const visible = graph.visibleFrom(name);
    return {
      dependencies: [...this.config.configFiles, ...visible.map(pathOnDisk)],
      imports: this.reliance.of(visible),
    };
  }

  /** The files that decide which global declarations there are. */
  globalDependencies(): string[] {
    return [...this.config.configFiles, ...this.graph().visibleToAll().map(pathOnDisk)];
  }

  /** Whether the file is one of the program's roots, be it on disk or not. */
  lists(name: string): boolean {
    return this.config.fileNames.includes(name);
  }

  /** To be called when `distrust` has changed its answer for these imports. */
  reconsider(imports: readonly Import[]): void {
    this.fused.reconsider(this.graph().unaffectedBy(new Set(imports.map(({ importer }) => importer))));
  }

  /** Catches up with the disk, and tells whether anything has changed. */
  update(config: Config): boolean {
    const old = this.fused;
    const oldGraph = this.graph();
    const changed = this.disk.changedFiles(old.snapshot.program);
    const hasSameSettings =
      settingsOf(config) === settingsOf(this.config) && manifestsOf(old.snapshot.program) === this.manifests;
    const hasSameFiles =
      config.fileNames.join() === this.config.fileNames.join() &&
      changed.every((name) => existsSync(pathOnDisk(name))) &&
      !oldGraph.hasNewFile(existsSync);
    this.config = config;
    // Keeping the old program keeps all that its checker has worked out.
    if (hasSameSettings && hasSameFiles && changed.length === 0) return false;

    const oldFeatures = this.rareFeaturesIn(old.snapshot);
    const reusable = hasSameSettings ? old.snapshot : undefined;
    const next = reusable && hasSameFiles ? reusable.afterChangesTo(changed) : this.load(reusable);
    this.knownGraph = this.graphOf(next);
    const hasSameSurroundings = hasSameSettings && this.rareFeaturesIn(next) === oldFeatures;
    const unaffected = hasSameSurroundings ? this.knownGraph.unaffectedSince(oldGraph) : new Set<string>();
    this.fused = this.fuse(next, new Map([...old.fusions].filter(([name]) => unaffected.has(name))));
    this.reliance.keepOnly(unaffected);
    this.manifests = manifestsOf(next.program);
    old.dispose();
    return true;
  }

  private graph(): ImportGraph {
    return (this.knownGraph ??= this.graphOf(this.fused.snapshot));
  }

  private graphOf(snapshot: Snapshot): ImportGraph {
    const { program } = snapshot;
    const found = filesFoundByName({ ts: this.engine.ts, program }, this.options());
    return new ImportGraph(program.getSourceFiles(), withGlobalFiles(snapshot.links(), found));
  }

  private options(): Options {
    return { ...this.config.pluginOptions, ...this.settings.options };
  }

  private rareFeaturesIn({ program }: Snapshot): string {
    return rareFeaturesIn({ ts: this.engine.ts, program });
  }

  private load(previous: Snapshot | undefined): Snapshot {
    const options = { ...this.config.options, ...this.settings.overrides };
    return this.engine.load({ ...this.config, options }, previous);
  }

  private fuse(snapshot: Snapshot, known: Map<string, Fusion>): FusedProgram {
    const options = this.options();
    const distrust: FusionSettings["distrust"] = (imported) => {
      if (!imported.isDeclarationFile) this.reliance.add(imported);
      return this.settings.distrust?.(imported);
    };
    return new FusedProgram(this.engine, snapshot, { options, distrust, shakable: this.settings.shakable }, known);
  }
}
