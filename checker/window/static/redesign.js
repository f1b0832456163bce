// The redesign: before and after, and its files.
"use strict";

function showRevision() {
  const { revision, view } = app;
  if (!revision) return fill($("revision"));
  if (revision.version !== view.version) return fill($("revision"), h("p.note", "The design or your answers have changed since the redesign. Run it again."));
  const side = (when, { verdict, headline }) => h("div", h("small", when), h(`strong.badge.${verdict}`, capital(verdict)), h("p", headline));
  const { changes, quantities, conflicts, notes } = revision;
  const headings = changes.fields.filter((_, at) => at % 2).map(({ heading, unit }) => [heading.replace(" before", ""), h("small", unit)]);
  const change = (old, now) => (old === now ? h("span.soft", now) : [h("del", old), h("ins", now)]);
  const row = ([id, ...values]) => [
    button(id, () => select({ kind: "pipe", id }), ".link"),
    ...headings.map((_, at) => change(values[2 * at], values[2 * at + 1])),
  ];
  const file = ([suffix, words], at) => button(`${capital(words)} (${suffix})`, () => downloadRevised(suffix), at ? "" : ".primary");
  fill($("revision"),
    h("div.sides", side("Before", revision.before), side("After", revision.after)),
    h("p", revision.summary),
    conflicts.length && [h("h2", "What could not be resolved"), bullets(conflicts)],
    changes.rows.length && [
      h("h2", "Download the new design"),
      h("div.row", Object.entries(revision.files).map(file),
        button("Its report (.pdf)", async () => download(await call("report", { suffix: ".pdf", revised: true })))),
      h("div", { id: "file-notes", role: "status" }),
      h("h2", "Changes"),
      table(["Pipe", ...headings], changes.rows.map(row), ".figures"),
      quantities.rows.length && [h("h2", "Quantities of the proposed pipes"), table(quantities.fields.map((item) => item.heading), quantities.rows, ".figures")],
    ],
    notes.length && [h("h2", "Notes"), bullets(notes)]);
}

async function downloadRevised(suffix) {
  const file = await call("revised_file", { suffix });
  download(file);
  if ($("file-notes")) fill($("file-notes"), file.notes.map((text) => h("p.note", text)));
}

$("aims").onsubmit = async (event) => {
  event.preventDefault();
  if (app.state.task) return;
  say();
  app.revision = null;
  showRevision();
  app.revision = await call("redesign", { aim: $("aim").value, advisories: $("clear-advisories").checked });
  showRevision();
  const ids = app.revision.changes.rows.map(([id]) => id);
  const stays = !ids.length || ids.some((id) => isSelected({ kind: "pipe", id }));
  if (!stays) app.selected = { kind: "pipe", id: ids[0] };
  markFindings();
  await showDrawings();
};
