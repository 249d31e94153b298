// Which of kfuse's entry points a program loads. That decides whether the methods exist at run time, or only as types.
import type { Host, Program } from "../host.js";
import { originOfFile } from "../syntax/origin.js";

type Sources = Pick<Host, "program">;

const entryPointPath = /\/runtime\/src\/([\w-]+)\./;
const entryPointsByProgram = new WeakMap<Program, ReadonlySet<string>>();

/** The names of the files at the top of kfuse's runtime that the program has, such as "types". */
function entryPointsOf(host: Sources): ReadonlySet<string> {
  const { program } = host;
  const known = entryPointsByProgram.get(program);
  if (known) return known;
  const files = program.getSourceFiles().filter((file) => originOfFile(host, file) === "kfuse");
  const names = new Set(files.flatMap(({ fileName }) => entryPointPath.exec(fileName)?.[1] ?? []));
  entryPointsByProgram.set(program, names);
  return names;
}

/** Whether the methods are installed at run time. */
export function hasExtensions(host: Sources): boolean {
  return entryPointsOf(host).has("extensions");
}

/** Whether the methods of strings are declared. Nothing installs those. */
export function hasStringTypes(host: Sources): boolean {
  return entryPointsOf(host).has("string-types");
}

/** Whether the methods of collections are declared, and not installed at run time. */
export function hasTypesOnly(host: Sources): boolean {
  return ["types", "array-types", "scope"].some((name) => entryPointsOf(host).has(name)) && !hasExtensions(host);
}
