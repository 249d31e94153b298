// Jest's `automock` would mock the runtime that fused code imports, and each method would then give `undefined`.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { ProjectError } from "@kfuse/project";
import type { Request } from "./protocol.js";

const runtime = createRequire(__filename).resolve("kfuse");

/** The runtime's folder, as one of `unmockedModulePathPatterns`. Jest wants forward slashes there. */
export const runtimePattern = `${dirname(runtime)}/`.replaceAll("\\", "/").replace(/[.*+?^${}()|[\]]/g, "\\$&");

/** For a config that names the transform itself, without `withKfuse`. `code` is a fused file. */
export function checkAutomock({ automock, unmockedModulePathPatterns = [] }: Request["config"], code: string): void {
  if (!automock || !/["']kfuse(?:\/support)?["']/.test(code)) return;
  if (unmockedModulePathPatterns.some((pattern) => new RegExp(pattern).test(runtime))) return;
  throw new ProjectError(
    `Jest's automock would mock kfuse's runtime. Add "/kfuse/" to unmockedModulePathPatterns, or wrap the config in withKfuse.`,
  );
}
