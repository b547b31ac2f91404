"""The rules that are built in. The first is the default."""

from collections.abc import Mapping

from .abs_hsc import AbsHighSpeedCraft
from .iacs import IacsWaveMoments
from .iso_12215 import Iso12215
from .rule import ClassRule

RULES: Mapping[str, ClassRule] = {rule.name: rule for rule in (AbsHighSpeedCraft(), Iso12215(), IacsWaveMoments())}
DEFAULT_RULE = next(iter(RULES))
ALIASES = {alias: rule.name for rule in RULES.values() for alias in rule.aliases}
