"""Whose turn it is."""

import asyncio

import pytest

from ordito.queries.guard import TooLarge
from ordito.queries.running import pool
from ordito.queries.running.failures import Busy
from ordito.queries.running.messages import QueryJob, Setup
from ordito.store.settings.sparql import SparqlSettings
from tests.endpoint.asking import NESTED, RUNAWAY


def in_pool(snapshot, scenario, **limits):
    async def run():
        workers = pool.Pool(Setup(SparqlSettings(workers=1, **limits)))

        def submit(text, client):
            return workers.submit(QueryJob(str(snapshot.folder), text, "csv", "nt"), client)

        try:
            await asyncio.wait_for(scenario(workers, submit), 90)
        finally:
            for turn in (*workers.waiting, *workers.running.values()):
                turn.answer.cancel()
            await workers.close()

    asyncio.run(run())


def test_a_full_queue_costs_the_client_who_filled_it(snapshot):
    async def scenario(workers, submit):
        greedy = [submit("ASK {}", "greedy") for _ in range(5)]
        with pytest.raises(Busy, match=r"sparql\.max_queue"):
            submit("ASK {}", "greedy")
        assert (await submit("ASK {}", "modest").answer).body == b"true"
        results = await asyncio.gather(*(turn.answer for turn in greedy), return_exceptions=True)
        assert [isinstance(result, Busy) for result in results] == [False] * 4 + [True]

    in_pool(snapshot, scenario, max_queue=3)


def test_a_faulty_query_among_runaways_gets_its_own_error(snapshot):
    async def scenario(workers, submit):
        texts = [f"{RUNAWAY} # {number}" for number in range(20)]
        turns = [submit(text, "a") for text in (*texts[:3], NESTED, *texts[3:])]
        with pytest.raises(TooLarge):
            await turns[3].answer
        assert len(workers.waiting) + len(workers.running) == 20

    in_pool(snapshot, scenario)


def test_a_long_query_that_gave_way_is_run_again_in_full(snapshot, monkeypatch):
    monkeypatch.setattr(pool, "_QUICK", 0.1)
    digits = " ".join(f"VALUES ?{name} {{ 0 1 2 3 4 5 6 7 8 9 }}" for name in "abcde")
    slow = f'SELECT (SHA256(STR(?a + ?b + ?c + ?d + ?e)) AS ?x) ("{"y" * 100}" AS ?y) {{ {digits} }}'

    async def scenario(workers, submit):
        runaway = submit(RUNAWAY, "a")
        while not workers.idle or not runaway.started:
            await asyncio.sleep(0.01)
        long = submit(slow, "b")
        quick = submit("ASK {}", "c")
        while not long.long:
            assert not long.answer.done()
            await asyncio.sleep(0.01)
        runaway.answer.cancel()
        assert (await quick.answer).body == b"true"
        with await long.answer as answer:
            assert answer.read().count(b"\n") == 1 + 10**5

    in_pool(snapshot, scenario)
