"""Makes the generated part of docs/filters.md from the catalogue."""

import json
import math
import subprocess
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs/filters.md"
START = "<!-- From here on, scripts/filter-reference writes this page. -->\n"

Entry = dict[str, Any]

# They show only with several windows or frames.
UNPICTURED = {"dim-flashes", "dof", "motion-blur"}
PLACES = {"output": "an output's `content`", "window": "a window's `content`",
          "backdrop": "`backdrop`", "surround": "`surround`"}
CAPTIONS = {"fxaa": "Before and after, enlarged three times."}


def catalogue() -> list[Entry]:
    """What is built in, whatever this machine's configuration adds."""
    with tempfile.NamedTemporaryFile(suffix=".toml") as empty:
        listing = subprocess.check_output(["scrimctl", "filters", "--json", "--config", empty.name])
    return [entry for entry in json.loads(listing) if entry.get("built-in", True)]


def picture_of(name: str) -> str:
    """Relative to the page."""
    return f"images/gallery/{name}.jpg"


def range_of(parameter: Entry) -> str:
    kind = parameter["type"]
    if kind == "keyword":
        return ", ".join(f"`{choice}`" for choice in parameter["choices"])
    if "min" not in parameter:
        return str(kind)
    low, high = parameter["min"], parameter["max"]
    if kind == "angle":
        low, high = math.degrees(low), math.degrees(high)
    unit = {"length": "px", "angle": "deg"}.get(kind, "")
    return f"{float(f'{low:.6g}'):.10g} to {float(f'{high:.6g}'):.10g}{unit}"


def row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def filter_section(entry: Entry) -> list[str]:
    name = entry["name"]
    about = [entry["about"]]
    if entry["only-on"]:
        about.append(f"Only in {' or '.join(PLACES[place] for place in entry['only-on'])}.")
    if entry["animated"]:
        about.append("It moves with time.")
    lines = [f"### {name}", "", " ".join(about), "", "```chain", entry["example"], "```", ""]
    if name not in UNPICTURED:
        lines += [f"![{name}]({picture_of(name)})", ""]
    if name in CAPTIONS:
        lines += [CAPTIONS[name], ""]
    if entry["parameters"]:
        lines += [row("Parameter", "Takes", "Default", "Meaning"), "|---|---|---|---|"]
        lines += [row(f"`{each['name']}`", range_of(each),
                      f"`{each['default']}`" if "default" in each else "required", each["about"])
                  for each in entry["parameters"]]
        lines.append("")
    return lines


def generated(entries: list[Entry]) -> str:
    filters = [entry for entry in entries if entry["kind"] != "preset"]
    lines = ["", "## Reference", "", row("Kind", "Filters"), "|---|---|"]
    for kind in dict.fromkeys(entry["kind"] for entry in filters):
        lines.append(row(kind, ", ".join(f"[{entry['name']}](#{entry['name']})"
                                         for entry in filters if entry["kind"] == kind)))
    lines += ["", "Each picture is the example above it, run by `scrimctl preview` on this one, on "
              "a window cut from it,", "or, for a warp, on it with a grid.", "",
              f"![unfiltered]({picture_of('none')})", ""]
    for entry in filters:
        lines += filter_section(entry)
    lines += ["## Presets", "", "[Chains](chains.md#presets) says what each is for, and how to add "
              "your own.", "", row("Preset", "Chain", "Picture"), "|---|---|---|"]
    lines += [row(f"`{entry['name']}`", f"`{entry['chain']}`",
                  f"![{entry['name']}]({picture_of(entry['name'])})")
              for entry in entries if entry["kind"] == "preset"]
    return "\n".join(lines) + "\n"


def page_for(entries: list[Entry]) -> str:
    return PAGE.read_text(encoding="utf-8").partition(START)[0] + START + generated(entries)
