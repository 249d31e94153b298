// Whole programs.
import { getterInDisguise } from "./accessors.js";
import { Choices, scramble, type Decisions } from "./choices.js";
import { constant, nowhere, type Context, type Temper } from "./context.js";
import { effectKinds } from "./effects.js";
import { flowModule } from "./flows.js";
import { classHierarchy } from "./hierarchies.js";
import { latitudeOf, noFacts, type Latitude } from "./latitude.js";
import { layOut } from "./layout.js";
import { classWithMethods } from "./methods.js";
import { closedMain, moduleOf } from "./modules.js";
import { freshName } from "./names.js";
import { body } from "./positions.js";
import { importsFor } from "./prelude.js";
import type { Settings } from "./settings.js";
import { table, type Operation } from "./signatures.js";
import { layered } from "./statements.js";

export interface Program {
  readonly text: string;
  readonly settings: Settings;
  readonly decisions: Decisions;
  /** The operations and the forms of the language that it has. */
  readonly forms: ReadonlySet<string>;
  /** The comments that stand inside a chain, which the output must have too. */
  readonly comments: readonly string[];
  readonly latitude: Latitude;
  /** Its `main` uses no name from outside itself. */
  readonly isClosed: boolean;
  /** What the compiler may do with it depends on the other files, so it is shown none. */
  readonly standsAlone: boolean;
}

function temperFrom(choices: Choices): Temper {
  const few = [choices.pick("first", effectKinds), choices.pick("second", effectKinds)];
  return {
    impurity: choices.pick("impurity", [0, 0, 0, 15, 30, 50]),
    effects: choices.chance("everything", 35) ? effectKinds : few,
    variety: choices.pick("variety", [0, 0, 10, 25, 40]),
    absences: choices.pick("absences", [0, 0, 0, 30]),
    accessors: choices.pick("accessors", [0, 0, 0, 0, 35]),
  };
}

function write(choices: Choices, settings: Settings, forgiven?: ReadonlySet<string>): Program {
  const outer = freshName(choices, "outer", []);
  const context: Context = {
    ...temperFrom(choices.at("temper")),
    settings,
    scope: [constant(outer)],
    rootScope: [constant(outer)],
    taken: [outer],
    place: nowhere,
    depth: 0,
    room: 2,
    inputs: [],
    helpers: [],
    filled: new Set(),
    facts: noFacts(forgiven),
  };
  const focus = choices.chance("focused", 35) ? choices.pick("focus", table) : undefined;
  const module = settings.flows
    ? flowModule(choices.at("flow"))
    : moduleOf(choices.at("module"), context, (inner) =>
        layered(choices.at("layers"), inner, (innermost) => body(choices.at("body"), innermost, focus), 3),
      );
  const { text, comments } = layOut(choices.at("layout"), `const ${outer}: number = 2;\n${module}\n`, settings);
  return {
    text: importsFor(module, settings) + text,
    settings,
    decisions: choices.made,
    forms: choices.forms,
    comments,
    latitude: latitudeOf(context.facts),
    isClosed: choices.forms.has(closedMain),
    standsAlone: [classWithMethods, classHierarchy, getterInDisguise].some((form) => choices.forms.has(form)),
  };
}

export const replay = (decisions: Decisions, settings: Settings): Program =>
  write(Choices.replaying(decisions), settings);

/** The same program, except that its skippable callbacks can be told to survive a missing value. */
export const forgivingTwin = ({ decisions, settings, latitude }: Program): Program =>
  write(Choices.replaying(decisions), settings, latitude.skippable);

/** `size` programs, around one operation if `focus` is given. The same seed gives the same ones. */
export function samplePrograms(size: number, seed: number, settings: Settings, focus?: Operation): Program[] {
  return Array.from({ length: size }, (_, n) => {
    const choices = Choices.seeded(scramble(seed) + n);
    if (focus) choices.made.set("focused/", 99).set("focus/", table.indexOf(focus));
    return write(choices, settings);
  });
}
