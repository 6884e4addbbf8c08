"""Looks at what an Ordito offers, from outside.

write_release.py saves what these functions see of a release. The tests look again, at today's code.
`command` is the list of arguments that starts that Ordito.
"""

import gzip
import json
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import threading
from base64 import b64encode
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import requests

from tests.release.releases import unpack

BASE_URL = "https://data.example.org"
AT_ONCE = 4


def run(command, line, folder, variables=None, check=True):
    """Runs one command line in `folder`, where the default site is ./site."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("ORDITO_")}
    environment.update(variables or {})
    done = subprocess.run(
        [*command, *shlex.split(line)],
        cwd=folder,
        env=environment,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert "Traceback" not in done.stderr, done.stderr
    if check:
        assert done.returncode == 0, f"ordito {line}: {done.stdout}{done.stderr}"
    return done


def flags_by_command(command, folder, name="ordito"):
    """The flags that --help lists, for the command `name` and all those under it."""
    text = run(command, name.removeprefix("ordito") + " --help", folder).stdout
    options, _, subcommands = text.partition("\nCommands:")
    flags = []
    # An option's names are indented by two spaces, and two more part them from its description.
    for names in re.findall(r"^  (-.*?)(?:  |$)", options, re.MULTILINE):
        flags += re.findall(r"(?<!\S)--?[a-zA-Z][\w-]*", names)
    found = {name: flags}
    children = [f"{name} {child}" for child in re.findall(r"^  (\S+)", subcommands, re.MULTILINE)]
    with ThreadPoolExecutor(AT_ONCE) as pool:
        for flags_of_child in pool.map(partial(flags_by_command, command, folder), children):
            found.update(flags_of_child)
    return found


def json_keys_by_line(command, lines, release):
    """Each line has its own copy of the release's site, so that several can run at once."""
    with ThreadPoolExecutor(AT_ONCE) as pool:
        keys = pool.map(partial(_json_keys, command, release), lines)
        return dict(zip(lines, keys, strict=True))


def _json_keys(command, release, line):
    with tempfile.TemporaryDirectory() as folder:
        unpack(release, Path(folder))
        shutil.copy(release / "backup.zip", folder)
        output = json.loads(run(command, line, folder).stdout)
    keys = set()
    for key in key_paths(output):
        # A report's lists all have one form, and which of them are empty may change.
        keys.add(re.sub(r"^sources\.\w+\.sections\.\w+\.items\[\]", "sources.*.sections.*.items[]", key))
    return sorted(keys)


def key_paths(value, path=""):
    """Every key in nested data, written like `harvests[].added`."""
    if isinstance(value, dict):
        for key, child in value.items():
            child_path = f"{path}.{key}".removeprefix(".")
            yield child_path
            yield from key_paths(child, child_path)
    elif isinstance(value, list):
        for child in value:
            yield from key_paths(child, path + "[]")


def ask(url, request):
    """Sends `METHOD PATH [ACCEPT]`. A POST sends the path's query as a form."""
    method, path, *accept = request.split()
    headers = {"Accept": ", ".join(accept) or "*/*"}
    form = None
    if method == "POST":
        path, _, form = path.partition("?")
        headers["Content-Type"] = "application/x-www-form-urlencoded"
    # A redirect leads to the site's public address, which is not the server under test.
    return requests.request(method, url + path, headers=headers, data=form, allow_redirects=False, timeout=60)


def status_and_type(response):
    if response.is_redirect:
        return str(response.status_code)
    media_type = response.headers.get("Content-Type", "").partition(";")[0]
    return f"{response.status_code} {media_type}"


def published_quads(url):
    dump = ask(url, "GET /dumps/all.nq.gz")
    assert dump.status_code == 200, dump.text
    return set(gzip.decompress(dump.content).decode().splitlines())


def variables_obeyed(command, folder):
    """The environment variables that have their effect. Makes a site of its own in `folder`."""
    obeyed = []
    site = folder / "elsewhere"
    run(command, "init", folder, {"ORDITO_SITE": str(site)})
    if site.is_dir():
        obeyed.append("ORDITO_SITE")
    site.mkdir(exist_ok=True)
    (site / "one.csv").write_text("identifier,title\n1,Uno\n", encoding="utf-8")

    with _refusing_store() as (url, authorizations):
        settings = f"""
            [external]
            graph_store_url = "{url}"
            update_url = "{url}"
            [sources.one]
            location = "one.csv"
        """
        (site / "ordito.toml").write_text(settings, encoding="utf-8")
        login = {"ORDITO_STORE_USER": "ada", "ORDITO_STORE_PASSWORD": "invented"}
        run(command, "harvest --site elsewhere", folder, login, check=False)
        run(command, "publish --site elsewhere", folder, {"ORDITO_STORE_TOKEN": "invented"}, check=False)

    if "Basic " + b64encode(b"ada:invented").decode() in authorizations:
        obeyed += login
    if "Bearer invented" in authorizations:
        obeyed.append("ORDITO_STORE_TOKEN")
    return obeyed


@contextmanager
def _refusing_store():
    """An external store that notes the credentials it is given, and always asks for others."""
    authorizations = []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
            authorizations.append(self.headers.get("Authorization"))
            self.send_response(401)
            self.send_header("WWW-Authenticate", 'Basic realm="store"')
            self.send_header("Content-Length", "0")
            self.end_headers()

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/", authorizations
        finally:
            server.shutdown()
