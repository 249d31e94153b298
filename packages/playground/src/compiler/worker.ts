// The worker that holds TypeScript and kfuse. It reads the user's code, and never runs it.
import ts from "typescript";
import { serve } from "../calls.js";
import type { CompilerService } from "../protocol.js";
import { build, compile } from "./compile.js";
import { fileName, serviceFor } from "./project.js";

serve<CompilerService>(self, {
  start() {},
  compile,
  build,
  complete({ source, offset }) {
    const entries = serviceFor(source).getCompletionsAtPosition(fileName, offset, {})?.entries ?? [];
    return entries.map(({ name }) => name);
  },
  describe({ source, offset }) {
    const info = serviceFor(source).getQuickInfoAtPosition(fileName, offset);
    if (!info) return undefined;
    return {
      from: info.textSpan.start,
      to: ts.textSpanEnd(info.textSpan),
      signature: ts.displayPartsToString(info.displayParts),
      documentation: ts.displayPartsToString(info.documentation),
    };
  },
});
