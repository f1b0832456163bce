"""Drop manholes and the Albuquerque ruleset."""

import math

import pytest
from helpers import EXAMPLES, example, failing, finding, reach, run, unchecked
from oracle import G

from checker import check


def coa(name):
    return check(EXAMPLES / f"{name}.yaml", "coa", fixes="none")


def test_manhole_47():
    result = coa("manhole-47")
    (drop,) = result.nodes["MH47"]["drops"]
    assert (drop["pipe"], drop["regime"]) == ("IN", "R3b")
    assert drop["impact_number"] == pytest.approx(2.13, abs=0.01)
    assert drop["pool_height"] == pytest.approx(53.9, abs=0.3)
    assert "extrapolation" in finding(result, "coa.pool-below-rim", "MH47").message


def test_the_pool_is_the_manholes_level_and_backs_up_the_pipe_above():
    result = coa("manhole-47")
    assert result.nodes["MH47"]["hgl"] == result.pipes["IN"]["hgl_down"]
    assert result.nodes["MH47"]["hgl"] == pytest.approx(445.55 + 53.9, abs=0.3)


@pytest.mark.parametrize(
    ("name", "figures", "fails"),
    [("granata-first", (1.26, 0.91, 0.204), ["DROP"]), ("granata-revised", (1.16, 0.61, 0.69), [])],
)
def test_the_papers_design_example(name, figures, fails):
    result = coa(name)
    (drop,) = result.nodes["DROP"]["drops"]
    assert (drop["impact_number"], drop["pool_height"], drop["choking"]) == pytest.approx(
        figures, abs=0.04
    )
    assert failing(result, "coa.pool-below-inlet") == failing(result, "coa.choking") == fails
    assert not unchecked(result, "coa.choking")


def test_the_revised_designs_air_demand_and_loss():
    (drop,) = coa("granata-revised").nodes["DROP"]["drops"]
    assert (drop["air_demand"], drop["loss_coefficient"]) == pytest.approx((2.14, 1.68), rel=0.05)


def test_a_drop_like_the_models_is_no_extrapolation():
    assert coa("granata-first").nodes["DROP"]["drops"][0]["extrapolated"] is False


def test_the_outlet_starts_with_the_energy_that_is_left():
    result = coa("granata-revised")
    left = result.nodes["DROP"]["drops"][0]["residual_energy"]
    assert result.pipes["EXIT"]["egl_up"] == pytest.approx(100 + left)


def test_a_drowned_outlet_takes_the_constrained_coefficient():
    site = example("granata-revised")
    site["nodes"][2]["tailwater"] = 99.75
    site["pipes"][0] |= {"invert_up": 112, "invert_down": 103}
    result = run(site, "coa")
    (drop,), exit_ = result.nodes["DROP"]["drops"], result.pipes["EXIT"]
    head = drop["approach_velocity"] ** 2 / (2 * G * 0.3048)
    fall = 3 + 0.3 * drop["filling"] - drop["pool_height"]
    assert drop["drowned"]
    assert drop["loss_coefficient"] == pytest.approx(fall / head + 1.36)
    arriving = 103 + 0.3 * drop["filling"] + head
    assert arriving - drop["loss_coefficient"] * head == pytest.approx(exit_["egl_up"])


@pytest.mark.parametrize(("manhole", "regime"), [("4 m", "R1"), ("2.4 m", "R2")])
def test_a_plunging_jet_follows_equation_11(manhole, regime):
    site = example("granata-revised")
    site["nodes"][1]["diameter"] = manhole
    result = run(site, "coa")
    (drop,) = result.nodes["DROP"]["drops"]
    jet = 0.135 / math.sqrt(9.81 * 0.3**5) / 0.5**0.7
    assert drop["regime"] == regime
    assert drop["pool_height"] == pytest.approx(
        0.3 * (0.3 + (1 + 1.2 / float(manhole[:-2])) * jet**2), rel=0.01
    )
    assert failing(result, "coa.regime-r2") == ["DROP"] * (regime == "R2")


def test_several_drops_share_one_pool():
    site = example("granata-revised")
    site["nodes"].append({"id": "SIDE"})
    site["pipes"].append(reach("S", "SIDE", "DROP", 100, 111, 102, diameter=300, n=0.014))
    site["loads"].append({"node": "SIDE", "flow": "65 L/s"})
    drops = run(site, "coa").nodes["DROP"]["drops"]
    pool = 0.3 * (0.6 + (7.3 - 1.6 / 0.3) * 0.2**2 / (9.81 * 0.3**5))
    assert [drop["pool_height"] for drop in drops] == pytest.approx([pool, pool], rel=0.01)


@pytest.mark.parametrize(
    ("section", "at", "field"),
    [("nodes", 1, "diameter"), ("pipes", 0, "invert_down"), ("pipes", 0, "n")],
)
def test_a_drop_that_lacks_an_input_is_not_checked(section, at, field):
    site = example("manhole-47")
    del site[section][at][field]
    assert field in unchecked(run(site, "coa"), "coa.pool-below-rim")["MH47"]


def test_any_site_can_add_the_drop_rules():
    site = example("subdivision")
    site["nodes"][3]["diameter"] = "4 ft"
    site["pipes"][2]["invert_down"] = 1529
    result = run(site, ["emwd", "drop-manholes"])
    assert [drop["pipe"] for drop in result.nodes["MH4"]["drops"]] == ["P3"]
    assert failing(result, "drop-manholes.unvented") == ["MH4"]


def test_juan_tabo_as_the_city_saw_it():
    result = coa("juan-tabo-trunk")
    assert failing(result, "coa.hydraulic-jump") == ["R18", "MH13"]
    assert {finding(result, "coa.hydraulic-jump", id_).severity for id_ in ("R18", "MH13")} == {
        "violation"
    }
    assert not failing(result, "coa.egl-above-ground")
    assert "rim" in unchecked(result, "coa.egl-above-ground")["MH10"]
    assert finding(result, "coa.hydraulic-jump", "R18").reading


def test_juan_tabo_with_assumed_ground():
    """The listing has the energy line at 457.36 above MH10, where the rim is assumed at 448."""
    result = coa("juan-tabo-assumed-ground")
    assert finding(result, "coa.egl-above-ground", "MH10").value == pytest.approx(9.36, abs=0.15)
    assert "R4" in failing(result, "coa.sequent-above-ground")


def test_the_allowance_over_a_pressure_cover_has_no_default():
    site = example("juan-tabo-assumed-ground")
    site["nodes"][3]["pressure_cover"] = True
    assert "egl_allowance" in unchecked(run(site), "coa.egl-above-ground")["MH10"]
    assert "MH10" not in failing(
        run(site, parameters={"egl_allowance": "10 ft"}), "coa.egl-above-ground"
    )


def test_a_free_jump_in_open_pipe_is_an_advisory():
    assert finding(coa("lacfcd-profile"), "coa.hydraulic-jump", "R1").severity == "advisory"


def test_a_manhole_whose_pool_is_not_known_has_no_water_level():
    site = example("manhole-47")
    del site["nodes"][1]["diameter"]
    assert "diameter" in unchecked(run(site, "lacfcd"), "lacfcd.pressure-manhole")["MH47"]


def test_a_finding_on_a_pools_level_says_so():
    result = check(EXAMPLES / "manhole-47.yaml", "lacfcd", fixes="none")
    assert (
        "pool. This is an extrapolation"
        in finding(result, "lacfcd.pressure-manhole", "MH47").message
    )
    assert "drops" in [method.about for method in result.methods]


def test_a_submerged_drop_gains_no_energy():
    site = example("granata-revised")
    site["nodes"][2]["tailwater"] = 103
    result = run(site, "coa")
    fall = result.pipes["IN"]["egl_down"] - result.pipes["EXIT"]["egl_up"]
    assert 0 < result.nodes["DROP"]["drops"][0]["head_loss"] == pytest.approx(fall)
