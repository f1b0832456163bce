// Getting files to the server: by a drop, a choice or a path.
"use strict";

// Edge and Chrome give a handle to a dropped file, through which it can be read again.
const handles = new Map();
const LOOK_EVERY = 150; // ms
const MOST_FAILURES = 5; // a file is unreadable for a moment as it is saved
const ownHandles = () => [...handles].filter(([, entry]) => entry.job === app.state.job?.number);
const lostFiles = () => ownHandles().filter(([, entry]) => entry.failures > MOST_FAILURES).map(([name]) => name);
const stampOf = (file) => `${file.size} ${file.lastModified}`;

function upload(batch, file) {
  return post(`/upload?${new URLSearchParams({ batch, name: file.name })}`, file);
}

async function openFiles(files, given, add) {
  if (!files.length) return;
  say();
  const most = app.about.most_uploaded;
  if (files.reduce((sum, file) => sum + file.size, 0) > most) {
    return say(`Files of over ${most / 1e6} MB in all cannot be dropped. Open them by their path.`);
  }
  const { batch } = await call("batch", { add });
  for (const file of files) {
    await upload(batch, file).catch((error) => {
      if (!(error instanceof Told)) say(`${file.name} cannot be read. If it is a folder, drop the files in it.`);
      throw new Told();
    });
  }
  const job = await call("open_uploads", { batch, names: files.map((file) => file.name), add });
  if (!add) handles.clear();
  for (const file of files) {
    const handle = given.find((item) => item?.name === file.name);
    if (handle) handles.set(file.name, { handle, batch, job, stamp: stampOf(file) });
    else handles.delete(file.name);
  }
  showWatching();
  if (add && givenAnswers().length) say("Your answers and waivers are kept. To start afresh, use Open another.");
}

async function followHandles() {
  const lost = `${lostFiles()}`;
  for (const [, entry] of ownHandles()) {
    try {
      const file = await entry.handle.getFile();
      if (stampOf(file) !== entry.stamp) await upload(entry.batch, file);
      Object.assign(entry, { stamp: stampOf(file), failures: 0 });
    } catch {
      entry.failures = (entry.failures ?? 0) + 1;
    }
  }
  if (lost !== `${lostFiles()}`) showWatching();
  setTimeout(followHandles, LOOK_EVERY);
}

function showWatching() {
  if (!app.state.job) return;
  showFiles();
  showSummary();
}

function showFiles() {
  const { job } = app.state;
  if (!job) return;
  const watched = !lostFiles().length && job.copies.every((name) => handles.get(name)?.job === job.number);
  const title = watched ? "Checked again each time you save" : "Open the file by its path to have it checked at each save";
  fill(
    $("files"),
    h("span.names", { title: job.files.join("\n") }, job.files.join(", ")),
    h(watched ? "span.watch.on" : "span.watch", { title }, watched ? "Watching" : "Copy, not watched"),
  );
}

async function choose(add) {
  say();
  if (app.about.dialog) {
    say("Choose your files in the box that has opened. It may be behind this window.");
    await call("open_dialog", { add });
    for (const name of handles.keys()) if (!(await call("state")).job?.copies.includes(name)) handles.delete(name);
    return say();
  }
  $("picker").onchange = () => {
    const files = [...$("picker").files];
    $("picker").value = "";
    return openFiles(files, [], add);
  };
  $("picker").click();
}

function showExamples() {
  const card = ({ id, title, about }) =>
    button([h("b", title), h("span.soft", about)], () => call("open_example", { name: id }), ".example");
  fill($("examples"), app.about.examples.map(card));
  $("version").textContent = `Version ${app.about.version}`;
}

$("choose").onclick = () => choose(false);
$("add").onclick = () => choose(true);
$("by-path").onsubmit = (event) => {
  event.preventDefault();
  say();
  const quoted = $("path").value.match(/"[^"]+"/g); // as Explorer copies several
  return call("open_paths", { paths: quoted ?? [$("path").value] });
};
addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", () => document.body.classList.remove("dropping"));
addEventListener("drop", async (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  const { files, items } = event.dataTransfer;
  const asked = [...items].map((item) => item.getAsFileSystemHandle?.().catch(() => null));
  const dropped = [...files];
  // A new export of a file that is open takes its place, and the answers are kept.
  const again = dropped.every((file) => app.state.job?.files.includes(file.name));
  if (again || mayDiscard()) await openFiles(dropped, await Promise.all(asked), again);
});
followHandles();
