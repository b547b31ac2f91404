"""The errors that `strength_model = "validated"` takes, worked out again from the published tests."""

from scantling.models.limit_states.measured import GIRDER_ERRORS, PANEL_ERRORS

TESTED_PANELS = ["aluminium-panels"]
UNFITTED_PANELS = ["fe-set-aside", "fe-yard", "fe-pushed", "fe-fronts", "fe-unseen", "fe-deck-front", "fe-bowed"]


def errors_in(specimens, series):
    """Each method's measured over predicted: of the specimens in its range, or of them all if fewer than eight are."""
    errors = {}
    for method, rows in specimens[specimens.series.isin(series)].groupby("method"):
        counted = rows[rows.in_range] if rows.in_range.sum() >= 8 else rows
        ratios = counted.measured / counted.predicted
        errors[method] = round(ratios.mean(), 2), round(ratios.std() / ratios.mean(), 2)
    return errors


def test_a_panel_has_the_lower_mean_and_the_higher_cov_of_two_sets(specimens):
    tested, unfitted = errors_in(specimens, TESTED_PANELS), errors_in(specimens, UNFITTED_PANELS)
    worse = {
        method: (min(mean, unfitted[method][0]), max(cov, unfitted[method][1]))
        for method, (mean, cov) in tested.items()
    }
    assert worse == PANEL_ERRORS


def test_a_girder_has_those_of_the_finite_elements(specimens):
    assert errors_in(specimens.query("method != 'isum'"), ["fe-girders"]) == GIRDER_ERRORS
