"""Long lists are validated a field at a time, with just the results of one entry at a time."""

import random

import numpy as np
import pytest
from pydantic import ValidationError

from checker import InputError, Site
from checker.model import columnwise
from checker.model.fields import Base
from checker.model.site import LONG_LISTS
from checker_common.validation import problems_in

COUNT = 14
ODD = [
    *(None, "", " ", " 7 ", "1_0", "nan", "inf", "1e999", "-3", "0", "1e-12", "2 m", "8 gpm"),
    *(
        "Force Main",
        "2:1",
        "a\tb",
        "\ud800",
        "N0",
        "N3",
        True,
        np.str_("N1"),
        3,
        2.5,
        [1],
        {"angle": "4"},
    ),
    *(Base(2), Base(-2), Base("nan"), Base(1e12)),
]


def site(system, units):
    rows = range(1, COUNT + 1)
    ends = [{"id": f"P{at}", "from": f"N{at}", "to": f"N{at - 1}"} for at in rows]
    shared = {"n": "0.013", "length": Base(90), "slope": "0.01", "role": "main"}
    return {
        "system": system,
        "units": units,
        "nodes": [{"id": f"N{at}", "rim": f"{at}.5", "diameter": "480"} for at in (0, *rows)],
        "pipes": [item | shared | {"diameter": "18", "bend": "30"} for item in ends[::2]],
        "channels": [item | {"shape": "trapezoid", "side_slope": "2"} for item in ends[1::2]],
        "loads": [{"node": f"N{at}", "flow": "2 cfs"} for at in rows],
    }


def validated(data):
    try:
        made = Site.model_validate(data)
    except ValidationError as error:
        return problems_in(error, Site, str, str)
    except InputError as error:
        return error.problems
    items = [item for name in LONG_LISTS for item in getattr(made, name)]
    kinds = [(item.model_fields_set, list(map(type, vars(item).values()))) for item in items]
    return made, made.model_dump(), kinds


@pytest.mark.parametrize("seed", range(3))
def test_it_changes_nothing(seed, monkeypatch):
    chance, sites = random.Random(seed), [site("storm", "us"), site("sanitary", "si")]
    for _ in range(300):
        data = site(chance.choice(["storm", "sanitary"]), chance.choice(["us", "si"]))
        entries = data[chance.choice(list(LONG_LISTS))]
        key, value = chance.choice([*entries[0], "flow", "kind", "from_node"]), chance.choice(ODD)
        for entry in chance.choice([entries, entries[2:3]]):
            entry[key] = value
            if chance.random() < 0.05:
                del entry[key]
        sites.append(data)
    singly = list(map(validated, sites))
    monkeypatch.setattr(columnwise, "FEWEST", 2)
    assert columnwise.prevalidated(LONG_LISTS["nodes"], sites[0]["nodes"])[0].rim == 0.5
    assert list(map(validated, sites)) == singly


@pytest.mark.parametrize("model", LONG_LISTS.values())
def test_the_models_use_nothing_that_it_would_skip(model):
    hooks = model.__pydantic_decorators__
    assert not hooks.field_validators
    assert {item.info.mode for item in hooks.model_validators.values()} <= {"after"}
    assert not model.__private_attributes__
    assert not any(info.default_factory for info in model.model_fields.values())


def test_a_copy_does_not_change_the_others(monkeypatch):
    monkeypatch.setattr(columnwise, "FEWEST", 2)
    first, second, *_ = Site.model_validate(site("storm", "us")).nodes
    assert "x" in first.model_copy(update={"x": 1.0}).model_fields_set
    assert second.model_fields_set == {"id", "rim", "diameter"}


def test_ctrl_c_is_not_taken_for_a_fault_in_the_site(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(columnwise, "FEWEST", 2)
    monkeypatch.setattr(columnwise.bulk, "objects", interrupt)
    with pytest.raises(KeyboardInterrupt):
        Site.model_validate(site("storm", "us"))
