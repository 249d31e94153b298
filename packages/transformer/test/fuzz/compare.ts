// Builds programs with and without kfuse, runs both builds and says how they differ.
import type { Verdict } from "@kfuse/transformer";
import { unitsOf, type Built, type Unit } from "./build.js";
import type { Compiler } from "./compiler.js";
import { addedImports } from "./containment.js";
import { allowanceFor, isSame, type Allowance } from "./oracle.js";
import { InvalidOutput } from "./paths.js";
import type { Program } from "./programs.js";
import type { Observation } from "./run.js";

export interface Difference {
  readonly kind:
    | "diagnostic"
    | "crash"
    | "invalid output"
    | "value"
    | "error"
    | "effects"
    | "lost comment"
    | "added import"
    | "outer name";
  readonly detail: string;
}

export interface Comparison {
  /** Why the program does not count: it is ill typed, or cannot be built even without kfuse. */
  readonly rejection?: string;
  readonly difference?: Difference;
  /** The latitude that it needed in order not to differ. */
  readonly allowance?: Allowance;
  /** That of its chains, or "several passes" if they disagree. Absent if it has none. */
  readonly verdict?: Verdict;
  /** Whether it ends in an error without kfuse. */
  readonly throws?: boolean;
  /** Whether it was also run from its own text. */
  readonly sent?: boolean;
  readonly emitted?: string;
}

const throws = ({ outcome }: Observation): boolean => outcome.startsWith("throws");

function differenceBetween(plain: Observation, fused: Observation): Difference | undefined {
  if (plain.outcome !== fused.outcome) {
    const kind = throws(plain) || throws(fused) ? "error" : "value";
    return { kind, detail: `plain: ${plain.outcome}\nfused: ${fused.outcome}` };
  }
  if (plain.trace === fused.trace) return undefined;
  return { kind: "effects", detail: `both: ${plain.outcome}\nplain: ${plain.trace}\nfused: ${fused.trace}` };
}

/** TypeScript drops comments in some places by itself, and those are not asked for. */
function lostComment({ comments }: Program, plain: Built, fused: Built): Difference | undefined {
  const lost = comments.filter((comment) => plain.commented.includes(comment) && !fused.commented.includes(comment));
  return lost.length > 0 ? { kind: "lost comment", detail: `The output lacks \`${lost.join(", ")}\`` } : undefined;
}

function addedImport(unit: Unit, plain: Built, fused: Built): Difference | undefined {
  const [added] = unit.usesOnlyBuiltIns() ? addedImports(plain.code, fused.code) : [];
  return added === undefined ? undefined : { kind: "added import", detail: `The output imports "${added}"` };
}

/** `inModule` is what the build did where it was loaded. */
async function outerName(fused: Built, inModule: Observation): Promise<Difference | undefined> {
  const fromText = await fused.run({ fromText: true });
  if (isSame(inModule, fromText)) return undefined;
  return { kind: "outer name", detail: `in its module: ${inModule.outcome}\nfrom its text: ${fromText.outcome}` };
}

function failureToBuild(error: unknown): Comparison {
  if (error instanceof InvalidOutput)
    return { difference: { kind: "invalid output", detail: error.message }, emitted: error.text };
  return { difference: { kind: "crash", detail: String((error as Error).stack) } };
}

async function compare(compiler: Compiler, program: Program, unit: Unit): Promise<Comparison> {
  const typeError = unit.typeError();
  if (typeError) return { rejection: typeError };
  const [plain, fused] = await Promise.allSettled([unit.build("plain"), unit.build("fused")]);
  if (plain.status === "rejected") return { rejection: `Without kfuse: ${String(plain.reason)}` };
  if (fused.status === "rejected") return failureToBuild(fused.reason);

  const emitted = fused.value.commented;
  if (unit.diagnostics[0]) return { difference: { kind: "diagnostic", detail: unit.diagnostics[0] }, emitted };

  const [expected, actual] = [await plain.value.run(), await fused.value.run()];
  const mismatch = differenceBetween(expected, actual);
  const allowance = mismatch && (await allowanceFor(compiler, program, expected, actual));
  // For an old target, TypeScript and esbuild call helpers of their own, and then the plain build cannot be sent either.
  const sent = program.isClosed && unit.usesOnlyBuiltIns() && !(await outerName(plain.value, expected));
  return {
    difference:
      (allowance ? undefined : mismatch) ??
      lostComment(program, plain.value, fused.value) ??
      (sent ? await outerName(fused.value, actual) : undefined) ??
      addedImport(unit, plain.value, fused.value),
    sent,
    allowance,
    verdict: unit.verdicts.size > 1 ? "several passes" : [...unit.verdicts][0],
    throws: throws(expected),
    emitted,
  };
}

const overflow = "TypeScript's checker runs out of stack on it.";

function overflowsChecker(unit: Unit): boolean {
  try {
    unit.typeError();
    return false;
  } catch (error) {
    if (error instanceof RangeError) return true;
    throw error;
  }
}

/** Why each program does not count, if it is ill typed. */
function typeErrorsOf(compiler: Compiler, programs: readonly Program[]): (string | undefined)[] {
  if (programs.length === 0) return [];
  const units = unitsOf(compiler, { ...programs[0]!.settings, checked: true }, programs);
  const overflowing = units.findIndex(overflowsChecker);
  if (overflowing < 0) return units.map((unit) => unit.typeError());
  return typeErrorsOf(compiler, programs.toSpliced(overflowing, 1)).toSpliced(overflowing, 0, overflow);
}

/** The programs must have the same settings. */
export async function compareAll(compiler: Compiler, programs: readonly Program[]): Promise<Comparison[]> {
  const comparisons = await compareTogether(compiler, programs);
  const suspects = programs.filter(({ settings }, n) => !settings.checked && comparisons[n]!.difference);
  const typeErrors = typeErrorsOf(compiler, suspects);
  return comparisons.map((comparison, n) => {
    const rejection = typeErrors[suspects.indexOf(programs[n]!)];
    return rejection ? { rejection } : comparison;
  });
}

async function compareTogether(compiler: Compiler, programs: readonly Program[]): Promise<Comparison[]> {
  if (programs.length === 0) return [];
  const units = unitsOf(compiler, programs[0]!.settings, programs);
  const overflowing = units.findIndex(overflowsChecker);
  if (overflowing >= 0) {
    // The checker is left in the middle of its work, so the other programs get a new one.
    const others = await compareTogether(compiler, programs.toSpliced(overflowing, 1));
    return others.toSpliced(overflowing, 0, { rejection: overflow });
  }
  return Promise.all(programs.map((program, n) => compare(compiler, program, units[n]!)));
}
