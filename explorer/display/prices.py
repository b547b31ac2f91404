"""What a cost is in, and how far it can be trusted."""

from ..study.study import Study

_UNNAMED = "cu"


def currency_of(study: Study) -> str:
    return study.stock.currency or _UNNAMED


def describe_prices(study: Study) -> str:
    """A note to go with any cost that is shown. Empty if the study gives every price, and their currency."""
    faults = []
    if placeholders := [name for name in study.used_materials() if name not in study.stock.priced]:
        names = ", ".join(placeholders)
        faults.append(f"cost rests on placeholder prices for {names} (give each a price under [materials.NAME])")
    if not any(study.inputs["weld_price"].values):
        faults.append("welding is not priced (give weld_price under [cost])")
    if not study.stock.currency:
        faults.append(f"{_UNNAMED} stands for the currency of the prices (name it as currency under [cost])")
    return "; ".join(faults)
