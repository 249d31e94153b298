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
  return new LiveProgram(compiler.engine, config, {
    options: { standalone: true },
    overrides: { noCheck: true, noEmitOnError: false },
  });
}

function fuse({ config, foreignFiles }: Target, program: FusedProgram): Fused {
  const names = program.ownScripts().filter((name) => !foreignFiles.has(name));
  const fusions = names.map((name) => program.fuse(name));
  const outputs = writesJavaScript(config) ? program.emitAll(names) : [];
  return {
    outputs,
    problems: fusions.flatMap(({ problems }) => problems),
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
