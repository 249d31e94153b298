// Jest takes the first transform whose pattern fits a file. kfuse's goes in front, and hands each file to the next.
import { existsSync, readdirSync } from "node:fs";
import { optionOf } from "../commands.js";
import { jsonList, valueAt, withValue, written, type JsonPath } from "../edit/json.js";
import { Script, type Node } from "../edit/script.js";
import { appended, applied, orElse, prepended, Unsafe, type Edit } from "../edit/text.js";
import { configsOf, exportedBy, memberOf } from "../edit/values.js";
import type { Package } from "../package.js";
import { isTooOld } from "../versions.js";
import { wrapping } from "./next.js";
import { namesEntry } from "./plugins.js";

const pattern = String.raw`\.(?:[cm]?ts|tsx)$`;
const entry = "kfuse/jest";
const handingOver = [entry, { compile: false }];
/** Jest's default, which any `transform` replaces. */
const byDefault = { [String.raw`\.[jt]sx?$`]: "babel-jest" };
/** Where nothing compiles TypeScript yet, kfuse does. */
const compiling = { [pattern]: entry, ...byDefault };
const presetsWithTransforms =
  /^(?:ts-jest|jest-expo|jest-preset-angular|react-native|@react-native\/jest-preset)(?:\/|$)/;
const ownProjects = "each of its projects has a config of its own";

const snippet = `// in each config, in front of the transforms that it has:
transform: ${written({ [pattern]: handingOver })}
// or, with no fusion:
setupFiles: ["kfuse/extensions"]`;

interface JsonConfig {
  readonly preset?: unknown;
  readonly projects?: unknown;
  readonly transform?: object;
}

function usesBabel(project: Package): boolean {
  const { manifest } = project;
  const names = [
    ...readdirSync(project.path(".")),
    ...Object.keys({ ...manifest, ...manifest.dependencies, ...manifest.devDependencies }),
  ];
  return names.some((name) => /^(?:babel$|babel\.config\.|\.babelrc|babel-preset-|@babel\/)/.test(name));
}

function inJson(text: string, config: JsonPath, hasBabel: boolean): string {
  const settings = (valueAt(text, config) ?? {}) as JsonConfig;
  if (namesEntry(JSON.stringify(settings))) return text;
  const { preset, projects, transform } = settings;
  if (projects) throw new Unsafe(ownProjects);
  const path = [...config, "transform"];
  if (transform) {
    if (Object.hasOwn(transform, pattern)) throw new Unsafe("it has a transform for the same pattern");
    return applied(text, prepended(text, jsonList(text, path), `${written(pattern)}: ${written(handingOver)}`));
  }
  if (!preset) return withValue(text, path, hasBabel ? { [pattern]: handingOver, ...byDefault } : compiling);
  if (!presetsWithTransforms.test(String(preset)))
    throw new Unsafe(`it does not show whether the preset ${String(preset)} has transforms, or leaves that to Babel`);
  return withValue(text, path, { [pattern]: handingOver });
}

/** `withKfuse` reaches only the projects that are written out, and nothing that is set after it has run. */
function checkWrappable(script: Script): void {
  const isInline = (list: Node): boolean =>
    list.type === "ArrayExpression" && list.elements.every((element) => element?.type === "ObjectExpression");
  for (const node of script.nodes) {
    if (node.type === "ObjectProperty" && /^["']?projects["']?$/.test(script.textOf(node.key)) && !isInline(node.value))
      throw new Unsafe(ownProjects);
    const setsMember = node.type === "AssignmentExpression" && node.left.type === "MemberExpression";
    if (setsMember && script.spanOf(node).start >= script.spanOf(exportedBy(script)).end)
      throw new Unsafe(`it may change its config after exporting it, on ${script.lineOf(node)}`);
  }
  if (script.freshName("withKfuse") !== "withKfuse") throw new Unsafe("it uses the name withKfuse already");
}

/** The edits for a config that plainly has no transform, and nothing for any other. */
function compilingEdits(script: Script): Edit[] | undefined {
  const configs = configsOf(script, exportedBy(script));
  if (configs.some((config) => ["transform", "preset", "projects"].some((key) => memberOf(script, config, key))))
    return undefined;
  const members = Object.entries(compiling).map(([key, value]) => `${script.quoted(key)}: ${script.quoted(value)}`);
  return configs.flatMap((config) =>
    appended(script.text, script.listOf(config), `transform: { ${members.join(", ")} }`),
  );
}

function inScript(path: string, text: string, hasBabel: boolean): string {
  if (namesEntry(text)) return text;
  const script = new Script(path, text);
  checkWrappable(script);
  const edits = hasBabel ? undefined : orElse(() => compilingEdits(script), undefined);
  return applied(text, edits ?? [script.importing("{ withKfuse }", entry), ...wrapping(script, "withKfuse")]);
}

export function setUpJest(project: Package): void {
  const { plan, manifest, manifestPath } = project;
  const commands = project.commands(/^jest$/);
  const usual = [...project.scriptsNamed("jest.config"), project.path("jest.config.json")].filter(existsSync);
  if (usual.length === 0 && commands.length === 0 && !manifest.jest && !project.dependsOn("jest")) return;
  plan.tools.add("Jest");
  if (isTooOld(project, "Jest")) return;

  const named = commands.flatMap((command) => optionOf(command, "--config", "-c") ?? []);
  const others = named.map((name) => project.path(name)).filter(existsSync);
  const needsDefault = commands.length === 0 || named.length < commands.length || Boolean(manifest.jest);
  const main = usual[0] ?? (needsDefault ? manifestPath : []);
  const hasBabel = usesBabel(project);
  for (const path of new Set([main, ...others].flat())) {
    plan.edit(path, { snippet }, (text) => {
      if (!path.endsWith(".json")) return inScript(path, text, hasBabel);
      if (path === manifestPath && typeof manifest.jest === "string") throw new Unsafe("its config is in another file");
      return inJson(text, path === manifestPath ? ["jest"] : [], hasBabel);
    });
  }
}
