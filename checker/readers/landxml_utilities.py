"""The networks of a LandXML file that are not being checked, as utilities beside those that are."""

import cmath
import math
from collections import defaultdict

import numpy as np
from shapely import LineString, STRtree, linestrings

from checker.model.fields import LOCATION_KEY, Base
from checker.readers.draft import Draft, Entry, Hints
from checker.readers.landxml_kinds import NOT_DRAINS
from checker.readers.landxml_network import Network, Run
from checker.readers.landxml_pipes import Pipes
from checker.readers.landxml_shafts import read_shafts
from checker.readers.landxml_stream import Document, Tag
from checker.readers.landxml_units import Units
from checker_common.problems import InputError, name_some

_KINDS = (*NOT_DRAINS, "storm", "sanitary")
_JOINED = 0.5  # ft in plan
_AT_ITS_END = 10.0  # ft of a pipe that may lie in the structure or the pipes that it joins
_FAR = 1000.0  # ft
_CHORDS = 24  # of a curved pipe
_SIZES = ("diameter", "width", "height")


def read_utilities(
    document: Document, ours: Network, chosen: list[Tag], types: dict[Tag, str], draft: Draft
) -> None:
    """A kind counts as complete only if every pipe of it that is in service could be placed."""
    others = [item for item in document.networks if item not in chosen and item.all("Pipe")]
    if not others:
        return
    # Their faults are not the design's. What cannot be read of them is unknown to the rules.
    aside = Draft(draft.name)
    try:
        units = Units.of_file(document, others, Hints(units=draft.data["units"]), aside)
        runs = Network(document, others, units, aside).runs
        for run in runs:
            for end in run.ends:
                end.entry.setdefault("id", end.name)
        Pipes(document, runs, aside)
    except InputError as error:
        draft.notes.append(f"The other networks are not used: {error.problems[0].message}")
        return
    ours_at = {_cell(item.position) for item in ours.structures if item.position is not None}
    own_tags = {item.tag for item in ours.structures}
    kinds = {item: kind if kind in _KINDS else "other" for item, kind in types.items()}
    own_kinds = {kinds[item] for item in chosen}
    networks: dict[str, list[str]] = defaultdict(list)
    unplaced, joined, far = list[Run](), list[str](), _far(runs, ours.runs)
    for run in (run for at, run in enumerate(runs) if at not in far):
        kind, places = kinds[run.network], [end.position for end in run.ends]
        meets = any(place is not None and _cell(place) in ours_at for place in places)
        if any(end.tag in own_tags for end in run.ends) or (meets and kind in own_kinds):
            if entry := _short_of_its_ends(_utility(run, kind), ours.runs):
                draft.extend("utilities", [entry | {LOCATION_KEY: run.location}])
            else:
                joined.append(run.entry["id"])
        elif entry := _utility(run, kind):
            draft.extend("utilities", [entry | {LOCATION_KEY: run.location}])
            networks[kind].append(run.network.get("name") or kind)
        else:
            unplaced.append(run)
    alike = [item for item in others if kinds[item] in own_kinds]
    read_shafts(runs, ours, alike, draft)
    draft.note(
        "No clash is looked for between the structures of {} and a pipe that a site file adds or"
        " moves.",
        [item.get("name") or kinds[item] for item in alike],
    )
    # A network of no stated type may be of any kind, so it leaves them all in doubt.
    doubted = {kinds[run.network] for run in unplaced}
    complete = [kind for kind in _KINDS if kind in networks and not {kind, "other"} & doubted]
    if networks or unplaced or draft.entries("utilities"):
        draft.data["utilities_complete_for"] = complete or ["none"]
    for kind, names in networks.items():
        whole = f" They are taken to hold every {kind} line nearby." * (kind in complete)
        names = list(dict.fromkeys(names))
        draft.notes.append(
            f"These networks are read as {kind} utilities: {name_some(names)}.{whole}"
        )
    draft.note("These join the network that is checked, and are not utilities: {}.", joined)
    draft.note(
        "These pipes of other networks are too far away to matter, and are left out: {}.",
        [runs[at].entry["id"] for at in sorted(far)],
    )
    draft.distant_utilities = {kinds[runs[at].network] for at in far}
    if unplaced:
        draft.unplaced_utilities = sorted(doubted)
        draft.note(
            "These pipes of other networks cannot be placed, so separation from their kind is not"
            " checked: {}.",
            [run.entry["id"] for run in unplaced],
        )


def _far(theirs: list[Run], ours: list[Run]) -> set[int]:
    """A typed path so far off would be doubted, but the networks of one file are on one grid."""
    own, other = _chords(ours), _chords(theirs)
    placed = np.flatnonzero(np.isfinite(other).all(axis=1))
    if not (placed.size and np.isfinite(own).all()):
        return set()
    own, other = (linestrings(x.real, x.imag) for x in (own, other[placed]))
    near, _ = STRtree(own).query_nearest(other, max_distance=_FAR)
    return set(np.delete(placed, near).tolist())


def _short_of_its_ends(entry: Entry | None, ours: list[Run]) -> Entry | None:
    """A pipe that joins ours may cross another of ours on its way. None if it does not."""
    if entry is None:
        return None
    whole = LineString(entry["path"])
    if whole.length <= 2 * _AT_ITS_END:
        return None
    along = np.linspace(_AT_ITS_END, whole.length - _AT_ITS_END, len(entry["path"]))
    middle = LineString(whole.interpolate(along).tolist())
    chords = _chords(ours)
    chords = chords[np.isfinite(chords).all(axis=1)]
    if not middle.intersects(linestrings(chords.real, chords.imag)).any():
        return None
    return entry | {"path": [list(map(Base, point)) for point in middle.coords]}


def _chords(runs: list[Run]) -> np.ndarray:
    return np.array([[end.position for end in run.ends] for run in runs], complex).reshape(-1, 2)


def _cell(place: complex) -> tuple[int, int]:
    return round(place.real / _JOINED), round(place.imag / _JOINED)


def _utility(run: Run, kind: str) -> Entry | None:
    """None if its line in plan is not known."""
    start, end = (item.position for item in run.ends)
    read, faulty = run.entry, {key for _, key in run.faults}
    if start is None or end is None or start == end or "bend" in faulty:
        return None
    parts = [at / _CHORDS for at in range(_CHORDS + 1)] if read.get("bend") else [0.0, 1.0]
    places = [start, end]
    if read.get("bend"):
        turn = math.radians(read["bend"]["angle"])
        turn = math.copysign(turn, {"left": 1, "right": -1}.get(read["bend"].get("side"), turn))
        spoke = (end - start) / (cmath.rect(1, turn) - 1)
        places = [start + spoke * (cmath.rect(1, turn * part) - 1) for part in parts[:-1]] + [end]
    if max(abs(value) for place in places for value in (place.real, place.imag)) > 1e9:
        return None
    path = [[Base(place.real), Base(place.imag)] for place in places]
    up, down = read["invert_up"], read["invert_down"]
    if up is not None and down is not None and max(abs(up), abs(down)) < 1e9:
        for point, part in zip(path, parts, strict=True):
            point.append(Base(up + (down - up) * part))
    entry: Entry = {"id": read["id"] or run.network.get("name") or kind, "kind": kind, "path": path}
    entry |= {key: read[key] for key in (*_SIZES, "wall") if 0 < (read.get(key) or 0) < 1e3}
    if entry.get("diameter", 1) < 0.4 / 12:
        del entry["diameter"]
    if read.get("material"):
        entry["material"] = read["material"]
    return entry | ({"status": "existing"} if run.state == "existing" else {})
