"""The chief hydraulic equations, with one element's numbers put in.

A line is given only if its arithmetic gives the figure that was judged, since a flow may be stated
and a pipe may not be round.
"""

import math
from collections.abc import Iterator, Mapping

from checker.result.nouns import noun
from criteria.english import capital
from criteria.wording import figure

_FOOT = 0.3048  # m
_TIMES, _LESS = " \u00d7 ", " \u2212 "


def worked(facts: Mapping[str, float], shown: Mapping[str, str], si: bool) -> list[str]:
    """`facts` are in feet and seconds, and `shown` has them as they are printed."""

    def left(name: str, words: str) -> str:
        if name == "flow" and "^" in words:
            return f"Manning's flow at the normal depth of {shown['normal_depth']}"
        return capital(noun(name))

    def answer(name: str, words: str) -> str:
        """Manning's equation gives cfs, whatever unit the flow is printed in."""
        unit = "m3/s" if si else "cfs"
        if "^" not in words or not name.endswith("flow") or shown[name].endswith(unit):
            return shown[name]
        return f"{figure(facts[name] * (_FOOT**3 if si else 1), 4)} {unit} = {shown[name]}"

    return [
        f"{left(name, words)} = {words} = {answer(name, words)}"
        for name, words, value, tolerance in _candidates(
            {name: float(facts[name]) for name in shown if name in facts}, shown, si
        )
        if name in facts and name in shown and math.isclose(value, facts[name], rel_tol=tolerance)
    ]


def _candidates(
    x: Mapping[str, float], shown: Mapping[str, str], si: bool
) -> Iterator[tuple[str, str, float, float]]:
    def has(*names: str) -> bool:
        return all(x.get(name, 0) > 0 for name in names)

    def length(value: float, power: int = 1) -> str:
        unit = ("m" if si else "ft") + "\u00b2" * (power == 2)
        return f"{figure(value * (_FOOT if si else 1) ** power, 4)} {unit}"

    def manning(area: float, radius: float) -> tuple[str, float, float]:
        terms = [f"({1 if si else 1.486} / {shown['n']})", length(area, 2)]
        terms += [f"({length(radius)})^(2/3)", f"{figure(x['slope'], 4)}^(1/2)"]
        flow = 1.486 / x["n"] * area * radius ** (2 / 3) * math.sqrt(x["slope"])
        return _TIMES.join(terms), flow, 2e-3

    if has("length") and {"invert_up", "invert_down"} <= x.keys():
        words = f"({shown['invert_up']}{_LESS}{shown['invert_down']}) / {shown['length']}"
        words = f"(upstream invert{_LESS}downstream invert) / length = {words}"
        yield "slope", words, (x["invert_up"] - x["invert_down"]) / x["length"], 1e-6
    if has("average_flow", "peaking_factor"):
        words = f"{shown['peaking_factor']}{_TIMES}{shown['average_flow']}"
        words += f" + {shown['added_infiltration']}" if has("added_infiltration") else ""
        added = " + infiltration" * has("added_infiltration")
        words = f"peaking factor{_TIMES}average flow{added} = {words}"
        flow = x["average_flow"] * x["peaking_factor"] + x.get("added_infiltration", 0)
        yield "flow", words, flow, 1e-6
    if has("effective_area", "governing_intensity"):
        words = f"{shown['effective_area']}{_TIMES}{shown['governing_intensity']}"
        words = f"\u03a3CA{_TIMES}i = {words}"
        # An acre-inch an hour is 1.008 cfs, which most agencies take as 1.
        yield "flow", words, x["effective_area"] * x["governing_intensity"], 1e-2
    if has("diameter", "n", "slope"):
        area = math.pi * x["diameter"] ** 2 / 4
        words, flow, tolerance = manning(area, x["diameter"] / 4)
        yield "full_flow", words, flow, tolerance
        yield "full_flow_velocity", f"{words} / {length(area, 2)}", flow / area, tolerance
    if has("diameter", "normal_depth", "flow") and x["normal_depth"] <= x["diameter"]:
        angle = 2 * math.acos(1 - 2 * x["normal_depth"] / x["diameter"])
        area = x["diameter"] ** 2 * (angle - math.sin(angle)) / 8
        if has("n", "slope"):
            yield "flow", *manning(area, 2 * area / (angle * x["diameter"]))
        words = f"flow / area of flow = {shown['flow']} / {length(area, 2)}"
        yield "velocity", words, x["flow"] / area, 1e-3
    if has("normal_depth", "height"):
        words = f"normal depth / height = {length(x['normal_depth'])} / {length(x['height'])}"
        yield "depth_ratio", words, x["normal_depth"] / x["height"], 1e-6
    if {"rim", "invert"} <= x.keys():
        words = f"rim elevation{_LESS}invert = {shown['rim']}{_LESS}{shown['invert']}"
        yield "depth", words, x["rim"] - x["invert"], 1e-6
