// Code that does more than its own text shows: an object has a second name, a method is replaced, or a write is watched.
import { disguisedGetter } from "./accessors.js";
import { accumulatorAlias, searchedAlias, stagedAlias } from "./aliases.js";
import type { MainChain } from "./chains.js";
import type { Choices } from "./choices.js";
import type { Context } from "./context.js";
import { hierarchy } from "./hierarchies.js";
import { replacedMethod } from "./methods.js";
import type { Written } from "./rounds.js";
import { shape } from "./shapes.js";
import { watchedWrite } from "./watchers.js";

const writers: Record<string, (choices: Choices, context: Context) => Written> = {
  "searched alias": searchedAlias,
  "another searched alias": searchedAlias,
  "alias between stages": stagedAlias,
  "alias of an accumulator": accumulatorAlias,
  "replaced method": replacedMethod,
  "hierarchy of classes": hierarchy,
  "another hierarchy": hierarchy,
  "watched write": watchedWrite,
};

export function hazard(choices: Choices, context: Context): MainChain {
  const write = choices.chance("disguises", 8) ? disguisedGetter : choices.form("kind", writers);
  return { ...write(choices, context), shape: shape("unknown"), context };
}
