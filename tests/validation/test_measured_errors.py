"""The errors that `strength_model = "validated"` takes, worked out again from the published tests.

Run this file with Python to print the tables for `measured.py`.
"""

import math
import pprint

from scantling.explorer.verification.fe_girders import GIRDER_SERIES
from scantling.explorer.verification.published_tests import predictions
from scantling.models.limit_states.measured import GIRDER_ERRORS, PANEL_ERRORS

TESTED_PANELS = ["aluminium-panels"]
UNFITTED_PANELS = {
    "welded": ["fe-set-aside", "fe-yard", "fe-pushed", "fe-fronts", "fe-unseen", "fe-deck-front", "fe-bowed"],
    "extruded": ["fe-extruded-set-aside"],
    "hat": ["fe-hats-set-aside"],
    "double-skin": ["fe-double-skins-set-aside"],
}


def errors_in(specimens, series):
    """Each method's measured over predicted: of the specimens in its range, or of them all if fewer than eight are."""
    errors = {}
    for method, rows in specimens[specimens.series.isin(series)].groupby("method"):
        counted = rows[rows.in_range] if rows.in_range.sum() >= 8 else rows
        ratios = counted.measured / counted.predicted
        errors[method] = float(ratios.mean()), float(ratios.std() / ratios.mean())
    return errors


def rounded(errors):
    return {name: (round(mean, 2), round(cov, 2)) for name, (mean, cov) in errors.items()}


def panel_errors(specimens):
    """By the rule in the docstring of `measured.py`."""
    tested, welded = errors_in(specimens, TESTED_PANELS), errors_in(specimens, UNFITTED_PANELS["welded"])
    errors = {}
    for kind, series in UNFITTED_PANELS.items():
        for method, (mean, cov) in errors_in(specimens, series).items():
            (tested_mean, tested_cov), (welded_mean, welded_cov) = tested[method], welded[method]
            variance = max(tested_cov, welded_cov) ** 2 + max(cov**2 - welded_cov**2, 0.0)
            errors[method, kind] = min(mean, tested_mean, welded_mean), math.sqrt(variance)
    return rounded(errors)


def girder_errors(specimens):
    return rounded(errors_in(specimens.query("method != 'isum'"), list(GIRDER_SERIES)))


def test_each_kind_of_panel_has_the_error_of_its_own_series(specimens):
    assert panel_errors(specimens) == PANEL_ERRORS


def test_no_kind_is_better_known_than_the_one_that_was_tested():
    for (method, _), (mean, cov) in PANEL_ERRORS.items():
        welded_mean, welded_cov = PANEL_ERRORS[method, "welded"]
        assert mean <= welded_mean
        assert cov >= welded_cov


def test_a_girder_has_those_of_the_finite_elements(specimens):
    assert girder_errors(specimens) == GIRDER_ERRORS


if __name__ == "__main__":
    found = predictions()
    print("PANEL_ERRORS =", pprint.pformat(panel_errors(found)))
    print("GIRDER_ERRORS =", pprint.pformat(girder_errors(found)))
