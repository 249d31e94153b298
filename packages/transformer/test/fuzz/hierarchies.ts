// A hierarchy of classes, and a chain that uses one member of objects from all over it. Each definition of the member is
// pure, or logs, counts or throws, so a call that is skipped or moved shows.
import type { Choices } from "./choices.js";
import type { Written } from "./rounds.js";

export const classHierarchy = "class hierarchy";

/** How the member is spelled: as a method or as a getter. */
interface Member {
  readonly name: string;
  readonly isGetter: boolean;
  /** The percentage of definitions that are not pure. */
  readonly impurity: number;
}

const define = ({ name, isGetter }: Member, body: string): string =>
  `${isGetter ? "get " : ""}${name}(): number { ${body} }`;
const use = ({ name, isGetter }: Member, object: string): string => `${object}.${name}${isGetter ? "" : "()"}`;

/** The statements of a definition. `values` are the numbers that it can build on. */
function bodyOf(choices: Choices, { impurity }: Member, values: readonly string[]): string {
  const value = `${choices.pick("value", values)} + ${choices.below("plus", 3)}`;
  if (!choices.chance("impure", impurity))
    return `return ${choices.pick("pure", [value, `Math.abs(${value})`, `${value} + total`])};`;
  return choices.form("impure definition", {
    "definition that logs": `return log(${value});`,
    "definition that counts": `return ${value} + total++;`,
    "definition that appends": `sink.push(${value}); return 2;`,
    "definition that throws": `if (${value} > 3) throw new RangeError("too much"); return 2;`,
  });
}

/** Code that gives the member one more definition, and an object that has it. */
interface Addition {
  readonly statements: string;
  readonly object: string;
}

function additionOf(choices: Choices, member: Member, n: number, parent: string): Addition {
  const { name, isGetter } = member;
  const hook = { ...member, name: `${name}Hook` };
  const own = (...values: string[]): string => bodyOf(choices.at("body"), member, ["1", ...values]);
  const inherited = (): string => define(member, own("this.size", use(member, "super"), use(hook, "this")));
  const size = choices.below("size", 5);
  const heir = (members: string): Addition => ({
    statements: `class Kind${n} extends ${parent} { ${members} }`,
    object: `new Kind${n}(${size})`,
  });
  const alone = (object: string, statements = ""): Addition => ({
    statements: `const Kind${n} = ${parent};\n${statements}`,
    object,
  });
  const descriptor = (): string => `{ ${isGetter ? "get" : "value"}: () => { ${own()} }, configurable: true }`;
  const onlyMethods: Record<string, () => Addition> = {
    "arrow in a field": () => heir(`override ${name} = (): number => { ${own("this.size")} };`),
    "arrow in a literal": () => alone(`{ size: ${size}, ${name}: () => { ${own()} } }`),
    "patched prototype": () => alone(`new ${parent}(${size})`, `${parent}.prototype.${name} = () => { ${own()} };`),
    "assigned to an instance": () => alone(`Object.assign(new ${parent}(${size}), { ${name}() { ${own()} } })`),
    "function in a parameter property": () =>
      alone(
        `new Holder${n}(() => { ${own()} })`,
        `class Holder${n} { size = 1; constructor(readonly ${name}: () => number) {} }`,
      ),
  };
  return choices.form<() => Addition>("addition", {
    override: () => heir(`override ${inherited()}`),
    "another override": () => heir(`override ${inherited()}`),
    "heir that overrides nothing": () => heir(""),
    "overridden hook": () => heir(`override ${define(hook, own("this.size", use(hook, "super")))}`),
    mixin: () => ({
      statements: `const mix${n} = (Base: typeof Kind) => class extends Base { override ${inherited()} };\nclass Kind${n} extends mix${n}(${parent}) {}`,
      object: `new Kind${n}(${size})`,
    }),
    "class of the same shape": () =>
      alone(`new Other${n}()`, `class Other${n} { size = ${size}; ${define(member, own("this.size"))} }`),
    "literal of the same shape": () => alone(`{ size: ${size}, ${define(member, own())} }`),
    "defined on a prototype": () =>
      alone(`new ${parent}(${size})`, `Object.defineProperty(${parent}.prototype, "${name}", ${descriptor()});`),
    "defined on an instance": () =>
      alone(`Object.defineProperties(new ${parent}(${size}), { ${name}: ${descriptor()} })`),
    ...(isGetter ? {} : onlyMethods),
  })();
}

function chainOf(choices: Choices, value: string): string {
  return choices.pick("chain", [
    `all.map((it) => ${value}).first()`,
    `all.map((it) => ${value}).find((n) => n > 1)`,
    `all.map((it) => ${value}).slice(0, 2)`,
    `all.filter((it) => ${value} > 1).map((it) => ${value})`,
    `all.filter((it) => ${value} > 1).sumOf((it) => it.size + total)`,
    `all.map((it) => (total++, it)).map((it) => ${value})`,
    `all.sortedBy((it) => ${value}).take(1).map((it) => it.size)`,
    `[1, 2, 3].map((n) => all.findIndex((it) => ${value} === n))`,
    `(() => { const select = (by: (it: Priced) => number) => all.map(by).first();\nreturn select((it) => it.size) + select((it) => ${value}); })()`,
  ]);
}

export function hierarchy(choices: Choices): Written {
  choices.forms.add(classHierarchy);
  const member: Member = {
    // A name of its own keeps the programs of a batch apart.
    name: `cost${choices.below("name", 1e6)}`,
    isGetter: choices.chance("getter", 40),
    impurity: choices.pick("impurity", [0, 20, 20, 50]),
  };
  const hook = { ...member, name: `${member.name}Hook` };
  const classes = ["Kind"];
  const additions = Array.from({ length: choices.below("additions", 5) }, (_, n) => {
    const addition = additionOf(choices.at(n), member, n, choices.at(n).pick("parent", classes));
    classes.push(`Kind${n}`);
    return addition;
  });
  const objects = ["new Kind(2)", ...additions.map(({ object }) => object), "new Kind(4)"];
  const signature = member.isGetter ? `readonly ${member.name}: number` : `${member.name}(): number`;
  const list = choices.pick("type", [
    `[${objects.join(", ")}] as Priced[]`,
    `[${objects.join(", ")}] as Priced[] as Kind[]`,
  ]);
  const setup = `interface Priced { size: number; ${signature} }
class Kind {
constructor(public size: number) {}
${define(member, bodyOf(choices.at("base"), member, ["this.size", use(hook, "this")]))}
${define(hook, bodyOf(choices.at("hook"), member, ["this.size"]))}
}
${additions.map(({ statements }) => statements).join("\n")}
const all = ${list};
`;
  return { setup, text: chainOf(choices, use(member, "it")) };
}
