"""Queries that behave badly, and ways to ask and to wait."""

import csv
import io
import time

import psutil
import requests

# Busy for hours on the example site, in constant memory.
RUNAWAY = (
    "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i FILTER(STR(?c) != CONCAT(STR(?f), STR(?i))) }"
)
# The sort holds a long, distinct string for every pair of triples.
HUNGRY = (
    f'SELECT ?x {{ ?a ?b ?c . ?d ?e ?f BIND(CONCAT("{"x" * 20_000}", STR(?c), STR(?f)) AS ?x) }} ORDER BY ?x'
)
NESTED = "ASK { FILTER " + "(" * 20_000 + "1" + ")" * 20_000 + " }"


def long_result(rows):
    """Of a little over 10,000 bytes a row."""
    return f'SELECT ?x {{ ?s ?p ?o BIND("{"x" * 10_000}" AS ?x) }} LIMIT {rows}'


def ask(url, query, accept=None, headers=None, timeout=90, **parameters):
    headers = {"Accept": accept, **(headers or {})}
    return requests.post(url + "/sparql", {"query": query, **parameters}, headers=headers, timeout=timeout)


def get(url, path="/sparql", accept=None, headers=None, **parameters):
    return requests.get(url + path, parameters, headers={"Accept": accept, **(headers or {})}, timeout=90)


def rows(response):
    assert response.status_code == 200, response.text
    return list(csv.DictReader(io.StringIO(response.content.decode(), newline="")))


def figure(url, name):
    figures = dict(line.rsplit(" ", 1) for line in get(url, "/metrics").text.splitlines())
    return float(figures[name])


def until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
