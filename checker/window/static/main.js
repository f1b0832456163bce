// Following the server's state, and showing the screen that goes with it.
"use strict";

const TABS = ["findings", "gaps", "answers", "basis", "redesign"];
const NO_VERDICT = {
  checking: ["Checking", "This takes a moment."],
  waiting: ["Waiting", "A file has changed. It will be checked as soon as it is whole."],
  cancelled: ["Cancelled", "The check was stopped, so there is no verdict."],
  problems: ["Not checked", "The design cannot be checked as it stands."],
};
const drawn = { job: null, view: null, problems: null, agencies: null };

function showTab(name) {
  const swaps = app.revision && name !== app.tab && [name, app.tab].includes("redesign");
  app.tab = name;
  for (const tab of TABS) {
    $(tab).hidden = tab !== name;
    Object.assign($(`tab-${tab}`), { ariaSelected: tab === name, tabIndex: tab === name ? 0 : -1 });
  }
  if (swaps) showDrawings();
}

function showAgencies() {
  const { job, rulesets, phase } = app.state;
  const chosen = job.answers.ruleset;
  const own = chosen.length || !app.view ? null : app.view.rulesets.filter((item) => item.id !== "basic");
  const unnamed = own?.length ? own.map((item) => item.title).join("; ") : own ? "None chosen: basic checks only" : "As the file says";
  $("agency").classList.toggle("wanted", own?.length === 0 && phase === "ready");
  const key = JSON.stringify([job.rulesets, rulesets.length, chosen, unnamed]);
  if (key === drawn.agencies) return;
  drawn.agencies = key;
  const group = (label, items) => items.length && h("optgroup", { label }, items.map(({ id, title }) => option(id, title)));
  const ofSystem = (system) => rulesets.filter((item) => item.system === system);
  fill($("agency"),
    option("", unnamed),
    group("Your own", job.rulesets),
    group("Sanitary sewers", ofSystem("sanitary")),
    group("Storm drains", ofSystem("storm")),
    group("Either", ofSystem(null)),
    chosen.length > 1 && option(chosen.join("|"), "All of your own rulesets"));
  $("agency").value = chosen.join("|");
}

function showSummary() {
  const { view, state: { phase, task, job, doing, done, problems } } = app;
  const ready = phase === "ready";
  const asks = phase === "problems" && problems.every((item) => item.question);
  let [word, line] = NO_VERDICT[phase] ?? [capital(view.verdict), `${capital(view.headline)}. ${view.meaning}`];
  if (asks) [word, line] = ["Question", "Nothing is guessed. Answer below, and the check goes on."];
  if (ready && lostFiles().length) [word, line] = ["Out of date", `${lostFiles().join(", ")} cannot be read now. These findings are of an earlier copy. Drop it again.`];
  else if (ready && view.rulesets.every((item) => item.id === "basic")) line += " Only basic checks were made: pick an agency above.";
  Object.assign($("verdict"), { textContent: word, className: `badge ${ready && !lostFiles().length ? view.verdict : phase}` });
  const facts = view && `${view.system === "storm" ? "Storm drain" : "Sanitary sewer"} · ${counted(view.elements.pipe.length, "pipe")} · ${view.units.toUpperCase()} units`;
  if ($("headline").textContent !== line || $("name").textContent !== (view?.name ?? job.files[0]) + (facts ?? "")) {
    fill($("name"), view?.name ?? job.files[0], facts && h("small", facts));
    $("headline").textContent = line;
  }
  $("result").classList.toggle("stale", !ready || lostFiles().length > 0);
  document.title = `${word}: ${view?.name ?? job.files[0]} - check-design`;
  const work = task ?? (phase === "checking" ? { doing, done } : phase === "waiting" ? { doing: "Waiting", done: null } : null);
  $("busy").hidden = !work;
  $("doing").textContent = work?.doing ?? "";
  if (typeof work?.done === "number") $("done").value = work.done;
  else $("done").removeAttribute("value");
  $("again").hidden = phase !== "cancelled" && (phase !== "problems" || asks);
  $("reports").hidden = !view || ["problems", "cancelled"].includes(phase);
  $("download").disabled = !ready || lostFiles().length > 0;
}

function showResult(view) {
  const redraws = view.version !== app.view?.version;
  app.view = Object.assign(view, { titles: new Map(view.rules.map((rule) => [rule.id, rule.title])) });
  showFindings();
  if (!redraws) return;
  $("tab-findings").lastChild.textContent = number(view.findings.length);
  $("tab-gaps").lastChild.textContent = new Set(view.gaps.flatMap((gap) => gap.rule_ids)).size || "";
  for (const show of [showGaps, showAnswers, showBasis, showRevision]) show();
  showDrawings();
}

function forgetJob() {
  Object.assign(app, { view: null, selected: null, revision: null });
  Object.assign(drawn, { view: null, problems: null });
  for (const id of ["notices", "gaps", "answers", "basis", "revision", "selection"]) fill($(id));
  for (const box of $("filters").children) box.value = "";
  for (const sheet of [plan, profile]) sheet.clear("Drawing…");
  savedAnswers = null;
  $("waiving").close();
  say();
  turnTo(0);
  showTab("findings");
}

async function show(state) {
  const { job, phase } = state;
  const opened = (job?.number ?? null) !== drawn.job;
  if (opened) forgetJob();
  drawn.job = job?.number ?? null;
  const view = phase === "ready" && drawn.view !== state.view && (await call("view"));
  if (phase === "ready" && (view || app.view)?.version !== job.version) return; // it has moved on
  const wasAsking = !$("problems").hidden;
  app.state = state;
  document.body.classList.toggle("has-job", Boolean(job));
  $("start").hidden = Boolean(job);
  $("job").hidden = !job;
  if (!job) {
    document.title = "check-design";
    if (opened) $("choose").focus();
    return;
  }
  $("result").hidden = !(view || app.view) || ["problems", "cancelled"].includes(phase) || (wasAsking && phase !== "ready");
  $("problems").hidden = phase !== "problems";
  if (view) {
    drawn.view = state.view;
    showResult(view);
  }
  if (phase === "problems" && drawn.problems !== job.version) showProblems(state.problems);
  if (phase === "problems") drawn.problems = job.version;
  showFiles();
  showAgencies();
  showSummary();
  if (!document.activeElement.checkVisibility() || document.activeElement === document.body) {
    if (phase === "problems") $("problems").querySelector("button.choice, input, select")?.focus({ preventScroll: true });
    else if (view) $(`tab-${app.tab}`).focus({ preventScroll: true });
  }
}

function showEnd() {
  for (const id of ["start", "job", "quit", "alert"]) $(id).hidden = true;
  document.body.classList.remove("has-job");
  handles.clear();
  app.state.job = null;
  $("ended").hidden = false;
}

async function follow() {
  app.about = await call("about");
  showExamples();
  for (let after = -1; $("ended").hidden; ) {
    const state = await call("state", { after }).catch(() => call("state")).catch(() => null);
    if (!state || !$("ended").hidden) return showEnd();
    after = state.serial;
    await show(state).catch((error) => say(`The page could not show this (${error.message}). Reload it.`));
  }
}

for (const tab of TABS) $(`tab-${tab}`).onclick = () => showTab(tab);
$("tabs").onkeydown = (event) => {
  const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if (!by) return;
  showTab(TABS.at((TABS.indexOf(app.tab) + by) % TABS.length));
  $(`tab-${app.tab}`).focus();
};
$("agency").onchange = ({ target: { value } }) => answer((answers) => { answers.ruleset = value ? value.split("|") : []; });
$("download").onclick = async () => download(await call("report", { suffix: $("format").value }));
$("cancel").onclick = () => call("cancel");
$("again").onclick = () => call("check");
$("dismiss").onclick = () => say();
$("shut").onclick = () => {
  if (!mayDiscard()) return;
  handles.clear();
  say();
  call("shut");
};
$("quit").onclick = () => mayDiscard() && call("quit").then(showEnd);
addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !$("busy").hidden && !$("waiving").open) call("cancel");
});
addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
addEventListener("pagehide", () => navigator.sendBeacon(`/api/leave?token=${TOKEN}`));
forgetJob();
follow();
