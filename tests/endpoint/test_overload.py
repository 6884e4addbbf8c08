"""One server with tight limits, treated badly."""

import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from urllib.parse import quote, urlencode, urlsplit

import pytest

from tests.endpoint.asking import HUNGRY, NESTED, RUNAWAY, ask, figure, get, has_ended, long_result, until

RUNNING, WAITING = "ordito_queries_running", "ordito_queries_waiting"


@pytest.fixture(scope="module")
def server(example_with):
    limits = {"workers": 1, "max_wait": 8, "max_memory_mb": 120, "max_result_mb": 5, "client_queries": 20}
    with example_with(timeout=4, cache_mb=0, trusted_proxies=["127.0.0.1"], **limits) as served:
        yield served


def from_client(number):
    return {"X-Forwarded-For": f"192.0.2.{number}"}


def is_idle(process):
    def used():
        return sum(sum(child.cpu_times()[:2]) for child in process.children())

    before = used()
    time.sleep(0.5)
    return abs(used() - before) < 0.05


def left_running(url):
    connection = socket.create_connection(("127.0.0.1", urlsplit(url).port))
    connection.sendall(f"GET /sparql?query={quote(RUNAWAY)} HTTP/1.1\r\nHost: test\r\n\r\n".encode())
    until(lambda: figure(url, RUNNING))
    return connection


def test_a_storm_gets_its_errors_and_everything_else_goes_on(server):
    url, process = server
    answered = ask(url, "SELECT ?r { ?r a ordito:Resource } LIMIT 1").json()
    record = urlsplit(answered["results"]["bindings"][0]["r"]["value"]).path
    with ThreadPoolExecutor(22) as threads:
        hungry, nested = (
            threads.submit(ask, url, query, headers=from_client(2)) for query in (HUNGRY, NESTED)
        )
        runaways = [threads.submit(ask, url, RUNAWAY, headers=from_client(1)) for _ in range(20)]
        until(lambda: figure(url, WAITING) + figure(url, RUNNING) >= 20 and nested.done())
        one_too_many = ask(url, "ASK {}", headers=from_client(1))
        assert (one_too_many.status_code, one_too_many.headers["Retry-After"]) == (429, "1")
        assert ask(url, "ASK {}", headers=from_client(3)).json()["boolean"]
        assert not all(future.done() for future in runaways), "the honest query had to wait for the runaways"
        while not all(future.done() for future in (hungry, *runaways)):
            assert get(url, record, "text/turtle").status_code == get(url, "/health").status_code == 200
            time.sleep(0.2)
    assert "sparql.max_nesting" in nested.result().text
    assert hungry.result().status_code in (422, 503, 504)
    responses = [future.result() for future in runaways]
    assert {response.status_code for response in responses} == {503, 504}
    for response in responses:
        assert (
            "timed out" in response.text if response.status_code == 504 else response.headers["Retry-After"]
        )
    until(lambda: is_idle(process), 15)
    assert len(process.children()) <= 2
    assert ask(url, "ASK {}", headers=from_client(1)).status_code == 200


def test_memory_is_capped_and_a_stop_in_mid_query_is_clean(example_with):
    with example_with(timeout=600, max_memory_mb=120) as (url, process):
        response = ask(url, HUNGRY)
        assert (response.status_code, "sparql.max_memory_mb" in response.text) == (422, True), response.text
        with left_running(url) as connection:
            process.terminate()
            assert connection.recv(12) == b"HTTP/1.1 503"


def test_a_result_past_the_limit_is_an_error_and_not_a_part(server):
    assert len(ask(server[0], long_result(500), "text/csv").content) == 3 + 500 * 10_002
    for query in (long_result(530), f"CONSTRUCT {{ [] <a:p> ?x }} {{ {long_result(530)} }}"):
        response = ask(server[0], query)
        assert (response.status_code, "sparql.max_result_mb" in response.text) == (422, True)


def test_stalled_downloads_hold_only_their_clients_share(server):
    def download(client):
        parameters = {"query": long_result(500), "format": "csv"}
        request = f"GET /sparql?{urlencode(parameters)} HTTP/1.1\r\nHost: test\r\n"
        connection = stack.enter_context(socket.socket())
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        connection.connect(("127.0.0.1", urlsplit(server[0]).port))
        connection.sendall(f"{request}X-Forwarded-For: 192.0.2.{client}\r\n\r\n".encode())
        return int(connection.recv(12).split()[1])

    with ExitStack() as stack:
        assert [download(client) for client in (1, 1, 1, 1, 1, 2)] == [200, 200, 200, 200, 503, 200]
    with ExitStack() as stack:
        until(lambda: download(1) == 200, 10)


def test_a_query_stops_when_its_client_leaves(server):
    url, process = server
    timeouts = 'ordito_queries_total{outcome="timed_out"}'
    before = figure(url, timeouts)
    left_running(url).close()
    until(lambda: not figure(url, RUNNING) and is_idle(process))
    assert figure(url, timeouts) == before
    assert figure(url, 'ordito_queries_total{outcome="abandoned"}') == 1


def test_crashed_workers_are_replaced(server):
    url, process = server
    with left_running(url) as connection:
        for worker in process.children():
            worker.kill()
        assert connection.recv(12) == b"HTTP/1.1 500"
    assert ask(url, "ASK {}").status_code == 200


def test_the_cache_can_be_off(server):
    assert [ask(server[0], "ASK {}").status_code for _ in range(2)] == [200, 200]
    assert figure(server[0], 'ordito_queries_total{outcome="cached"}') == 0


def test_workers_yield_to_the_server_and_end_with_it_even_in_mid_query(example_with):
    with example_with(timeout=600) as (url, process), left_running(url):
        until(lambda: figure(url, "ordito_query_workers") == 2)
        workers = process.children()
        assert sys.platform == "win32" or all(worker.nice() > process.nice() for worker in workers)
        process.kill()
        until(lambda: all(map(has_ended, workers)), 20)
