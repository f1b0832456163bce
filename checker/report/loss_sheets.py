"""The terms of the loss methods that give a structure one level. WSPG's are on the grade sheet."""

from checker.report.tables import Field, Table, table, text
from checker.result import Row

_ACCESS_HOLES = (
    text("id", "Node"),
    Field("outlet_energy", "Ei", "ft"),
    Field("discharge_intensity", "DI", "", 3),
    text("initial_control", "Control"),
    Field("initial_energy", "Eai", "ft"),
    Field("benching_coefficient", "CB"),
    Field("angle_coefficient", "Cθ"),
    Field("plunge_coefficient", "CP"),
    Field("added_energy", "Ha", "ft", 3),
    Field("structure_energy", "Ea", "ft"),
    Field("egl", "EGL", "ft"),
    Field("rim", "Rim", "ft"),
)
_ACCESS_HOLE_NOTE = (
    "By HEC-22, 9.1.6.7. Ei is the outlet's energy above its invert, and Eai the higher of outlet"
    " control, Ei + Ki V²/2g, and inlet control at the discharge intensity DI. Ha = (CB + Cθ + CP)"
    " (Eai - Ei), for benching, angled inflow and plunging inflow, and is never negative. Ea is"
    " Eai + Ha, and at least Ei. The EGL is Ea above that invert, plus the loss through any rack."
)
_EXITS = (
    text("id", "Pipe"),
    text("to", "Into"),
    Field("receiving", "Level there", "ft"),
    Field("exit_loss", "Ho", "ft", 3),
    Field("invert_down", "Invert", "ft"),
    Field("egl_down", "EGL", "ft"),
    Field("hgl_down", "HGL", "ft"),
)
_EXIT_NOTE = (
    "By HEC-22, Table 9.6. A pipe's end has the level that it enters plus the exit loss Ho, or the"
    " energy of uniform flow if that is more. One with no normal depth ends at (yc + D)/2 or"
    " 0.82 D, whichever is higher."
)
_BY_K = (
    text("id", "Node"),
    Field("loss_k", "K"),
    Field("loss_by_k", "K Hv", "ft", 3),
    Field("water_level", "Water level", "ft"),
    Field("rim", "Rim", "ft"),
)
_K_NOTE = (
    "The water stands K velocity heads (Hv) above the outlet's grade line. Both are taken at"
    " critical depth if the outlet is supercritical."
)


def loss_sheets(nodes: list[Row], pipes: list[Row], si: bool) -> list[Table]:
    def having(rows: list[Row], key: str) -> list[Row]:
        return [row for row in rows if row.get(key) is not None]

    levels = {row["id"]: row.get("water_level") for row in nodes}
    exits = [row | {"receiving": levels[row["to"]]} for row in having(pipes, "exit_loss")]
    holes = having(nodes, "structure_energy")
    return [
        table("Access holes and inlets", _ACCESS_HOLES, holes, si, _ACCESS_HOLE_NOTE),
        table("Pipe exits", _EXITS, exits, si, _EXIT_NOTE),
        table("Structure losses by K", _BY_K, having(nodes, "loss_by_k"), si, _K_NOTE),
    ]
