import { algorithms } from "./algorithms.js";
import { builders } from "./builders.js";
import { everyday } from "./everyday.js";
import { exits } from "./exits.js";
import { scans } from "./scans.js";
import { strymonas } from "./strymonas.js";

export const groups = { everyday, headline: { ...scans, ...builders }, exits, algorithms, strymonas };
