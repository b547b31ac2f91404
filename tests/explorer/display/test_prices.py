import pytest

from scantling.explorer import InputError, ScantlingWarning, load_study, sweep
from scantling.explorer.display.prices import describe_prices
from scantling.explorer.display.us_units import shown_in
from scantling.explorer.store.store import Store
from scantling.explorer.study_file.writer import as_toml
from support import DECK, SMALL

PRICED = {
    "cost.currency": "NOK",
    "weld_price": 120,
    "materials": {"5083-H116": {"price": 4.5}, "6082-T6": {"price": 61}},
}


def test_a_cost_is_in_the_studys_currency_in_either_system_of_units():
    study = load_study(DECK, PRICED)
    assert [shown_in(study, units).outputs["cost"].title for units in ("si", "us")] == [
        "Cost (NOK/m²)",
        "Cost (NOK/ft²)",
    ]
    assert shown_in(study, "us").outputs["cost"].shown.factor == pytest.approx(0.3048**2)


@pytest.mark.parametrize("given", ["", "<b>", "$$x$$", 5, "Norwegian kroner"])
def test_a_currency_is_a_code_or_a_sign(given):
    with pytest.raises(InputError, match=r"cost\.currency: must be a code or a sign"):
        load_study(DECK, {"cost.currency": given})


def test_each_price_that_the_study_does_not_give_is_called_a_placeholder(deck, tmp_path):
    assert "placeholder prices for 5083-H116, 6082-T6 (" in describe_prices(deck)
    assert "welding is not priced" in describe_prices(deck)
    partly = load_study(DECK, {"materials.6082-T6.price": 5})
    assert "placeholder prices for 5083-H116 (" in describe_prices(partly)
    (tmp_path / "again.toml").write_text(as_toml(partly), encoding="utf-8")
    again = load_study(tmp_path / "again.toml")
    assert (describe_prices(again), again.stock.materials) == (describe_prices(partly), partly.stock.materials)


def test_a_store_keeps_which_prices_were_given_and_the_warnings_of_the_studys_files(client, tmp_path):
    """4.5 is the library's price too, so the value alone would not tell."""
    (tmp_path / "stock.csv").write_text("material,thickness\n5083,6\n")
    (tmp_path / "s.toml").write_text(DECK.read_text("utf-8") + '[catalogues]\nplates = "stock.csv"\n', encoding="utf-8")
    with pytest.warns(ScantlingWarning, match="no temper"):
        sweep(load_study(tmp_path / "s.toml", SMALL | PRICED), tmp_path / "s.zarr", client=client)
    stored = Store.open(tmp_path / "s.zarr").study
    assert describe_prices(stored) == ""
    assert [warning.partition(" is given")[0] for warning in stored.warnings] == ["stock.csv, row 2: no temper"]
