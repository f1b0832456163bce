"""Keeping what is sound of an imported file's bad rows, and noting what hangs on the rest."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from pydantic import BaseModel

from checker.model import Channel, Load, Node, Pipe
from checker.model.conduits import Link
from checker.model.fields import LOCATION_KEY
from checker.model.references import shares_add_up
from checker.readers.draft import CONDUITS, Draft, Entry, Report, text_of
from checker.readers.faulty_rows import FaultyRow, as_entry, refuse_if_misread, short
from checker.readers.refusals import at_odds, errors_in
from checker_common.problems import MOST_SUGGESTIONS, Problem, suggest

MODELS: dict[str, type[BaseModel]] = {
    "nodes": Node,
    "pipes": Pipe,
    "channels": Channel,
    "links": Link,
    "loads": Load,
}
_NAMING = frozenset({"id", "from", "to", "node", LOCATION_KEY})
_SIZES = ("diameter", "width", "height", "side_slope", "piers")
# A rule that needs one of these says so when it is missing. Any other key has a default that may
# be wrong, so the water level is unknown without it.
_MISSED = frozenset(
    {"n", "length", "slope", "stated_slope", "invert_up", "invert_down", "material", "lining"}
    | {"diameter", "width", "height", "side_slope", "rim", "x", "y", "sketch", "name"}
)
_SETS_FLOW = frozenset({"flow", "share", "pumps", "outlet_capacity"})
_OF_LOADS = frozenset(Load.model_fields) - _MISSED - _NAMING - {"lateral"}


class Salvage:
    """Changes a draft's imported entries until the model takes them. It leaves typed ones alone."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._imported = set(map(id, draft.imported))
        self._section = {id(entry): name for name in MODELS for entry in draft.entries(name)}
        self._at: dict[str, list[Entry]] = defaultdict(list)
        for entry in draft.entries(*MODELS):
            if id(entry) in self._imported:
                self._at[entry.get(LOCATION_KEY, "")].append(entry)
        self._rows: dict[object, FaultyRow] = {}
        self._gone: set[int] = set()
        conduits = draft.entries(*CONDUITS)
        ends = ((text_of(item, "from"), text_of(item, "to")) for item in conduits)
        self._outlets = Counter(start for start, end in ends if start and start != end)
        self._ids = {text_of(entry, "id") for entry in conduits}
        self._uses: Counter[str] = Counter()

    def run(self, refused: Sequence[Entry]) -> None:
        """`refused` are the entries that validation has found fault with."""
        for report in self.draft.reports:
            self._take(report)
        for entry in refused:
            if id(entry) in self._section:
                self._make_valid(entry)
        self._merge_repeats("nodes")
        self._merge_repeats(*CONDUITS)
        self._drop_strays()
        self._drop_uneven_shares()
        self._refuse_if_misread()
        self._write()

    def _live(self, *sections: str) -> list[Entry]:
        return [entry for entry in self.draft.entries(*sections) if id(entry) not in self._gone]

    def _is_ours(self, entry: Entry, *keys: str) -> bool:
        """Whether an entry, and some of its values, come from an imported file."""
        typed = any((id(entry), key) in self.draft.typed for key in keys)
        return id(entry) in self._imported and id(entry) not in self._gone and not typed

    def _row(self, entry: Entry, location: str = "") -> FaultyRow:
        kind = self._section[id(entry)][:-1]
        location = location or entry.get(LOCATION_KEY, self.draft.name)
        name = text_of(entry, "node" if kind == "load" else "id")
        return self._rows.setdefault(id(entry), FaultyRow(kind, name or short(location), location))

    def _take(self, report: Report) -> None:
        """Acts on what a reader has said of a row."""
        problem, key = report.problem, report.field
        entries = [report.entry] if report.entry else self._at.get(report.row, [])
        entries = [entry for entry in entries if id(entry) in self._section]
        owners = [entry for entry in entries if key in _keys_of(self._section[id(entry)])]
        # A pipe's row may also make its nodes and a load, but it is the pipe's.
        rank = {name: at for at, name in enumerate((*CONDUITS, "nodes", "loads"))}
        entry = min(owners or entries, key=lambda item: rank[self._section[id(item)]], default=None)
        if entry is None or report.left_out:
            self._take_alone(report)
        elif entry in owners and (id(entry), key) in self.draft.overridden:
            return
        elif owners:
            self._row(entry, problem.location)
            self._drop_values(entry, [key], problem)
        else:
            row = self._row(entry, problem.location)
            row.add(problem, "The value is left out." if key else "")
            if key in _OF_LOADS:
                row.flow_below.append(report.end or _node_of(entry))

    def _take_alone(self, report: Report) -> None:
        problem = report.problem
        kind, _, name = problem.element.replace("load at ", "load ").partition(" ")
        if not name and report.end:
            kind, name = "load", report.end
        row = FaultyRow(kind or "row", name or short(problem.location), problem.location)
        row = self._rows.setdefault((row.kind, row.id, row.location), row)
        lost = report.left_out or report.field in _OF_LOADS
        row.add(problem, "The row is left out." if lost else "")
        if lost:
            row.flow_below.append(report.end)
            row.level_above.append(report.start)

    def _make_valid(self, entry: Entry) -> None:
        section = self._section[id(entry)]
        while self._is_ours(entry) and (errors := errors_in(MODELS[section], entry)):
            before = dict(entry)
            for key, problem in errors:
                if key:
                    if self._is_ours(entry, key):
                        self._drop_values(entry, [key], problem)
                elif section in CONDUITS and text_of(entry, "from") == text_of(entry, "to"):
                    if self._is_ours(entry, "from", "to"):
                        self._drop_circular(entry, problem)
                else:
                    keys = at_odds(MODELS[section], entry, lambda name: name not in _NAMING)
                    if section in CONDUITS and not set(keys).isdisjoint(_SIZES):
                        keys += [name for name in _SIZES if name in entry and name not in keys]
                    if self._is_ours(entry, *keys) and (keys or section == "loads"):
                        self._drop_values(entry, keys, problem)
            if entry == before:
                return

    def _drop_values(self, entry: Entry, keys: Sequence[str], problem: Problem) -> None:
        section, row, bad = self._section[id(entry)], self._row(entry), set(keys)
        bad_load = section == "loads" and not (bad and bad <= {"name", "lateral"})
        for key in keys:
            entry.pop(key, None)
        if bad == {"id"} and section in CONDUITS:
            entry["id"] = row.id = self._unused(f"at {short(row.location)}")
            row.add(problem, "It is named by its place in the file.")
        elif bad_load or bad & _NAMING or (section == "links" and "kind" in bad):
            self._leave_out(entry, problem)
        else:
            row.add(problem, f"It is checked without its {_listed(keys)}.")
            self._follow(entry, bad, row)

    def _follow(self, entry: Entry, bad: set[str], row: FaultyRow) -> None:
        """Sees that nothing takes the place of the values that are gone."""
        if bad & {"shape", "barrels", "piers"}:
            for key in _SIZES:
                entry.pop(key, None)
        if "shape" in bad:
            entry["shape"] = "other"
        if bad & {"x", "y"}:
            entry.pop("x", None)
            entry.pop("y", None)
        if bad & _SETS_FLOW or (row.kind == "node" and "kind" in bad and "pumps" in entry):
            row.flow_below.append(_node_of(entry))
        if bad - _MISSED - _SETS_FLOW:
            row.level_above.append(_node_of(entry))

    def _leave_out(self, entry: Entry, problem: Problem) -> FaultyRow:
        row = self._row(entry)
        row.add(problem, f"The {row.kind} is left out.")
        self._gone.add(id(entry))
        if row.kind != "node":
            row.flow_below.append(text_of(entry, "node" if row.kind == "load" else "to"))
            row.level_above.append(start := text_of(entry, "from"))
            row.flow_below += [start] * (self._outlets[start] > 1)  # it took some of that flow
        return row

    def _drop_circular(self, entry: Entry, problem: Problem) -> None:
        """If its node has no other way out, the flow may have been meant to go anywhere."""
        row = self._leave_out(entry, problem)
        if not self._outlets[text_of(entry, "from")]:
            row.flow_below.append("")

    def _unused(self, name: str) -> str:
        unused = name
        while unused in self._ids:
            self._uses[name] += 1
            unused = f"{name} ({self._uses[name] + 1})"
        self._ids.add(unused)
        return unused

    def _merge_repeats(self, *sections: str) -> None:
        """Two conduits between other nodes are both real. Any other repeat is one element twice."""
        named: dict[str, Entry] = {}
        alike: dict[tuple[str, ...], Entry] = {}
        for entry in self._live(*sections):
            name, start, end = (text_of(entry, key) for key in ("id", "from", "to"))
            first, twin = named.setdefault(name, entry), alike.setdefault((name, start, end), entry)
            if first is entry or not (self._is_ours(first) and self._is_ours(entry)):
                continue
            message = f"This id is already used at {short(first.get(LOCATION_KEY, ''))}."
            problem = Problem(message, "Rename or remove one of them.")
            if twin is entry:
                entry["id"] = self._unused(name)
                self._row(entry).id = name
                self._row(entry).add(problem, f"It is checked as '{entry['id']}'.")
            else:
                self._merge(twin, entry, problem)

    def _merge(self, first: Entry, second: Entry, problem: Problem) -> None:
        row = self._row(second)
        row.add(problem, f"The two are checked as one {row.kind}.")
        self._gone.add(id(second))
        first |= {key: value for key, value in second.items() if key not in first}
        shared = [key for key in second if self._is_ours(first, key)]
        if differ := [key for key in shared if key not in _NAMING and first[key] != second[key]]:
            row.add(problem, f"They differ in {_listed(differ)}, which it is checked without.")
            for key in differ:
                del first[key]
            self._follow(first, set(differ), row)
        self._make_valid(first)
        if loads := self._loads_of(second):
            self._gone.update(map(id, loads))
            if list(map(_values, loads)) != list(map(_values, self._loads_of(first))):
                row.flow_below.append(_node_of(first))
        if row.kind == "node":  # they may be two manholes on different lines
            row.level_above += [row.id] * bool(differ)
            row.flow_below += [row.id] * (self._outlets[row.id] > 1)

    def _loads_of(self, entry: Entry) -> list[Entry]:
        """The loads that the same row of a table gives."""
        return [
            item
            for item in self._at.get(entry.get(LOCATION_KEY, ""), ())
            if self._section[id(item)] == "loads" and text_of(item, "node") == _node_of(entry)
        ]

    def _node_ids(self) -> set[str]:
        ends = (text_of(item, key) for item in self._live(*CONDUITS) for key in ("from", "to"))
        return ({text_of(node, "id") for node in self._live("nodes")} or set(ends)) - {""}

    def _drop_strays(self) -> None:
        known = self._node_ids()
        for entry in self._live(*CONDUITS, "loads"):
            for key in ("from", "to", "node"):
                name = text_of(entry, key)
                if name and name not in known and self._is_ours(entry, key):
                    add = "Add that node, or correct the id."
                    few = len(self._rows) < MOST_SUGGESTIONS
                    hint = suggest(name, sorted(known), add) if few else add
                    self._leave_out(entry, Problem(f"{key}: There is no node '{name}'.", hint))

    def _drop_uneven_shares(self) -> None:
        outlets: dict[str, list[Entry]] = defaultdict(list)
        for entry in self._live(*CONDUITS):
            outlets[text_of(entry, "from")].append(entry)
        for node, group in outlets.items():
            given = [entry for entry in group if entry.get("share") is not None]
            if not given or not all(self._is_ours(entry, "share") for entry in given):
                continue
            models = (MODELS[self._section[id(entry)]] for entry in given)
            if any(map(errors_in, models, given)):
                continue
            shares = [
                vars(MODELS[self._section[id(entry)]].model_validate(entry))["share"]
                for entry in given
            ]
            if not shares_add_up(shares, len(group)):
                message = f"The shares of the outlets of {node} add up to {sum(shares):g}."
                for entry in given:
                    self._drop_values(entry, ["share"], Problem(message, "Make them add up to 1."))

    def _refuse_if_misread(self) -> None:
        made = [
            (location, self._section[id(entry)][:-1])
            for location, entries in self._at.items()
            for entry in entries
        ]
        unmade = [
            (row.location, row.kind) for key, row in self._rows.items() if key not in self._section
        ]
        certain = {report.row for report in self.draft.reports if report.certain}
        doubtful = [row for row in self._rows.values() if row.location not in certain]
        refuse_if_misread(doubtful, made + unmade, list(map(str, self.draft.inputs)))

    def _write(self) -> None:
        data, known = self.draft.data, self._node_ids()
        for section in MODELS.keys() & data.keys() if self._gone else ():
            if isinstance(data[section], list):
                data[section] = [item for item in data[section] if id(item) not in self._gone]
        for item in self.draft.entries("unmodelled"):
            for key in ("flow_below", "level_above") if id(item) in self._imported else ():
                item[key] = [name for name in item.get(key, ()) if name in known]
        rows = sorted(self._rows.values(), key=lambda row: (len(row.location), row.location))
        self.draft.extend("bad_rows", [as_entry(row, known) for row in rows])


def _keys_of(section: str) -> set[str]:
    return {info.alias or name for name, info in MODELS[section].model_fields.items()}


def _node_of(entry: Entry) -> str:
    """A conduit's upstream node, a load's node, or a node itself."""
    return text_of(entry, "from") or text_of(entry, "node") or text_of(entry, "id")


def _values(entry: Entry) -> Entry:
    return {key: value for key, value in entry.items() if key != LOCATION_KEY}


def _listed(keys: Sequence[str]) -> str:
    *others, last = keys
    return f"{', '.join(others)} and {last}" if others else last
