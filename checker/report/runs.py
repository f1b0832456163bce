"""The network as runs: unbranched lines, each stationed from its downstream end."""

from typing import NamedTuple

from checker.result import Result, Row


class Reach(NamedTuple):
    """A conduit with its row of the result, and the station of its downstream end."""

    kind: str
    id: str
    row: Row
    station: float

    @property
    def end(self) -> float:
        return float(self.station + self.row["length"])


def runs(result: Result) -> list[list[Reach]]:
    """The conduits whose length and inverts are known. A run follows the largest flow."""
    rows = {
        id_: row
        for id_, row in {**result.pipes, **result.channels}.items()
        if None not in (row["length"], row["invert_up"], row["invert_down"])
    }
    inlets: dict[str, list[str]] = {}
    for id_ in sorted(
        rows, key=lambda id_: (-(rows[id_]["flow"] or 0), -(rows[id_]["height"] or 0))
    ):
        inlets.setdefault(rows[id_]["to"], []).append(id_)
    starts = {row["from"] for row in rows.values()}
    waiting = [id_ for node, ids in inlets.items() if node not in starts for id_ in ids]
    lengths, found = result.details.lengths_of_nodes(), []
    for queue in (waiting, list(rows)):  # the second picks up loops
        for first in queue:
            run, station, id_ = [], 0.0, first
            while id_ in rows:
                row = rows.pop(id_)
                run.append(Reach("pipe" if id_ in result.pipes else "channel", id_, row, station))
                station = run[-1].end + lengths.get(row["from"], 0)
                id_, *others = inlets.pop(row["from"], [""])
                queue += others
            found += [run] if run else []
    return found


def station_text(distance: float, si: bool) -> str:
    """
    >>> station_text(1299.96, False), station_text(45.25, True)
    ('13+00.0', '0+045.2')
    """
    whole, rest = divmod(round(distance, 1), 1000 if si else 100)
    return f"{whole:.0f}+{rest:0{5 if si else 4}.1f}"
