// Diagnostics in one form, whether they come from TypeScript 6, TypeScript 7 or kfuse.
import type * as ts from "typescript";
import { displayPath } from "./errors.js";

/** Lines and columns count from 1. */
export interface Place {
  readonly fileName: string;
  readonly line: number;
  readonly column: number;
}

/** A diagnostic of TypeScript's or of kfuse's, as plain data. */
export interface Problem {
  readonly severity: "error" | "warning";
  readonly code: number;
  readonly message: string;
  readonly place: Place | undefined;
}

/** `DiagnosticCategory.Error`, in every TypeScript. */
const errorCategory: ts.DiagnosticCategory.Error = 1;

export function severityOf(category: number): Problem["severity"] {
  return category === errorCategory ? "error" : "warning";
}

export function placeAt(fileName: string, { line, character }: ts.LineAndCharacter): Place {
  return { fileName, line: line + 1, column: character + 1 };
}

function flatten(message: string | ts.DiagnosticMessageChain, indent = ""): string {
  if (typeof message === "string") return message;
  const details = (message.next ?? []).map((next) => flatten(next, `${indent}  `));
  return [indent + message.messageText, ...details].join("\n");
}

export function problemOf({ category, code, messageText, file, start = 0 }: ts.Diagnostic): Problem {
  const place = file && placeAt(file.fileName, file.getLineAndCharacterOfPosition(start));
  return { severity: severityOf(category), code, message: flatten(messageText), place };
}

/** `path:line:column: message`, or the message alone for a problem that has no place. */
export function describeProblem({ place, message }: Problem): string {
  const text = message.replace(/^kfuse: /, "");
  return place ? `${displayPath(place.fileName)}:${place.line}:${place.column}: ${text}` : text;
}
