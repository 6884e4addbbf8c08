"""Uses `ordito.sdk` and prints what it offers, as JSON.

It is a program so that a release's own Python can run it. Run it in a copy of a release's files/.
"""

import inspect
import json
from pathlib import Path

from ordito import sdk


def public_names(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def arguments(function):
    """Those that may be given by position, in order; those that may be named; and those that are required."""
    found = {"positional": [], "named": [], "required": []}
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind is parameter.VAR_POSITIONAL:
            found["positional"].append("*")
            continue
        if parameter.kind is parameter.VAR_KEYWORD:
            continue
        if parameter.kind is not parameter.KEYWORD_ONLY:
            found["positional"].append(name)
        if parameter.kind is not parameter.POSITIONAL_ONLY:
            found["named"].append(name)
        if parameter.default is parameter.empty:
            found["required"].append(name)
    return found


def main():
    site = sdk.Site.create("scripted", "https://data.example.org")
    publication = site.load_vocabulary("mare", Path("mare.ttl").absolute())
    mapping = Path("every-mapping-key.toml").absolute()
    update = site.harvest(Path("table.csv").absolute(), name="tavola", mapping=mapping)
    results = {"Update": update, "Harvest": update.harvests[0], "Publication": publication}
    for name, result in results.items():
        assert isinstance(result, getattr(sdk, name)), f"{result!r} is not an sdk.{name}"

    calls = {"Site": arguments(sdk.Site)}
    for name in public_names(sdk.Site):
        if callable(getattr(sdk.Site, name)):
            calls[f"Site.{name}"] = arguments(getattr(site, name))

    offered = {
        "names": [name for name in sdk.__all__ if hasattr(sdk, name)],
        "calls": calls,
        "results": {name: public_names(result) for name, result in results.items()},
    }
    print(json.dumps(offered))


if __name__ == "__main__":
    main()
