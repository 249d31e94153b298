import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { repository } from "./repository.js";

export { repository };

/** An object stands for its JSON. */
export type Files = Record<string, string | Buffer | object>;

export interface ScratchProject {
  readonly root: string;
  path(name: string): string;
  write(files: Files): void;
  link(name: string, target: string): void;
}

/** A project outside the repository, with links to the given installed packages. `later` is handed its removal. */
export function scratchProject(
  files: Files,
  packages = ["kfuse", "typescript"],
  later: (remove: () => void) => void = onTestFinished,
): ScratchProject {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "kfuse test ")));
  later(() => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  const prepare = (name: string): string => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    return join(root, name);
  };
  const project: ScratchProject = {
    root,
    path: (name) => join(root, name),
    write(written) {
      for (const [name, content] of Object.entries(written)) {
        writeFileSync(
          prepare(name),
          typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
        );
      }
    },
    link: (name, target) => symlinkSync(target, prepare(name), "junction"),
  };
  project.write({ "package.json": { type: "module" }, ...files });
  for (const name of packages)
    project.link(`node_modules/${name}`, name === "kfuse" ? repository : join(repository, "node_modules", name));
  return project;
}

export function tsconfig(compilerOptions: object = {}, rest: object = {}): object {
  const defaults = {
    strict: true,
    target: "es2022",
    lib: ["es2023"],
    module: "preserve",
    types: ["kfuse/types"],
    skipLibCheck: true,
  };
  return { compilerOptions: { ...defaults, ...compilerOptions }, include: ["src"], ...rest };
}

export function utf16(text: string, order: "le" | "be"): Buffer {
  const bytes = Buffer.from(`\uFEFF${text}`, "utf16le");
  return order === "le" ? bytes : bytes.swap16();
}
