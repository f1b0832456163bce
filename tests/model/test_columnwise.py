"""Long lists are validated a field at a time, with just the results of one entry at a time."""

import pickle
import random
from typing import Annotated

import numpy as np
import pytest
from pydantic import (
    AfterValidator,
    AliasChoices,
    BeforeValidator,
    ConfigDict,
    Field,
    PrivateAttr,
    StringConstraints,
    TypeAdapter,
    ValidationError,
    WrapValidator,
    create_model,
    field_validator,
    model_validator,
)

from checker import InputError, Site
from checker.model import columnwise
from checker.model.fields import Base, Element, Length, Text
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


@pytest.mark.parametrize("name", LONG_LISTS)
def test_every_long_list_takes_the_short_cut(name):
    """If this fails, a model has gained something that makes a large site slow to read."""
    entries = site("storm", "us")[name] * columnwise.FEWEST
    assert isinstance(columnwise.prevalidated(LONG_LISTS[name], entries)[0], LONG_LISTS[name])


class Plain(Element):
    name: Text
    size: Length | None = None


def refuse(value):
    raise ValueError("Refused.")


def with_fields(**fields):
    return create_model("Changed", __base__=Plain, **fields)


def with_members(**members):
    return type("Changed", (Plain,), members)


CHANGES = {
    "a bound": with_fields(size=(Length, Field(le=50))),
    "a bound on an optional field": with_fields(size=(Length | None, Field(None, le=50))),
    "a bound within it": with_fields(size=(Annotated[Length, Field(lt=50)] | None, None)),
    "a multiple": with_fields(size=(Length, Field(multiple_of=2))),
    "a length": with_fields(name=(Text, Field(max_length=2))),
    "a pattern": with_fields(name=(Text, Field(pattern="^P"))),
    "a change of case": with_fields(name=(Annotated[Text, StringConstraints(to_upper=True)], ...)),
    "a check after": with_fields(size=(Annotated[Length, AfterValidator(refuse)], ...)),
    "a check before": with_fields(size=(Annotated[Length, BeforeValidator(refuse)], ...)),
    "a wrapper": with_fields(size=(Annotated[Length, WrapValidator(lambda v, h: -h(v))], ...)),
    "a check that reads another field": with_fields(
        size=(Annotated[Length, AfterValidator(lambda _, info: len(info.data["name"]))], ...)
    ),
    "a union": with_fields(size=(Annotated[str, Field(max_length=2)] | Length, ...)),
    "a checked default": with_fields(more=(Length, Field(-1, validate_default=True))),
    "a made default": with_fields(more=(list[int], Field(default_factory=list))),
    "another alias": with_fields(size=(Length, Field(1, validation_alias=AliasChoices("a", "b")))),
    "a field validator": with_members(check=field_validator("size")(refuse)),
    "a validator of all fields": with_members(check=field_validator("*", mode="before")(refuse)),
    "a model validator before": with_members(check=model_validator(mode="before")(refuse)),
    "a model validator after": with_members(check=model_validator(mode="after")(refuse)),
    "a model wrapper": with_members(
        check=model_validator(mode="wrap")(
            lambda data, handler: handler(data | {"size": 1} if isinstance(data, dict) else data)
        )
    ),
    "a hook": with_members(model_post_init=lambda self, _: refuse(self)),
    "a private attribute": with_members(_kept=PrivateAttr(3)),
    "a setting": with_members(model_config=ConfigDict(str_to_upper=True)),
}


def by_pydantic(model, entries):
    try:
        return [
            (item.model_dump(), item.__pydantic_private__)
            for item in TypeAdapter(list[model]).validate_python(entries)
        ]
    except ValidationError as error:
        return [(item["loc"], item["msg"]) for item in error.errors()]


@pytest.mark.parametrize("change", CHANGES)
def test_no_constraint_or_validator_is_skipped(change):
    model, entries = CHANGES[change], [{"name": "abc", "size": "99"}] * columnwise.FEWEST
    expected = by_pydantic(model, entries)
    assert expected != by_pydantic(Plain, entries)
    assert by_pydantic(model, columnwise.prevalidated(model, entries)) == expected


def test_elements_do_not_share_a_default_that_can_change():
    model = with_fields(more=(dict[str, str], {}))
    entries = columnwise.prevalidated(model, [{"name": "abc"}] * columnwise.FEWEST)
    first, second, *_ = TypeAdapter(list[model]).validate_python(entries)
    assert first.more is not second.more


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


@pytest.fixture
def late_kind(monkeypatch):
    """A site whose last node alone has a kind, and is in a batch of its own."""
    monkeypatch.setattr(columnwise, "FEWEST", 2)
    monkeypatch.setattr(columnwise.bulk, "_CHUNK", COUNT)
    data = site("storm", "us")
    data["nodes"][-1]["kind"] = "inlet"
    return data


def test_the_columns_of_a_long_list_are_those_of_its_elements(late_kind):
    nodes = Site.model_validate(late_kind).nodes
    assert nodes.columns == {
        "id": [f"N{at}" for at in range(15)],
        "rim": [at + 0.5 for at in range(15)],
        "diameter": [40] * 15,
        "kind": ["manhole"] * 14 + ["inlet"],
    }
    assert columnwise.Elements(nodes).columns == nodes.columns
    assert columnwise.values_of(nodes, "status") == ["proposed"] * 15


@pytest.mark.parametrize("row", [0, COUNT])
def test_a_fault_across_fields_is_refused_in_any_batch(late_kind, row):
    late_kind["nodes"][row]["x"] = "3"
    (problem,) = validated(late_kind)
    assert problem.message.startswith("Only one of x and y")
    assert problem.location == str(("nodes", row))


def test_a_site_with_long_lists_is_made_and_copied_as_any_other(late_kind):
    made = Site(**late_kind)
    assert len(made.nodes) == 15
    assert "nodes" in made.model_fields_set
    twin = pickle.loads(pickle.dumps(made))
    assert (twin, type(twin.nodes)) == (made, tuple)
    assert Site(**dict(late_kind, nodes=made.nodes)) == made


def test_columns_are_filled_in_for_entries_that_leave_a_field_out(late_kind):
    late_kind["nodes"][3]["status"] = "existing"
    columns = Site.model_validate(late_kind).nodes.columns
    assert columns["status"] == ["proposed"] * 3 + ["existing"] + ["proposed"] * 11


def test_columns_follow_a_check_that_replaces_its_element():
    resize = model_validator(mode="after")(lambda self: self.model_copy(update={"size": 7.0}))
    entries = [{"name": "abc", "size": "99"}] * columnwise.FEWEST
    assert set(columnwise.prevalidated(with_members(check=resize), entries).columns["size"]) == {7}
