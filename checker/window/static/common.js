// What the other scripts share. Text reaches the page only as text nodes, never as markup.
"use strict";

const TOKEN = new URLSearchParams(location.search).get("token");
const app = { about: null, state: { serial: -1 }, view: null, selected: null, revision: null, tab: "findings" };
const $ = (id) => document.getElementById(id);
const number = (count) => count.toLocaleString("en-US");
const counted = (count, noun, plural = `${noun}s`) => `${number(count)} ${count === 1 ? noun : plural}`;
const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const spaced = (name) => capital(name.replaceAll("_", " "));
const present = (children) => children.flat(Infinity).filter(Boolean);

/** h("p.soft", {title}, "text", child). Children that are empty or false are left out. */
function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  if (children[0]?.constructor === Object) Object.assign(element, children.shift());
  element.append(...present(children));
  return element;
}

const fill = (element, ...children) => element.replaceChildren(...present(children));
const button = (label, onclick, classes = "") => h(`button${classes}`, { type: "button", onclick }, label);
const bullets = (texts) => h("ul.plain", texts.map((text) => h("li", text)));
const option = (value, label = value) => h("option", { value }, label);

function table(headings, rows, classes = "") {
  const head = h("thead", h("tr", headings.map((text) => h("th", { scope: "col" }, text))));
  const body = h("tbody", rows.map((row) => h("tr", row.map((cell) => h("td", cell)))));
  return h("div.scroll", h(`table${classes}`, head, body));
}

function form(submit, ...children) {
  const onsubmit = (event) => {
    event.preventDefault();
    submit();
  };
  return h("form", { onsubmit }, children);
}

/** Keeps what was chosen, if it is still among the options. */
function setOptions(select, options) {
  const chosen = select.value;
  fill(select, options);
  if ([...select.options].some((item) => item.value === chosen)) select.value = chosen;
}

/** Thrown once the user has been told, or needs no telling, so that the action just ends. */
class Told extends Error {}

function say(...lines) {
  fill($("alert-text"), lines.map((line) => h("p", line)));
  $("alert").hidden = !lines.length;
}

async function post(path, body) {
  const response = await fetch(path, { method: "POST", headers: { "X-Token": TOKEN }, body });
  if (response.ok) return response.json();
  const { problems } = await response.json();
  const sentence = (item) => [item.location && `${item.location}:`, item.message, item.hint].join(" ");
  if (problems.length) say(...problems.map(sentence));
  throw new Told();
}

const call = (name, values = {}) => post(`/api/${name}`, JSON.stringify(values));

function download({ download: ticket, name }) {
  h("a", { href: `/download/${ticket}?token=${TOKEN}`, download: name }).click();
}

/** Changes a copy of the answers and sends it, each change after the one before. */
let answering = Promise.resolve();
function answer(change) {
  const seen = app.state.job.number; // another tab may have opened another job
  answering = answering.catch(() => {}).then(async () => {
    const { job } = await call("state");
    if (!job) return;
    change(job.answers);
    say();
    await call("answer", { job: seen, answers: job.answers });
  });
  return answering;
}

addEventListener("unhandledrejection", (event) => {
  if (event.reason instanceof Told) event.preventDefault();
  else if ($("ended").hidden) say(`That did not work (${event.reason?.message}).`);
});
