// Jest takes the first transform whose pattern fits a file, so kfuse's goes in front of the others.
import { existsSync } from "node:fs";
import { optionOf } from "../commands.js";
import { jsonList, valueAt, withValue, written, type JsonPath } from "../edit/json.js";
import { Script } from "../edit/script.js";
import { appended, applied, prepended, Unsafe, type Edit } from "../edit/text.js";
import { configsOf, exportedBy, memberOf, valuesOf, type ObjectLiteral } from "../edit/values.js";
import type { Package } from "../package.js";
import { namesEntry } from "./plugins.js";

const pattern = String.raw`\.[cm]?tsx?$`;
const entry = "kfuse/jest";
/** Jest's default, which any `transform` replaces. */
const forJavaScript = [String.raw`\.[cm]?jsx?$`, "babel-jest"] as const;

const snippet = `transform: ${written({ [pattern]: entry })}
// or, to keep the transform that it has, with no fusion:
setupFiles: ["kfuse/extensions"]`;

/** ts-jest, Babel and SWC only compile. Any other preset, and any options, do something that would be lost. */
function checkReplaceable(text: string): void {
  const preset = /\bpreset["']?\s*:\s*["']([^"']+)/.exec(text)?.[1];
  if (preset !== undefined && !preset.startsWith("ts-jest")) throw new Unsafe(`it uses the preset ${preset}`);
  if (/\bprojects["']?\s*:/.test(text)) throw new Unsafe("each of its projects has a config of its own");
  if (/\[\s*["'](ts-jest|babel-jest|@swc\/jest)["']\s*,/.test(text))
    throw new Unsafe("its transform has options, which kfuse's would not follow");
  if (text.includes(JSON.stringify(pattern).slice(1, -1))) throw new Unsafe("it has a transform for the same pattern");
}

function inJson(text: string, config: JsonPath): string {
  const settings = JSON.stringify(valueAt(text, config) ?? {});
  if (namesEntry(settings)) return text;
  checkReplaceable(settings);
  const path = [...config, "transform"];
  if (valueAt(text, path))
    return applied(text, prepended(text, jsonList(text, path), `${written(pattern)}: ${written(entry)}`));
  const others = valueAt(text, [...config, "preset"]) ? [] : [forJavaScript];
  return withValue(text, path, Object.fromEntries([[pattern, entry], ...others]));
}

function transformEdits(script: Script, config: ObjectLiteral): Edit[] {
  const member = ([key, value]: readonly [string, string]): string => `${script.quoted(key)}: ${script.quoted(value)}`;
  const own = member([pattern, entry]);
  const transform = memberOf(script, config, "transform");
  if (!transform) {
    const members = memberOf(script, config, "preset") ? own : `${own}, ${member(forJavaScript)}`;
    return appended(script.text, script.listOf(config), `transform: { ${members} }`);
  }
  return valuesOf(script, transform).flatMap((value) => {
    if (value.type !== "ObjectExpression") throw new Unsafe("its transform is not written out");
    return prepended(script.text, script.listOf(value), own);
  });
}

function inScript(path: string, text: string): string {
  if (namesEntry(text)) return text;
  // `jest --init` lists every option in a comment.
  checkReplaceable(text.replace(/^\s*\/\/.*/gm, ""));
  const script = new Script(path, text);
  const edits = configsOf(script, exportedBy(script)).flatMap((config) => transformEdits(script, config));
  return applied(text, edits);
}

export function setUpJest(project: Package): void {
  const { plan, manifest, manifestPath } = project;
  const commands = project.commands(/^jest$/);
  const usual = [...project.scriptsNamed("jest.config"), project.path("jest.config.json")].filter(existsSync);
  if (usual.length === 0 && commands.length === 0 && !manifest.jest && !project.dependsOn("jest")) return;
  plan.tools.add("Jest");

  const named = commands.flatMap((command) => optionOf(command, "--config", "-c") ?? []);
  const others = named.map((name) => project.path(name)).filter(existsSync);
  const needsDefault = commands.length === 0 || named.length < commands.length || Boolean(manifest.jest);
  const main = usual[0] ?? (needsDefault ? manifestPath : []);
  for (const path of new Set([main, ...others].flat())) {
    plan.edit(path, { snippet }, (text) => {
      if (!path.endsWith(".json")) return inScript(path, text);
      if (path === manifestPath && typeof manifest.jest === "string") throw new Unsafe("its config is in another file");
      return inJson(text, path === manifestPath ? ["jest"] : []);
    });
  }
}
