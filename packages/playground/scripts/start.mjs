import { buildSite, serveSite } from "./site.mjs";

await buildSite();
const { url } = await serveSite({ port: 4173 });
console.log(`The playground is at ${url} (Ctrl+C stops it).`);
