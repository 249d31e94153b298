// The ways in which an object comes by a second name.
import type { Choices } from "./choices.js";

export interface Alias {
  /** Stands outside the loops and functions in which the object is made. */
  readonly declaration: string;
  /** The statement that makes the alias. */
  readonly capture: string;
  /** The second name. */
  readonly text: string;
}

export interface Aliased {
  readonly text: string;
  readonly type: string;
  /** Another value of the type, which the second name has until the alias is made. */
  readonly standIn: string;
  /** Expressions for the object, or for a copy of it, that suit only its type. */
  readonly routes?: readonly string[];
}

/** An expression that gives the object, mostly by a detour. */
function route(choices: Choices, { text, type, standIn, routes = [] }: Aliased): string {
  if (!choices.chance("detour", 45)) return text;
  return choices.pick("route", [
    `[${text}][0]`,
    `({ inner: ${text} }).inner`,
    `(weigh(1) > 0 ? ${text} : ${standIn})`,
    `(${text} || ${standIn})`,
    `(weigh(0), ${text})`,
    `either(true, ${text}, ${standIn})`,
    `(() => ${text})()`,
    `((given: ${type} = ${text}) => given)()`,
    `[0].map(() => ${text})[0]`,
    `(${text}.valueOf() as ${type})`,
    `(Object(${text}) as ${type})`,
    `Object.assign(${text}, {})`,
    ...routes,
  ]);
}

type Holder = (value: string, aliased: Aliased) => Alias;

const inVariable =
  (capture: (value: string, type: string) => string, helper?: (type: string) => string): Holder =>
  (value, { type, standIn }) => ({
    declaration: `let twin: ${type} = ${standIn}; ${helper?.(type) ?? ""}`,
    capture: capture(value, type),
    text: "twin",
  });

const inField =
  (capture: (value: string) => string): Holder =>
  (value, { type, standIn }) => ({
    declaration: `const state: { twin: ${type} } = { twin: ${standIn} };`,
    capture: capture(value),
    text: "state.twin",
  });

/** These outlive the block in which the alias is made. */
const lasting: Record<string, Holder> = {
  "alias in an outer variable": inVariable((value) => `twin = ${value};`),
  "alias by a pattern": inVariable((value) => `[twin] = [${value}];`),
  "alias by a loop": inVariable((value) => `for (twin of [${value}]);`),
  "alias by a catch": inVariable(
    (value, type) => `try { throw ${value}; } catch (caught) { twin = caught as ${type}; }`,
  ),
  "alias by a helper": inVariable(
    (value) => `remember(${value});`,
    (type) => `const remember = (given: ${type}): void => { twin = given; };`,
  ),
  "alias in a field": inField((value) => `state.twin = ${value};`),
  "alias by Object.assign": inField((value) => `Object.assign(state, { twin: ${value} });`),
  "alias in an instance": (value, { type, standIn }) => ({
    declaration: `class Shelf { twin: ${type} = ${standIn}; put(given: ${type}): void { this.twin = given; } }\nconst shelf = new Shelf();`,
    capture: `shelf.put(${value});`,
    text: "shelf.twin",
  }),
  "alias in an array": (value, { type, standIn }) => ({
    declaration: `const shelf: ${type}[] = [${standIn}];`,
    capture: `shelf.unshift(${value});`,
    text: "shelf[0]",
  }),
  "alias in a Map": (value, { type, standIn }) => ({
    declaration: `const shelf = new Map<number, ${type}>([[0, ${standIn}]]);`,
    capture: `shelf.set(0, ${value});`,
    text: "shelf.get(0)!",
  }),
  "alias in a closure": (value, { type, standIn }) => ({
    declaration: `let fetchTwin = (): ${type} => ${standIn};`,
    capture: `fetchTwin = () => ${value};`,
    text: "fetchTwin()",
  }),
};

const declaring =
  (capture: (value: string, type: string) => string, text = "twin"): Holder =>
  (value, { type }) => ({ declaration: "", capture: capture(value, type), text });

const local: Record<string, Holder> = {
  "alias in a constant": declaring((value, type) => `const twin: ${type} = ${value};`),
  "alias in a declared pattern": declaring((value) => `const { twin } = { twin: ${value} };`),
  "alias in a literal": declaring((value) => `const state = { twin: ${value} };`, "state.twin"),
  "alias behind a getter": declaring((value) => `const state = { get twin() { return ${value}; } };`, "state.twin"),
};

export const lastingAlias = (choices: Choices, aliased: Aliased): Alias =>
  choices.form("holder", lasting)(route(choices, aliased), aliased);

export function anyAlias(choices: Choices, aliased: Aliased): Alias {
  if (!choices.chance("local", 30)) return lastingAlias(choices, aliased);
  return choices.form("localHolder", local)(route(choices, aliased), aliased);
}
