// The Node process behind a `RemoteRunner`. Its argument is the options and the place.
import { createInterface } from "node:readline";
import { lineOf, type Answer } from "./remote.js";
import { Runner } from "./runner.js";

const runner = new Runner(...(JSON.parse(process.argv[2]!) as [object, object]));

function answer(path: string, text: string): Answer {
  try {
    return { source: runner.sourceOnItsLines(path, text) };
  } catch (error) {
    return { error: (error as Error).stack ?? String(error) };
  }
}

createInterface({ input: process.stdin }).on("line", (line) => {
  const [path, text] = JSON.parse(line) as [string, string];
  process.stdout.write(lineOf(answer(path, text)));
});
