"""Giving a site the ground surface that it names, or that came with its pipes."""

import math
from collections.abc import Sequence
from os import PathLike
from pathlib import Path

import numpy as np
from pydantic import TypeAdapter

from checker.model import Site
from checker.model.surfaces import NamedSurface, Surface
from checker.model.terrain import Terrain
from checker.readers.draft import Draft, Hints
from checker.readers.landxml_stream import Document
from checker.readers.landxml_surfaces import Mesh, Surfaces
from checker.readers.landxml_units import Units
from checker_common.problems import InputError, Problem, name_some, suggest
from checker_common.units import METRE

_SURVEY_FOOT = 1200 / 3937 * METRE  # ft
_OTHER_GROUND = 1.0  # ft between most rims and a surface that is not the finished ground
_EXACT, _LEAST_RIMS = 0.02, 3  # ft; rims that were set from a surface fit it so well
_SHIFT = 0.5  # ft in plan, from which the kind of foot is worth a word
_CHOOSE = "Name the finished ground with --surface-name, or 'surface: {name: ...}' in a site file."


def with_surface(site: Site, draft: Draft) -> Site:
    """The surface's path becomes absolute, so that it holds wherever the site is written."""
    named = site.surface if isinstance(site.surface, Surface) else None
    if named and named.file:
        path = Path(draft.name).parent / named.file.replace("\\", "/")
    elif draft.surfaces_in:
        path = draft.surfaces_in
    else:
        hint = "Give its LandXML file too, with --surface or 'surface: {file: ...}'."
        raise InputError(Problem("The surface has no file.", hint, draft.name))
    said = Draft(str(path))
    try:
        surface, terrain = _read(site, path, named, draft.plan_foot, said)
    except InputError as error:
        if named:
            raise
        # Nobody asked for it, so its faults must not stop the check of the pipes.
        surface, terrain = None, None
        said.notices.append(f"The file's surface is not used. {error.problems[0].message}")
    origin = site.origin._replace(
        terrain=terrain,
        surface_unasked=not named,
        inputs=tuple(dict.fromkeys((*site.origin.inputs, path))),
        notes=(*site.origin.notes, *said.notes),
        notices=(*site.origin.notices, *said.notices),
    )
    return site.model_copy(update={"surface": surface, "origin": origin})


def with_named_surface(site: Site, file: str | PathLike[str] | None, name: str | None) -> Site:
    """For a site that was made in Python. A path is from the working folder."""
    own = {"file": site.surface.file, "name": site.surface.name} if site.surface else {}
    draft = Draft("site", {"surface": own})
    draft.take_surface(Hints(surface=Path(file) if file else None, surface_name=name))
    surface = TypeAdapter[Surface | None](NamedSurface).validate_python(draft.data["surface"])
    if surface and site.surface and not file:
        surface = surface.model_copy(update={"unit": site.surface.unit})
    site = site.model_copy(update={"surface": surface})
    return with_surface(site, draft) if surface else site


def _read(
    site: Site, path: Path, named: Surface | None, plan_foot: float | None, said: Draft
) -> tuple[Surface, Terrain | None]:
    wanted = named.name if named else None
    found, file = Surfaces(path, wanted), str(path.absolute())
    if not named and len(usable := [mesh for mesh in found.meshes if mesh.has_faces]) > 1:
        said.notices.append(
            f"{path.name} holds the surfaces {_names(usable)}, so cover is not checked. {_CHOOSE}"
            " --surface none takes the ground straight between rims."
        )
        return Surface(file=file), None
    mesh = _chosen(found.meshes, wanted, str(path))
    points, faces = mesh.arrays()
    if not found.units:
        raise InputError(Problem("The file does not state its units.", "Export it again.", file))
    units = Units.of_file(Document(found.units), [], Hints(), said)
    unit, other = _units_in_plan(units.linear, site.units == "si", plan_foot)
    if stated := named and named.unit:
        unit = other = stated
    # An imported network's levels were converted from survey feet. Those of a typed site were not.
    converted = bool(stated) or (plan_foot or 1) > 1
    as_typed = unit == 1 and _is_foot(units.level) and not converted
    levels = points[:, 2] * (1 if as_typed else units.level)
    grid = points[:, 1] + 1j * points[:, 0]
    if not (terrain := Terrain(mesh.name, grid * unit, levels, faces)):
        message = f"The surface '{mesh.name}' has no visible faces."
        raise InputError(Problem(message, "Export it again.", mesh.location))
    places, rims = _rims(site)
    errors = _errors(terrain, places, rims)
    if (shift := float(np.abs(grid[faces[0, 0]]) * abs(other - unit))) > _SHIFT:
        if _fits(_errors(terrain, places * unit / other, rims)) and not _fits(errors):
            unit, terrain = other, Terrain(mesh.name, grid * other, levels, faces)
            errors = _errors(terrain, places, rims)
            said.notes.append("The site's x and y are in survey feet, as its rims bear out.")
        elif not _is_foot(unit) and not _fits(errors):
            said.notices.append(
                f"The surface is in metres. If the site's x and y are survey feet, it lies"
                f" {shift:.1f} ft off: give the surface 'unit: {other:.10f} ft'."
            )
    if not named:
        _require_finished_ground(mesh, errors, rims.size)
        said.notices.append(
            f"The ground is the surface '{mesh.name}' of {path.name}. If that is not the finished"
            " ground, give another with --surface, or --surface none."
        )
    if mesh.cells:
        said.notes.append("Each cell of the grid surface is four triangles about its middle.")
    usual = None if converted else _units_in_plan(units.linear, site.units == "si", None)[0]
    kept = {"file": file, "name": mesh.name or None, "unit": None if unit == usual else unit}
    return Surface().model_copy(update={k: v for k, v in kept.items() if v is not None}), terrain


def _names(meshes: Sequence[Mesh]) -> str:
    return name_some([f"'{mesh.name}'" for mesh in meshes])


def _chosen(meshes: list[Mesh], wanted: str | None, file: str) -> Mesh:
    if not meshes:
        hint = "Export it again as LandXML, with the finished ground selected."
        raise InputError(Problem("The file holds no surface.", hint, file))
    if wanted:
        names = [mesh.name for mesh in meshes]
        hint = suggest(wanted, names, f"It holds {_names(meshes)}.")
        meshes = [mesh for mesh in meshes if mesh.name.casefold() == wanted.casefold()]
        if not meshes:
            raise InputError(Problem(f"There is no surface '{wanted}'.", hint, file))
    if len(meshes) > 1 and any(mesh.has_faces for mesh in meshes):
        # One without faces counts: it may be the finished ground, and the other the existing.
        hint = "Export the finished ground alone." if wanted else _CHOOSE
        raise InputError(Problem(f"The file holds the surfaces {_names(meshes)}.", hint, file))
    if not meshes[0].has_faces:
        message = f"The surface '{meshes[0].name}' has no faces, only points or source data."
        hint = "Export it again with both points and faces."
        raise InputError(Problem(message, hint, meshes[0].location))
    return meshes[0]


def _is_foot(length: float) -> bool:
    return math.isclose(length, 1, rel_tol=1e-5)


def _units_in_plan(linear: float, si: bool, plan_foot: float | None) -> tuple[float, float]:
    """The likely length of the file's unit as the site's x and y measure it, and the other one.

    The two kinds of foot differ by 2 ft in a million, which tells on a state-plane grid. A site and
    a surface that are both in feet are on one grid, whichever foot each names. `plan_foot` is the
    site's foot, where the file of its network states that.
    """
    if plan_foot:
        unit = 1 if _is_foot(linear) and not si else linear / plan_foot
        return unit, unit
    if si:
        return linear, linear
    return (1, _SURVEY_FOOT) if _is_foot(linear) else (linear, linear / _SURVEY_FOOT)


def _rims(site: Site) -> tuple[np.ndarray, np.ndarray]:
    """Of the structures whose rims are at the ground."""
    nodes = [node for node in site.nodes if node.kind != "outfall" and node.rim is not None]
    placed = [node for node in nodes if node.x is not None]
    places = [complex(node.x or 0, node.y or 0) for node in placed]
    return np.array(places, dtype=complex), np.array([node.rim for node in placed], dtype=float)


def _errors(terrain: Terrain, places: np.ndarray, rims: np.ndarray) -> np.ndarray:
    errors = np.abs(terrain.levels_at(places) - rims)
    return np.asarray(errors[~np.isnan(errors)])


def _fits(errors: np.ndarray) -> bool:
    return errors.size >= _LEAST_RIMS and bool(np.median(errors) < _EXACT)


def _require_finished_ground(mesh: Mesh, errors: np.ndarray, rims: int) -> None:
    if rims and not errors.size:
        raise InputError(Problem(f"No structure stands on '{mesh.name}'."))
    if rims and np.median(errors) > _OTHER_GROUND:
        message = f"Most rims are far from '{mesh.name}', so it may be the ground before grading."
        raise InputError(Problem(f"{message} {_CHOOSE}"))
