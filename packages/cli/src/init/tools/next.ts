import { existsSync } from "node:fs";
import { hasArgument, operandsOf, originOf } from "../commands.js";
import { descendants, Script, type Node } from "../edit/script.js";
import { applied, insertion, newLineOf, orElse, Unsafe, type Edit } from "../edit/text.js";
import { exportedBy } from "../edit/values.js";
import type { Package } from "../package.js";
import { isTooOld } from "../versions.js";
import { usesEntry } from "./plugins.js";

const entry = "kfuse/next";
const snippet = 'import withKfuse from "kfuse/next";\n\nexport default withKfuse(config);';

/** Passes what the script exports through the function `name`. */
export function wrapping(script: Script, name: string): Edit[] {
  const config = exportedBy(script);
  const { start, end } = script.spanOf(config);
  if (config.type !== "FunctionDeclaration") return [insertion(start, `${name}(`), insertion(end, ")")];
  if (!config.id) return [insertion(start, `${name}(`), insertion(end, ");")];

  // The function stays a declaration, since other code can use its name.
  const statement = script.program.body.find(({ type }) => type === "ExportDefaultDeclaration")!;
  const exported = `export default ${name}(${config.id.name})${script.semicolon}`;
  return [
    { start: script.spanOf(statement).start, end: start, text: "" },
    insertion(end, newLineOf(script.text).repeat(2) + exported),
  ];
}

/** A statement after the export that can still change the config. It would miss the wrapper's copy, or undo it. */
function laterChange(script: Script): Node | undefined {
  const config = exportedBy(script);
  const names = descendants(config, (node) => node.type === "CallExpression").flatMap((node) =>
    node.type === "Identifier" ? node.name : [],
  );
  const isConfig = (node: Node): boolean =>
    node.type === "MemberExpression"
      ? script.textOf(node) === "module.exports" || isConfig(node.object)
      : names.includes(script.textOf(node));
  return script.nodes.find((node) => {
    if (script.spanOf(node).start < script.spanOf(config).end) return false;
    if (node.type === "AssignmentExpression") return isConfig(node.left);
    const assigns = node.type === "CallExpression" && script.textOf(node.callee) === "Object.assign";
    return assigns && node.arguments.slice(0, 1).some(isConfig);
  });
}

/** As in `{ ...withKfuse(config), webpack }`. An assignment does no harm, since the wrapped config notices one. */
function overriding(script: Script): Node | undefined {
  const names = script.namesFor((specifier) => specifier === entry);
  const wrap = script.nodes.findLast(
    (node) => node.type === "CallExpression" && names.includes(script.textOf(node.callee)),
  );
  if (!wrap) return undefined;
  const { end } = script.spanOf(wrap);
  const copies = script.nodes.filter((node) => node.type === "ObjectExpression");
  return copies
    .filter(({ properties }) => properties.some(({ type }) => type === "SpreadElement"))
    .flatMap(({ properties }) => properties)
    .find(
      (node) =>
        "key" in node && script.spanOf(node).start > end && /^(webpack|turbopack)$/.test(script.textOf(node.key)),
    );
}

function wrapped(path: string, text: string): string {
  if (usesEntry(path, text)) {
    const script = orElse(() => new Script(path, text), undefined);
    const place = script && overriding(script);
    if (place) throw new Unsafe(`${script.lineOf(place)} replaces what withKfuse has added, which has to come last`);
    return text;
  }
  const script = new Script(path, text);
  const [imported] = script.namesFor((specifier) => specifier === entry);
  const name = imported ?? script.freshName("withKfuse");
  const imports = imported === undefined ? [script.importing(name, entry)] : [];
  const change = laterChange(script);
  if (!change) return applied(text, [...imports, ...wrapping(script, name)]);
  if (script.isModule()) throw new Unsafe(`${script.lineOf(change)} changes the config after it is exported`);
  const newLine = newLineOf(text);
  const last = `${newLine}${newLine}module.exports = ${name}(module.exports)${script.semicolon}`;
  return applied(text, [...imports, insertion(text.trimEnd().length, last)]);
}

function setUpApp(project: Package): void {
  const { plan } = project;
  plan.tools.add("Next.js");
  plan.hasBuild = true;
  const [path] = project.scriptsNamed("next.config");
  if (path === undefined) plan.create(project.path("next.config.mjs"), `${snippet.replace("config", "{}")}\n`);
  else plan.edit(path, { snippet }, (text) => wrapped(path, text));
}

export function setUpNext(project: Package): void {
  const usesTurbopack = project.commands(/^next$/).some((command) => hasArgument(command, /^--turbo(pack)?$/));
  if (usesTurbopack && isTooOld(project, "Next.js with Turbopack", "next")) {
    project.plan.hasBuild = true;
    return;
  }
  if (project.scriptsNamed("next.config").length > 0) setUpApp(project);
  for (const command of project.commands(/^next$/)) {
    const operands = operandsOf(command, /^(-[pH]|--(port|hostname|.*-(key|cert|ca|mode|paths|trace)))$/).map(
      ({ text }) => text,
    );
    if (/^(start|lint|info|telemetry|typegen)$/.test(operands[0] ?? "")) continue;
    const app = project.seenFrom(operands.find((text) => text !== "dev" && text !== "build") ?? ".");
    if (!existsSync(app.folder))
      project.plan.leave(
        `${originOf(command)} runs Next.js in a folder that init cannot find. Its config needs:`,
        snippet,
      );
    else if (project.otherPackageAt(app.folder) === undefined) setUpApp(app);
  }
}
