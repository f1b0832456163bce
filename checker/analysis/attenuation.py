"""The steady check again, with what a simulation adds to it: storage, and peaks that pass in turn.

SWMM has the losses at structures only as fixed coefficients, so its own levels clear nothing. Its
flows may, but only by as much as they are lower for those two reasons.
"""

from functools import cached_property

import numpy as np

from checker.analysis.simulated_surface import SimulatedSurface, steady_with
from checker.analysis.stages import Analysis
from checker.hydraulics.constants import Flags, Floats, Rows
from criteria.columns import Column, Missing, merge_missing

_LEAST_ATTENUATION = 0.02  # less than this is within the engine's own error
_FLOODS = "a simulation in which this system loses no water by flooding"


class Attenuation:
    def __init__(self, a: Analysis) -> None:
        self._a, self._layout, self._network = a, a.layout, a.layout.network
        self._peak = a.unsteady.column("mean_flow", a.layout.conduits.size)

    def _at_or_above(self, conduits: Flags) -> Flags:
        """These conduits, those below them, and all that drain to any of those."""
        return self._network.above(self._network.below(conduits))

    @cached_property
    def _missing(self) -> Missing:
        """Water lost at a rim lowers the flows below it, and the levels on every branch."""
        floods = self._a.unsteady.flood_volume.floats > 0
        relieved = self._at_or_above(floods[self._network.up] | floods[self._network.down])
        coarse = dict.fromkeys(self._a.unsteady.too_coarse, ~self._peak.unknown)
        return merge_missing(self._peak.missing, {_FLOODS: relieved & ~self._peak.unknown}, coarse)

    def _entering(self) -> Floats:
        """Each conduit's peak flow at its upstream end.

        SWMM has one flow for a conduit, and stores half of the conduit's water at each of its
        nodes. So a long pipe seems to flatten a peak before the peak has entered it. Of what a node
        takes off the peak, each outlet gets back its own part of the water's surface there.
        """
        layout, network, peak = self._layout, self._network, self._peak.floats
        head, *inflows = (
            self._a.unsteady.of_nodes(name).floats for name in ("head", "inflow", "inflow_at_peak")
        )
        arriving = np.fmax.reduce([*inflows, network.highest(network.down, peak)])
        taken = np.fmax(arriving - network.at_nodes(network.up, peak), 0)
        taken[self._a.unsteady.storage] = 0
        half, span = layout.length.floats / 2, layout.span.floats
        rise = head[network.down] - layout.invert_down.floats
        with np.errstate(all="ignore"):
            pooled = np.where(rise > 0, np.fmin(half, rise / np.fmax(layout.slope.floats, 0)), 0)
            own, above = np.nan_to_num(half * span) * (peak > 0), np.nan_to_num(pooled * span)
            surface = network.at_nodes(network.up, own) + network.at_nodes(network.down, above)
            return np.asarray(peak + np.nan_to_num(own * (taken / surface)[network.up]))

    def _lowered(self) -> Floats:
        """Each peak, with the flow put back that the simulation lacks for other reasons.

        It may have had less inflow than the steady check, or have divided a flow otherwise.
        """
        a, network, peak = self._a, self._network, self._peak.floats
        design = np.nan_to_num(a.flows.flow.floats)
        share = np.nan_to_num(design / network.at_nodes(network.up, design)[network.up])
        leaving = network.at_nodes(network.up, peak)
        loads = network.at_nodes(self._layout.load_nodes, np.nan_to_num(a.load_flow.floats))
        # The loads' peaks as they were simulated, and as if they all came at once.
        supplied = a.unsteady.of_nodes("inflow").floats + loads - a.unsteady.expected_inflow
        diverted, flows = np.zeros(loads.size), np.full(peak.size, np.nan)
        held_back = self._entering() - peak
        for row, up, down in network.walk(np.ones(peak.size, dtype=bool)):
            own = max(peak[row], share[row] * (leaving[up] + diverted[up]))
            diverted[down] += own - peak[row]
            supplied[down] += share[row] * supplied[up]
            flows[row] = own + max(design[row] - share[row] * supplied[up], 0)
        return np.asarray(flows + held_back)

    def _joined_runoff(self) -> Flags:
        """The conduits that carry the rational runoff of more than one load.

        Each load is simulated in a storm as long as its own inlet time, so the peaks pass in turn.
        The rational method's flow is that of one storm on all of them, which was not simulated.
        """
        layout, network = self._layout, self._network
        loads = network.at_nodes(layout.load_nodes, layout.loads.has("runoff_coefficient"))
        inlets = network.at_nodes(network.down, network.below(loads[network.up] > 0))
        joined = network.below((loads + inlets > 1)[network.up])
        layout.assumptions.about(
            joined,
            layout.conduit_ids,
            "The simulation does not lower the flow in {}. It gives each rational load a storm of"
            " its own, and so lacks the one storm on all of them that governs.",
        )
        return joined

    def _ponded_runoff(self) -> Flags:
        """The culverts that carry rational runoff, and the conduits below them.

        The pool at an entrance takes the top off a short storm, and a longer one would fill it.
        """
        layout, network = self._layout, self._network
        loads = network.at_nodes(layout.load_nodes, layout.loads.has("runoff_coefficient"))
        culverts = layout.conduits.has("entrance") & network.below(loads[network.up] > 0)
        layout.assumptions.about(
            culverts,
            layout.conduit_ids,
            "The simulation does not lower the flow in the culvert {} or below it. A longer storm"
            " than the rational method's could fill the pool at its entrance.",
        )
        return network.below(culverts)

    @cached_property
    def _attenuated(self) -> Floats:
        """The lower flows; NaN where there are none."""
        layout, network, lowered = self._layout, self._network, self._lowered()
        varies = network.below(self._a.unsteady.varying[network.up])
        # A pump delivers its own rate, however slowly its wet well fills.
        pumped = network.below(layout.pumped | layout.nodes_of_kind("lift_station")[network.up])
        lower = lowered < (1 - _LEAST_ATTENUATION) * self._a.flows.flow.floats
        lower &= ~self._joined_runoff() & ~self._ponded_runoff()
        return np.where(varies & ~pumped & lower, lowered, np.nan)

    @cached_property
    def flow(self) -> Column:
        if self._peak.unknown.all():
            return self._peak
        design = self._a.flows.flow
        return Column.of(np.fmin(design.floats, self._attenuated), self._missing, design.missing)

    def _at_nodes(self, conduits: Flags, *ends: Rows) -> Flags:
        return np.asarray(sum(self._network.at_nodes(end, conduits) for end in ends)) > 0

    @cached_property
    def level(self) -> Column:
        """No node starts below its simulated level, so losses are added to what a pond holds."""
        a, network = self._a, self._network
        simulated = a.keep(SimulatedSurface).level
        if simulated.unknown.all():
            return simulated
        steady, eased = a.levels.water_level, ~np.isnan(self._attenuated)
        eased = self._at_nodes(self._at_or_above(eased), network.up)
        levels = steady
        if eased.any():
            given = self._layout.nodes.floats("tailwater")
            least = np.where(network.outlet_count > 0, np.fmax(simulated.floats, given), np.nan)
            flows = np.fmin(a.flows.flow.floats, self._attenuated)
            levels = steady_with(a, flows, least).levels.water_level
        missing = {
            why: self._at_nodes(rows, network.up, network.down)
            for why, rows in self._missing.items()
        }
        highest = np.maximum(np.where(eased, levels.floats, steady.floats), simulated.floats)
        return Column.of(highest, missing, simulated.missing, steady.missing, levels.missing)
