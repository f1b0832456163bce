// What the page asks: about a file that cannot be read yet, and for what the rules lack.
"use strict";

const TABLE_FIELDS = {
  from: "Upstream node", to: "Downstream node", "pipes.id": "Pipe id", diameter: "Diameter", length: "Length",
  slope: "Slope", invert_up: "Upstream invert", invert_down: "Downstream invert", rim_up: "Upstream rim",
  rim_down: "Downstream rim", n: "Manning's n", material: "Material", flow: "Pipe's flow",
  "nodes.id": "Node id", "nodes.rim": "Node's rim", "nodes.invert": "Node's invert",
};
const pair = (text) => [text.slice(0, text.indexOf("=")), text.slice(text.indexOf("=") + 1)];
const nounOf = (section) => (section === "loads" ? "node" : section.slice(0, -1));
const fieldName = (field) => TABLE_FIELDS[field] ?? spaced(field.replace("extra.", "").replace(".", " "));
const columnName = (heading) => (heading === "none" ? "no column" : /^#\d/.test(heading) ? `column ${heading}` : `“${heading}”`);
const columnWords = ([field, heading]) => `Read ${columnName(heading)} as ${fieldName(field).toLowerCase()}`;

/** A plain number is in the unit that its box shows, whatever the site's units are. */
const withUnit = (text, unit) => (unit && Number.isFinite(Number(text)) ? `${text.trim()} ${unit}` : text.trim());

function give(setting, values) {
  return answer((answers) => {
    if (setting === "columns") Object.assign(answers.columns, Object.fromEntries(values.map(pair)));
    else answers[setting] = setting === "sheets" ? values : values[0];
  });
}

function showProblems(problems) {
  const asked = problems.some((item) => item.question);
  const given = givenAnswers();
  fill($("problems"),
    problems.map((item) => h(item.question ? "article.question" : "article.problem",
      h("p.soft", [item.location, item.element].filter(Boolean).join(" · ")),
      h("h2", item.message),
      item.question ? questionForm(item) : h("p", item.hint))),
    !asked && h("p.soft", "Correct the file and save it, or drop it here again. If nothing happens, use Check again. If an answer or the agency is at fault, change that."),
    given.length && h("article", h("h2", "Your answers so far"), h("ul.given", given)));
}

function questionForm({ question: { setting, choices, rows, blank }, hint }) {
  const choice = ({ label, values }) => {
    const words = setting === "columns" ? [h("b", values.map(pair).map(columnWords).join("; ")), h("span.soft", label)] : h("b", label);
    return button(words, () => give(setting, values), ".choice");
  };
  const unit = h("input", { required: true, size: 10, placeholder: `such as ${hint.match(/\(([^()]*)\)"/)?.[1] ?? "ft"}` });
  const width = Math.max(0, ...rows.map((row) => row.length));
  const filled = rows.map((row) => row.filter(Boolean).length);
  const titles = choices.length || blank ? 0 : filled.findIndex((count) => count > Math.max(...filled) / 2);
  const [head = [], ...body] = rows.slice(titles).map((row) => Array.from({ length: width }, (_, at) => row[at] ?? ""));
  const names = head.map((text, at) => (text && head.indexOf(text) === head.lastIndexOf(text) ? text : `#${at + 1}`));
  const other = choices.length || blank ? h("details", h("summary", "Say what a column holds"), columnForm(names)) : endsForm(names);
  return [
    rows.length && table(head.map((text, at) => [h("small", `#${at + 1}`), text]), body, ".sample"),
    choices.length && h("div.choices", choices.map(choice)),
    blank && form(() => give(setting, [blank.replace("{unit}", () => unit.value.trim())]),
      h("div.row", h("label", "The unit of this column ", unit), h("button.primary", "Use this unit"))),
    setting === "columns" && rows.length && other,
    setting === "columns" && !rows.length && h("p", hint),
  ];
}

/** A table is known for one of pipes only once both of its ends are named. */
function endsForm(headings) {
  const ends = ["from", "to"].map((field) => [field, entry(headings, { required: true })]);
  return form(() => give("columns", ends.map(([field, box]) => `${field}=${box.value}`)),
    h("p", "If these rows are pipes, say which columns name their ends. If they are manholes, add the pipes' file."),
    h("div.row.ends", ends.map(([field, box]) => h("label", `${fieldName(field)} `, box)), h("button.primary", "Use these columns")));
}

function columnForm(headings) {
  const heading = h("select", { ariaLabel: "Column" }, headings.map((text) => option(text)), option("none", "No column"));
  const field = h("select", { ariaLabel: "What it holds" }, Object.entries(TABLE_FIELDS).map((entry) => option(...entry)));
  return form(() => give("columns", [`${field.value}=${heading.value}`]), h("div.row", heading, "holds", field, h("button", "Apply")));
}

/** A box for a value, or a list where there are `choices`. */
function entry(choices, properties) {
  if (!choices.length) return h("input", { size: 12, ...properties });
  const { placeholder = "", value = "", ...rest } = properties;
  return Object.assign(h("select", rest, option("", placeholder), choices.map((text) => option(text))), { value });
}

function parameterForm(item, place) {
  const placeholder = item.default === null ? "Not given" : item.default;
  const box = entry(item.choices, { id: `${place}-${item.name}`, value: item.value ?? "", placeholder });
  const set = () => answer(({ parameters }) => {
    if (box.value.trim()) parameters[item.name] = withUnit(box.value, item.unit);
    else delete parameters[item.name];
  });
  const label = h("label", { htmlFor: box.id }, h("b", spaced(item.name)), item.unit && ` (${item.unit})`);
  return h("article", form(set, h("div.row.setting", label, box, h("button", "Set")), h("p.soft", item.meaning, item.default !== null && ` The default is ${item.default}.`)));
}

function fieldForm({ section, field, label, unit, meaning, choices, count, ids, shared }) {
  const noun = nounOf(section);
  const boxes = ids.map((id) => [id, entry(choices, { id: `${section}-${field}-${id}` })]);
  const common = entry(choices, { id: `every-${section}-${field}`, required: true });
  const send = (pairs) => answer(({ values }) => {
    for (const [id, { value }] of pairs) if (value.trim()) values.push({ section, id, field, value: withUnit(value, unit) });
  });
  return h("article",
    h("p", h("b", label), ` is not given for ${counted(count, noun)}. `, h("span.soft", meaning)),
    shared && form(() => send([[null, common]]),
      h("div.row.setting", h("label", { htmlFor: common.id }, `For every ${noun} that has none`), common, h("button", "Set"))),
    h("details", { id: `each-${section}-${field}`, open: !shared && count <= 8 }, h("summary", count > ids.length ? `Type a value for each of the first ${ids.length}` : "Type a value for each"),
      form(() => send(boxes), h("div.boxes", boxes.map(([id, box]) => h("label", h("span", id), box))), h("button", "Set these"))));
}

function showGaps() {
  const { gaps, parameters, fields, lacks_utilities, lacks_rainfall, may_simulate, not_covered, surfaces } = app.view;
  const flag = (words, label, key) => h("article.row.setting", h("span", words), button(label, () => answer((answers) => { answers[key] = true; })));
  const forms = present([
    parameters.filter((item) => item.needed).map((item) => parameterForm(item, "needed")),
    fields.map(fieldForm),
    surfaces?.length && surfaceForm("needed"),
    lacks_rainfall && h("article.row.setting", h("span", "Rainfall can come from the CSV file of NOAA Atlas 14."), button("Add that file…", () => choose(true))),
    lacks_utilities && flag("Separation is checked only once all other utilities are listed.", "There are no others", "no_utilities"),
    may_simulate && flag("Some flows are known only by running the model.", "Run it with SWMM", "simulate"),
  ]);
  const gap = ({ hint, missing, kind, elements, rule_ids, mandatory }) => h(mandatory ? "article.gap.mandatory" : "article.gap",
    h("p", h("b", hint || missing)),
    h("p", h("span.tag", mandatory ? "Stops a pass" : "Advisory"), ` ${[...new Set(rule_ids)].map(titleOf).join("; ")}`),
    h("p.soft", `${counted(elements.length, kind)}: `,
      elements.slice(0, 12).map((id) => [button(id, () => select({ kind, id }), ".link"), " "]),
      elements.length > 12 && `and ${number(elements.length - 12)} more`));
  refill($("gaps"),
    forms.length && [h("h2", "Answer here"), forms],
    gaps.length ? [h("h2", "What could not be checked"), whereToAdd(), gaps.slice(0, 200).map(gap)] : h("p", "Every rule that applies was checked."),
    gaps.length > 200 && h("p.soft", `The report lists ${number(gaps.length - 200)} more.`),
    not_covered && h("p.note", not_covered));
}

function whereToAdd() {
  const { kept_in } = app.view;
  const sheets = "gutters on its sheet Street inlets, pumps on Pumps, rainfall curves on Storms, and other lines on Utilities";
  const fetchBook = async () => {
    const file = await call("workbook");
    download(file);
    say(`Put ${file.name} beside your design, fill it in, and open it with Open another. It holds your answers, but will not follow a new export.`, ...file.notes);
  };
  const lead = "What has no box on this page goes in ";
  if (!kept_in) return h("div.note", h("p", `${lead}a workbook of this design: ${sheets}.`), button("Download the workbook", fetchBook));
  const keys = "gutters under a node's 'gutter', pumps under its 'pumps', rainfall curves under 'storms', and other lines under 'utilities'";
  return h("p.note", `${lead}${kept_in}: ${/\.ya?ml$/i.test(kept_in) ? keys : sheets}.`);
}

function surfaceForm(place) {
  const choice = (label, name) => button(label, () => answer((all) => Object.assign(all, { surface_name: name, no_surface: !name })));
  const { surfaces } = app.view;
  return h("article", { id: `${place}-surface` },
    h("p", h("b", surfaces.length ? "Which surface is the finished ground?" : "The ground is the surface in your file.")),
    h("div.row", surfaces.map((name) => choice(name, name)), choice("Take the ground straight between rims", null)));
}

/** Draws a panel afresh, without losing what is being typed in it. */
function refill(panel, ...children) {
  const focused = panel.contains(document.activeElement) && document.activeElement;
  const typed = [...panel.querySelectorAll("[data-typed]")];
  const open = [...panel.querySelectorAll("details[id][open]")];
  fill(panel, children);
  for (const { id, value } of typed) if ($(id)) Object.assign($(id), { value }).dataset.typed = "";
  for (const { id } of open) if ($(id)) $(id).open = true;
  if (focused) ($(focused.id) ?? $(`tab-${panel.id}`)).focus();
}

function givenAnswers() {
  const { answers } = app.state.job;
  const row = (words, undo) => h("li", h("span", words), Object.assign(button("Remove", () => answer(undo), ".link"), { ariaLabel: `Remove: ${words}` }));
  const single = (key, words, blank = null) => `${answers[key] || ""}` && row(words, (all) => { all[key] = blank; });
  const keyed = (key, words) => Object.entries(answers[key]).map((item) => row(words(item), (all) => delete all[key][item[0]]));
  const listed = (key, words) => answers[key].map((item) => row(words(item), (all) => {
    all[key] = all[key].filter((other) => JSON.stringify(other) !== JSON.stringify(item));
  }));
  return present([
    single("system", `The system is ${answers.system}`),
    single("units", `The units are ${answers.units?.toUpperCase()}`),
    single("part", `Read only ${answers.part}`),
    single("sheets", `Read only the sheets ${answers.sheets.join(", ")}`, []),
    single("surface_name", `The finished ground is the surface ${answers.surface_name}`),
    single("no_surface", "The ground runs straight between rims", false),
    single("no_utilities", "There are no other utilities", false),
    single("simulate", "The model is run with SWMM", false),
    keyed("columns", columnWords),
    keyed("parameters", ([name, value]) => `${spaced(name)}: ${value}`),
    listed("values", ({ section, id, field, value }) => `${section === "loads" ? `${spaced(field)} into` : `${fieldName(field)} of`} ${id === null ? `${section} that have none` : `${nounOf(section)} ${id}`}: ${value}`),
    listed("waivers", ({ rule, element, reason, scenario, utility }) => `${rule} is waived at ${[...element, utility && `utility ${utility}`, scenario && `${scenario} scenario`].filter(Boolean).join(", ")}: ${reason}`),
  ]);
}

let savedAnswers = null;
const isUnsaved = () => Boolean(app.state.job && givenAnswers().length) && JSON.stringify(app.state.job.answers) !== savedAnswers;
const mayDiscard = () => !isUnsaved() || confirm("Your answers are not saved. Go on without them?");

async function saveAnswers(beside) {
  const answers = JSON.stringify(app.state.job.answers);
  const file = await call("save_answers", { beside });
  if (!beside) download(file);
  savedAnswers = answers;
  const { copies, on_disk } = app.state.job;
  const where = beside ? `Saved as ${file.saved}.` : `Put ${file.name} in the folder that holds your design.`;
  $("saved").textContent = where + (copies.length > (on_disk ? 0 : 1) ? ` That folder must hold ${copies.join(", ")}.` : "");
}

function showAnswers() {
  const { view, state: { job } } = app;
  const given = givenAnswers();
  const guess = (key, words, ...options) => {
    const box = h("select", { id: key, onchange: () => give(key, [box.value]) }, options);
    box.value = view[key];
    return view.guessed.includes(key) && h("article.row.setting", h("label", { htmlFor: key }, h("b", words)), box);
  };
  refill($("answers"),
    h("h2", "Your answers"),
    given.length ? h("ul.given", given) : h("p.soft", "None yet. What you set or waive on this page is listed here."),
    h("p.soft", "They save as a small site file that refers to your design. Open that next time, or give it to the command, for the same result."),
    h("div.row", job.on_disk && button("Save beside the design", () => saveAnswers(true), ".primary"), button("Download the site file", () => saveAnswers(false))),
    h("p", { id: "saved", role: "status" }),
    guess("system", "Your file does not say what it carries", option("sanitary", "Sanitary sewer"), option("storm", "Storm drain")),
    guess("units", "Your file does not state its units", option("us", "US"), option("si", "SI")),
    view.surfaces && surfaceForm("answer"),
    view.parameters.length && [h("h2", "The agency's parameters"), view.parameters.map((item) => parameterForm(item, "parameter"))]);
  $("tab-answers").lastChild.textContent = given.length || "";
}

function showBasis() {
  const { readings, assumptions, remarks, review, rules, disclaimer } = app.view;
  const reading = ({ source, kind, columns, unused }) => h("article",
    h("p", h("b", source), `, read as ${kind}`),
    table(["Heading", "Read as", "Unit"], columns.map(({ heading, field, unit }) => [heading, field, unit])),
    unused.length && h("p.soft", `Not used: ${unused.join(", ")}`),
    columnForm([...columns.map((item) => item.heading), ...unused]));
  const words = { passed: "met", failed: "not met", waived: "waived", not_checked: "not checked" };
  const counts = Object.keys(words);
  const applied = rules.filter((rule) => counts.some((key) => rule[key]));
  const row = (rule) => [[rule.title, h("small", rule.citation)], counts.map((key) => rule[key] && h(`div.${key}`, `${number(rule[key])} ${words[key]}`))];
  refill($("basis"),
    readings.length && [h("h2", "How your tables were read"), readings.map(reading)],
    assumptions.length && [h("h2", "Assumptions"), bullets(assumptions)],
    h("h2", "Rules that apply"),
    table(["Rule", "Elements"], applied.map(row), ".figures"),
    review.length && [h("h2", "Left for you to review"), bullets(review.map((item) => [item.text, h("small", item.citation)]))],
    [...remarks, disclaimer].map((text) => h("p.soft", text)));
}

for (const panel of [$("gaps"), $("answers")]) {
  panel.oninput = ({ target }) => { target.dataset.typed = ""; };
  panel.onsubmit = ({ target }) => target.querySelectorAll("[data-typed]").forEach((box) => delete box.dataset.typed);
}
