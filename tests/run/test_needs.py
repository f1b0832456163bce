"""The workbook that `init` writes has a column for whatever its ruleset reads."""

import pytest
from books import PIPES, Book, needs, sewer_job, storm_job

from checker.analysis.assumptions import Assumptions
from checker.facts import CATALOGUES
from checker.readers.book.layout import within
from checker.readers.book.slots import slots
from checker.readers.draft import SECTIONS
from checker.resources import LIBRARY
from checker.run.needs import IMPORTED, needs_of, sample
from checker.run.plan import Plan
from checker.run.rulesets import load
from checker.writers.grids import grids

JOBS = [
    (id_, system)
    for id_ in LIBRARY.paths
    for system in ("sanitary", "storm")
    if load(id_).system in (None, system)
]


def finish_storm(book):
    basins = "CB1, CB2, CB3, CB4"
    book.type(
        "Catch basins",
        "Node | Basin type | Curb face (in) | Opening length W (ft) | Inside width b (in)"
        " | Local depression number | Depression drop (in) | Capacity (cfs) | Heavy traffic"
        " | Heavy trucks | Street slope (ft/ft)",
        [basins, 1, 10, 7, 38, 2, 4, 5, "no", "no", 0.01],
    )
    book.type(
        "Street sections",
        "Node | Width (ft) | Depth at one edge (ft) | Depth at other edge (ft)",
        [basins, 18, 0.67, 0.3],
    )
    book.type("Inlets and outfalls", "Node | Natural channel", ["OUT", "no"])
    for row in range(9, 13):
        book.sheets["Nodes"].cell(row, book.headings("Nodes").index("Sump") + 1, "no")
    for name in ("sump_or_watercourse", "debris_expected", "abrasive_flow"):
        book.set("Parameters", name, "no")


def finish_johns_creek(book):
    """Adds a culvert, and what the city asks of the pipes, the gutters and the open ends."""
    for row in range(2, 12):
        book.sheets["Pipes"].cell(row, book.headings("Pipes").index("Wall (in)") + 1, 3)
    book.type(
        "Pipes",
        PIPES + " | Manning's n | Material | Wall (in) | Right of way | Road class"
        " | Road centerline (ft)",
        ["X1", "IN", "END", 36, 80, 100, 99.5, 0.013, "RCP", 4, "yes", "arterial", 108],
    )
    book.type("Pipe details", "Pipe | Entrance", ["X1", 1])
    ends = "End treatment | Exit velocity (ft/s) | Property line distance (ft) | Bed level (ft)"
    for heading, value in zip(ends.split(" | "), ("headwall", 4, 30, 98), strict=True):
        book.sheets["Nodes"].cell(8, book.headings("Nodes").index(heading) + 1, value)
    book.type(
        "Nodes",
        f"ID | Kind | Rim elevation (ft) | {ends}",
        ["IN", "inlet", 108, "safety end section"],
        ["END", "outfall", 108, "safety end section", 4, 30, 99],
    )
    book.type(
        "Loads", "Node | Area (acre) | Runoff coefficient | Inlet time (min)", ["IN", 9, 0.4, 20]
    )
    book.type(
        "Storms",
        "Return period (years) | Duration (min) | Intensity (in/h)",
        [100, 5, 5.0],
        [100, 60, 1.6],
    )
    book.type(
        "Street inlets",
        "Node | Gutter slope (ft/ft) | Gutter cross slope (ft/ft) | Gutter n | Opening type"
        " | Opening length (ft)",
        ["CB1, CB2, CB3, CB4", 0.01, 0.02, 0.016, "curb", 10],
    )
    book.set("Project", "Utilities complete for", "all")
    book.set("Parameters", "pavement_depth (in)", 10).set(
        "Parameters", "travel_lane_width (ft)", 12
    )


@pytest.mark.parametrize(("ruleset", "system"), JOBS)
def test_a_job_typed_only_into_the_columns_given_is_checked_completely(tmp_path, ruleset, system):
    book = Book(tmp_path / "job.xlsx", ruleset, system)
    if system == "storm":
        storm_job(book).type("Pipe details", "Pipe | Angle at outlet (deg)", ["C1 C2 C3 C4", 45])
    elif ruleset == "wa-ecology":
        sewer_job(book).type("Loads", "Node | Land use | Population", ["MH1", "dwellings", 100])
        book.set("Project", "Utilities complete for", "all").set("Parameters", "peaking_factor", 4)
    elif uses := needs(ruleset, system).choices.get(("loads", "land_use")):
        sewer_job(book).type("Loads", "Node | Land use | Area (acre)", ["MH1", uses[2], 30])
    elif ruleset == "atlanta":
        sewer_job(book).type("Loads", "Node | Population", ["MH1", 100])
        book.set("Project", "Utilities complete for", "all").set("Parameters", "in_streets", "yes")
    else:
        sewer_job(book).type("Loads", "Node | Design flow (gpm)", ["MH1", 100])
    if "Hazen-Williams C" in book.headings("Pipe details") and system == "sanitary":
        book.type("Pipe details", "Pipe | Hazen-Williams C", ["FM", 120])
    if ruleset == "lacfcd":
        finish_storm(book)
    if ruleset == "johns-creek":
        finish_johns_creek(book)
    result = book.check()
    assert [item.id for item in result.rulesets] == [ruleset]
    assert len(result.pipes) == (10 if system == "storm" else 15) + (ruleset == "johns-creek")
    assert [item for item in result.not_checked if item.severity == "violation"] == []


@pytest.mark.parametrize("system", ["sanitary", "storm"])
def test_the_sample_has_an_element_of_every_subject(system):
    """A rule for a subject with none would have its fields left out of the workbook."""
    study = Plan(sample(system), [load("basic")], {}, [], [], Assumptions()).study
    empty = {name for name in CATALOGUES if not study.frame(name).size}
    storm_only = {"catch_basin", "connector_leg", "street_inlet", "street_strip", "subarea"}
    no_fields = {"figure", "bad_row", "nearby_curve", "utility_at_node"}  # none that others lack
    no_fields.add("conduit_crossing")
    assert empty - no_fields <= (storm_only if system == "sanitary" else set())


def test_every_field_of_the_model_has_a_column_under_some_ruleset(write):
    """If this fails, give the new field a place in templates/sample-*.yaml where it counts."""
    own = write(
        "own.yaml",
        """
        id: own
        title: Reads what no built-in rule does
        documents: {d: {title: D}}
        rules:
          - {id: a, title: A, severity: advisory, cite: &cite {document: d, section: "1"},
             for: levee, check: known(rock_d85)}
          - {id: b, title: B, severity: advisory, cite: *cite,
             for: load, check: known(beds) or known(students)}
          - {id: e, title: E, severity: advisory, cite: *cite, for: crossing, check: encased}
        """,
    )
    offered = {key for job in JOBS for key in needs(*job).fields}
    offered |= set(needs_of([load(own)], "sanitary").fields)
    imported = ("links", "unmodelled", "bad_rows", "doubts")
    typed = [name for name in ("", *SECTIONS) if name not in imported]
    fields = {
        (section, path): slot
        for section in typed
        for path, slot in slots(section).items()
        if slot.form not in ("record", "records") and not within(path, IMPORTED)
    }
    assert fields.keys() - offered == set()
    # `other` is YAML in a cell, which is no way in for an engineer. Parameters have a sheet.
    assert [key for key, slot in fields.items() if slot.form == "other"] == [("", "parameters")]


def test_a_users_ruleset_gets_its_own_columns_choices_and_parameters(cli, write, tmp_path):
    write(
        "town.yaml",
        """
        id: town
        title: Town
        system: sanitary
        extends: basic
        documents: {d: {title: D}}
        parameters:
          zone: {meaning: The zone., choices: [hill, flat]}
          longest: {meaning: The longest run., unit: ft, default: 300 ft}
        definitions: {bored: tunnel}
        tables:
          runs:
            title: runs
            cite: &cite {document: d, section: "1"}
            columns: {stuff: text, run: ft}
            rows: [[clay, 200], [plastic, 400]]
        rules:
          - {id: bored, title: B, severity: violation, cite: *cite, for: pipe, check: not bored}
          - {id: run, title: R, severity: violation, cite: *cite, for: pipe, check: length,
             at_most: "min(longest, runs(material))"}
          - {id: air, title: A, severity: advisory, cite: *cite, for: node, check: vented}
        """,
    )
    (tmp_path / "jobs").mkdir()
    assert cli("init", "jobs/a.xlsx", "-r", "town.yaml", "-r", "emwd").code == 0
    book = Book(tmp_path / "jobs/a.xlsx")
    assert book.headings("Pipes")[4] == "Material"
    assert "Tunnel" in book.headings("Pipes")  # every pipe needs it
    assert "Vented" in book.headings("Node details")
    assert book.dropdown("Pipes", "E2") == ["clay", "plastic"]
    assert book.dropdown("Parameters", "B2") == ["hill", "flat"]
    assert book.dropdown("Waivers", "A2")[0].startswith("emwd.")
    assert {"town.run", "basic.adverse-slope"} <= set(book.dropdown("Waivers", "A2"))
    assert not {"Levees", "Channels", "Rainfall", "Subareas"} & set(book.sheets.sheetnames)
    site = sewer_job(book).set("Parameters", "longest (ft)", 250).site()
    assert site.ruleset == ("../town.yaml", "emwd")
    assert site.parameters == {"longest": "250 ft"}
    assert "Ruleset town" in cli("jobs/a.xlsx").out


def test_what_a_ruleset_does_not_read_has_no_column(tmp_path):
    book = Book(tmp_path / "a.xlsx", "emwd", "sanitary")
    assert "Tunnel" not in book.headings("Pipes") + book.headings("Pipe details")
    assert not {"Beds", "Runoff coefficient", "Inlet time (min)"} & set(book.headings("Loads"))
    assert ("loads", "land_use") not in needs("basic", "sanitary").fields
    assert ("pipes", "stated_slope") not in needs("basic", "sanitary").fields


@pytest.mark.parametrize(("ruleset", "system"), JOBS)
def test_the_everyday_sheets_are_narrow(ruleset, system):
    """A ruleset's own fields come after these columns, and are as many as it declares."""
    sheets = grids({"system": system, "units": "us"}, needs(ruleset, system)._replace(own={}))
    assert max(len(grid.columns) for grid in sheets if not grid.rare) <= 16
