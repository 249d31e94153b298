// The error for a project that is set up wrongly.
import { relative } from "node:path";
import { pathOnDisk } from "./components/names.js";

/** A fault in the user's set-up. Its message is complete, so it is shown without a stack trace. */
export class ProjectError extends Error {
  override readonly name = "ProjectError";

  /** @param files The files in which the fault can be mended, for a watcher. */
  constructor(
    message: string,
    readonly files: readonly string[] = [],
  ) {
    super(`kfuse: ${message}`);
    this.stack = this.message;
  }
}

/** A path as it appears in messages: relative where it is inside the current folder. */
export function displayPath(name: string): string {
  const path = pathOnDisk(name);
  const inside = relative(process.cwd(), path);
  return inside === "" || inside.startsWith("..") ? path : inside;
}
