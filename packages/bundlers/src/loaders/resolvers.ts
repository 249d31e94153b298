// How a loader learns which file its tool loads for an import.
import { dirname, normalize } from "node:path";
import type { Compilation, LoaderContext, NormalModule } from "webpack";
import type { Resolver } from "../core/redirects.js";

/** webpack's own way from an import to a module, which takes in `externals` and the plugins that replace modules. */
export function factoryResolver(compilation: Compilation, { layer, resolveOptions }: NormalModule): Resolver {
  const { compiler, params } = compilation;
  const { ModuleDependency } = compiler.webpack.dependencies;
  return {
    name: JSON.stringify([compiler.name, layer]),
    resolve: (specifier, importer, isRequire) =>
      new Promise((resolve) => {
        const category = { value: isRequire ? "commonjs" : "esm" };
        const request = {
          context: dirname(normalize(importer)),
          contextInfo: { issuer: normalize(importer), issuerLayer: layer, compiler: compiler.name ?? "" },
          resolveOptions,
          dependencies: [Object.defineProperty(new ModuleDependency(specifier), "category", category)],
        };
        params.normalModuleFactory.create(request, (_error, made) =>
          resolve((made?.module as Partial<NormalModule> | undefined)?.resource),
        );
      }),
  };
}

/** Rspack runs this plugin in native code, after which no resolver can be asked. */
function replacedPatterns({ _compiler: compiler }: LoaderContext<unknown>): RegExp[] {
  const plugins = (compiler?.options?.plugins ?? []) as ({ name?: unknown; _args?: unknown[] } | undefined)[];
  return plugins
    .flatMap((plugin) => (plugin?.name === "NormalModuleReplacementPlugin" ? [plugin._args?.[0]] : []))
    .filter((pattern) => pattern instanceof RegExp);
}

/** The resolver that every tool gives a loader. What it looks at becomes a dependency of the module. */
export function contextResolver(context: LoaderContext<unknown>): Resolver {
  const isReplaced = (text: string): boolean => replacedPatterns(context).some((pattern) => text.search(pattern) >= 0);
  return {
    name: context._compiler?.name ?? "loader",
    async resolve(specifier, importer, isRequire) {
      const resolve = context.getResolve({ dependencyType: isRequire ? "commonjs" : "esm" });
      const path = await resolve(dirname(normalize(importer)), specifier);
      return path && !isReplaced(specifier) && !isReplaced(path) ? path : undefined;
    },
  };
}
