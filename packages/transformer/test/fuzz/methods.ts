// A class whose chain calls one of its own methods, and the ways to put another function in that method's place.
// The method is pure as it is written. What replaces it logs each call, so a call that is skipped or moved shows.
import type { Choices } from "./choices.js";
import type { Context } from "./context.js";
import type { Written } from "./rounds.js";

interface Method {
  readonly modifiers: string;
  readonly name: string;
  /** What the class's own code calls it on. */
  readonly receiver: string;
}

const methods: Record<string, Method> = {
  "private method": { modifiers: "private", name: "adjust", receiver: "this" },
  "another private method": { modifiers: "private", name: "adjust", receiver: "this" },
  "static method": { modifiers: "static", name: "adjust", receiver: "Meter" },
  "private static method": { modifiers: "private static", name: "adjust", receiver: "Meter" },
  "static method of this": { modifiers: "static", name: "adjust", receiver: "this" },
  "public method": { modifiers: "", name: "adjust", receiver: "this" },
  "protected method": { modifiers: "protected", name: "adjust", receiver: "this" },
  "#private method": { modifiers: "", name: "#adjust", receiver: "this" },
  "static #private method": { modifiers: "static", name: "#adjust", receiver: "Meter" },
};

interface Replacement {
  /** Stands in the class. */
  readonly member?: string;
  /** Stands before the method. */
  readonly decorator?: string;
  readonly statements?: string;
  /** What `work` is called on, if that is not the object itself. */
  readonly receiver?: string;
}

/** `object` has the method: it is an instance, or for a static method the class. */
function replacements(choices: Choices, { modifiers }: Method): Record<string, Replacement> {
  const [isStatic, isPrivate] = [modifiers.includes("static"), modifiers.includes("private")];
  const [object, holder] = isStatic ? ["Meter", "Meter"] : ["meter", "Meter.prototype"];
  const modifier = isStatic ? "static " : "";
  const derived = isStatic ? "Derived" : "new Derived()";
  const base = isPrivate ? choices.pick("base", ["either<any, any>(true, Meter, 0)", "[Meter as any][0]"]) : "Meter";
  const handler = `{ get: (real: any, name: any) => name === "work" ? real.work : spy }`;
  const wrapped = (proxy: string): Replacement => ({ receiver: proxy });
  const by = (statements: string): Replacement => ({ statements });
  return {
    "method left alone": {},
    "method left alone too": {},
    "method assigned": by(`(${object} as any).adjust = spy;`),
    "method assigned by its quoted name": by(`(${object} as any)["adjust"] = spy;`),
    // The guarantee says that such a write to an instance cannot be seen, so this one goes to the class.
    "method assigned by a computed name": by(`(${holder} as any)["ad" + "just"] = spy;`),
    "method assigned by a pattern": by(`[(${object} as any).adjust] = [spy];`),
    "method assigned on its holder": by(`(${holder} as any).adjust = spy;`),
    "method assigned by a helper": by(
      `const swap = (owner: any, name: string): void => { owner[name] = spy; };\nswap(${object}, "adjust");`,
    ),
    "method assigned by the class": {
      member: isStatic ? "static { (this as any).adjust = spy; }" : "constructor() { (this as any).adjust = spy; }",
    },
    "method mixed in": by(`Object.assign(${object}, { adjust: spy });`),
    "method defined": by(`Object.defineProperty(${object}, "adjust", { value: spy });`),
    "method set by Reflect": by(`Reflect.set(${object}, "adjust", spy);`),
    "all methods wrapped": by(
      `for (const name of Object.getOwnPropertyNames(${holder})) if (name.startsWith("ad")) (${holder} as any)[name] = spy;`,
    ),
    "method decorated": { decorator: "@replacedBy(spy)" },
    "method overridden": {
      statements: `class Derived extends ${base} { ${modifier}adjust(n: number): number { return spy(n); } }`,
      receiver: derived,
    },
    "method hidden by a field": {
      statements: `class Derived extends ${base} { ${modifier}adjust = spy; }`,
      receiver: derived,
    },
    "method hidden by an heir": wrapped(`Object.assign(Object.create(${object}), { adjust: spy })`),
    "method of a borrower": wrapped(`({ work: ${object}.work, adjust: spy })`),
    "method behind a Proxy": wrapped(`new Proxy(${object}, ${handler})`),
    "method behind a constructed Proxy": wrapped(`Reflect.construct(Proxy, [${object}, ${handler}])`),
    "method behind a revocable Proxy": wrapped(`Proxy.revocable(${object}, ${handler}).proxy`),
    "method behind a Proxy by another name": {
      statements: `const Wrapper = ${choices.pick("proxy", ["Proxy", "globalThis.Proxy"])};`,
      receiver: `new Wrapper(${object}, ${handler})`,
    },
  };
}

function chainOf(choices: Choices, call: (argument: string) => string): string {
  const mapped = `values.map((it) => ${call("it")})`;
  return choices.pick("chain", [
    `${mapped}.find((it) => it > 1)`,
    `${mapped}.some((it) => it > 1)`,
    `${mapped}.slice(0, 2)`,
    `${mapped}.first()`,
    `values.filter((it) => ${call("it")} > 1).map((it) => ${call("it + 10")})`,
    `${mapped}.filter((it) => ${call("it + 10")} > 1).length`,
    `values.map((it) => it + [1, 2].map((n) => ${call("n")}).join())`,
  ]);
}

export const classWithMethods = "class with methods";

export function replacedMethod(choices: Choices, { settings }: Context): Written {
  choices.forms.add(classWithMethods);
  const method = choices.form("method", methods);
  const { modifiers, name, receiver } = method;
  const isStatic = modifiers.includes("static");
  // `wholeProgram` assumes that nothing replaces a method without naming it.
  const ways = Object.entries(replacements(choices, method)).filter(
    ([way]) => !settings.wholeProgram || !/Proxy|all methods/.test(way),
  );
  const replacement = choices.form("replacement", Object.fromEntries(ways));
  const { member = "", decorator = "", statements = "" } = replacement;
  const chain = chainOf(choices, (argument) => `${receiver}.${name}(${argument})`);
  const setup = `const spy = (n: number): number => log(n) + 1;
class Meter {
${decorator} ${modifiers} ${name}(n: number): number { return n - 1; }
${isStatic ? "static " : ""}work(values: number[]): unknown { return ${chain}; }
${member}
}
${isStatic ? "" : "const meter = new Meter();"}
${statements}
`;
  return { setup, text: `${replacement.receiver ?? (isStatic ? "Meter" : "meter")}.work([3, 1, 4, 5])` };
}
