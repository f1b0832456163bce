// The plan and the profile, and the one element that is selected in them and in the lists.
"use strict";

const MOST_ZOOM = 400;
const NEAR = 12; // px, from a click to what it selects
const isSelected = (item) => item.kind === app.selected?.kind && item.id === app.selected?.id;

/** A drawing of the report's, which can be zoomed, panned and clicked. */
class Sheet {
  constructor(figure, name) {
    this.name = name;
    this.caption = h("span");
    this.frame = h("div.frame", {
      tabIndex: 0,
      role: "group",
      ariaLabel: `${name}. N and P select the next and previous element, plus and minus zoom, and arrows pan.`,
    });
    const tool = (label, title, act) => Object.assign(button(label, act), { title, ariaLabel: `${title}: ${name}` });
    const tools = [
      tool("−", "Zoom out", () => this.zoom(1 / 1.6)),
      tool("+", "Zoom in", () => this.zoom(1.6)),
      tool("Fit", "Show all", () => this.look(this.whole)),
      tool("Enlarge", "Enlarge or restore", ({ target }) => {
        target.textContent = figure.classList.toggle("enlarged") ? "Restore" : "Enlarge";
      }),
    ];
    fill(figure, h("figcaption", this.caption, h("span.tools", tools)), this.frame);
    this.listen();
    new ResizeObserver(() => this.look(this.box)).observe(this.frame);
  }

  clear(words = "") {
    Object.assign(this, { svg: null, source: null, parts: new Map(), halo: null });
    this.caption.textContent = this.name;
    fill(this.frame, h("p.soft", words));
  }

  show(drawing) {
    if (drawing.svg !== this.source) {
      const svg = new DOMParser().parseFromString(drawing.svg, "image/svg+xml").documentElement;
      const whole = svg.getAttribute("viewBox").split(" ").map(Number);
      const kept = this.svg && this.title === drawing.title && `${whole}` === `${this.whole}` && this.box;
      svg.querySelector(":scope > title")?.remove();
      Object.assign(this, { svg, whole, source: drawing.svg, title: drawing.title, parts: new Map() });
      for (const part of svg.querySelectorAll("[data-kind]")) {
        const key = `${part.dataset.kind} ${part.dataset.id}`;
        this.parts.set(key, [...(this.parts.get(key) ?? []), part]);
      }
      this.caption.textContent = drawing.title;
      fill(this.frame, svg);
      this.look(kept || whole);
    }
    this.mark();
  }

  /** Lays a band under the selected element. */
  mark(reveal = false) {
    this.halo?.remove();
    const parts = app.selected && this.parts?.get(`${app.selected.kind} ${app.selected.id}`);
    if (!parts) return;
    this.halo = parts[0].cloneNode(true);
    this.halo.classList.add("halo");
    this.halo.querySelectorAll("text").forEach((text) => text.remove());
    parts[0].before(this.halo);
    if (!reveal) return;
    const { x, y, width, height } = parts[0].getBBox();
    let [left, top, wide, tall] = this.box;
    const size = Math.max(width, height);
    const tiny = app.selected.kind === "node" ? this.parts.size > 1000 && wide === this.whole[2] : size < wide / 100;
    const hidden = x < left || y < top || x + width > left + wide || y + height > top + tall;
    if (!tiny && !hidden) return;
    if (tiny) wide = Math.max(size * 20, this.whole[2] / 40);
    tall = (wide * this.whole[3]) / this.whole[2];
    this.look([x + (width - wide) / 2, y + (height - tall) / 2, wide, tall]);
  }

  look(box) {
    if (!this.svg) return;
    this.box = box;
    this.svg.setAttribute("viewBox", box.join(" "));
    // The plan's labels and symbols keep near one size on the screen, however far it is zoomed.
    const pixel = Math.max(box[2] / this.frame.clientWidth, box[3] / this.frame.clientHeight);
    this.svg.classList.toggle("near", pixel < 1);
    if (Number.isFinite(pixel)) this.svg.style.setProperty("--pixel", Math.min(pixel, this.parts.size > 16 ? 1 : 1.6));
  }

  zoom(factor, about) {
    if (!this.svg) return;
    const [left, top, wide, tall] = this.box;
    const by = Math.min(factor, (wide * MOST_ZOOM) / this.whole[2]);
    if (wide / by >= this.whole[2]) return this.look(this.whole);
    const { x, y } = about ?? { x: left + wide / 2, y: top + tall / 2 };
    this.look([x - (x - left) / by, y - (y - top) / by, wide / by, tall / by]);
  }

  pan(right, down) {
    const [left, top, wide, tall] = this.box;
    if (wide < this.whole[2]) this.look([left + right, top + down, wide, tall]);
  }

  step(by) {
    const keys = [...this.parts.keys()];
    const at = keys.indexOf(`${app.selected?.kind} ${app.selected?.id}`);
    const part = this.parts.get(keys.at((Math.max(at, -Math.sign(by + 1)) + by) % keys.length));
    if (part) select(part[0].dataset, true);
  }

  /** Lines are thin, so the search widens from the pointer. */
  pick(x, y) {
    for (let radius = 0; radius <= NEAR; radius += 2) {
      for (let turn = 0; turn < (radius ? 8 : 1); turn++) {
        const angle = (turn * Math.PI) / 4;
        const under = document.elementsFromPoint(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
        const part = under.map((item) => item.closest("[data-kind]")).find(Boolean);
        if (part) return select(part.dataset, true);
      }
    }
  }

  listen() {
    const { frame } = this;
    const point = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    let grip = null;
    frame.addEventListener("wheel", (event) => {
      if (!this.svg) return;
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY / 400), point(event));
    }, { passive: false });
    frame.onpointerdown = (event) => {
      if (!this.svg || event.button) return;
      grip = { at: point(event), x: event.clientX, y: event.clientY, moved: false };
      frame.setPointerCapture(event.pointerId);
    };
    frame.onpointermove = (event) => {
      if (!grip || !this.svg) return;
      grip.moved ||= Math.hypot(event.clientX - grip.x, event.clientY - grip.y) > 4;
      const now = point(event);
      if (grip.moved) this.pan(grip.at.x - now.x, grip.at.y - now.y);
    };
    frame.onpointerup = (event) => {
      if (grip && !grip.moved) this.pick(event.clientX, event.clientY);
      grip = null;
    };
    frame.onkeydown = (event) => {
      if (!this.svg || event.ctrlKey || event.metaKey || event.altKey) return;
      const stride = this.box[2] / 10;
      const act = {
        "+": () => this.zoom(1.6),
        "=": () => this.zoom(1.6),
        "-": () => this.zoom(1 / 1.6),
        0: () => this.look(this.whole),
        n: () => this.step(1),
        p: () => this.step(-1),
        arrowleft: () => this.pan(-stride, 0),
        arrowright: () => this.pan(stride, 0),
        arrowup: () => this.pan(0, -stride),
        arrowdown: () => this.pan(0, stride),
      }[event.key.toLowerCase()];
      if (act) event.preventDefault();
      act?.();
    };
  }
}

const plan = new Sheet($("plan"), "Plan");
const profile = new Sheet($("profile"), "Profile");

/** With `inList`, the element's findings are brought into sight too. */
function select({ kind, id }, inList = false) {
  app.selected = { kind, id };
  plan.mark(true);
  profile.mark(true);
  if (inList && app.tab !== "redesign") showTab("findings");
  markFindings(inList);
  return showElement();
}

const showsRevision = () => app.tab === "redesign" && app.revision?.version === app.view?.version;
const titled = (drawing, revised) => ({ ...drawing, title: (revised ? "Redesigned. " : "") + drawing.title });

/** One request at a time, so that an arrow key held down does not pile them up. */
let elementAsked = 0;
let elementShown = Promise.resolve();
function showElement() {
  const turn = ++elementAsked;
  elementShown = elementShown.catch(() => {}).then(() => turn === elementAsked && fetchElement(turn));
  return elementShown;
}

async function fetchElement(turn) {
  const { view } = app;
  if (!view || app.state.phase !== "ready") return;
  const first = view.findings.find((item) => item.kind in view.elements);
  const { kind, id } = app.selected ?? first ?? { kind: view.elements.pipe.length ? "pipe" : "channel", id: view.elements.pipe[0] ?? view.elements.channel[0] ?? "" };
  const revised = showsRevision();
  const found = await call("element", { kind, id, revised });
  if (turn !== elementAsked) return;
  if (found.profile) profile.show(titled(found.profile, revised));
  else profile.clear(kind in view.elements ? `There is no profile of ${kind} ${id}. A profile needs lengths and inverts.` : "This finding is not on a pipe or structure.");
  const figures = found.figures.map(([label, value]) => h("div", h("dt", label), h("dd", value)));
  const name = h("h2", `${capital(kind)} ${id}`, h("small", [found.about.replaceAll("_", " "), revised && "redesigned"].filter(Boolean).join(", ")));
  fill($("selection"), app.selected ? [name, h("dl", figures)] : h("p.soft", "Click a finding, a pipe or a structure to see it in the other views."));
}

async function showDrawings() {
  const { version, has_inverts } = app.view;
  $("drawings").classList.toggle("flat", !has_inverts && !showsRevision());
  await showElement();
  const revised = showsRevision();
  const drawing = await call("plan", { revised });
  if (app.view?.version !== version || revised !== showsRevision()) return;
  if (drawing) plan.show(titled(drawing, revised));
  else plan.clear("The site has no pipes or channels to draw.");
}
