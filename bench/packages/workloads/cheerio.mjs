import { flights } from "./flights.mjs";

export const description = "Parse and scrape a list of 5,000 links";

export function prepare({ load }) {
  const items = flights(5000).map((f) => `<li><a href="/flights/${f.id}">${f.origin} to ${f.destination}</a></li>`);
  const page = `<!doctype html><title>Departures</title><ul>${items.join("")}</ul>`;
  return () => {
    const $ = load(page);
    const links = $("li > a");
    return [links.map((_, a) => $(a).attr("href")).get(), links.map((_, a) => $(a).text()).get()];
  };
}
