"""Draws CPU time per frame as an SVG bar chart."""

from bench_tables import COMPOSITORS, SCENES, Results

COLOURS = dict(zip(COMPOSITORS, ["#0072b2", "#9ccbe8", "#d55e00", "#f2bf96", "#8c8c8c"]))
WIDTH, LEFT, LONGEST, BAR, GAP = 760, 110, 590, 13, 12


def plot(results: Results) -> str:
    """Empty if no compositor was measured."""
    groups = {scene: {name: time for name in COMPOSITORS
                      if (time := results.get(f"{name}/{scene}", "cpu")) is not None}
              for scene in SCENES}
    slowest = max((time for times in groups.values() for time in times.values()), default=0)
    if not slowest:
        return ""

    def bar(x: float, y: float, length: float, name: str, label: str) -> str:
        return (f'<rect x="{x}" y="{y}" width="{length:.1f}" height="{BAR - 2}" '
                f'fill="{COLOURS[name]}"/>'
                f'<text x="{x + length + 4:.1f}" y="{y + 10}">{label}</text>')

    parts = ['<text x="12" y="24" font-size="15" font-weight="bold">'
             'CPU milliseconds per 1080p frame, on a software renderer (less is better)</text>']
    x = LEFT
    for name, label in COMPOSITORS.items():
        if any(name in times for times in groups.values()):
            parts.append(bar(x, 38, BAR - 2, name, label))
            x += 34 + 6 * len(label)
    y = 66
    for scene, times in groups.items():
        if times:
            parts.append(f'<text x="{LEFT - 8}" y="{y + BAR * len(times) // 2 + 3}" '
                         f'text-anchor="end" font-size="13">{scene}</text>')
            for name, time in times.items():
                parts.append(bar(LEFT, y, LONGEST * time / slowest, name, f"{time:.1f}"))
                y += BAR
            y += GAP
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y}" '
        'font-family="sans-serif" font-size="11" fill="#222">',
        f'<rect width="{WIDTH}" height="{y}" fill="#fff"/>', *parts, "</svg>\n"])
