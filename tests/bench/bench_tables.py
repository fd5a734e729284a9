"""Turns the benchmarks' figures into Markdown tables, and holds the targets."""

from dataclasses import dataclass, field

SCENES = ["bare-video", "spinner", "scroll", "video", "modal", "modal-video", "glass-stack",
          "bloom", "demo"]
METHODS = ["auto", "gaussian", "dual", "kawase", "box"]
COMPOSITORS = {"scrim": "scrim", "scrim-plain": "scrim, no effect", "wayfire": "Wayfire",
               "wayfire-plain": "Wayfire, no effect", "weston": "Weston, no effect"}
TIMES_LESS_THAN_WAYFIRE = {"spinner": 15, "scroll": 4, "video": 2.5, "modal": 10, "modal-video": 4}
CPU_TO_NO_EFFECT = {"spinner": 1.2, "scroll": 1.2, "modal": 1.2, "video": 1.15, "modal-video": 1.6,
                    "glass-stack": 1.35, "bloom": 2.3, "demo": 1.3}
BYTES_TO_NO_EFFECT = {"video": 1.05, "modal-video": 1.1, "glass-stack": 1.2, "bloom": 1.55,
                      "demo": 1.35}
MOST_PASSES = {"video": 4, "modal-video": 4, "glass-stack": 9, "bloom": 4, "demo": 12}


@dataclass
class Results:
    """`figures` is by benchmark, such as `wayfire/modal` or `method/dual`, then by figure."""

    machine: str
    gpu: str = ""
    figures: dict[str, dict[str, float]] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)

    def get(self, name: str, figure: str) -> float | None:
        return self.figures.get(name, {}).get(figure)

    def ratio(self, over: str, under: str, figure: str = "cpu") -> float | None:
        top, bottom = self.get(over, figure), self.get(under, figure)
        return top / bottom if top is not None and bottom else None


@dataclass
class Column:
    title: str
    figure: str
    digits: int = 2
    unit: float = 1

    def cell(self, results: Results, name: str) -> str:
        value = results.get(name, self.figure)
        return "" if value is None else f"{value / self.unit:,.{self.digits}f}"


CPU = Column("CPU ms", "cpu")
P99 = Column("p99 ms", "p99", 1)
WALL = Column("ms", "ms")
DECIBELS = Column("dB", "dB", 1)
COUNTS = [Column("passes", "passes", 0), Column("pixels", "pixels", 0),
          Column("MB moved", "bytes", 2, 1e6), Column("in tiles", "tile-bytes", 2, 1e6)]


def markdown(head: list[str], rows: list[list[str]]) -> str:
    """Empty if there are no rows."""
    rule = ["---", *["---:"] * (len(head) - 1)]
    return "".join(f"| {' | '.join(row)} |\n" for row in [head, rule, *rows]) if rows else ""


def listing(results: Results, title: str, names: dict[str, str], columns: list[Column]) -> str:
    return markdown([title, *(column.title for column in columns)],
                    [[label, *(column.cell(results, name) for column in columns)]
                     for name, label in names.items() if name in results.figures])


def effect_costs(results: Results) -> str:
    def times(scene: str, figure: str) -> str:
        value = results.ratio(f"scrim/{scene}", f"scrim-plain/{scene}", figure)
        return "" if value is None else f"{value:.2f}"

    def added(compositor: str, scene: str) -> str:
        full, plain = (results.get(f"{compositor}{way}/{scene}", "cpu") for way in ("", "-plain"))
        return "" if full is None or plain is None else f"{full - plain:.1f}"

    return markdown(
        ["Scene", "CPU", "bytes moved", "in tiles", "passes", "ms added, scrim",
         "ms added, Wayfire"],
        [[scene, cpu, times(scene, "bytes"), times(scene, "tile-bytes"),
          COUNTS[0].cell(results, f"scrim/{scene}"), added("scrim", scene), added("wayfire", scene)]
         for scene in SCENES if (cpu := times(scene, "cpu"))])


def floors(results: Results) -> str:
    """The engine's time for the kernels is taken off the whole compositor's."""
    rows = []
    for scene in SCENES:
        plain, whole, engine, floor = (results.get(f"{name}/{scene}", "cpu")
                                       for name in ("scrim-plain", "scrim", "scene", "floor"))
        if plain and whole and engine and floor:
            rows.append([scene, f"{whole / plain:.2f}", f"{engine - floor:.1f}",
                         f"{(whole - engine + floor) / plain:.2f}"])
    return markdown(["Scene", "CPU", "ms in the Gaussian", "CPU without it"], rows)


def growth(results: Results) -> str:
    pairs = {}
    for scene in ("video", "modal-video"):
        pairs[f"{scene}, from 1080p to 4K"] = (f"4k/{scene}", f"scene/{scene}")
        pairs[f"{scene}, from sigma 16 to 64"] = (f"sigma-64/{scene}", f"scene/{scene}")
    for layout in ("tiled", "scattered"):
        pairs[f"planning, from 20 {layout} windows to 200"] = (f"plan/{layout}/200",
                                                               f"plan/{layout}/20")
    return markdown(["Change", "times the CPU"],
                    [[change, f"{value:.2f}"] for change, pair in pairs.items()
                     if (value := results.ratio(*pair))])


def targets(results: Results) -> str:
    """For whoever runs the benchmark. It is not part of the manual."""
    rows = []

    def add(what: str, value: float | None, bound: str, target: float) -> None:
        if value is not None:
            met = value >= target if bound == "≥" else value <= target
            rows.append([what, f"{value:.2f}", f"{bound} {target:g}", "yes" if met else "**no**"])

    ratio = results.ratio
    for scene, target in TIMES_LESS_THAN_WAYFIRE.items():
        add(f"{scene}: Wayfire's CPU to scrim's", ratio(f"wayfire/{scene}", f"scrim/{scene}"),
            "≥", target)
    add("bare-video: CPU to Weston's", ratio("scrim/bare-video", "weston/bare-video"), "≤", 1.05)
    add("modal-video: memory to Wayfire's",
        ratio("scrim/modal-video", "wayfire/modal-video", "memory"), "≤", 0.75)
    for scene, target in CPU_TO_NO_EFFECT.items():
        add(f"{scene}: CPU to no effect", ratio(f"scrim/{scene}", f"scrim-plain/{scene}"),
            "≤", target)
    for scene, target in BYTES_TO_NO_EFFECT.items():
        add(f"{scene}: bytes to no effect",
            ratio(f"scrim/{scene}", f"scrim-plain/{scene}", "bytes"), "≤", target)
    for scene, target in MOST_PASSES.items():
        add(f"{scene}: passes", results.get(f"scrim/{scene}", "passes"), "≤", target)
    fidelities = [results.get(f"scrim/{scene}", "dB") for scene in TIMES_LESS_THAN_WAYFIRE]
    add("lowest dB of the five scenes", min(filter(None, fidelities), default=None), "≥", 48)
    for scene in ("video", "modal-video"):
        add(f"engine, {scene}: 4K to 1080p", ratio(f"4k/{scene}", f"scene/{scene}"), "≤", 4.4)
        add(f"engine, {scene}: sigma 64 to 16", ratio(f"sigma-64/{scene}", f"scene/{scene}"),
            "≤", 1.3)
    for over, target in {"ui": 0, "glass": 0.4}.items():
        add(f"NV12 under {over}: bytes on a plane to composed",
            ratio(f"nv12/on-plane/{over}", f"nv12/composed/{over}", "bytes"), "≤", target)
    for layout in ("tiled", "scattered"):
        add(f"planning, {layout}: 200 windows to 20",
            ratio(f"plan/{layout}/200", f"plan/{layout}/20"), "≤", 12)
    return markdown(["Ratio", "measured", "target", "met"], rows)


def tables(results: Results) -> dict[str, str]:
    """By the name of their markers in docs/performance.md. What was not measured is left out."""
    compositors = {f"{name}/{scene}": f"{scene}: {label}"
                   for scene in SCENES for name, label in COMPOSITORS.items()}
    variants = {"scene": "", "plain": ", no effect", "4k": ", 4K", "sigma-64": ", sigma 64"}
    engine = {f"{variant}/{scene}": scene + label
              for scene in SCENES for variant, label in variants.items()}
    plans = {f"plan/{layout}/{count}": f"{count} {layout}"
             for layout in ("tiled", "scattered") for count in (20, 200)}
    video = {f"nv12/{way}/{over}": f"{label}, {way.replace('-', ' a ')}"
             for over, label in {"ui": "under a still panel", "glass": "under glass",
                                 "glass-4k": "under glass at 4K"}.items()
             for way in ("composed", "on-plane")}
    stability = [Column(f"{figure} {unit}, σ {sigma}", f"{figure}-{sigma}")
                 for figure, unit in (("flicker", "%"), ("stray", "px")) for sigma in (8, 16)]
    made = {
        "machine": "; ".join(filter(None, [results.machine, results.gpu])) + ".\n",
        "cost": effect_costs(results),
        "floor": floors(results),
        "compositors": listing(results, "Scene", compositors,
                               [CPU, P99, *COUNTS, Column("memory MB", "memory", 0, 1e6), DECIBELS,
                                Column("at σ", "sigma", 0)]),
        "start": listing(results, "Compositor", {"scrim/start": "scrim", "weston/start": "Weston"},
                         [Column("cold ms", "cold", 0), Column("warm ms", "warm", 0)]),
        "engine": listing(results, "Scene", engine,
                          [CPU, WALL, P99, *COUNTS, Column("textures MB", "textures", 2, 1e6),
                           DECIBELS]),
        "video": listing(results, "NV12", video, [CPU, *COUNTS]),
        "growth": growth(results),
        "methods": listing(results, "Method", {f"method/{name}": name for name in METHODS},
                           [CPU, *COUNTS, DECIBELS, *stability]),
        "planning": listing(results, "Windows", plans,
                            [Column("CPU ms", "cpu", 3), COUNTS[0], Column("draws", "draws", 0)]),
    }
    return {name: table for name, table in made.items() if table}
