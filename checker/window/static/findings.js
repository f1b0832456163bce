// The list of findings, its filters, and waivers.
"use strict";

const PAGE = 100; // findings at a time, as a city may have tens of thousands
const OUTCOMES = ["violation", "advisory", "waived"];
const listing = { all: [], shown: [], start: 0, end: PAGE, open: null, rows: new Map() };
const keyOf = (item) => JSON.stringify([item.rule, item.kind, item.id, item.scenario, item.under, item.message]);
const scenarioOf = (item) => item.scenario ?? app.view.design_scenario ?? "design";
const titleOf = (rule) => app.view.titles.get(rule) ?? rule;
const FILTERS = [
  ["by-rule", "All rules", (item) => item.rule, titleOf],
  ["by-outcome", "All severities", (item) => item.outcome, capital],
  ["by-scenario", "All scenarios", scenarioOf, capital],
];

function showFindings() {
  const { view } = app;
  const rank = (item) => OUTCOMES.indexOf(item.outcome);
  listing.all = [...view.findings].sort((one, other) => rank(one) - rank(other));
  for (const [id, everything, valueOf, label] of FILTERS) {
    const counts = new Map();
    for (const value of listing.all.map(valueOf)) counts.set(value, (counts.get(value) ?? 0) + 1);
    const options = [...counts].map(([value, count]) => option(value, `${label(value)} (${number(count)})`));
    setOptions($(id), [option("", everything), options]);
  }
  const notices = [...view.notices, ...view.idle_waivers];
  const wasOpen = $("notices").querySelector("details")?.open;
  fill($("notices"), notices.length && h("details.note", { open: wasOpen ?? true },
    h("summary", `${counted(notices.length, "notice")}`), bullets(notices)));
  showSince(view.since);
  filterFindings();
}

function showSince(since) {
  if (!since) return fill($("since"));
  const parts = ["new", "changed", "gone"].filter((key) => since[key]).map((key) => `${number(since[key])} ${key}`);
  const words = `Since the last check: ${parts.join(", ") || "the findings are the same"}`;
  const gone = since.gone_items.map((item) => [`${capital(item.kind)} ${item.id}: ${item.fate}`, h("small", `Was: ${item.message}`)]);
  fill($("since"), gone.length ? h("details.note.news", h("summary", words), bullets(gone)) : h("p.note.news", words));
}

function filterFindings() {
  const words = $("by-words").value.trim().toLowerCase();
  const set = FILTERS.map(([id, , valueOf]) => [$(id).value, valueOf]).filter(([value]) => value);
  listing.shown = listing.all.filter(
    (item) => set.every(([value, valueOf]) => valueOf(item) === value) && `${item.kind} ${item.id}`.toLowerCase().includes(words),
  );
  if (listing.start >= listing.shown.length) turnTo(0);
  drawFindings();
}

function turnTo(at) {
  listing.start = at - (at % PAGE);
  listing.end = listing.start + PAGE;
}

function drawFindings() {
  const { all, shown, start, end } = listing;
  const focused = $("list").contains(document.activeElement);
  listing.rows = new Map(shown.slice(start, end).map((item) => [item, findingRow(item)]));
  fill($("list"), [...listing.rows.values()]);
  const range = shown.length > listing.rows.size ? `${number(start + 1)} to ${number(start + listing.rows.size)} of ` : "";
  const none = app.view.gaps.length ? "No findings, but see what was not checked." : "No findings.";
  const earlier = () => {
    listing.start -= PAGE;
    drawFindings();
  };
  fill($("count"),
    all.length ? `${range}${counted(shown.length, "finding")}${shown.length < all.length ? `, out of ${number(all.length)}` : ""} ` : none,
    start && button("Show earlier ones", earlier, ".link"));
  $("more").hidden = end >= shown.length;
  markFindings();
  if (focused) $("list").querySelector(".head[tabindex='0']")?.focus({ preventScroll: true });
}

function findingRow(item) {
  const open = () => {
    listing.open = keyOf(item);
    select(item);
  };
  const tags = [item.mark && h("span.tag.mark", capital(item.mark)), item.scenario && h("span.tag", item.scenario)];
  const head = button([
    h("span.line", h("small", `#${item.number}`), h("b", `${capital(item.kind)} ${item.id}`), h("span.tags", tags), h("span.outcome", capital(item.outcome))),
    h("span.message", item.message),
  ], open, ".head");
  const line = (label, text) => text && h("p", h("b", `${label} `), text);
  const more = h("div.more",
    line("Rule:", `${titleOf(item.rule)}.`),
    line("Was:", item.was),
    line("Fix:", item.fix),
    app.state.seeking && item.outcome !== "waived" && h("p.soft", "Looking for an exact fix…"),
    line("Waived:", item.waiver),
    line("Approval:", item.approval),
    line("Our reading:", item.reading),
    h("p.soft", item.citation),
    h("p.soft.row", h("span", [item.rule, item.under.length && `under ${item.under.join(", ")}`, item.location].filter(Boolean).join(" · ")),
      item.outcome !== "waived" && button("Waive…", () => askForWaiver(item))));
  return h(`li.${item.outcome}`, head, more);
}

/** Opens one finding of the selected element, which is the list's one stop for the Tab key. */
function markFindings(reveal = false) {
  if (reveal && !listing.shown.some(isSelected) && listing.all.some(isSelected)) {
    for (const id of [...FILTERS.map(([id]) => id), "by-words"]) $(id).value = "";
    filterFindings();
  }
  const own = listing.shown.filter(isSelected);
  const open = own.find((item) => keyOf(item) === listing.open) ?? own[0];
  if (reveal && open && !listing.rows.has(open)) {
    turnTo(listing.shown.indexOf(open));
    drawFindings();
  }
  const stop = listing.rows.has(open) ? open : listing.rows.keys().next().value;
  for (const [item, row] of listing.rows) {
    row.classList.toggle("selected", isSelected(item));
    row.lastChild.hidden = item !== open;
    Object.assign(row.firstChild, { ariaExpanded: item === open, tabIndex: item === stop ? 0 : -1 });
  }
  if (reveal) listing.rows.get(open)?.scrollIntoView({ block: "nearest" });
}

function askForWaiver(item) {
  $("waiver").reset();
  $("waiving-title").textContent = `Waive ${item.rule} at ${item.kind} ${item.id}`;
  $("waiving-message").textContent = item.message;
  // With no scenario, a waiver would excuse the same rule in every other storm or flow.
  const scenario = item.scenario ?? "design";
  const alike = app.view.findings.filter((other) => other.outcome !== "waived" && ["rule", "id", "scenario", "utility"].every((key) => other[key] === item[key]));
  $("waiving-scope").textContent = [
    `It holds in the ${scenario} scenario${item.utility ? `, for utility ${item.utility}` : ""} only.`,
    alike.length > 1 ? ` It covers findings ${alike.map((other) => `#${other.number}`).join(", ")}.` : "",
  ].join("");
  $("waiver").onsubmit = (event) => {
    event.preventDefault();
    const [reason, approval] = ["reason", "approval"].map((id) => $(id).value.trim() || null);
    if (!reason) return $("reason").focus();
    $("waiving").close();
    const waiver = { rule: item.rule, element: [item.id], reason, approval, scenario, utility: item.utility };
    return answer((answers) => answers.waivers.push(waiver));
  };
  $("waiving").showModal();
}

$("no-waiver").onclick = () => $("waiving").close();
$("filters").oninput = () => {
  turnTo(0);
  filterFindings();
};
$("by-words").onkeydown = (event) => {
  if (event.key !== "Enter") return;
  const wanted = $("by-words").value.trim().toLowerCase();
  for (const [kind, ids] of Object.entries(app.view.elements)) {
    const id = ids.find((id) => [id, `${kind} ${id}`].some((name) => name.toLowerCase() === wanted));
    if (id) return void select({ kind, id });
  }
};
$("more").onclick = () => {
  listing.end += PAGE;
  drawFindings();
};
$("list").onkeydown = (event) => {
  const row = event.target.closest("li");
  const next = {
    ArrowDown: row.nextElementSibling,
    ArrowUp: row.previousElementSibling,
    Home: $("list").firstElementChild,
    End: $("list").lastElementChild,
  }[event.key];
  if (!next) return;
  event.preventDefault();
  next.firstChild.focus();
  next.firstChild.click();
};
