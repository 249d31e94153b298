import { Script } from "../edit/script.js";
import { applied, insertion, newLineOf, type Edit } from "../edit/text.js";
import { exportedBy } from "../edit/values.js";
import type { Package } from "../package.js";
import { namesEntry } from "./plugins.js";

const snippet = 'import withKfuse from "kfuse/next";\n\nexport default withKfuse(config);';

function wrapping(script: Script, name: string): Edit[] {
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

export function setUpNext(project: Package): void {
  const { plan } = project;
  const [path] = project.scriptsNamed("next.config");
  if (path === undefined && project.commands(/^next$/).length === 0) return;
  plan.tools.add("Next.js");
  plan.hasBuild = true;
  if (path === undefined) return plan.write(project.path("next.config.mjs"), `${snippet.replace("config", "{}")}\n`);

  plan.edit(path, { snippet, isVital: true }, (text) => {
    if (namesEntry(text)) return text;
    const script = new Script(path, text);
    const name = script.freshName("withKfuse");
    return applied(text, [script.importing(name, "kfuse/next"), ...wrapping(script, name)]);
  });
}
