import { Markup } from "./markup.js";

export const style = new Markup(`
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --well: #fafbfc; --line: #dfe3e8; --ink: #1c2128; --faint: #5b6571;
  --good: #17753a; --partial: #946200; --runtime: #7d3fc9; --bad: #c9222e; --mark: #fff0b8;
  --keyword: #b3246b; --string: #0b5a8f; --number: #9a4a00;
  --mono: 13px/1.55 ui-monospace, "Cascadia Code", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1318; --card: #171c23; --well: #12171d; --line: #2d353f; --ink: #e3e8ee; --faint: #97a1ad;
    --good: #56c271; --partial: #e0b040; --runtime: #c09af8; --bad: #ff7b72; --mark: #4d3f10;
    --keyword: #ff8fc0; --string: #8fcaff; --number: #ffb070;
  }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 32px 24px 64px; max-width: 1480px; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 26px; }
h2 { margin: 32px 0 10px; font: var(--mono); font-size: 15px; font-weight: 600; overflow-wrap: anywhere; }
h2.title { font: 600 19px/1.3 system-ui, sans-serif; }
p { margin: 0; }
code, pre, .place { font: var(--mono); }
pre { margin: 0; padding: 4px 16px 14px; overflow-x: auto; tab-size: 4; }
mark { background: var(--mark); color: inherit; border-radius: 3px; }
.faint, .comment { color: var(--faint); }
.keyword { color: var(--keyword); } .string { color: var(--string); } .number { color: var(--number); }
.one-pass { --tone: var(--good); } .several-passes, .warning { --tone: var(--partial); } .runtime { --tone: var(--runtime); } .error, .slow { --tone: var(--bad); }

.bar { display: flex; gap: 2px; height: 8px; margin: 16px 0 14px; border-radius: 4px; overflow: hidden; }
.bar span { background: var(--tone); min-width: 4px; }
.filters { display: flex; flex-wrap: wrap; gap: 8px; margin-bottom: 20px; }
.filters label { display: flex; gap: 7px; align-items: center; padding: 5px 14px 5px 10px; border: 1px solid var(--line); border-radius: 18px; background: var(--card); cursor: pointer; }
.filters input { accent-color: var(--tone); margin: 0; }
.filters b { color: var(--tone); }
section, article { display: none; }
${["slow", "one-pass", "several-passes", "runtime"].map((name) => `body:has(#${name}:checked) :is(article.${name}, section.has-${name})`).join(",\n")} { display: block; }

aside, article, .finding { margin: 10px 0; border: 1px solid var(--line); border-left: 4px solid var(--tone); border-radius: 8px; background: var(--card); }
aside { padding: 10px 16px; white-space: pre-line; overflow-wrap: anywhere; }
aside > b:first-child { color: var(--tone); }
article { overflow: hidden; }
article header, .finding header { display: flex; flex-wrap: wrap; gap: 4px 14px; align-items: baseline; padding: 10px 16px; overflow-wrap: anywhere; }
summary { cursor: pointer; }
.badge { color: var(--tone); font-weight: 600; }
.share { display: flex; flex-wrap: wrap; gap: 2px 12px; align-items: center; padding: 0 16px 10px; overflow-wrap: anywhere; }
.track { flex: 0 0 240px; height: 8px; border-radius: 4px; background: var(--line); overflow: hidden; }
.track span { display: block; height: 100%; background: var(--tone); }
#profile { --tone: var(--faint); margin-top: 16px; }
#profile > p { padding: 0 16px 10px; overflow-wrap: anywhere; }
#profile ol { margin: 0; padding: 0 0 6px; }
#profile li { padding-bottom: 4px; }
.panes { display: grid; grid-template-columns: minmax(0, 5fr) minmax(0, 6fr); gap: 1px; border-top: 1px solid var(--line); background: var(--line); }
figure { margin: 0; background: var(--well); }
figcaption { padding: 8px 16px 0; color: var(--faint); font-size: 11px; letter-spacing: 0.06em; text-transform: uppercase; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 4px 14px; margin: 0; padding: 12px 16px; border-top: 1px solid var(--line); }
dt { font-weight: 600; }
dd { margin: 0; overflow-wrap: anywhere; }
dd pre { padding: 2px 0; }
@media (max-width: 760px) { body { padding: 20px 12px; } .track { flex-basis: 100%; } #profile li { padding-bottom: 12px; } .panes { grid-template-columns: minmax(0, 1fr); } }
`);
