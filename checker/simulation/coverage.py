"""What a user's own model says that its results must be read against."""

import numpy as np

from checker.simulation.inp import Inp

_CULVERT_CODE = 7  # the word of an [XSECTIONS] line


def rain_series(inp: Inp) -> dict[str, tuple[np.ndarray, np.ndarray]]:
    """Seconds, and rain in an hour, for each gauge with a series that a subcatchment uses."""
    used, gauges = {line.word(1).upper() for line in inp["SUBCATCHMENTS"]}, {}
    for line in inp["RAINGAGES"]:
        if line.key not in used or line.word(4).upper() != "TIMESERIES":
            continue
        time, rain = np.array(inp.series(line.word(5)) or [(0.0, 0.0)]).T
        form = line.word(1).upper()
        if form.startswith("CUMULATIVE"):
            rain = np.diff(rain, prepend=0)
        hours = 1 if form.startswith("INTENSITY") else _hours(line.word(2))
        gauges[line.key] = (time, rain / hours)
    return gauges


def _hours(interval: str) -> float:
    """Infinite if it cannot be read, which SWMM itself refuses."""
    try:
        return sum(float(part) / 60**at for at, part in enumerate(interval.split(":"))) or np.inf
    except ValueError:
        return np.inf


def ponding_nodes(inp: Inp) -> set[str]:
    """The nodes where the model holds water up: storage, and above a loss or a culvert's inlet."""

    def nonzero(words: list[str]) -> bool:
        return any(word.strip("0.") for word in words)

    losing = {line.key for line in inp["LOSSES"] if nonzero(line.words[1:4])}
    losing |= {line.key for line in inp["XSECTIONS"] if nonzero([line.word(_CULVERT_CODE)])}
    return {line.key for line in inp["STORAGE"]} | {
        line.word(1).upper() for line in inp["CONDUITS"] if line.key in losing
    }
