// Vue and MobX wrap an array in a Proxy, through which a loop is up to twenty times slower than the array's own
// methods. Only a program that uses one of them pays for telling such an array from a plain one.
import type { Program, SourceText } from "../host.js";

const reactiveFile = /\/node_modules\/(?:vue|@vue\/reactivity|mobx)\/|\.vue\.\w+$/;
const answers = new WeakMap<Program, boolean>();

function hasReactiveLibrary(files: readonly SourceText[]): boolean {
  return files.some(({ fileName }) => reactiveFile.test(fileName));
}

export function usesReactiveArrays(program: Program): boolean {
  const answer = answers.get(program) ?? hasReactiveLibrary(program.getSourceFiles());
  answers.set(program, answer);
  return answer;
}
