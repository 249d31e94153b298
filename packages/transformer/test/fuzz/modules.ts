// The ways to make a module of a program's statements. It runs as it is loaded, or through its export `main`.
import { mainChain } from "./chains.js";
import type { Choices } from "./choices.js";
import { constant, entering, inFunction, mutable, without, type Context } from "./context.js";
import { freshName, shadowingGlobals } from "./names.js";
import { declarationsFor, localLibraryFor } from "./prelude.js";
import type { Core } from "./statements.js";

type Module = (choices: Choices, context: Context, core: Core) => string;

const leave = (): string => "return 1;";

function inMain(choices: Choices, context: Context, core: Core, awaits: boolean): string {
  const statements = core(inFunction(context, { leave, awaits }));
  const declarations = declarationsFor(context, statements);
  const [outside, inside] = choices.chance("global", 20) ? [declarations, ""] : ["", declarations];
  const shadows = choices.chance("shadows", 8);
  if (shadows) choices.forms.add("shadowed globals");
  const body = shadows ? shadowingGlobals(choices.at("globals"), inside + statements) : inside + statements;
  return `${outside}export ${awaits ? "async " : ""}function main() {\n${body}\n}`;
}

export const closedMain = "closed main";

/** A `main` that declares all that it uses, or takes it from its argument, so that it can be sent as text. */
function closed(choices: Choices, context: Context, core: Core): string {
  choices.forms.add(closedMain);
  const statements = core(inFunction(context, { leave }));
  const constants = context.rootScope.map(({ text }) => `const ${text}: number = 2;\n`).join("");
  const body = constants + declarationsFor(context, statements) + statements;
  return `export function main(library: typeof import("./library.js")) {\n${localLibraryFor(body)}${body}\n}`;
}

const withDeclarations = (context: Context, statements: string): string =>
  declarationsFor(context, statements) + statements;

const rarer: Record<string, Module> = {
  "async main": (choices, context, core) => inMain(choices, context, core, true),
  "top level": (_, context, core) => {
    const { module, target } = context.settings;
    const awaits = module === "esnext" && target !== "es2015" && target !== "es2016";
    return withDeclarations(context, core({ ...context, place: { ...context.place, awaits } }));
  },
  "exported variable": (choices, context, core) => {
    const name = freshName(choices, "exported", context.taken);
    const inner = entering(context, [{ ...mutable(name), listed: true }]);
    const statements = `export let ${name}: number = 1;\n${core(inner)}`;
    return withDeclarations(context, `${statements}\nexport { ${name} as renamed };`);
  },
  "exported chain": (choices, context) => {
    const name = freshName(choices, "exported", context.taken);
    const { setup, text } = mainChain(choices.at("chain"), without(context, [name]), undefined);
    const statement = choices.pick("export", [
      `export const ${name} = ${text};`,
      `export default ${text};`,
      `const ${name} = ${text};\nexport { ${name} };`,
      `export let [${name}] = [${text}], other = total++;`,
    ]);
    return withDeclarations(context, setup + statement);
  },
  "renamed import": (choices, context, core) => {
    const name = freshName(choices, "imported", context.taken);
    const inner = entering(context, [constant(`${name}(1)`, name)]);
    return `import { twice as ${name} } from "./library.js";\n${inMain(choices, inner, core, false)}`;
  },
  namespace: (choices, context, core) => {
    const name = freshName(choices, "namespace", context.taken);
    const member = freshName(choices, "member", [...context.taken, name]);
    const statements = core(entering(without(context, [name]), [mutable(member)]));
    // In a second block of the namespace, nothing in the text shows where the member comes from.
    const seam = choices.chance("merged", 30) && context.settings.path === "tspc" ? `}\nnamespace ${name} {\n` : "";
    return withDeclarations(context, `namespace ${name} {\nexport let ${member}: number = 3;\n${seam}${statements}\n}`);
  },
};

export function moduleOf(choices: Choices, context: Context, core: Core): string {
  if (choices.chance("closed", 20)) return closed(choices, context, core);
  if (choices.chance("rare", 40)) return choices.form("module", rarer)(choices, context, core);
  return inMain(choices, context, core, false);
}
