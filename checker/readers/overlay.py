"""A site file that takes its network from other files, and adds the rest by id."""

from pathlib import Path
from typing import Any

from pydantic import ValidationError

from checker.model.fields import LOCATION_KEY, keyword
from checker.model.imports import Imports, NetworkFile
from checker.model.utilities import ALL, KINDS
from checker.readers.draft import CONDUITS, SECTIONS, Draft, Entry, Hints, text_of
from checker.readers.exports import Export, read_exports
from checker.readers.maps.tolerance import tolerance_in
from checker.readers.overlay_doubts import review
from checker.readers.storm_files import lay_storms_over, read_storm_files
from checker_common.problems import MOST_SUGGESTIONS, InputError, Problem, suggest
from checker_common.validation import problems_in
from checker_common.yamlfile import line_at

# A change to any of these makes the site another network than the SWMM model that it came from.
_HYDRAULIC = frozenset(
    {"from", "to", "kind", "shape", "diameter", "width", "height", "barrels", "n", "length"}
    | {"slope", "invert_up", "invert_down", "rim", "tailwater", "flow", "pumps", "side_slope"}
    | {"normal_tailwater", "cover_head"}
)


def apply(draft: Draft, folder: Path, hints: Hints) -> None:
    """Carries out the site's `network`, `columns` and `defaults`, and removes those keys."""
    tree = draft.data
    read_storm_files(draft, folder)
    imports = imports_of(draft)
    if imports and imports.network:
        system, units = (keyword(tree.get(key)) for key in ("system", "units"))
        hints = hints._replace(
            system=system if system in ("sanitary", "storm") else None,
            units=units if units in ("us", "si") else None,
            columns=imports.columns | dict(hints.columns),
        )
        if hints.join_tolerance is None and imports.join_tolerance:
            location = f"{draft.name}:{line_at(tree, ['join_tolerance'])}"
            tolerance = tolerance_in(imports.join_tolerance, hints.units, location)
            hints = hints._replace(join_tolerance=tolerance)
        network = read_exports([_export(item, folder) for item in imports.network], hints)
        theirs = {item.units or network.data.get("units") for item in imports.network}
        if hints.units and theirs == {"us", "si"} - {hints.units}:
            draft.foreign_values = frozenset(
                item
                for entry in network.entries(*SECTIONS)
                for item in entry.get("extra", {}).items()
            )
        _merge(draft, network)
    if imports:
        fill_defaults(draft, imports, draft)
    for key in Imports.model_fields:
        tree.pop(key, None)


def imports_of(draft: Draft) -> Imports | None:
    tree = draft.data
    given = {key: tree[key] for key in Imports.model_fields if tree.get(key) is not None}
    try:
        return Imports.model_validate(given) if given else None
    except ValidationError as error:
        problems = problems_in(
            error, Imports, lambda steps: f"{draft.name}:{line_at(tree, steps)}", lambda _: ""
        )
        raise InputError(*problems) from None


def _export(item: NetworkFile, folder: Path) -> Export:
    return Export(folder / item.file.replace("\\", "/"), item.part, item.units, item.columns)


def _merge(site: Draft, network: Draft) -> None:
    site.inputs += network.inputs
    site.notes += network.notes
    site.problems += network.problems
    site.notices += network.notices
    site.readings += network.readings
    site.unread += network.unread
    site.figures += network.figures
    site.reports += network.reports
    site.imported += network.imported
    site.places |= network.places
    site.surfaces_in, site.plan_foot = network.surfaces_in, network.plan_foot
    site.on_grid, site.globe, site.crs = network.on_grid, network.globe, network.crs
    site.unscaled, site.map_unit = network.unscaled, network.map_unit
    lay_storms_over(site, network)
    _complete_utilities(site.data, network)
    changed = bool(site.entries("loads"))
    for sections in (CONDUITS, ("nodes",)):
        changed |= lay_over(site, network, sections)
    review(site, network)
    for key, value in network.data.items():
        own = site.data.get(key)
        if isinstance(value, list) and isinstance(own, list):
            own[:0] = value
        elif own is None:
            site.data[key] = value
    if network.swmm_model and changed:
        site.notes.append(
            "The site changes the SWMM model's network or loads, so that model is not the one "
            "simulated."
        )
        _drop_divider_shares(site, network)
    site.swmm_model = None if changed else network.swmm_model


def _complete_utilities(site: Entry, network: Draft) -> None:
    """The site's own list, or its `none`, says that there are no others besides the file's."""
    lists = (site[key] for key in ("nodes", *CONDUITS) if isinstance(site.get(key), list))
    keys = {key for items in lists for item in items if isinstance(item, dict) for key in item}
    if keys & {"x", "y", "from", "to", "vertices", "bend"}:
        network.extend("utilities", network.distant_shafts)
    if (far := network.distant_utilities) and keys & {"x", "y", "vertices"}:
        # What was too far from the file's own pipes may be near those that the site places.
        network.unplaced_utilities += sorted(far)
        kinds = [x for x in network.data.get("utilities_complete_for", ()) if x not in far]
        network.data["utilities_complete_for"] = kinds or ["none"]
    if "utilities_complete_for" not in network.data or site.get("utilities") in (None, ""):
        return
    if keyword(site["utilities"]) == "none":
        site["utilities"] = []
    if site.get("utilities_complete_for") is None:
        doubted = KINDS if "other" in network.unplaced_utilities else network.unplaced_utilities
        kinds = [kind for kind in KINDS if kind not in doubted]
        site["utilities_complete_for"] = (kinds or ["none"]) if doubted else [ALL]


def _drop_divider_shares(site: Draft, network: Draft) -> None:
    """A SWMM divider's shares hold only for the model's own flows."""
    for item in network.entries(*CONDUITS):
        if "share" in item and (id(item), "share") not in site.typed:
            needs = "'share' on a divider's outlets, as the site changes the SWMM model"
            site.unmodelled(needs, item[LOCATION_KEY], flow_below=[item["from"]])


def lay_over(site: Draft, network: Draft, sections: tuple[str, ...]) -> bool:
    """Moves the site's additions onto the entries with their ids. True if the hydraulics change."""
    entries = network.entries(*sections)
    by_id = {entry["id"]: entry for entry in entries if isinstance(entry.get("id"), str)}
    moved = {at for at, key in site.overridden if key in ("from", "to")}
    own = site.entries(*CONDUITS)
    own += [item for item in network.entries(*CONDUITS) if id(item) in moved] if moved else []
    ends = {text_of(item, key) for item in own for key in ("from", "to")}
    changed, seen = False, set()
    for section in sections:
        additions = site.entries(section)
        for addition in additions:
            id_, location = text_of(addition, "id"), addition[LOCATION_KEY]
            changed |= bool(_HYDRAULIC & addition.keys())
            is_new = id_ in ends if section == "nodes" else "from" in addition or "to" in addition
            if id_ in by_id and id_ not in seen:
                _update(site, by_id[id_], addition, location)
                seen.add(id_)
            elif id_ and id_ not in by_id and not is_new:
                hint = suggest(id_, by_id) if len(site.problems) < MOST_SUGGESTIONS else ""
                message = f"The network has no {section[:-1]} with this id."
                site.problems.append(
                    Problem(
                        message, hint or "Correct or remove it.", location, f"{section[:-1]} {id_}"
                    )
                )
            else:
                continue
            addition.clear()
        if additions:
            site.data[section] = [item for item in site.data[section] if item != {}]
    return changed


def _update(site: Draft, entry: Entry, addition: Entry, location: str) -> None:
    if {"invert_up", "invert_down", "length"} & addition.keys():
        entry.pop("slope", None)  # the export's slope went with its own levels
    for key, value in addition.items():
        if key != LOCATION_KEY:
            entry[key] = _over(entry.get(key), value) if key == "extra" else value
            site.places[id(entry), key] = location
            if key != "id":
                site.typed.add((id(entry), key))
                site.overridden.add((id(entry), key))


def _over(below: Any, above: Any) -> Any:
    """Own values, with those `above` in place of any that are headed alike."""
    if not (isinstance(below, dict) and isinstance(above, dict)):
        return above
    from checker.readers.book.headings import plain, split_unit

    replaced = {plain(split_unit(str(key))[0]) for key in above}
    kept = {key: said for key, said in below.items() if plain(split_unit(key)[0]) not in replaced}
    return kept | above


def fill_defaults(site: Draft, imports: Imports, typed_in: Draft) -> None:
    for section, values in imports.defaults.items():
        for key, value in values.items():
            lacking = [entry for entry in site.entries(section) if entry.get(key) is None]
            for entry in site.entries(section) if key == "extra" else ():
                if entry.get(key) is not None:
                    entry[key] = _over(value, entry[key])
            location = f"{typed_in.name}:{line_at(typed_in.data, ['defaults', section, key])}"
            for entry in lacking:
                entry[key] = value
                site.places[id(entry), key] = location
                site.typed.add((id(entry), key))
            site.note(
                f"The site's default {key} is used for {section} {{}}.",
                [text_of(entry, "id") for entry in lacking],
            )
            if not lacking and key != "extra" and site.entries(section):
                site.notes.append(
                    f"The site's default {key} is not used, as all the {section} have their own."
                )
            if lacking and key in _HYDRAULIC:
                site.swmm_model = None
