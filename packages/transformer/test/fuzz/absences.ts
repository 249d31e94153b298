// Values that are undefined although their types say otherwise.
import type { Choices } from "./choices.js";
import type { Context } from "./context.js";
import { operand } from "./expressions.js";
import { typeText, type Shape } from "./shapes.js";

/** The same elements, some of them replaced by a lookup that fails. */
export function withAbsences(choices: Choices, context: Context, items: readonly string[], of: Shape): string[] {
  return items.map((item, n) => {
    if (!choices.chance(`missing${n}`, context.absences / 2)) return item;
    choices.forms.add("undefined element");
    context.facts.absent = true;
    return choices.pick("lookup", [`([] as ${typeText(of)}[])[9]`, `new Map<number, ${typeText(of)}>().get(9)!`]);
  });
}

/** The collection, or a failed lookup of its type. */
export function atTimesMissing(choices: Choices, context: Context, collection: string): string {
  if (!choices.chance("missingReceiver", context.absences / 6)) return collection;
  choices.forms.add("missing receiver");
  context.facts.absent = true;
  return `[${collection}][9]`;
}

/** A number out of a table that has only some keys. */
export function lookUp(choices: Choices, context: Context): string {
  choices.forms.add("failed lookup");
  context.facts.absent = true;
  const key = operand(choices.at("key"), { ...context, absences: 0 });
  return choices.pick("table", [`byId.get(${key})!.v`, `rows[${key}].v`, `rows[${key}]!["v"]`, `words[${key}].length`]);
}
