"""A view's link, which a user may edit or cut short."""

import json

import pytest

from scantling.dashboards.app.session import Session
from scantling.dashboards.data.design_cloud import Filter
from scantling.dashboards.data.snapshot import Snapshot
from scantling.explorer.store.store import Store


@pytest.fixture(scope="module")
def snapshot(marked_up_store):
    return Snapshot(Store.open(marked_up_store))


@pytest.fixture(scope="module")
def link(snapshot):
    session = Session(snapshot)
    session.param.update(scenario=1, y="fatigue_life", colour="spacing", target=3.5)
    session.filter = Filter({"spacing": (260, None)})
    session.choose("Any", snapshot.findings.scenarios[1].front.iloc[2])
    session.pinned = [snapshot.findings.scenarios[0].front.iloc[0]]
    return session.to_link()


def test_a_link_gives_the_view_that_it_was_made_from(snapshot, link):
    session = Session.from_link(snapshot, link)
    assert (session.trouble, session.to_link()) == ("", link)
    assert session.design.mass == pytest.approx(snapshot.findings.scenarios[1].front.mass[2])


@pytest.mark.parametrize(
    "change",
    [
        {"scenario": 2},
        {"x": "failure_mode"},
        {"y": None},
        {"colour": "nothing"},
        {"target": "high"},
        {"target": float("inf")},
        {"filter": {"status": ["ok"]}},
        {"filter": {"spacing": [1, 2, 3]}},
        {"design": {"spacing": [200, 260]}},
        {"pinned": [{}] * 7},
    ],
    ids=str,
)
def test_nothing_is_taken_from_a_link_that_does_not_fit(snapshot, link, change):
    session = Session.from_link(snapshot, json.dumps(json.loads(link) | change))
    assert "does not fit this store" in session.trouble
    assert session.to_link() == Session(snapshot).to_link()
