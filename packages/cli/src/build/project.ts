// The build of one tsconfig.
import { displayPath, LiveProgram, type EmittedFile, type FusedProgram, type Problem } from "@kfuse/project";
import { save } from "../save.js";
import type { Target } from "./order.js";
import { check, writesJavaScript } from "./tsc.js";

/** As `tsc` has them. */
export const buildStatus = { done: 0, errorsAndNoOutput: 1, errorsAndOutput: 2 } as const;

interface Fused {
  readonly outputs: readonly EmittedFile[];
  /** kfuse's own. */
  readonly problems: readonly Problem[];
  /** What `tsc` has most often said already. It misses some, since it is told to write no JavaScript. */
  readonly compilerErrors: readonly Problem[];
}

export function openProgram({ compiler, config }: Target): LiveProgram {
  // `tsc` does the checking, and of the text that the user wrote.
  return new LiveProgram(compiler.engine, config, { options: {}, overrides: { noCheck: true, noEmitOnError: false } });
}

/** An import of the runtime makes a script a module, and TypeScript leaves a module out of `outFile` without a word. */
function droppedScripts(edited: readonly string[], outputs: readonly EmittedFile[]): Problem[] {
  const written = new Set(outputs.flatMap(({ sources }) => sources));
  return edited
    .filter((name) => !written.has(name))
    .map((fileName) => ({
      severity: "error",
      code: 990001,
      message: `kfuse: this script needs kfuse's runtime, which outFile cannot import. Set the option "helpers": "inline".`,
      place: { fileName, line: 1, column: 1 },
    }));
}

function fuse({ config, foreignFiles }: Target, program: FusedProgram): Fused {
  const names = program.ownScripts().filter((name) => !foreignFiles.has(name));
  const fusions = names.map((name) => program.fuse(name));
  const outputs = writesJavaScript(config) ? program.emitAll(names) : [];
  const isJoined = writesJavaScript(config) && config.options.outFile !== undefined;
  const dropped = isJoined
    ? droppedScripts(
        names.filter((name) => program.fuse(name).edit),
        outputs,
      )
    : [];
  return {
    outputs,
    problems: [...fusions.flatMap(({ problems }) => problems), ...dropped],
    compilerErrors: [...program.snapshot.optionErrors(), ...fusions.flatMap(({ syntaxError }) => syntaxError ?? [])],
  };
}

/** In the form of `tsc`, which editors and CI services can read. */
function print({ place, severity, code, message }: Problem): void {
  const prefix = place ? `${displayPath(place.fileName)}(${place.line},${place.column}): ` : "";
  process.stdout.write(`${prefix}${severity} TS${code}: ${message}\n`);
}

const isError = ({ severity }: Problem): boolean => severity === "error";

/** Gives the exit status. `load` is called once `tsc` is under way. */
export async function buildProject(target: Target, load: () => FusedProgram): Promise<number> {
  const { config } = target;
  const { noEmit, noEmitOnError } = config.options;

  // Under noEmitOnError, an error of kfuse's must keep the declarations from being written too.
  const mustWait = noEmitOnError && (config.options.declaration || config.options.composite);
  const started = mustWait ? undefined : check(target, true);
  const { outputs, problems, compilerErrors } = fuse(target, load());
  const hasOwnErrors = [...problems, ...compilerErrors].some(isError);
  const checked = await (started ?? check(target, !hasOwnErrors));

  if (checked === buildStatus.done) compilerErrors.forEach(print);
  problems.forEach(print);
  const hasErrors = hasOwnErrors || checked !== buildStatus.done;
  if (hasErrors && noEmitOnError) return buildStatus.errorsAndNoOutput;
  save(outputs);
  if (config.options["listEmittedFiles"]) for (const { path } of outputs) process.stdout.write(`TSFILE: ${path}\n`);

  if (!hasErrors) return buildStatus.done;
  if (outputs.length > 0) return buildStatus.errorsAndOutput;
  return checked || (noEmit ? buildStatus.errorsAndNoOutput : buildStatus.errorsAndOutput);
}
