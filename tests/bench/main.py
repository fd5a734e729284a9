"""Measures scrim beside Wayfire and Weston, and the engine alone, and prints Markdown tables."""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

from bench_plot import plot
from bench_tables import SCENES, Results, tables, targets

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs/performance.md"
PLOT = ROOT / "docs/images/performance.svg"
BUILD_FOLDERS = ["", "compositor", "dbus", "demo", "tests/bench"]
ENGINE_FIGURES = {"p99", "passes", "draws", "pixels", "bytes", "tile-bytes", "textures", "dB",
                  "flicker-8", "flicker-16", "stray-8", "stray-16"}


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    add = parser.add_argument
    add("--programs", type=Path, action="append", default=[], metavar="DIR",
        help="install and build nothing: take the programs from this build folder or plain folder."
        " Give it again for more; the first that has a program wins")
    add("--only", choices=["compositors", "engine"], help="run one half")
    add("--scene", action="append", default=[], choices=[*SCENES, "start"],
        help="only this scene; may be given again")
    add("--no-peers", action="store_true", help="leave out Wayfire and Weston")
    add("--no-quality", action="store_true", help="leave out dB and stability")
    add("--frames", type=positive, default=20, help="frames in a round (default: 20)")
    add("--rounds", type=positive, default=5, help="the median round counts (default: 5)")
    add("--save", type=Path, metavar="FILE", help="keep the figures as JSON")
    add("--load", type=Path, metavar="FILE", help="measure nothing: use saved figures")
    add("--write-docs", action="store_true", help="rewrite docs/performance.md and its plot")
    return parser.parse_args()


class Programs:
    def __init__(self, folders: list[Path]) -> None:
        self.folders = [top.resolve() / below for top in folders for below in BUILD_FOLDERS]

    def find(self, name: str) -> Path | None:
        return next((place / name for place in self.folders if (place / name).is_file()), None)

    def need(self, name: str) -> Path:
        found = self.find(name)
        if found is None:
            sys.exit(f"scripts/bench: no folder given with --programs has {name}")
        return found

    def environment(self) -> dict[str, str]:
        return os.environ | {"PATH": os.pathsep.join([*map(str, self.folders), os.environ["PATH"]])}


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def peer_arguments(programs: Programs) -> list[str]:
    arguments = []
    preload = programs.find("surfaceless-wlroots.so")
    if shutil.which("wayfire") and preload:
        arguments.append(f"--wayfire-preload={preload}")
    else:
        note("Leaving out Wayfire: it needs wayfire, and surfaceless-wlroots.so (wlroots 0.15).")
    if shutil.which("weston"):
        arguments.append("--weston")
    else:
        note("Leaving out Weston, which is not installed.")
    return arguments


def measure_compositors(programs: Programs, options: argparse.Namespace, results: Results) -> None:
    programs.need("scrim")
    programs.need("scrimctl")
    command = [str(programs.need("compositor-bench")), f"--frames={options.frames}",
               f"--rounds={options.rounds}", *(f"--scene={name}" for name in options.scene)]
    command += ["--no-quality"] if options.no_quality else []
    command += [] if options.no_peers else peer_arguments(programs)
    if programs.find("scrim-demo"):
        command.append(f"--demo-config={ROOT / 'demo/scrim.toml'}")
    else:
        note("Leaving out the demo, which has not been built.")
    with subprocess.Popen(command, env=programs.environment(), stdout=subprocess.PIPE) as bench:
        for line in bench.stdout or []:
            row = json.loads(line)
            name = f"{row.pop('compositor')}/{row.pop('scene')}"
            results.figures[name] = row
            note(f"{name}: " + ", ".join(f"{key} {value:.4g}" for key, value in row.items()))
    if bench.returncode != 0:
        results.faults.append("compositor-bench failed")


def measure_engine(programs: Programs, options: argparse.Namespace, results: Results) -> None:
    note("The engine alone...")
    command = [str(programs.need("engine-bench")), f"--frames={(options.frames + 1) // 2}",
               f"--benchmark_repetitions={min(options.rounds, 3)}",
               f"--benchmark_min_time={options.frames / 100}",
               "--benchmark_enable_random_interleaving=true", "--benchmark_format=json"]
    command += ["--no-quality"] if options.no_quality else []
    if options.scene:
        command.append(f"--benchmark_filter=/({'|'.join(options.scene)})/")
    ended = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    if not ended.stdout:
        if not set(options.scene) <= {"demo", "start"} or not options.scene:
            results.faults.append("engine-bench failed")
        return
    report = json.loads(ended.stdout)
    results.gpu = report["context"]["gpu"]
    samples: dict[tuple[str, str], list[float]] = {}
    for run in report["benchmarks"]:
        name = run["run_name"].split("/iterations:")[0]
        if run.get("error_occurred"):
            results.faults.append(f"{name}: {run['error_message']}")
        elif run["run_type"] == "iteration":
            figures = {key: run[key] for key in ENGINE_FIGURES & run.keys()}
            for key, value in (figures | {"cpu": run["cpu_time"], "ms": run["real_time"]}).items():
                samples.setdefault((name, key), []).append(value)
    for (name, key), values in samples.items():
        results.figures.setdefault(name, {})[key] = statistics.median(values)


def machine(options: argparse.Namespace) -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    words = [f"{len(os.sched_getaffinity(0))} cores of {model[1] if model else os.uname().machine}"]
    for peer in ("wayfire", "weston"):
        if shutil.which(peer) and not options.no_peers:
            said = subprocess.run([peer, "--version"], capture_output=True, text=True, check=False)
            if version := re.search(r"\d+\.\d+\.\d+", said.stdout):
                words.append(f"{peer.title()} {version[0]}")
    return ", ".join([*words, f"{options.rounds} rounds of {options.frames} frames"])


def write_docs(results: Results) -> None:
    page = PAGE.read_text()
    for name, table in tables(results).items():
        before, start, rest = page.partition(f"<!-- bench:{name} -->\n")
        _, end, after = rest.partition("<!-- bench:end -->")
        if not end:
            sys.exit(f"scripts/bench: {PAGE} lacks the markers of the table '{name}'")
        page = before + start + table + end + after
    PAGE.write_text(page)
    if drawing := plot(results):
        PLOT.write_text(drawing)


def main() -> None:
    options = parse_options()
    if options.load:
        results = Results(**json.loads(options.load.read_text()))
    else:
        programs = Programs(options.programs)
        results = Results(machine=machine(options))
        if options.only != "engine":
            measure_compositors(programs, options, results)
        if options.only != "compositors":
            measure_engine(programs, options, results)
    if options.save:
        options.save.write_text(json.dumps(vars(results), indent=1))
    printed = tables(results) | {"targets": targets(results)}
    print("\n".join(f"## {name}\n\n{table}" for name, table in printed.items() if table))
    if results.faults:
        sys.exit("scripts/bench: " + "; ".join(results.faults))
    if options.write_docs:
        write_docs(results)


if __name__ == "__main__":
    try:
        main()
    except (OSError, json.JSONDecodeError) as error:
        sys.exit(f"scripts/bench: {error}")
