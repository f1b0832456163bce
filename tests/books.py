"""Typing into the workbook that `init` writes, as an engineer would."""

import io
import pickle
from functools import cache

import openpyxl
from helpers import needs_once

from checker import check, read_site
from checker.run.needs import example
from checker.run.rulesets import load
from checker.writers.workbook import blank_workbook


def needs(ruleset, system):
    return needs_once([load(ruleset)], system)


@cache
def blank(ruleset, system, units):
    found = needs(ruleset, system)
    return blank_workbook(system, units, [ruleset], found, example(system, found))


@cache
def _opened(ruleset, system, units):
    """Unpickling a workbook is ten times quicker than opening it again."""
    return pickle.dumps(openpyxl.load_workbook(io.BytesIO(blank(ruleset, system, units))))


class Book:
    def __init__(self, path, ruleset=None, system=None, units="us"):
        """A blank for a ruleset, or else the workbook at `path`."""
        self.path, self._is_blank = path, bool(ruleset)
        if ruleset:
            self.sheets = pickle.loads(_opened(ruleset, system, units))
        else:
            self.sheets = openpyxl.load_workbook(path)

    def headings(self, sheet):
        return [cell.value for cell in self.sheets[sheet][1]]

    def type(self, sheet, headings, *rows):
        """Adds rows, under headings that are there already. `headings` has | between them."""
        page, known = self.sheets[sheet], self.headings(sheet)
        columns = [known.index(heading.strip()) + 1 for heading in headings.split("|")]
        for at, row in enumerate(rows, page.max_row + 1):
            for column, value in zip(columns, row, strict=False):
                page.cell(at, column, value)
        return self

    def add_column(self, sheet, heading, *cells):
        page = self.sheets[sheet]
        column = page.max_column + 1
        for at, value in enumerate((heading, *cells), 1):
            page.cell(at, column, value)
        return self

    def set(self, sheet, item, value):
        (row,) = [row for row in self.sheets[sheet].iter_rows() if row[0].value == item]
        row[1].value = value
        return self

    def dropdown(self, sheet, cell):
        """What a cell offers: its choices, or the range of ids."""
        page = self.sheets[sheet]
        (rule,) = [item for item in page.data_validations.dataValidation if cell in item.sqref]
        name, _, cells = rule.formula1.partition("!")
        if name != "Lists":
            return rule.formula1
        found = self.sheets[name][cells.replace("$", "")]
        return [item.value for item in found[0]] if isinstance(found, tuple) else [found.value]

    def save(self):
        """Without the notes on its headings, which take a quarter of the time to write."""
        for page in self.sheets if self._is_blank else ():
            for cell in page[1]:
                cell.comment = None
        self.sheets.save(self.path)
        return self.path

    def site(self):
        return read_site(self.save())

    def check(self):
        return check(self.save(), fixes="none")


PIPES = (
    "ID | From node | To node | Diameter (in) | Length (ft) | Upstream invert (ft)"
    " | Downstream invert (ft)"
)


def storm_job(book):
    """Six mains and four connectors from catch basins, with rainfall."""
    mains = ["MH1", "MH2", "MH3", "MH4", "MH5", "MH6", "OUT"]
    book.type(
        "Nodes",
        "ID | Kind | Rim elevation (ft) | Diameter (in) | Tailwater (ft)",
        *([id_, None, 120 - 2 * at, 48] for at, id_ in enumerate(mains[:-1])),
        ["OUT", "outfall", 108, None, 99.5],
        *([f"CB{at + 1}", "catch basin", 120 - 2 * at] for at in range(4)),
    )
    book.type(
        "Pipes",
        PIPES + " | Manning's n" + " | Material" * ("Material" in book.headings("Pipes")),
        *(
            [f"P{at + 1}", *mains[at : at + 2], 24, 200, 110 - 2 * at, 108.1 - 2 * at, 0.013, "RCP"]
            for at in range(6)
        ),
        *(
            [
                f"C{at + 1}",
                f"CB{at + 1}",
                mains[at],
                18,
                30,
                115 - 2 * at,
                110.3 - 2 * at,
                0.013,
                "RCP",
            ]
            for at in range(4)
        ),
    )
    book.type(
        "Loads",
        "Node | Area (acre) | Runoff coefficient | Inlet time (min)",
        *([f"CB{at + 1}", 1.2, 0.8, 10] for at in range(4)),
    )
    return book.type(
        "Rainfall",
        "Duration (min) | Intensity (in/h) | Return period (years)",
        [5, 4.0, 25], [10, 3.0], [30, 1.7], [60, 1.2],
    )  # fmt: skip


def sewer_job(book):
    """Ten pipes to a lift station, its force main, and four more."""
    upper = [*(f"MH{at}" for at in range(1, 11)), "LS"]
    lower = ["MH11", "MH12", "MH13", "MH14", "POC"]
    book.type(
        "Nodes",
        "ID | Rim elevation (ft) | Diameter (in) | Kind",
        *([id_, 130 - 2.5 * at, 48] for at, id_ in enumerate(upper[:-1])),
        ["LS", 105],
        *([id_, 135 - 2.5 * at, 48] for at, id_ in enumerate(lower[:-1])),
        ["POC", 125, None, "outfall"],
    )
    book.type(
        "Pipes",
        PIPES + " | Manning's n | Kind",
        *(
            [f"P{at + 1}", *upper[at : at + 2], 8, 240, 121 - 2.5 * at, 118.6 - 2.5 * at, 0.013]
            for at in range(10)
        ),
        ["FM", "LS", "MH11", 4, 800, 92, 127, None, "force main"],
        *(
            [f"P{at + 11}", *lower[at : at + 2], 8, 240, 126 - 2.5 * at, 123.6 - 2.5 * at, 0.013]
            for at in range(4)
        ),
    )
    book.type("Lift stations", "Node | Wet well level (ft)", ["LS", 94])
    return book.type(
        "Pumps",
        "Node | Pump name | Rated flow (gpm) | Pump curve (gpm, ft)",
        ["LS", "Duty", 150],
        ["LS", "Standby", None, "0, 70; 150, 52; 250, 20"],
    )
