// For `explain`: all that `init` would mend or ask for, found by planning it and writing nothing.
import { dirname } from "node:path";
import { ProjectError } from "@kfuse/project";
import { CommandError } from "../arguments.js";
import type { SetupProblem } from "../explanation.js";
import type { Project } from "../selection.js";
import { shownPath } from "../spans.js";
import { Package, packageAround } from "./package.js";
import { Plan } from "./plan.js";
import { setUpTools } from "./tools/index.js";
import { allTsconfigs } from "./tsconfigs.js";
import { hasMethods, programsAmong } from "./types/index.js";
import { installsMethods } from "./types/loads.js";

function problemsIn(project: Package, { compiler, config }: Project): SetupProblem[] {
  const { plan } = project;
  setUpTools(project);
  const isInstalled = installsMethods(config);
  const consequence = isInstalled
    ? "so nothing is fused."
    : "so nothing compiles kfuse's methods, and they fail at run time. Nothing is fused.";
  const gaps = Array.from(plan.gaps, (gap) => ({ message: `${gap}, ${consequence}`, fix: "Run kfuse init." }));
  const tasks = (isInstalled ? [] : plan.tasks).map(({ problem, snippet }) => ({
    message: problem,
    fix: snippet === "" ? "Then run kfuse init." : snippet,
  }));

  const { named, found } = allTsconfigs(project, compiler, [config.path]);
  const programs = programsAmong([...named, ...found]);
  const untyped = programs.some(hasMethods) ? programs.filter((program) => !hasMethods(program)) : [];
  return [
    ...[...gaps, ...tasks].map((problem) => ({ code: "no-plugin" as const, ...problem })),
    ...(isInstalled ? [] : untyped).map(({ path }) => ({
      code: "no-types" as const,
      message: `${shownPath(path)} does not load kfuse/types, as the package's other tsconfigs do, so a method in its files may not be compiled.`,
      fix: "Run kfuse init.",
    })),
  ];
}

/** The problems of the package that has the project. */
export function audit(project: Project): SetupProblem[] {
  const root = packageAround(dirname(project.config.path));
  if (root === undefined) return [];
  try {
    return problemsIn(new Package(root, new Plan()), project);
  } catch (error) {
    // A fault in a file that `explain` was not asked about is no reason to stop it.
    if (error instanceof CommandError || error instanceof ProjectError) return [];
    throw error;
  }
}
