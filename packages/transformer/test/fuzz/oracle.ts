// Decides whether two unequal runs are both within a program's latitude. The guarantee allows a second outcome in three cases:
//
// - A failure on an element that an early exit skips. The fused run must equal the plain one with those TypeErrors forgiven,
//   for two unlike stand-ins for the callback's result, which shows that the result was unused.
// - The other of two errors. Both builds throw, one of them a TypeError, after the same effects.
// - A missing collection or pair. The runtime throws an IllegalArgumentError where a loop throws a TypeError, after the same
//   effects. Or the loop refuses a bad count first.
import { unitsOf, withoutDeclarations } from "./build.js";
import type { Compiler } from "./compiler.js";
import { forgivingTwin, type Program } from "./programs.js";
import type { Observation } from "./run.js";

export type Allowance = "another error" | "missing operand" | "skipped failure";

/** More failures than any generated program has. */
const mostFailures = 500;

/** A program can catch a failure on an element that is used, and go on to one that is skipped. */
const mostRealFailures = 8;

export const isSame = (a: Observation, b: Observation): boolean => a.outcome === b.outcome && a.trace === b.trace;

/** Both fail after the same effects, and one of them on a missing value. */
function isOtherError({ latitude }: Program, a: Observation, b: Observation): boolean {
  const outcomes = [a.outcome, b.outcome];
  const bothThrow = outcomes.every((outcome) => outcome.startsWith("throws"));
  return latitude.eitherError && bothThrow && outcomes.includes("throws TypeError") && a.trace === b.trace;
}

const refusal =
  /^throws IllegalArgumentError: \w+: expected (an iterable|an array|an array or a Set|a Map|a pair|a string), got undefined$/;

/** The runtime refuses a missing collection, pair or string where a loop or a method call, after the same effects, fails to read it. */
function isMissingOperand({ latitude }: Program, plain: Observation, fused: Observation): boolean {
  const outcomes = [plain.outcome, fused.outcome];
  const failsAlike = outcomes.some((outcome) => refusal.test(outcome)) && outcomes.includes("throws TypeError");
  return latitude.lacksValue && failsAlike && plain.trace === fused.trace;
}

const badCount = /^throws IllegalArgumentError: \w+: expected an integer/;

/** The collection is missing and a count is bad, and the loop comes to the count first. */
function isOtherArgument({ latitude }: Program, plain: Observation, fused: Observation): boolean {
  const lacksCollection = refusal.test(plain.outcome) || plain.outcome === "throws TypeError";
  return latitude.lacksValue && lacksCollection && badCount.test(fused.outcome) && plain.trace === fused.trace;
}

/**
 * Whether the fused run is the plain one with a row of its failures forgiven. It must be so with either stand-in for
 * what the failing callbacks give, which shows that their elements really were unused.
 */
async function isSkippedFailure(compiler: Compiler, program: Program, fused: Observation): Promise<boolean> {
  if (program.latitude.skippable.size === 0) return false;
  const [unit] = unitsOf(compiler, program.settings, [forgivingTwin(program)], withoutDeclarations);
  const twin = await unit!.build("plain");

  async function matchesWith(real: number, standIn: number): Promise<boolean> {
    for (let forgiven = 1; forgiven <= mostFailures; forgiven++) {
      const forgiveness = { real, left: forgiven, standIn };
      const plain = await twin.run({ forgiveness });
      if (forgiveness.left > 0) return false;
      if (isSame(plain, fused) || isOtherError(program, plain, fused)) return true;
    }
    return false;
  }
  for (let real = 0; real <= mostRealFailures; real++) {
    if ((await matchesWith(real, 0)) && (await matchesWith(real, 1))) return true;
  }
  return false;
}

export async function allowanceFor(
  compiler: Compiler,
  program: Program,
  plain: Observation,
  fused: Observation,
): Promise<Allowance | undefined> {
  if (isMissingOperand(program, plain, fused) || isOtherArgument(program, plain, fused)) return "missing operand";
  if (isOtherError(program, plain, fused)) return "another error";
  return (await isSkippedFailure(compiler, program, fused)) ? "skipped failure" : undefined;
}
