import type { Reporter, TestModule } from "vitest/node";
import { chromiumPath } from "./chromium.js";

function rowOf(name: string, modules: readonly TestModule[]): string {
  const count = (state: "passed" | "failed" | "skipped"): string =>
    `${String(modules.flatMap(({ children }) => [...children.allTests(state)]).length).padStart(5)} ${state}`;
  const seconds = Math.round(modules.reduce((sum, module) => sum + module.diagnostic().duration, 0) / 1000);
  const files = `${String(modules.length).padStart(3)} files`;
  return `${name.padStart(11)}  ${files} ${count("passed")} ${count("failed")} ${count("skipped")}  ${seconds} s in tests`;
}

/** Ends a run with one line for each project, and says why tests were skipped. */
export class Totals implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const names = [...new Set(modules.map(({ project }) => project.name))].sort();
    for (const name of names)
      console.log(
        rowOf(
          name,
          modules.filter(({ project }) => project.name === name),
        ),
      );
    if (!chromiumPath && names.includes("tools"))
      console.warn(
        "The browser tests were skipped: Chromium is not on the PATH. Install it, or set CHROMIUM to its path.",
      );
  }
}
