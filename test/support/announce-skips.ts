import { chromiumPath } from "./chromium.js";

/** Vitest's global teardown, so that the note stands at the end of the run. */
export function teardown(): void {
  if (!chromiumPath)
    console.warn(
      "The browser tests were skipped: Chromium is not on the PATH. Install it, or set CHROMIUM to its path.",
    );
}
