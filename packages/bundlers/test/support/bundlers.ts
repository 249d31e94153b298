// Each real bundler behind one interface. They bundle src/main.ts into out/main.cjs, with a source map.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { rspack, type RspackOptions } from "@rspack/core";
import * as esbuild from "esbuild";
import * as rolldown from "rolldown";
import * as rollup from "rollup";
import * as vite from "vite";
import { onTestFinished, vi } from "vitest";
import webpack from "webpack";
import type { ScratchProject } from "../../../../test/support/scratch-project.js";

export const require = createRequire(import.meta.url);

export interface Outcome {
  readonly errors: string[];
  readonly warnings: string[];
  readonly code: string;
  readonly map: string;
  run(): Record<string, unknown>;
}

export interface Settings {
  readonly options?: object;
  /** More of the bundler's own plugins, ahead of kfuse. */
  readonly plugins?: unknown[];
  readonly rules?: webpack.RuleSetRule[];
}

export interface Bundler {
  readonly name: string;
  build(project: ScratchProject, settings?: Settings): Promise<Outcome>;
  /** Starts the bundler's own watch mode, until the test ends. */
  watch(project: ScratchProject, onBuild: (outcome: Outcome) => void): Promise<void>;
}

function outcome(project: ScratchProject, errors: string[], warnings: string[]): Outcome {
  const read = (name: string): string =>
    errors.length === 0 && existsSync(project.path(name)) ? readFileSync(project.path(name), "utf8") : "";
  const code = read("out/main.cjs");
  const run = (): Record<string, unknown> => {
    if (errors.length > 0) throw new Error(errors.join("\n"));
    const module = { exports: {} };
    new Function("module", "exports", "require", code)(module, module.exports, require);
    return module.exports;
  };
  // Rolldown remarks on slow plugins, which depends on the machine.
  const lasting = warnings.filter((warning) => !warning.includes("PLUGIN_TIMINGS"));
  return { errors, warnings: lasting, code, map: read("out/main.cjs.map"), run };
}

function messagesOf(error: unknown): string[] {
  const { errors = [error as Error] } = error as { errors?: Error[] };
  return errors.map(({ message }) => message);
}

function esbuildOptions({ root }: ScratchProject, { options, plugins = [] }: Settings): esbuild.BuildOptions {
  const all = [...plugins, require("kfuse/esbuild")(options)];
  return {
    absWorkingDir: root,
    entryPoints: ["src/main.ts"],
    outfile: "out/main.cjs",
    bundle: true,
    format: "cjs",
    sourcemap: true,
    logLevel: "silent",
    plugins: all,
  };
}

function esbuildOutcome(project: ScratchProject, { errors, warnings }: esbuild.BuildResult): Outcome {
  return outcome(
    project,
    errors.map(({ text }) => text),
    warnings.map(({ text }) => text),
  );
}

export const withEsbuild: Bundler = {
  name: "esbuild",
  build: async (project, settings = {}) =>
    esbuildOutcome(project, await esbuild.build(esbuildOptions(project, settings)).catch((failure) => failure)),
  async watch(project, onBuild) {
    const report: esbuild.Plugin = {
      name: "report",
      setup: (build) => build.onEnd((result) => onBuild(esbuildOutcome(project, result))),
    };
    const context = await esbuild.context(esbuildOptions(project, { plugins: [report] }));
    onTestFinished(() => context.dispose());
    await context.watch();
  },
};

function rollupOptions(
  project: ScratchProject,
  { options, plugins = [] }: Settings,
  warnings: string[],
): rollup.RollupOptions & { output: rollup.OutputOptions } {
  // Rollup has no root but the current folder.
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(project.root);
  const kfuse = require("kfuse/rollup")(options);
  cwd.mockRestore();
  return {
    input: project.path("src/main.ts"),
    output: { file: project.path("out/main.cjs"), format: "cjs", sourcemap: true },
    plugins: [...plugins, kfuse, nodeResolve()],
    onwarn: ({ message }) => warnings.push(message),
  };
}

function followWatcher(
  project: ScratchProject,
  watcher: rollup.RollupWatcher,
  onBuild: (outcome: Outcome) => void,
): void {
  onTestFinished(() => watcher.close());
  watcher.on("event", (event) => {
    if (event.code === "BUNDLE_END") onBuild(outcome(project, [], []));
    if (event.code === "ERROR") onBuild(outcome(project, messagesOf(event.error), []));
  });
}

export const withRollup: Bundler = {
  name: "Rollup",
  async build(project, settings = {}) {
    const warnings: string[] = [];
    const options = rollupOptions(project, settings, warnings);
    const errors = await rollup
      .rollup(options)
      .then((bundle) => bundle.write(options.output))
      .then(() => [], messagesOf);
    return outcome(project, errors, warnings);
  },
  watch: async (project, onBuild) => followWatcher(project, rollup.watch(rollupOptions(project, {}, [])), onBuild),
};

function rolldownOptions(project: ScratchProject, { options, plugins = [] }: Settings, warnings: string[]) {
  return {
    cwd: project.root,
    input: "src/main.ts",
    output: { file: "out/main.cjs", format: "cjs" as const, sourcemap: true },
    plugins: [...plugins, require("kfuse/rolldown")(options)],
    onwarn: ({ message }: { message: string }) => warnings.push(message),
  };
}

export const withRolldown: Bundler = {
  name: "Rolldown",
  async build(project, settings = {}) {
    const warnings: string[] = [];
    const errors = await rolldown.build(rolldownOptions(project, settings, warnings)).then(() => [], messagesOf);
    return outcome(project, errors, warnings);
  },
  async watch(project, onBuild) {
    const watcher = rolldown.watch(rolldownOptions(project, {}, []));
    followWatcher(project, watcher as unknown as rollup.RollupWatcher, onBuild);
  },
};

function viteOptions(
  { root }: ScratchProject,
  { options, plugins = [] }: Settings,
  warnings: string[],
  watch: object | null,
): vite.InlineConfig {
  const lib = { entry: "src/main.ts", formats: ["cjs" as const], fileName: () => "main.cjs" };
  return {
    root,
    configFile: false,
    logLevel: "warn",
    customLogger: { ...vite.createLogger("silent"), warn: (message) => warnings.push(message) },
    plugins: [...plugins, require("kfuse/vite")(options)],
    resolve: { tsconfigPaths: true },
    build: { lib, outDir: "out", sourcemap: true, minify: false, watch },
  };
}

export const withVite: Bundler = {
  name: "Vite",
  async build(project, settings = {}) {
    const warnings: string[] = [];
    return outcome(
      project,
      await vite.build(viteOptions(project, settings, warnings, null)).then(() => [], messagesOf),
      warnings,
    );
  },
  watch: async (project, onBuild) =>
    followWatcher(
      project,
      (await vite.build(viteOptions(project, {}, [], {}))) as unknown as rollup.RollupWatcher,
      onBuild,
    ),
};

function webpackConfig(project: ScratchProject, rules: unknown[], plugins: unknown[]): webpack.Configuration {
  return {
    mode: "development",
    context: project.root,
    entry: "./src/main.ts",
    devtool: "source-map",
    output: { path: project.path("out"), filename: "main.cjs", library: { type: "commonjs2" } },
    optimization: { usedExports: true, sideEffects: true },
    module: { rules: rules as webpack.RuleSetRule[] },
    plugins: plugins as webpack.WebpackPluginInstance[],
  };
}

function webpackOutcome(project: ScratchProject, error: Error | null, stats: webpack.Stats | undefined): Outcome {
  const { errors = [], warnings = [] } = stats?.toJson({ all: false, errors: true, warnings: true }) ?? {};
  return outcome(
    project,
    error ? [error.message] : errors.map(({ message }) => message),
    warnings.map(({ message }) => message),
  );
}

function webpackLike(name: string, compilerFor: (project: ScratchProject, settings: Settings) => unknown): Bundler {
  return {
    name,
    build(project, settings = {}) {
      const compiler = compilerFor(project, settings) as webpack.Compiler;
      return new Promise((resolve) =>
        compiler.run((error, stats) => {
          const result = webpackOutcome(project, error, stats);
          compiler.close(() => resolve(result));
        }),
      );
    },
    async watch(project, onBuild) {
      const compiler = compilerFor(project, {}) as webpack.Compiler;
      const watching = compiler.watch({}, (error, stats) => onBuild(webpackOutcome(project, error, stats)));
      onTestFinished(() => new Promise((resolve) => watching?.close(() => resolve())));
    },
  };
}

export const withWebpack = webpackLike("webpack", (project, { options, plugins = [], rules = [] }) =>
  webpack({
    ...webpackConfig(project, rules, [...plugins, require("kfuse/webpack")(options)]),
    resolve: { tsconfig: true },
  }),
);

export const withRspack = webpackLike("Rspack", (project, { options, plugins = [], rules = [] }) => {
  const tsConfig = project.path("tsconfig.json");
  const config = webpackConfig(project, rules, [...plugins, require("kfuse/rspack")(options)]);
  return rspack({ ...config, resolve: existsSync(tsConfig) ? { tsConfig } : {} } as RspackOptions);
});

/** kfuse/loader in a rule of the user's, with no plugin. */
export function withLoaderIn(bundler: "webpack" | "Rspack", before: unknown[] = []): Bundler {
  return webpackLike(`kfuse/loader in ${bundler}`, (project) => {
    const config = webpackConfig(project, [{ test: /\.ts$/, use: [...before, "kfuse/loader"] }], []);
    const resolve = { extensionAlias: { ".js": [".ts", ".js"] } };
    return bundler === "webpack" ? webpack({ ...config, resolve }) : rspack({ ...config, resolve } as RspackOptions);
  });
}

export const bundlers = [withEsbuild, withVite, withRollup, withRolldown, withWebpack, withRspack];
