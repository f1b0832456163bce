"""What PipeFlow and StructFlow say: flows, catchments, losses and another program's results."""

from collections import defaultdict
from itertools import accumulate

from checker.model.fields import Base
from checker.model.figures import Figure
from checker.readers.draft import Draft, Entry
from checker.readers.landxml_network import Network, Run, Structure
from checker.readers.landxml_stream import Tag
from checker.readers.landxml_units import Part
from checker_common.units import METRE

_LONGEST_TIME = 86_400.0  # s
_SMALLEST_CATCHMENT = 200  # ft2. A file with none as large has most likely written acres or ha.
_PROGRAM = "the program that wrote the file"


class Flows:
    """Throughout these two elements, zero is a placeholder."""

    def __init__(self, network: Network, draft: Draft) -> None:
        self.draft, self._notes = draft, defaultdict[str, list[str]](list)
        self._rain: list[tuple[float, float | None]] = []  # each catchment's time and intensity
        self._areas: dict[Run, float] = {}
        for run in network.runs:
            if (tag := run.tag.first("PipeFlow")) is not None:
                self._flow(run, tag)
                self._catchment(run, tag)
                self._levels(run, tag)
        for item in network.structures:
            if (tag := item.tag.first("StructFlow")) is not None:
                self._losses(item, tag)
        self._doubt_small_areas()
        self._rainfall()
        for sentence, ids in self._notes.items():
            draft.note(sentence, ids)

    def _flow(self, run: Run, tag: Tag) -> None:
        if not (flow := run.number(tag, "flowIn", "flow")):
            return
        if run.units.flow:
            run.entry["flow"] = Base(flow * run.units.flow)
        else:
            sentence = "The file's pipe flows are ignored, as it states no flowUnit that is known."
            self.draft.notes.append(sentence)
            self.draft.notices.append(sentence)

    def _catchment(self, run: Run, tag: Tag) -> None:
        if not (area := run.number(tag, "areaCatchment", "area")):
            return
        if self.draft.data["system"] == "sanitary":
            sentence = "The areaCatchment of {} is not used, as it has no land use."
            self._notes[sentence].append(run.entry["id"])
            return
        self._areas[run] = area * run.units.area
        c = run.number(tag, "runoffCoeff", "runoff_coefficient") or None
        time = run.number(tag, "timeInlet", "inlet_time", 60) or None
        rate = run.number(tag, "intensity", "flow", run.units.intensity) or None
        load: Entry = {"node": run.entry["from"], "name": f"Catchment of {run.entry['id']}"}
        if c and rate and not time and c <= 1:
            # An acre-inch an hour is taken as 1 cfs, as in the rational method of `basic`.
            load["flow"] = Base(c * area * run.units.area / 43_560 * rate * 43_200)
        else:
            load |= {
                "area": Base(area * run.units.area),
                "runoff_coefficient": c,
                "inlet_time": time,
            }
            self._rain += [(time, rate)] if time and time > 0 else []
        self.draft.add("loads", load, run.location)
        self._notes[
            "The areaCatchment of {} is taken as a load at its upstream node, apart from any area"
            " above, with timeInlet in minutes and intensity in in/h or mm/h."
        ].append(run.entry["id"])

    def _doubt_small_areas(self) -> None:
        if max(self._areas.values(), default=_SMALLEST_CATCHMENT) < _SMALLEST_CATCHMENT:
            needs = "an areaUnit that suits the catchments, which are all under 200 ft2 (19 m2)"
            for run in self._areas:
                self.draft.unmodelled(needs, run.location, flow_below=[run.entry["from"]])

    def _rainfall(self) -> None:
        """Intensity falls as time grows, so the last one that is given bounds any longer time."""
        greatest: dict[float, float] = {}
        for time, rate in self._rain:
            if rate and rate > 0:
                greatest[time] = max(rate, greatest.get(time, 0))
        if not greatest or min(time for time, _ in self._rain) < min(greatest):
            if greatest:
                self.draft.notes.append(
                    "The file's intensities are not used, as the shortest timeInlet has none."
                )
            return
        greatest.setdefault(max(_LONGEST_TIME, *greatest), greatest[max(greatest)])
        times = sorted(greatest, reverse=True)
        points = zip(times, accumulate(map(greatest.__getitem__, times), max), strict=True)
        self.draft.data["rainfall"] = {"idf": sorted([Base(t), Base(i)] for t, i in points)}
        self.draft.notes.append(
            "Unless a site file gives the rainfall, it is the file's intensity at each timeInlet."
            " The last of them is held for longer times, which overstates the flow."
        )

    def _levels(self, run: Run, tag: Tag) -> None:
        kind = "channel" if run.tag.first("Channel") else "pipe"
        self._compare(run, tag, "hglUp", kind, "hgl_up")
        last = run.ends[1]
        if last.outlets:
            self._compare(run, tag, "hglDown", kind, "hgl_down")
        else:
            self._tailwater(last, run.number(tag, "hglDown", "", run.units.level))

    def _tailwater(self, end: Structure, level: Base | None) -> None:
        if level:
            end.entry["tailwater"] = max(level, end.entry.get("tailwater", level))
            sentence = "The grade line that the file gives at {} is taken as the tailwater."
            self._notes[sentence].append(end.entry["id"])

    def _losses(self, item: Structure, tag: Tag) -> None:
        if any(item.number(tag, name, "junction_k") for name in ("lossIn", "lossOut")):
            if item.outlets:
                needs = "a lossCoeff in place of lossIn and lossOut, which may be heads or factors"
                self.draft.unmodelled(needs, item.location, level_above=[item.entry["id"]])
            sentence = "The lossIn and lossOut of {} are not used, as LandXML gives them no unit."
            self._notes[sentence].append(item.entry["id"])
        if item.outlets:
            self._compare(item, tag, "hglIn", "node", "hgl")
        else:
            for name in ("hglIn", "hglOut"):
                self._tailwater(item, item.number(tag, name, "tailwater", item.units.level))

    def _compare(self, part: Part, tag: Tag, attribute: str, kind: str, fact: str) -> None:
        unit, size = ("m", METRE) if self.draft.data["units"] == "si" else ("ft", 1)
        if level := part.number(tag, attribute, "", part.units.level / size):
            self.draft.figures.append(
                Figure(kind, part.entry["id"], fact, unit, level, 0.01, part.location, _PROGRAM)
            )
