"""The helpers that start servers: a race in them fails other tests at random."""

import socket
import sys

from tests.serving import free_port, listening

LATE = """
import socket, sys, time
first = socket.create_server(("127.0.0.1", int(sys.argv[1])))
time.sleep(0.5)
second = socket.create_server(("127.0.0.1", int(sys.argv[2])))
time.sleep(60)
"""


def test_a_server_is_ready_when_its_last_port_is():
    ports = free_port(), free_port()
    with listening([sys.executable, "-c", LATE, *ports], *ports), socket.socket() as client:
        assert client.connect_ex(("127.0.0.1", ports[1])) == 0


def test_a_port_is_given_once_and_never_while_in_use():
    given = free_port()
    with socket.create_server(("127.0.0.1", free_port() + 1)) as busy:
        assert free_port() not in (given, busy.getsockname()[1])
