// Filters and sorts the findings. Without scripts the report is still whole.
const list = document.getElementById("list");
if (list) {
  const [controls, words, outcome, shown] =
    ["controls", "words", "outcome", "shown"].map(id => document.getElementById(id));
  const rows = [...list.tBodies[0].rows];
  controls.hidden = false;
  controls.onsubmit = event => event.preventDefault();

  const textOf = row => [...row.cells].slice(1, 5)
    .flatMap(cell => [...cell.childNodes]).map(part => part.textContent).join(" ").toLowerCase();
  // A rule is named once over the rows that share it.
  const regroup = () => rows.filter(row => !row.hidden).forEach((row, at, seen) =>
    row.classList.toggle("again", row.dataset.rule === seen[at - 1]?.dataset.rule));
  words.oninput = outcome.onchange = () => {
    const wanted = words.value.trim().toLowerCase();
    for (const row of rows) {
      row.hidden = !textOf(row).includes(wanted) || !["", row.dataset.outcome].includes(outcome.value);
    }
    const count = rows.filter(row => !row.hidden).length;
    shown.hidden = count === rows.length;
    shown.textContent = `Filtered: ${count} of ${rows.length} findings are shown.`;
    regroup();
  };

  const collator = new Intl.Collator("en", {numeric: true});
  const headings = [...list.tHead.rows[0].cells];
  headings.forEach((heading, at) => {
    const key = row => row.cells[at].firstChild?.textContent ?? "";
    const compare = heading.className === "number"
      ? (a, b) => key(a) - key(b) : (a, b) => collator.compare(key(a), key(b));
    heading.tabIndex = 0;
    heading.onkeydown = event => event.key === "Enter" && heading.click();
    heading.onclick = () => {
      const sign = heading.ariaSort === "ascending" ? -1 : 1;
      headings.forEach(other => other.ariaSort = null);
      heading.ariaSort = sign > 0 ? "ascending" : "descending";
      list.tBodies[0].append(...rows.sort((a, b) => sign * compare(a, b)));
      regroup();
    };
  });
}
