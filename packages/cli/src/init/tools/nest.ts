// Nest's CLI calls TypeScript itself, with the transformers that nest-cli.json names.
import { existsSync } from "node:fs";
import { hasArgument, optionOf } from "../commands.js";
import { valueAt, withItem, type JsonPath } from "../edit/json.js";
import { Unsafe } from "../edit/text.js";
import type { Package } from "../package.js";

const entry = "kfuse/transformer";
const snippet = `"compilerOptions": { "builder": "tsc", "plugins": ["${entry}"] }`;

function withPlugin(text: string, options: JsonPath): string {
  const builder = valueAt(text, [...options, "builder"]);
  if (/swc/.test(JSON.stringify(builder ?? ""))) throw new Unsafe("its builder is SWC, which runs no transformers");
  const path = [...options, "plugins"];
  return JSON.stringify(valueAt(text, path) ?? []).includes(entry) ? text : withItem(text, path, entry);
}

export function setUpNest(project: Package): void {
  const { plan } = project;
  const commands = project.commands(/^nest$/);
  const found = ["nest-cli.json", ".nestcli.json", ".nest-cli.json", "nest.json"].find((name) =>
    existsSync(project.path(name)),
  );
  if (found === undefined && commands.length === 0) return;
  plan.tools.add("NestJS");
  plan.hasBuild = true;

  const names = commands.map((command) => optionOf(command, "--config", "-c") ?? found ?? "nest-cli.json");
  for (const name of new Set(found === undefined ? names : [found, ...names])) {
    plan.edit(project.path(name), { snippet, isVital: true }, (written) => {
      if (commands.some((command) => hasArgument(command, /^(--builder=)?swc$/)))
        throw new Unsafe("a script builds with SWC, which runs no transformers");
      const text = written || '{\n  "compilerOptions": {}\n}\n';
      // In a monorepo, an application's own list replaces the shared one.
      const own = Object.keys(valueAt(text, ["projects"]) ?? {}).map((app) => ["projects", app, "compilerOptions"]);
      const overriding = own.filter((options) => valueAt(text, [...options, "plugins"]) !== undefined);
      return [["compilerOptions"], ...overriding].reduce(withPlugin, text);
    });
  }
  const tsconfigs = ["tsconfig.build.json", ...commands.flatMap((command) => optionOf(command, "--path", "-p") ?? [])];
  for (const path of tsconfigs.map((name) => project.path(name))) if (existsSync(path)) plan.tsconfigs.add(path);
}
