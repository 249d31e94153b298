import { relative } from "node:path";
import { buildSite, siteFolder } from "./site.mjs";

await buildSite();
console.log(`The playground is in ${relative(".", siteFolder)}. Any static host can serve it, under any path.`);
