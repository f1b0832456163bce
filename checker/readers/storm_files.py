"""The files that a site names under `storms`."""

from pathlib import Path
from typing import Any

from checker.model.fields import Base
from checker.readers.draft import Draft
from checker_common.problems import collecting
from criteria.schema import as_list


def _period(storm: Any) -> float | None:
    try:
        return float(storm["return_period"])
    except (KeyError, TypeError, ValueError):
        return None  # the model reports it


def _with_curves(storms: list[Any]) -> set[float | None]:
    """The return periods of those that give a curve."""
    return {
        _period(x) for x in storms if isinstance(x, dict) and (x.get("idf") or x.get("formula"))
    }


def read_storm_files(draft: Draft, folder: Path) -> None:
    """Puts each file's storms in place of its name. A curve that is typed outranks a file's."""
    if not (given := draft.data.get("storms")):
        return
    draft.data["storms"] = given = as_list(given)
    if not any(isinstance(item, str) for item in given):
        return
    from checker.readers.atlas14 import read_atlas14

    storms = [item for item in given if not isinstance(item, str)]
    typed = _with_curves(storms)
    for name in (item for item in given if isinstance(item, str)):
        path = folder / name.strip().replace("\\", "/")
        with collecting(draft.problems):
            download = read_atlas14(path, draft.notes)
            draft.inputs.append(path)
            draft.notes.append(download.note)
            storms += [item for item in download.storms if _period(item) not in typed]
            draft.note(
                f"The site's own curve is used in place of that in {path.name} for the {{}} storm.",
                [f"{years:g}-year" for x in download.storms if (years := _period(x) or 0) in typed],
            )
            timed = any(load.get("flow_path") for load in draft.entries("loads"))
            if timed and 2 in download.day_depths and not draft.data.get("two_year_rainfall"):
                draft.data["two_year_rainfall"] = Base(download.day_depths[2])
                draft.notes.append(f"The 2-year, 24-hour rainfall is taken from {path.name}.")
    draft.data["storms"] = storms


def lay_storms_over(site: Draft, network: Draft) -> None:
    """A site's curves replace its network file's, and its return period labels that file's."""
    own: Any = site.data.get("rainfall")
    theirs: Any = network.data.get("rainfall")
    typed = _with_curves(site.entries("storms")) - {None}
    replaced = []
    for storm in (*network.entries("storms"), theirs):
        if isinstance(storm, dict) and _with_curves([storm]) & typed:
            replaced.append(f"{_period(storm):g}-year")
            storm.pop("idf", None)
            storm.pop("formula", None)
    site.note("The site's curve is used in place of the network file's for the {} storm.", replaced)
    labels = isinstance(own, dict) and isinstance(theirs, dict) and not _with_curves([own])
    if labels and _period(theirs) in (None, _period(own)):
        site.data["rainfall"] = theirs | own
