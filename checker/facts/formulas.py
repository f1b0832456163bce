"""How the chief computed facts come about, for the working of a finding."""

from checker.facts.catalogue import Catalogue

_MANNING = "Manning's equation, Q = (1.486 / n) A R^(2/3) S^(1/2) in feet and seconds"
_SECTION = ("n", "slope", "diameter", "width", "height")

OF_CONDUITS = {
    "slope": ("", ("invert_up", "invert_down", "length")),
    "flow": (
        "",
        (
            "average_flow",
            "population",
            "peaking_factor",
            "added_infiltration",
            "governing_time",
            "governing_intensity",
            "effective_area",
        ),
    ),
    "normal_depth": (_MANNING, ("flow", *_SECTION)),
    "full_flow": (f"{_MANNING}, flowing full", _SECTION),
    "max_flow": (f"{_MANNING}, at the depth that carries most", _SECTION),
    "depth_ratio": ("normal depth over height", ("normal_depth", "flow", *_SECTION)),
    "velocity": (
        "Q / A, at normal depth or else flowing full",
        ("normal_depth", "flow", "diameter"),
    ),
    "full_velocity": ("Q / A, flowing full", ("flow", "full_area")),
    "full_flow_velocity": (f"{_MANNING}, flowing full, over the full area", _SECTION),
    "shear_stress": ("62.4 lb/ft3 R S", ("hydraulic_radius", "slope", "flow")),
    "drop": ("its invert less the outlet's", ("invert_down",)),
    "critical_depth": ("Q^2 T = g A^3", ("flow",)),
    "froude": ("V / sqrt(g A / T)", ("velocity", "normal_depth")),
    "access_spacing": ("the lengths between nodes with access", ("length", "manholes")),
    "hgl_above_ground": ("the water surface profile", ("hgl_down", "hgl_up", "flow")),
}
OF_NODES = {
    "design_level": ("the water surface profile", ("hgl", "egl", "outflow")),
    "water_level": ("the water surface profile", ("hgl", "egl", "outflow")),
    "headwater": ("the outlet's energy line plus the entrance loss", ("hgl", "outflow")),
    "depth": ("rim less invert", ("rim", "invert")),
    "cycle_time": ("4 V / Q", ("wet_well_volume", "largest_pump_flow")),
    "starts_per_hour": ("an hour over the shortest cycle", ("cycle_time",)),
    "detention_time": ("V / Q", ("wet_well_volume", "average_inflow")),
    "storage_time": ("V / Q", ("storage_volume", "station_flow")),
    "firm_capacity": ("the least delivered with one pump out", ("pump_count", "total_capacity")),
}
OF_STRETCHES: dict[str, tuple[str, tuple[str, ...]]] = {
    "egl_above_ground": (
        "the worst point of the profile, with the ground straight between rims unless it is given",
        (),
    ),
    "has_jump": ("where the two profiles have equal pressure plus momentum", ("jump_position",)),
}


def add_formulas(catalogue: Catalogue, formulas: dict[str, tuple[str, tuple[str, ...]]]) -> None:
    for name, (formula, inputs) in formulas.items():
        fact, compute = catalogue.facts[name]
        catalogue.facts[name] = (fact._replace(formula=formula, inputs=inputs), compute)
