// The passes over one file. Each takes what the one before it gave.
import type * as ts from "typescript";
import type { Effects } from "./analysis/effects/index.js";
import { emit, type Output } from "./emit/index.js";
import { detach } from "./emit/inline/detach.js";
import type { Host } from "./host.js";
import { lower, type LoweredFile } from "./lower/index.js";
import { plan, type FilePlan } from "./plan/index.js";
import type { Warning } from "./diagnostics/messages.js";
import { recognize, type Survey } from "./recognize/index.js";
import { findWarnings } from "./diagnostics/warnings/index.js";

export interface Compilation {
  readonly survey: Survey;
  readonly warnings: readonly Warning[];
  readonly planned: FilePlan;
  readonly lowered: LoweredFile;
  /** Absent where the file stays as it is. */
  readonly output: Output | undefined;
}

export function compile(host: Host, effects: Effects, file: ts.SourceFile, shakable: boolean): Compilation {
  const survey = recognize(host, file);
  const warnings = findWarnings(host, survey);
  const planned = plan(host, effects, survey, shakable);
  const lowered = lower(host, effects, planned);
  const { tree, inlines, refusals } = detach(host, lowered.tree);
  const output = tree.slots.length > 0 ? emit(host, tree, inlines) : undefined;
  return { survey: { ...survey, misuses: [...survey.misuses, ...refusals] }, warnings, planned, lowered, output };
}
