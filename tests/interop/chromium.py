"""Compares the CSS filters with headless Chromium's, on the same pictures."""
# mypy: disable-error-code="import"

import argparse
import math
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
SIDE = 160
# Around what is blurred, since CSS has transparent surroundings where an output repeats its edge.
MARGIN = 64
CELL = SIDE + 2 * MARGIN
COLUMNS = 12
# A screenshot has no alpha. Over black and over white, an error in alpha shows too.
WALLS = {"black": 0, "white": 255}

SINGLE = [
    "brightness(0.6)", "brightness(1.7)", "contrast(0.5)", "contrast(180%)", "grayscale(1)",
    "grayscale(40%)", "hue-rotate(90deg)", "hue-rotate(-0.6turn)", "invert(1)", "invert(0.3)",
    "opacity(0.45)", "saturate(0.3)", "saturate(180%)", "sepia(1)", "sepia(0.5)", "sepia(200%)",
]
SEVERAL = [
    "brightness(0.6) sepia(0.3)", "contrast(1.6) saturate(1.2)", "brightness(2) brightness(0.5)",
    "invert(1) hue-rotate(180deg)", "sepia(1) hue-rotate(190deg) saturate(2)",
    "opacity(0.7) invert(0.8) contrast(1.3)",
    "grayscale(0.3) sepia(0.4) saturate(1.5) brightness(0.9) contrast(1.1)",
]
SPREADING = [
    "blur(1px)", "blur(2px)", "blur(5px)", "blur(8px)", "blur(16px)",
    "blur(16px) saturate(180%) brightness(0.6)", "sepia(1) blur(4px)",
    "drop-shadow(6px 9px black)", "drop-shadow(4px 6px 5px rgba(0, 0, 0, 0.6))",
    "drop-shadow(#ff4000 -8px 3px 12px)", "drop-shadow(0 0 3px cyan) drop-shadow(5px 5px 8px navy)",
]
# Each group's chains, and the most levels that they may differ by; None where dB are the measure.
GROUPS = {"one colour function": (SINGLE, 2), "several colour functions": (SEVERAL, 3),
          "blur and drop-shadow": (SPREADING, None)}
LEAST_DB = 40
# Chromium has two blurs. Its GPU code, which a desktop runs, can run on the CPU in SwiftShader.
RENDERERS = {"gpu": ["--use-gl=angle", "--use-angle=swiftshader", "--ignore-gpu-blocklist"],
             "software": ["--disable-gpu"]}

Levels = NDArray[np.float64]


@dataclass
class Difference:
    levels: int
    db: float


def write_pictures(folder: Path) -> list[str]:
    """Part of the demo above a sweep of colours; as it is, and with every alpha and a hole."""
    demo = Image.open(ROOT / "docs/images/demo.png").convert("RGBA")
    opaque = np.array(demo.crop((1000, 100, 1000 + SIDE, 100 + SIDE)))
    y, x = np.mgrid[:SIDE, :SIDE]
    sweep = np.dstack([x % 16 * 17, y % 16 * 17, (x // 16 + y // 16 % 4 * 10) * 255 // 39])
    opaque[-64:, :, :3] = sweep[-64:]
    translucent = opaque.copy()
    translucent[..., 3] = np.clip(x * 2, 0, 255) * (np.hypot(x - 110, y - 50) > 24)
    pictures = {"opaque": opaque, "translucent": translucent}
    for name, picture in pictures.items():
        Image.fromarray(picture).save(folder / f"{name}.png")
        padded = np.pad(picture, ((MARGIN, MARGIN), (MARGIN, MARGIN), (0, 0)))
        Image.fromarray(padded).save(folder / f"{name}-padded.png")
    return list(pictures)


def place_of(index: int) -> tuple[int, int]:
    return index % COLUMNS * CELL, index // COLUMNS * CELL


def screenshot(browser: list[str], folder: Path, cells: list[tuple[str, str, str]]) -> Levels:
    page = ["<!doctype html><style>div, img { position: absolute }",
            f"div {{ width: {CELL}px; height: {CELL}px; overflow: hidden }}",
            f"img {{ left: {MARGIN}px; top: {MARGIN}px }}</style>"]
    for index, (chain, picture, wall) in enumerate(cells):
        x, y = place_of(index)
        page.append(f'<div style="left: {x}px; top: {y}px; background: {wall}">'
                    f'<img src="{picture}.png" style="filter: {chain}"></div>')
    (folder / "page.html").write_text("\n".join(page))
    shot, profile = folder / "chromium.png", folder / "profile"
    shot.unlink(missing_ok=True)
    # A spare row, since the window's frame takes some of its height.
    height = place_of(len(cells))[1] + 2 * CELL
    ended = subprocess.run(
        [*browser, "--headless", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={profile}",
         "--force-color-profile=srgb", "--force-device-scale-factor=1", "--hide-scrollbars",
         f"--window-size={COLUMNS * CELL},{height}", f"--screenshot={shot}",
         *(["--no-sandbox"] if os.geteuid() == 0 else []), (folder / "page.html").as_uri()],
        capture_output=True, text=True, timeout=300)
    shutil.rmtree(profile, ignore_errors=True)
    if not shot.exists():
        sys.exit(f"{browser[0]} took no screenshot:\n{ended.stderr}")
    return np.array(Image.open(shot).convert("RGB"), np.float64)


def preview(folder: Path, picture: str, chain: str) -> Levels:
    (folder / "empty.toml").touch()
    subprocess.run(["scrimctl", "preview", "--config", "empty.toml", picture, "preview.png", chain],
                   cwd=folder, check=True)
    return np.array(Image.open(folder / "preview.png").convert("RGBA"), np.float64)


def difference(ours: Levels, wall: int, cell: Levels) -> Difference:
    alpha = ours[..., 3:] / 255
    shown = np.rint(ours[..., :3] * alpha + wall * (1 - alpha))
    inset = (CELL - len(ours)) // 2
    theirs = cell[inset:CELL - inset, inset:CELL - inset]
    # Margin that neither touches would flatter the mean.
    errors = (shown - theirs)[((shown != wall) | (theirs != wall)).any(axis=2)]
    mean_square = float(np.mean(errors ** 2))
    return Difference(int(np.abs(errors).max()),
                      10 * math.log10(255 ** 2 / mean_square) if mean_square else math.inf)


def worst(differences: list[Difference]) -> Difference:
    return Difference(max(d.levels for d in differences), min(d.db for d in differences))


def main() -> int:
    parser = argparse.ArgumentParser(prog="chromium-check", description=__doc__)
    parser.add_argument("--browser", default="chromium", help="the program to run")
    parser.add_argument("--renderer", choices=RENDERERS, default="gpu", help="Chromium's")
    parser.add_argument("--pictures", type=Path, default=ROOT / "build-demo/chromium",
                        help="the folder for the page and its screenshot")
    options = parser.parse_args()
    if not shutil.which(options.browser):
        sys.exit(f"there is no {options.browser} on PATH; name another with --browser")
    folder = options.pictures.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    pictures = write_pictures(folder)
    cells = [(chain, picture, wall) for chains, _ in GROUPS.values() for chain in chains
             for picture in pictures for wall in WALLS]
    shot = screenshot([options.browser, *RENDERERS[options.renderer]], folder, cells)

    def compare(chain: str, picture: str) -> Difference:
        ours = preview(folder, f"{picture}{'-padded' if chain in SPREADING else ''}.png", chain)
        places = {wall: place_of(cells.index((chain, picture, wall))) for wall in WALLS}
        return worst([difference(ours, WALLS[wall], shot[y:y + CELL, x:x + CELL])
                      for wall, (x, y) in places.items()])

    verdicts = []
    for group, (chains, most_levels) in GROUPS.items():
        print(f"\n{group:<78}" + "".join(f"{picture:>22}" for picture in pictures))
        for chain in chains:
            found = [compare(chain, picture) for picture in pictures]
            both = worst(found)
            verdicts.append(both.levels <= most_levels if most_levels else both.db >= LEAST_DB)
            print(f"{'ok' if verdicts[-1] else 'FAILED':<7}{chain:<71}"
                  + "".join(f"{d.levels:>7} levels {d.db:4.1f} dB" for d in found), flush=True)
    print(f"\nThe page and its screenshot are in {folder}")
    print(f"{sum(verdicts)} passed, {verdicts.count(False)} failed")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
