// Ties the page together. The address always holds what is in the editor, so a reload or Back loses nothing.
import examples from "site:examples";
import { messageOf } from "../calls.js";
import type { Compiled, Input } from "../protocol.js";
import { compiler } from "./compiler.js";
import { byId, element } from "./dom.js";
import { createOutputEditor, createSourceEditor, setText } from "./editors.js";
import { fragmentOf, inputOf } from "./link.js";
import { showNotes } from "./notes.js";
import { run } from "./run.js";
import { createSwitches } from "./switches.js";

const menu = byId("examples", HTMLSelectElement);
const runButton = byId("run", HTMLButtonElement);
const shareButton = byId("share", HTMLButtonElement);
const options = byId("options", HTMLElement);
const notice = byId("notice", HTMLElement);
const results = byId("results", HTMLElement);
const outputPane = byId("output", HTMLElement);
const outputState = byId("output-state", HTMLElement);
const invitation = [...results.childNodes];

const source = createSourceEditor(byId("source", HTMLElement), changed);
const output = createOutputEditor(outputPane);
const switches = createSwitches(options);

const currentInput = (): Input => ({ source: source.state.doc.toString(), options: switches.get() });

/** Counts the changes, so that an answer about an earlier input can be dropped. */
let revision = 0;
let pause: ReturnType<typeof setTimeout> | undefined;
let isCompiling = false;
let running: AbortController | undefined;

function changed(): void {
  revision++;
  outputPane.ariaBusy = "true";
  notice.textContent = "";
  running?.abort();
  setRunning(undefined);
  results.replaceChildren(...invitation);
  clearTimeout(pause);
  pause = setTimeout(refresh, 150);
}

function refresh(): void {
  clearTimeout(pause);
  void updateAddress();
  void compile();
}

async function updateAddress(): Promise<void> {
  const [input, before] = [currentInput(), { revision, hash: location.hash }];
  const example = examples.find((candidate) => candidate.source === input.source);
  menu.value = example?.name ?? "";
  const isPlain = example && switches.areAt(example.options);
  const fragment = isPlain ? `#example=${example.name}` : await fragmentOf(input);
  if (revision === before.revision && location.hash === before.hash) history.replaceState(null, "", fragment);
}

function showCompiled({ notes, output: code }: Compiled, whyStale: string): void {
  showNotes(source, notes);
  if (code !== undefined) setText(output, code);
  outputPane.classList.toggle("stale", code === undefined);
  outputPane.ariaBusy = "false";
  outputState.textContent = code === undefined ? whyStale : "";
}

/** One request at a time, so that typing builds up no queue. */
async function compile(): Promise<void> {
  if (isCompiling) return;
  isCompiling = true;
  const asked = revision;
  const answer = await compiler("compile", currentInput()).catch(messageOf);
  isCompiling = false;
  if (asked !== revision) return compile();
  if (typeof answer !== "string") return showCompiled(answer, "Not updated: the source has a syntax error");
  showCompiled({ notes: [] }, "Not updated");
  notice.textContent = answer;
}

function load(input: Input): void {
  switches.set(input.options);
  setText(source, input.source);
  source.dispatch({ selection: { anchor: 0 }, scrollIntoView: true });
  changed();
  refresh();
}

async function openAddress(): Promise<void> {
  const { hash } = location;
  const opened = await inputOf(hash);
  if (location.hash !== hash) return;
  if (!("problem" in opened)) return load(opened);
  // Whatever is in the editor stays.
  const isEmpty = revision === 0;
  if (isEmpty) load(examples[0]);
  notice.textContent = isEmpty ? `${opened.problem} The first example is shown instead.` : opened.problem;
}

function setRunning(life: AbortController | undefined): void {
  running = life;
  runButton.textContent = life ? "Stop" : "Run";
  runButton.classList.toggle("running", life !== undefined);
}

async function runOrStop(): Promise<void> {
  if (running) return running.abort(new Error("You stopped the program."));
  const life = new AbortController();
  setRunning(life);
  await run(currentInput(), life, (...parts) => {
    if (running !== life) return;
    results.replaceChildren(...parts);
    results.parentElement?.scrollIntoView({ block: "nearest" });
  });
  if (running === life) setRunning(undefined);
}

async function share(): Promise<void> {
  // Even for an example, since a later release can change it.
  history.replaceState(null, "", await fragmentOf(currentInput()));
  try {
    await navigator.clipboard.writeText(location.href);
    shareButton.textContent = "Copied";
    setTimeout(() => (shareButton.textContent = "Copy link"), 1500);
  } catch {
    notice.textContent = "The browser does not allow copying here. The link is in the address bar.";
  }
}

for (const label of new Set(examples.map(({ group }) => group))) {
  const entries = examples.filter(({ group }) => group === label).map(({ title, name }) => new Option(title, name));
  menu.append(Object.assign(element("optgroup", "", ...entries), { label }));
}

menu.addEventListener("change", () => {
  history.pushState(null, "", `#example=${menu.value}`);
  void openAddress();
});
options.addEventListener("change", () => {
  changed();
  refresh();
});
runButton.addEventListener("click", runOrStop);
shareButton.addEventListener("click", share);
addEventListener("hashchange", openAddress);
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.repeat) return;
  event.preventDefault();
  void runOrStop();
});
void openAddress();
