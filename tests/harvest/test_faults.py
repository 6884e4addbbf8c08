import pytest

from tests.harvest.faults import FAULTS, MAX_REQUESTS, TITLES, harvest_with_ordito


def test_all_twenty_kinds_are_covered():
    assert {fault.kind for fault in FAULTS} == set(range(1, 21))


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: f"{fault.kind}-{fault.name}")
def test_every_record_is_exact_or_reported_missing(fault, site):
    with fault.provider() as provider:
        harvest = harvest_with_ordito(fault, site, provider)
    assert site.titles() == {
        name: title for name, title in fault.truth().items() if name not in fault.lacking
    }
    assert bool(harvest.missing) == bool(fault.lacking)
    assert fault.says in " ".join(harvest.missing)
    assert bool(harvest.repairs) == fault.repairs
    assert bool(site.state().server_time) == (not fault.lacking)
    assert len(provider.requests) < MAX_REQUESTS


@pytest.mark.parametrize("fault", [f for f in FAULTS if f.lacking], ids=lambda fault: fault.name)
def test_an_incomplete_harvest_deletes_nothing_and_heals(fault, site, provider):
    site.patience["max_empty_pages"] = 5
    site.harvest()
    since = site.state().server_time
    provider.meddle = fault.meddle
    fault.prepare(provider)
    harvest = site.harvest(full=True, force=True)
    assert harvest.missing
    assert (harvest.deleted, site.titles(), site.state().server_time) == (0, TITLES, since)
    provider.meddle, provider.shuffled = None, ()
    assert not site.harvest().missing
    assert site.titles() == TITLES
    assert site.rows("SELECT * FROM notices") == []
