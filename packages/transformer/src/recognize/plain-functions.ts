import * as runtime from "@kfuse/runtime";
import { kfuseNames } from "../operations/index.js";

/** The names under which a call of a method can stand for a call of a plain function. */
export const plainFunctionNames: ReadonlySet<string> = new Set(kfuseNames.filter((name) => name in runtime));
