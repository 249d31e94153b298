// Runs compiled programs. Each build has a realm of its own, because only the plain one may see patched prototypes.
import { join, posix } from "node:path";
import { inspect } from "node:util";
import vm from "node:vm";
import { buildSync } from "esbuild";
import { repository } from "./repository.js";

export type Build = "plain" | "fused";

// No library offers these on every value, so the plain build gets them here.
const scopeFunctions = `for (const name of ["let", "also", "run", "apply", "takeIf", "takeUnless"]) {
  const value = function (block) { "use strict"; return kfuse[name](this, block); };
  Object.defineProperty(Object.prototype, name, { __proto__: null, value, writable: true, configurable: true });
}`;

// Nothing installs the methods of strings either.
const stringMethods = `"use strict"; for (const [name, plain] of Object.entries(kfuse.strings)) {
  const value = function (...args) { return plain(String(this), ...args); };
  if (/^[a-z]/.test(name)) Object.defineProperty(String.prototype, name, { value, writable: true, configurable: true });
}`;

function createRealm(build: Build): vm.Context {
  const contents = `export * from "./support.js"; export * as strings from "./strings.js"; ${build === "plain" ? 'import "./extensions.js";' : ""}`;
  const stdin = { contents, resolveDir: join(repository, "packages/runtime/src") };
  const realm = vm.createContext({ structuredClone, setTimeout, AbortController });
  // Node 20 has this symbol only in its main realm.
  vm.runInContext('Symbol.dispose ??= Symbol("Symbol.dispose");', realm);
  vm.runInContext(
    buildSync({ stdin, bundle: true, write: false, keepNames: true, globalName: "kfuse" }).outputFiles[0]!.text,
    realm,
  );
  // A miscompiled program that assigns to an undeclared `kfuse` must not spoil those that follow it.
  Object.defineProperty(realm, "kfuse", { value: { ...realm["kfuse"], __esModule: true }, writable: false });
  if (build === "plain") vm.runInContext(stringMethods + scopeFunctions, realm);
  return realm;
}

const realms: Partial<Record<Build, vm.Context>> = {};

/** Its global `kfuse` is the runtime. */
export const realmOf = (build: Build): vm.Context => (realms[build] ??= createRealm(build));

/** The exports of a CommonJS module among `files`. */
export function load(build: Build, files: Record<string, string>, entry = "main.js"): Record<string, unknown> {
  const realm = realmOf(build);
  const modules = new Map<string, Record<string, unknown>>([
    ["kfuse", realm["kfuse"]],
    ["kfuse/support", realm["kfuse"]],
    ["kfuse/strings", { ...realm["kfuse"].strings, __esModule: true }],
  ]);
  function open(name: string): Record<string, unknown> {
    if (!modules.has(name)) {
      modules.set(name, {});
      const require = (specifier: string): unknown =>
        open(specifier.startsWith(".") ? posix.join(posix.dirname(name), specifier) : specifier);
      vm.compileFunction(files[name]!, ["exports", "require"], { parsingContext: realm, filename: name })(
        modules.get(name),
        require,
      );
    }
    return modules.get(name)!;
  }
  return open(entry);
}

/** A text that tells apart all that a program can: holes, -0, the kinds of collections, the names of functions. */
export function show(value: unknown): string {
  return inspect(value, {
    depth: 12,
    maxArrayLength: null,
    maxStringLength: null,
    breakLength: Infinity,
    compact: true,
  });
}

/** What calling a function comes to, as text. The engine's own messages quote source code, so only their type counts. */
export async function outcomeOf(run: () => unknown): Promise<string> {
  try {
    return show(await run());
  } catch (error) {
    const { name, message } = Object(error) as Partial<Error>;
    if (!name) return `throws ${show(error)}`;
    return name === "TypeError" || name === "ReferenceError" ? `throws ${name}` : `throws ${name}: ${message}`;
  }
}
