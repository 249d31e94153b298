// Starts TypeScript 7's process.
import type * as ast from "typescript-7/ast";
import type * as sync from "typescript-7/sync";
import { placeAt, severityOf, type Problem } from "../problems.js";

export type Ast = typeof ast;
export type Sync = typeof sync;

/** TypeScript 7's process, and the modules that talk to it. */
export interface Server {
  readonly api: sync.API;
  readonly ast: Ast;
  readonly sync: Sync;
}

/** The process does not keep Node alive, and ends with it. */
export function startServer(require: NodeJS.Require): Server {
  const sync = require("typescript/sync") as Sync;
  const ast = require("typescript/ast") as Ast;
  return { api: new sync.API({ cwd: process.cwd() }), ast, sync };
}

export function problemOf({ sync }: Server, diagnostic: sync.Diagnostic): Problem {
  const { category, code, fileName, startPosition } = diagnostic;
  const place = fileName && startPosition ? placeAt(fileName, startPosition) : undefined;
  return { severity: severityOf(category), code, message: sync.flattenDiagnosticMessage(diagnostic, "\n"), place };
}
