// Makes a fresh clone ready, so that no npm script needs a step before it.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const installed = existsSync(new URL("../node_modules/.package-lock.json", import.meta.url));
// `npm ci` builds too, through the `prepare` script.
execSync(installed ? "npm run --silent build" : "npm ci", { cwd: new URL("..", import.meta.url), stdio: "inherit" });
