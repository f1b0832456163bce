"""Telling an inventory's own records from the unread fields that may change a check."""

import re

from checker.readers.schedules import cells
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.table import Column, Table
from checker.readers.schedules.words import words_in
from checker_common.units import find_unit

# How the names of an inventory's own records end, even where a shapefile cuts them short.
_BOOKKEEPING = re.compile(
    r"(?:id|key|(?<!s )\b(?:no|num|number)|name|label|code|\bage|cost"
    r"|score|rating|risk|(?:up|d[ns]|down|us|rim|mh|cut|inv|pipe|avg) ?depth"
    r"|\bcond|condition|acp|owner|(?:owned|maint) ?by|district|zone|page|rotation|angle|bearing"
    r"|source|\bacc|accuracy|steps|type?|status|flag|\b[xy]|coord|high ?elev"
    r"|(?:rim|cover|lid|frame|outside|outer|casing) ?(?:dia|size)\w*)(?: \d+)?$"
    r"|^shape (?:st ?)?(?:le|area)|^z (?:first|last|value)$"
    r"|^(?:q[smo]r|[smo]pri?)$"  # the ratings of a television inspection
    r"|^(?:autogen|spatial ?(?:so|co)|is ?conn|(?:from|to) ?device|asset ?group|has user|bolted)"
    r"|^set (?:inv|rim)|^capacity f$|^(?:us|up|ds|dn|max)? ?hgl(?: \d+)?$|^(?:length 3d|3d length)"
)
# What stops, holds back or drives the flow, as a cell's words or as a field that says yes.
_HINDRANCE = (
    r"flap(?:\b|gate)|tide ?gate|check ?valve|plugged|blocked|bulkhead|collaps|s[iy]phon"
    r"|weir\b|orifice|restrict[eo]|submerged|(?:slurry|grout|concrete|sand).?filled"
    r"|\bsag(?:s|ged)?\b|(?:reverse|adverse|negative) (?:grade|slope)|capped|bell(?:y|ied)"
    r"|^abandoned|^not built|-(?:demo|abnd?)$"
)
HINDERS = re.compile(rf"(?<!\bno )(?<!\bnot )\b(?:{_HINDRANCE})", re.IGNORECASE | re.MULTILINE)
_MATTERS = re.compile(
    rf"{_HINDRANCE}|\bgate|valve|force ?main|clean ?out|buried|surcharg"
    r"|\b(?:fm|plug|pressur(?:e|ized?)|pump(?:ed)?|flood(?:s|ed|ing)?)$|overflo"
    r"|flipped|adverse|neg\w* ?(?:slope|grade)"
)
# Words that make a field no mere record, however its name ends.
_TELLING = re.compile(r"flow|runoff|load|\bper\b|pump|conn|rough|point source")
_AMOUNT = re.compile(r"""[-+]?\.?\d[\d.,]* ?(?:["'%]|mm|m|in|ft|cfs|gp[md]|mgd|l/s|ac)?""", re.I)
_OF_A_LOAD = "cfs|gp[md]|mgd|l/s|e[dr]us?|dus?"
# In a remark or a label: a load, an area, a slope or a level.
_REMARK = re.compile(
    rf"(?<![\w.-])\d[\d.,]* ?(?:{_OF_A_LOAD}|ac|acres?|ha|%)(?![\w-])"
    rf"|\b(?:{_OF_A_LOAD}|tw|el|elev|inv|hgl|wse?|q\d*)(?: ?[=:]|\. |\"?: | ) ?\.?\d",
    re.IGNORECASE,
)
# Amid words: a decimal, a value that is set, or a count of people or of where they live.
_MEASURED = re.compile(
    r"[a-z] \d+\.\d+\b|= ?\.?\d|\d (?:\w+ )?(?:units|lots|homes|houses|people|persons|beds)\b",
    re.IGNORECASE,
)
_NOT_ROUND = re.compile(
    r"\b(?:ellip\w*|oval|egg(?:.shaped)?|arch|box|rectangular|horseshoe)$",
    re.IGNORECASE | re.MULTILINE,
)
_PUMPED = re.compile(
    r"^(?:(?:sewer|sanitary|storm) )?(?:force ?main|pressur(?:e|ized)(?: main)?)$",
    re.IGNORECASE | re.MULTILINE,
)
_OF_A_PLACE = re.compile(r"^loc|street|\bst\b|road|addr|basin|shed|owner|project|subdiv")
_MORE_FLOW = re.compile(r"off-?site (?:in)?flow|(?:main|\bfm|pump\w*|station) discharges", re.I)
_CORRUGATED = re.compile(r"\bc[ms]p\b|corrugated(?! (?:hd)?pe| p)", re.IGNORECASE)
_OF_ITS_END = re.compile("aband|remove")
_JOINT = re.compile("_|(?<=[a-z])(?=[A-Z])")
_OF_TIME = re.compile("year|yr|built|inst|const|dat|creat|edit|mod|upd|lined")
_YES_OR_NO = re.compile(r"ed$|^(?:is|has) |active|private|public|insp|critical")
_FIRST_YEAR = 1800  # a date is a year, or a larger number
_ROUNDING = 0.11  # ft or m


def holds_figures(table: Table, column: Column) -> bool:
    """Whether an unread field may give a size, a level or a load, or the unit of one."""
    heading = " ".join(words_in(column.heading))
    filled = set(table.cells_of(column))
    if heading.endswith("id"):  # or an inside diameter
        return any(isinstance(cell, float) and cell % 1 for cell in filled)
    said = "\n".join(cell for cell in filled if isinstance(cell, str))
    may_be_shape = table.kind == "pipes" and "shape" not in table.columns
    if _REMARK.search(said) or (may_be_shape and _NOT_ROUND.search(said)):
        return True
    if not _OF_A_PLACE.search(heading) and _warns(table, column, spaced(said)):
        return True
    flags = {cells.flag(cell) for cell in filled if cells.word(cell)}
    if heading in ("gravity", "is gravity") and False in flags:
        return True
    if table.kind == "pipes" and heading.startswith(("active", "enabled")) and True in flags:
        rows = zip(table.cells_of(column), table.entries, strict=True)
        return any(cells.flag(x) is False and row.get("status") != "proposed" for x, row in rows)
    if _MATTERS.search(heading):
        marks = [x for x in filled if cells.word(x).upper().strip("U") and cells.flag(x) is None]
        if True in flags or not any(map(cells.is_numeric, marks)):
            return True in flags or bool(marks)  # U is for unknown
    if _OF_ITS_END.search(heading):  # the date on which a pipe that is read was taken out of use
        return any(cells.word(cell).strip("09.-/") for cell in filled if cells.flag(cell) is None)
    is_record = not _TELLING.search(heading)
    if (is_record or heading.startswith("is")) and _BOOKKEEPING.search(heading):
        return False
    filled = set(filter(cells.word, filled))
    texts = [cell.strip() for cell in filled if isinstance(cell, str)]
    if _qualifies(table, heading, texts) or _MEASURED.search(said):
        return True
    amounts = [cell for cell in filled if not isinstance(cell, str | bool)]
    amounts += filter(_AMOUNT.fullmatch, texts)
    if not (values := {abs(cells.number(cell, False)) for cell in amounts} - {0}):
        return False
    is_flag = values == {1} and _YES_OR_NO.search(heading)
    is_date = is_record and _OF_TIME.search(heading) and min(values) >= _FIRST_YEAR
    return not (is_flag or is_date or _says_no_more(table, column))


def spaced(text: str) -> str:
    """
    >>> spaced("FLAP_GATE"), spaced("InvertedSiphon")
    ('FLAP GATE', 'Inverted Siphon')
    """
    return _JOINT.sub(" ", text)


def _warns(table: Table, column: Column, said: str) -> bool:
    """Whether its words tell of a hindrance, of more flow, or of another kind of pipe."""
    if HINDERS.search(said) or _MORE_FLOW.search(said):
        return True
    if table.kind == "pipes" and _PUMPED.search(said):
        return any(
            _PUMPED.search(spaced(str(cell))) and entry.get("kind") != "force_main"
            for cell, entry in zip(table.cells_of(column), table.entries, strict=True)
        )
    return _is_rougher(table, column, said)


def _is_rougher(table: Table, column: Column, said: str) -> bool:
    """Whether it calls a pipe corrugated whose material is not."""
    if "material" not in table.columns or not _CORRUGATED.search(said):
        return False
    rows = zip(table.cells_of(column), table.words("material"), strict=True)
    return any(_CORRUGATED.search(str(cell)) and not _CORRUGATED.search(own) for cell, own in rows)


def _qualifies(table: Table, heading: str, texts: list[str]) -> bool:
    """Whether it names several datums, or a unit in which no field is read."""
    if heading.endswith("datum"):
        return len(texts) > 1
    if not heading.endswith(("unit", "units", "uom")):
        return False
    read = {unit.factor for name in table.taken_as.values() if (unit := find_unit(name))}
    return any((unit := find_unit(text)) and unit.factor not in read for text in texts)


def _says_no_more(table: Table, column: Column) -> bool:
    """Esri's field INVERT is the depth from the rim to INVERTELEV. Another may repeat a figure."""
    sample = Sample(table)
    rims, figures = sample.of("rim"), sample.numbers(column)
    is_copy = (rims == figures).all() or (
        "dia" in column.heading.lower() and (sample.of("diameter") == figures).all()
    )
    misses = abs(rims - sample.of("invert") - figures)
    return bool(2 * (misses < _ROUNDING).sum() > len(misses) or is_copy)
