import pytest
from pydantic import ValidationError
from starlette.requests import Request

from ordito.api.sparql import clients
from ordito.api.web.errors import HttpError
from ordito.store.settings.sparql import SparqlSettings


def identity(peer, *forwarded, proxies=()):
    headers = [(b"x-forwarded-for", value.encode()) for value in forwarded]
    request = Request({"type": "http", "client": (peer, 1), "headers": headers})
    return clients.Clients(SparqlSettings(trusted_proxies=proxies)).identify(request)


@pytest.mark.parametrize(
    ("peer", "forwarded", "client"),
    [
        ("192.0.2.1", ["192.0.2.9"], "192.0.2.1"),
        ("10.0.0.1", [], "10.0.0.1"),
        ("10.0.0.1", ["192.0.2.9"], "192.0.2.9"),
        ("::ffff:10.0.0.1", ["192.0.2.9:5040"], "192.0.2.9"),
        ("10.0.0.1", ["192.0.2.66, 192.0.2.9, 10.0.0.2"], "192.0.2.9"),
        ("10.0.0.1", ["192.0.2.66", "192.0.2.9"], "192.0.2.9"),
        ("10.0.0.1", ["192.0.2.66, unknown"], "10.0.0.1"),
        ("10.0.0.1", ["[2001:db8::5]:80"], "2001:db8::6"),
    ],
)
def test_only_a_trusted_proxy_names_the_client(peer, forwarded, client):
    assert identity(peer, *forwarded, proxies=("10.0.0.0/8",)) == identity(client)


def test_addresses_differ_and_no_proxy_is_trusted_by_default():
    assert len({identity(peer) for peer in ("192.0.2.1", "192.0.2.9", "2001:db8::1", "2001:db8:1::1")}) == 4
    assert identity("127.0.0.1", "192.0.2.9") == identity("127.0.0.1")
    with pytest.raises(ValidationError, match="not an address"):
        SparqlSettings(trusted_proxies=("proxy",))


def test_the_allowance_refills_and_retry_after_is_true(monkeypatch):
    now = [1000.0]
    monkeypatch.setattr(clients.time, "monotonic", lambda: now[0])
    limits = clients.Clients(SparqlSettings(client_queries_per_minute=7))
    for _ in range(7):
        limits.enter("a")
    with pytest.raises(HttpError) as refusal:
        limits.enter("a")
    assert (refusal.value.status, refusal.value.headers) == (429, {"Retry-After": "9"})
    limits.enter("b")
    now[0] += 9
    limits.enter("a")


def test_the_defaults_never_stop_one_query_after_another_and_zero_is_no_limit():
    limits, unlimited = clients.Clients(SparqlSettings()), clients.Clients(SparqlSettings(client_queries=0))
    for _ in range(100_000):
        limits.enter("a")
        limits.leave("a")
        unlimited.enter("a")
    for _ in range(SparqlSettings().client_queries):
        limits.enter("a")
    with pytest.raises(HttpError, match=r"sparql\.client_queries"):
        limits.enter("a")
