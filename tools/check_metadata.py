"""Check META.json against PGXN's rules, each repeat of the version, and the upgrade's markers."""

import json
import re
import sys
from collections.abc import Iterator

from sandbox import PROJECT_ROOT

REQUIRED_KEYS = {"abstract", "license", "maintainer", "meta-spec", "name", "provides", "version"}
OPTIONAL_KEYS = {"description", "generated_by", "no_index", "prereqs", "release_status",
                 "resources", "tags"}


def read(name: str) -> str:
    return (PROJECT_ROOT / name).read_text(encoding="utf-8")


def first_match(pattern: str, name: str) -> str:
    found = re.search(pattern, read(name), re.MULTILINE)
    return found[1] if found else "missing"


def marker_problems(version: str) -> Iterator[str]:
    """make passes over a mistyped marker, and so would leave something out of the upgrade."""
    for part in sorted(PROJECT_ROOT.glob("src/**/*.sql")):
        name = str(part.relative_to(PROJECT_ROOT))
        markers = re.findall(r"^\s*--\s*(?:begin\s+\d.*|end\s*)$", read(name), re.MULTILINE)
        markers = [marker.strip("\n") for marker in markers]
        if markers != [f"-- begin {version}", "-- end"] * (len(markers) // 2):
            yield f'{name}: each "-- begin {version}" needs its "-- end", but found {markers}'


def problems() -> Iterator[str]:
    version = first_match(r"^default_version = '(.*)'", "unitsafe.control")
    if not re.fullmatch(r"\d+\.\d+\.\d+", version):
        yield f"unitsafe.control: PGXN needs a version of three numbers, not {version}"

    yield from marker_problems(version)

    meta = json.loads(read("META.json"))
    yield from (f'META.json: "{key}" is missing' for key in REQUIRED_KEYS if not meta.get(key))
    yield from (f'META.json: "{key}" is not a key of PGXN'
                for key in meta.keys() - REQUIRED_KEYS - OPTIONAL_KEYS)
    extension = meta.get("provides", {}).get("unitsafe", {})
    for name in (extension.get("file", "(no file)"), extension.get("docfile")):
        if name and not (PROJECT_ROOT / name).is_file():
            yield f"META.json: provides {name}, which does not exist"

    repeats = {
        "META.json: version": meta.get("version"),
        "META.json: the version provided": extension.get("version"),
        "pyproject.toml: version": first_match(r'^version = "(.*)"',
                                               "clients/python/pyproject.toml"),
        "debian/changelog: version": first_match(r"\Aunitsafe \((.*)-\d+\)", "debian/changelog"),
    }
    yield from (f"{place} is {repeat}, but unitsafe.control has {version}"
                for place, repeat in repeats.items() if repeat != version)


if __name__ == "__main__":
    sys.exit("\n".join(problems()) or None)
