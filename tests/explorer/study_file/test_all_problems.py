"""Each fault is put in on purpose, so the problems to expect are known: those faults, and no others."""

import copy
import itertools
import shutil
import tomllib

import pytest

from scantling.explorer import InputError, load_study
from support import DECK, EXAMPLES

pytestmark = pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")


def places_of(document):
    with pytest.raises(InputError) as refusal:
        load_study(document)
    return [problem.words.partition(": ")[0] for problem in refusal.value.problems]


def example(name):
    return tomllib.loads((EXAMPLES / f"{name}.toml").read_text("utf-8"))


def changed(document, *changes):
    """A value of None takes the key out."""
    document = copy.deepcopy(document)
    for path, value in changes:
        table = document
        for key in path[:-1]:
            table = table[key] if isinstance(key, int) else table.setdefault(key, {})
        table.update({path[-1]: value}) if value is not None else table.pop(path[-1])
    return document


def keys_in(table, path=()):
    for key, value in table.items():
        if isinstance(value, dict) and "from" not in value:
            yield from keys_in(value, (*path, key))
        elif key not in ("strakes", "name"):
            yield (*path, key)


@pytest.mark.parametrize("name", sorted(path.stem for path in EXAMPLES.glob("*.toml")))
def test_one_bad_value_is_one_problem(name, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    document = example(name)
    for path in keys_in(document):
        places = places_of(changed(document, (path, "rubbish")))
        assert [".".join(path).startswith(place) for place in places] == [True], places


FAULTS = {
    "vessel.speed": (("vessel", "speed"), -1),
    "vessel.wave_height": (("vessel", "service"), None),
    "catalogues.plates": (("catalogues", "plates"), "nowhere.csv"),
    "panels.side.profile": (("panels", "side", "profile"), "T1000"),
    "panels.deck.plate_thickness": (("panels", "deck", "plate_thickness"), [4, -5]),
    "section.spna": (("section", "spna"), 1000),
    "materials.mine": (("materials", "mine"), {"proof_stress": 200}),
    "panels.bottom": (("panels", "bottom", "spacing"), None),
    "strakes.1.points": (("strakes", 0, "points"), [[0, 0]]),
    "constraints.mass": (("constraints", "mass"), {"min": 9, "max": 1}),
    "constraints.rules.1": (("constraints", "rules"), ["colour > 1"]),
    "baseline": (("baseline", "side.plate_thickness"), 5),
    "uncertainty.strength_model": (("uncertainty", "strength_model"), "exact"),
    "cost.currency": (("cost", "currency"), 5),
}
DEPENDENT = [
    {"catalogues.plates", "panels.side.profile"},  # the name may be in the file that was not read
    {"panels.bottom", "strakes.1.points"},  # a strake may place its stiffeners, and need no spacing
    *({"baseline", other} for other in FAULTS if other.startswith(("panels", "section", "catalogues", "strakes"))),
]


@pytest.mark.parametrize(
    "pair", [pair for pair in itertools.combinations(FAULTS, 2) if set(pair) not in DEPENDENT], ids=" & ".join
)
def test_any_two_faults_come_together(pair):
    assert sorted(places_of(changed(example("crew-catamaran"), *map(FAULTS.get, pair)))) == sorted(pair)


def test_the_problems_of_a_study_and_of_its_files_come_in_the_order_of_their_lines(tmp_path):
    shutil.copy(EXAMPLES / "seaway.toml", tmp_path)
    (tmp_path / "stock.csv").write_text("material,thickness\n5083-H116,six\n")
    text = (tmp_path / "seaway.toml").read_text("utf-8").replace("span = ", "span = -")
    (tmp_path / "seaway.toml").write_text(text + '[catalogues]\nplates = "stock.csv"\n', encoding="utf-8")
    with pytest.raises(
        InputError, match=r"(?s)panel.span: must.*raos.csv: cannot.*scatter.csv: cannot.*stock.csv.*'six'"
    ):
        load_study(tmp_path / "seaway.toml")


def test_a_misspelt_key_is_not_also_called_missing():
    document = tomllib.loads(DECK.read_text("utf-8").replace("span =", "spna ="))
    assert places_of(document) == ["panel.spna"]


@pytest.mark.parametrize(("key", "slip"), [("time_at_sea", "time_at_sae"), ("spectrum", "spectrmu")])
def test_a_misspelt_key_of_a_seaway_is_one_problem(key, slip, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    document = example("seaway")
    document["seaway"][slip] = document["seaway"].pop(key)
    assert places_of(document) == [f"seaway.{slip}"]
