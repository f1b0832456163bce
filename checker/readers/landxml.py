"""LandXML pipe networks, by the 1.2 schema and as Civil 3D and Inframodel write them."""

from pathlib import Path

from checker.model.fields import Base
from checker.readers.draft import Draft, Entry, Hints
from checker.readers.inference import mark_outfalls, settle_system
from checker.readers.landxml_flows import Flows
from checker.readers.landxml_kinds import NOT_DRAINS, kinds_of
from checker.readers.landxml_network import BODIES, OUT_OF_SERVICE, Network, Structure
from checker.readers.landxml_pipes import Pipes
from checker.readers.landxml_stream import Document, Tag, read_document
from checker.readers.landxml_units import Part, Units
from checker_common.problems import WHICH_SYSTEM, InputError, Problem, name_some, suggest

_SYSTEMS = {"storm": "storm", "sanitary": "sanitary"}
_KINDS = {"InletStruct": "inlet", "OutletStruct": "outfall"}
_NARROWEST_STRUCTURE = 0.5  # ft

# The attributes that are read, or that only name or describe. Any other is reported as unused.
_LABELS = frozenset({"name", "desc", "oID", "state", "pntRef", "code"})
_SECTION = "mannings material height width span"
_READ = {
    "PipeNetwork": "pipeNetType",
    "Struct": "elevRim",
    "CircStruct": "diameter lossCoeff",
    "RectStruct": "lossCoeff",
    "Invert": "elev flowDir refPipe",
    "StructFlow": "lossIn lossOut hglIn",
    "Pipe": "refStart refEnd length slope",
    "CircPipe": "mannings material hazenWilliams diameter thickness",
    **dict.fromkeys(("RectPipe", "ElliPipe", "EggPipe"), f"{_SECTION} hazenWilliams thickness"),
    "Channel": f"{_SECTION} widthTop widthBottom",
    "PipeFlow": "flowIn areaCatchment runoffCoeff timeInlet intensity hglUp hglDown",
}
_ONE_OF = (
    ("CircPipe", "RectPipe", "ElliPipe", "EggPipe", "Channel"),
    ("PipeFlow",),
    ("StructFlow",),
)
_PASSED_OVER = ("Metric", "Imperial", "Center", "Feature")


def read_landxml(path: Path, only: str | None, hints: Hints, draft: Draft) -> Network:
    document = read_document(path)
    draft.notes += document.notes
    types = kinds_of(document.networks)
    draft.notices += [
        f"The network '{item.get('name')}' is taken as {kind}, by its name and not its pipeNetType."
        for item, kind in types.items()
        if kind not in ("", item.get("pipeNetType").lower())
    ]
    silent = [item for item, kind in types.items() if kind in ("", "other") and item.all("Pipe")]
    if silent and len(types) > 1:
        draft.notices.append(
            "The file does not say what these networks carry, so no rule for a water line or any"
            f" other kind applies to them: {name_some([item.get('name') for item in silent])}."
            " Give each a name that says only that, such as 'Water'."
        )
    chosen = _chosen(document, types, only, hints, draft)
    kinds = {_SYSTEMS.get(types[item]) for item in chosen} - {None}
    settle_system(draft, hints, kinds.pop() if len(kinds) == 1 else None, "storm")
    units = Units.of_file(document, chosen, hints, draft)
    draft.data["units"] = "si" if units.si else "us"
    draft.plan_foot, draft.surfaces_in = units.linear, path if document.has_surfaces else None
    draft.crs = document.crs
    network = Network(document, chosen, units, draft)
    if not network.runs:
        raise _none_in_service(draft)
    for part in (*network.structures, *network.runs):
        _report_repeats(part)
    for item in network.structures:
        item.entry |= _node(item)
    Pipes(document, network.runs, draft)
    Flows(network, draft)
    for item in network.structures:
        item.add_to("nodes")
    for run in network.runs:
        run.add_to("channels" if run.tag.first("Channel") else "pipes")
    mark_outfalls(draft)
    if len(chosen) < len(document.networks):
        from checker.readers.landxml_utilities import read_utilities

        read_utilities(document, network, chosen, types, draft)
    _note_what_is_missing(network, draft)
    _note_what_is_unused(chosen, [*network.runs, *network.structures], draft)
    return network


def _none_in_service(draft: Draft) -> InputError:
    message = "All the file's sewer and storm pipes are abandoned or destroyed."
    return InputError(Problem(message, "Export the pipes that are in service.", draft.name))


def _report_repeats(part: Part) -> None:
    """The schema allows one of each. Only the first is read, so a second must not differ."""
    for names in _ONE_OF:
        tags = [tag for tag in part.tag.children if tag.name in names]
        if any(tag.attributes != tags[0].attributes for tag in tags):
            message = f"It has a {tags[0].name} and a {tags[-1].name} that differs from it."
            part.fault(f"{message} Only the first is read.", hint="Keep one of them.")


def _kind(network: Tag, type_: str) -> str:
    """Its type; or its state, if neither it nor any pipe of it is in service."""
    state = network.get("state").lower()
    if state in OUT_OF_SERVICE:
        states = {tag.get("state").lower() or state for tag in network.all("Pipe")}
        if states <= set(OUT_OF_SERVICE):
            return state
    return type_


def _chosen(
    document: Document, types: dict[Tag, str], only: str | None, hints: Hints, draft: Draft
) -> list[Tag]:
    networks, names = document.networks, [item.get("name") for item in document.networks]
    if only is not None and only not in names:
        raise InputError(
            Problem(f"There is no network '{only}'.", suggest(only, names), draft.name)
        )
    kinds = [_kind(item, types[item]) for item in networks]
    stated = {_SYSTEMS.get(item.get("pipeNetType").lower()) for item in networks} - {None}
    wanted = hints.system or hints.likely_system or (stated.pop() if len(stated) == 1 else None)
    mixed = {"storm", "sanitary"} <= set(kinds)
    if only is None and mixed and not wanted:
        hint = "Choose with --system, or name one in a site file under 'network:'."
        message = "The file holds both storm and sanitary networks."
        raise InputError(Problem(message, hint, draft.name, question=WHICH_SYSTEM))
    kept = [
        item
        for item, kind in zip(networks, kinds, strict=True)
        if (
            item.get("name") == only
            if only
            else kind not in (*NOT_DRAINS, *OUT_OF_SERVICE)
            and not (mixed and _SYSTEMS.get(kind, wanted) != wanted)
        )
    ]
    draft.note(
        "These networks are left out: {}.",
        [item.get("name") for item in networks if item not in kept],
    )
    if len(together := [item.get("name") for item in kept if item.all("Pipe")]) > 1:
        draft.data["utilities_complete_for"] = ["none"]  # so that clashes are looked for
        draft.notices.append(
            "These networks are checked as one design, and against each other only for clashes"
            f": {name_some(together)}. --part checks one against the rest."
        )
    if not together:
        if set(kinds) & set(OUT_OF_SERVICE):
            raise _none_in_service(draft)
        hint = "Export it again with its pipe networks selected."
        raise InputError(Problem("The file holds no sewer or storm pipes.", hint, draft.name))
    return kept


def _node(item: Structure) -> Entry:
    body, units = item.tag.first(*BODIES), item.units
    kind = _KINDS.get(body.name if body else "", "manhole")
    if item.is_null:
        kind = "point"
    elif "catchbasin" in item.words:
        kind = "catch_basin"
    elif "cleanout" in item.words:
        kind = "cleanout"
    entry: Entry = {
        "kind": kind,
        "rim": item.number(item.tag, "elevRim", "rim", units.level) or None,
        "junction_k": item.number(body, "lossCoeff", "junction_k") or None,
    }
    if kind != "point" and body and body.get("diameter"):
        entry["diameter"] = item.number(body, "diameter", "diameter", units.diameter) or None
    if item.position is not None:
        entry |= {"x": Base(item.position.real), "y": Base(item.position.imag)}
    if 0 < (entry.get("diameter") or 0) < _NARROWEST_STRUCTURE:
        del entry["diameter"]
        item.draft.notes.append("A structure's diameter of under 6 in (150 mm) is not used.")
    return entry


def _note_what_is_missing(network: Network, draft: Draft) -> None:
    def gives(key: str) -> bool:
        return any(key in run.entry for run in network.runs)

    lacks = ["roughness"] * (not gives("n"))
    lacks += ["loads"] * (not (gives("flow") or draft.entries("loads")))
    if lacks:
        draft.notes.append(f"The file gives no {' or '.join(lacks)}; a site file can add them.")
    parts: list[Part] = [*network.runs, *network.structures]
    draft.note(
        "The file marks these as existing, so rules for new work do not apply to them: {}.",
        [part.entry["id"] for part in parts if part.state == "existing"],
    )
    draft.note(
        "The lossCoeff of {} is taken as junction_k, a K on the outlet's velocity head.",
        [item.entry["id"] for item in network.structures if "junction_k" in item.entry],
    )


def _note_what_is_unused(networks: list[Tag], parts: list[Part], draft: Draft) -> None:
    own = {id(tag): tag.get("label") for part in parts for tag in part.tag.all("Property")}
    if labels := sorted(set(own.values()) - {"", "elevType"}):
        draft.notes.append(
            "These properties are kept as your own values, and are checked only where a ruleset"
            f" has a field for them: {name_some(labels, 40)}."
        )
    found = set()
    for tag in (tag for network in networks for tag in network.walk()):
        if tag.name == "Property":
            if not own.get(id(tag)):
                found.add((tag.name, tag.get("label")))
        elif tag.name not in _PASSED_OVER:
            found.update(
                [(tag.name, key) for key, text in tag.attributes.items() if text.strip("0. ")]
            )
    unused = [
        f"{name} {key}"
        for name, key in sorted(found - {("Property", "elevType")})
        if key not in _LABELS and key not in _READ.get(name, "").split()
    ]
    if unused:
        draft.notes.append(f"These values of the file are not used: {name_some(unused, 40)}.")
