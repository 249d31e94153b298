import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { repository } from "./support/repository.js";

function pagesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (/^(\.|node_modules$|dist$|fixtures$)/.test(entry.name)) return [];
    return entry.isDirectory() ? pagesIn(path) : path.endsWith(".md") ? [path] : [];
  });
}

const proseOf = (page: string): string => readFileSync(page, "utf8").replace(/^ *```[^]*?^ *```/gm, "");

/** As GitHub makes them: a heading that comes again gets a number. */
function anchorsOf(page: string): string[] {
  const names = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading = ""]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
  return names.map((name, position) => {
    const earlier = names.slice(0, position).filter((other) => other === name).length;
    return earlier > 0 ? `${name}-${earlier}` : name;
  });
}

test("every relative link leads to a file, and every anchor to a heading", () => {
  const pages = pagesIn(repository);
  const anchors = new Map(pages.map((page) => [page, anchorsOf(page)]));
  const links = pages.flatMap((page) =>
    [
      ...proseOf(page)
        .replace(/`[^`\n]*`/g, "")
        .matchAll(/\]\((?!https?:)([^)\s]+)\)/g),
    ].map(([, link = ""]) => ({ page, link })),
  );
  const broken = links.filter(({ page, link }) => {
    const [file, anchor] = link.split("#");
    const target = file ? join(dirname(page), file) : page;
    return anchor === undefined ? !existsSync(target) : !anchors.get(target)?.includes(anchor);
  });
  expect(links).toContainEqual({ page: join(repository, "README.md"), link: "docs/tutorial.md" });
  expect(broken.map(({ page, link }) => `${relative(repository, page)}: ${link}`)).toEqual([]);
});
