// A snapshot as a `ts.Program`. The next one reuses each parsed file whose text is the same.
import type * as ts from "typescript";
import { isImportableScript, readProgramFile } from "../components/script.js";
import type { EmittedFile, Links, ParsedConfig, Snapshot } from "../engine.js";
import { ProjectError } from "../errors.js";
import { describeProblem, problemOf, type Problem } from "../problems.js";
import { linksOf } from "./links.js";
import { hiddenChainsIn, parseBindable } from "./long-chains.js";

type Api = typeof ts;

/** `program.emit`'s fourth argument, which is published as a boolean, has this value for JavaScript alone. */
const onlyJavaScript = 0 as unknown as boolean;

interface Inputs {
  readonly config: ParsedConfig;
  readonly textOf: (path: string) => string | undefined;
  /** Lends its parsed files, where their text is the same. */
  readonly previous: ts.Program | undefined;
  /** Whether its resolved imports still hold too. */
  readonly hasSameFiles: boolean;
}

function createProgram(ts: Api, { config, textOf, previous, hasSameFiles }: Inputs): ts.Program {
  const { options, fileNames: rootNames, projectReferences } = config;
  const getSourceFile: ts.CompilerHost["getSourceFile"] = (path, format) => {
    const text = textOf(path);
    if (text === undefined) return undefined;
    const known = previous?.getSourceFile(path);
    const hasSameFormat = typeof format !== "object" || format.impliedNodeFormat === known?.impliedNodeFormat;
    // A second copy of a package, or a referenced project's output, is answered with another file.
    const isSame = known?.fileName === path && known.text === text && !("redirectInfo" in known);
    if (isSame && hasSameFormat) return known;
    return parseBindable(ts, text, (source) => ts.createSourceFile(path, source, format));
  };
  const base = ts.createCompilerHost(options);
  const fileExists = (path: string): boolean =>
    base.fileExists(path) || (config.hasComponents === true && isImportableScript(path));
  const host = { ...base, getSourceFile, fileExists, useSourceOfProjectReferenceRedirect: () => true };
  const oldProgram = hasSameFiles ? previous : undefined;
  return ts.createProgram({ rootNames, projectReferences, options, host, oldProgram });
}

class Snapshot6 implements Snapshot {
  readonly program: ts.Program;
  private readonly config: ParsedConfig;

  constructor(
    private readonly ts: Api,
    inputs: Inputs,
  ) {
    this.program = createProgram(ts, inputs);
    this.config = inputs.config;
  }

  isFromLibrary(name: string): boolean {
    return this.program.isSourceFileFromExternalLibrary(this.program.getSourceFile(name)!);
  }

  links(): ReadonlyMap<string, Links> {
    return linksOf(this.program);
  }

  syntaxErrorIn(name: string): Problem | undefined {
    const [first] = this.program.getSyntacticDiagnostics(this.program.getSourceFile(name));
    return first && problemOf(first);
  }

  unreadChainsIn(name: string): Problem[] {
    const file = this.program.getSourceFile(name);
    return file ? hiddenChainsIn(file) : [];
  }

  optionErrors(): Problem[] {
    return this.program.getOptionsDiagnostics().map(problemOf);
  }

  emit(name?: string): EmittedFile[] {
    const emitted: EmittedFile[] = [];
    const write: ts.WriteFileCallback = (path, text, hasBom, _onError, files) => {
      // The .tsbuildinfo is made from no file.
      if (!files) return;
      const sources = files.map(({ fileName }) => fileName);
      const [unread] = sources.flatMap((source) => this.unreadChainsIn(source));
      if (unread) throw new ProjectError(describeProblem(unread), sources);
      emitted.push({ path, text: hasBom ? `\uFEFF${text}` : text, sources });
    };
    const file = name === undefined ? undefined : this.program.getSourceFile(name);
    this.program.emit(file, write, undefined, onlyJavaScript);
    return emitted;
  }

  withTexts(texts: ReadonlyMap<string, string>, overrides?: ts.CompilerOptions): Snapshot {
    const config = { ...this.config, options: { ...this.config.options, ...overrides } };
    const hasSameFiles = [...texts.keys()].every((name) => this.program.getSourceFile(name));
    return this.derive(config, (path) => texts.get(path) ?? this.textOf(path), hasSameFiles);
  }

  afterChangesTo(names: readonly string[]): Snapshot {
    const changed = new Set(names);
    return this.derive(this.config, (path) => (changed.has(path) ? readProgramFile(path) : this.textOf(path)));
  }

  dispose(): void {}

  private textOf(path: string): string | undefined {
    const known = this.program.getSourceFile(path);
    return known?.fileName === path ? known.text : readProgramFile(path);
  }

  private derive(config: ParsedConfig, textOf: Inputs["textOf"], hasSameFiles = true): Snapshot {
    return new Snapshot6(this.ts, { config, textOf, previous: this.program, hasSameFiles });
  }
}

export function loadSnapshot(ts: Api, config: ParsedConfig, earlier: Snapshot | undefined): Snapshot {
  const previous = earlier instanceof Snapshot6 ? earlier.program : undefined;
  return new Snapshot6(ts, { config, textOf: readProgramFile, previous, hasSameFiles: false });
}
