// Puts kfuse's transform in front of those that a Jest config has, whether it names them or gets them from elsewhere.
import { createRequire } from "node:module";
import { isAbsolute, join, resolve } from "node:path";
import { ProjectError } from "@kfuse/project";
import { runtimePattern } from "./automock.js";

type Transforms = Readonly<Record<string, unknown>>;

interface Config {
  readonly rootDir?: string;
  readonly preset?: string | null;
  readonly transform?: Transforms;
  readonly unmockedModulePathPatterns?: readonly string[];
  readonly projects?: readonly (string | Config)[];
}

const entry = "kfuse/jest";
/** Spelled as no preset spells it, since under the same key it would take the place of the preset's transform. */
const pattern = String.raw`\.(?:[cm]?ts|tsx)$`;
/** Jest's default, which any `transform` replaces. */
const babel = { [String.raw`\.[jt]sx?$`]: "babel-jest" };

/** A preset, found as Jest finds it. */
function loadPreset(preset: string, root: string): Config | undefined {
  const name = preset.replace(/^<rootDir>/, root);
  const path = name.startsWith(".") || isAbsolute(name) ? resolve(root, name) : undefined;
  const load = createRequire(join(root, "package.json"));
  const stems = path === undefined ? [`${name}/jest-preset`] : [path, join(path, "jest-preset")];
  const files = stems.flatMap((stem) => ["", ".cjs", ".mjs"].map((extension) => stem + extension));
  for (const file of files) {
    try {
      const exported = load(file) as Config & { default?: Config };
      return exported.default ?? exported;
    } catch {
      // Jest reports a preset that is missing or broken.
    }
  }
  return undefined;
}

export function withTransform(config: Config, options: object, outerRoot: string): Config {
  if (typeof config !== "object" || config === null)
    throw new ProjectError(`withKfuse takes a Jest config, but was given ${JSON.stringify(config)}.`);
  const root = resolve(outerRoot, config.rootDir?.replace(/^<rootDir>/, ".") ?? ".");
  const { preset, projects } = config;
  const inherited = preset ? loadPreset(preset, root) : {};
  const theirs = config.transform ?? (!inherited || inherited.transform ? {} : babel);
  const unmocked = config.unmockedModulePathPatterns ?? inherited?.unmockedModulePathPatterns ?? [];
  const others = Object.entries(theirs).filter(([, transform]) => [transform].flat()[0] !== entry);
  const key = others.some(([taken]) => taken === pattern) ? `(?:${pattern})` : pattern;
  const wrap = (project: string | Config) =>
    typeof project === "string" ? project : withTransform(project, options, root);
  return {
    ...config,
    transform: Object.fromEntries([[key, [entry, { ...options, compile: false }]], ...others]),
    unmockedModulePathPatterns: [...new Set([...unmocked, runtimePattern])],
    ...(projects && { projects: projects.map(wrap) }),
  };
}
