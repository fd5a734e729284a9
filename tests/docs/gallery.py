"""Writes the reference in docs/filters.md from the catalogue, and renders its gallery."""
# mypy: disable-error-code="import"

import argparse
import math
import shutil
import subprocess
import tempfile
from pathlib import Path

import reference
from PIL import Image, ImageDraw

SIDE = 184
SIZE = (2 * SIDE, SIDE)
WINDOW_SIDE = 112
ON_A_WINDOW = {"drop-shadow", "opacity", "reflection"}

# `preview` shows no more than the picture, so this brings what lies below it into view.
LOOK_BELOW = f"""// @kind warp
// @reach {WINDOW_SIDE}
vec2 warp(vec2 position) {{ return position + vec2(0.0, size().y); }}
"""


class Studio:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        (folder / "filters").mkdir()
        (folder / "filters/look-below.glsl").write_text(LOOK_BELOW)
        (folder / "scrim.toml").touch()
        shutil.copy(reference.ROOT / "config/warm.cube", folder)

        demo = Image.open(reference.ROOT / "docs/images/demo.png").convert("RGBA")
        cover = demo.crop((992, 58, 1168, 234)).resize((SIDE, SIDE), Image.Resampling.LANCZOS)
        self.scene = Image.new("RGBA", SIZE)
        self.scene.paste(cover)
        self.scene.paste(demo.crop((548, 16, 548 + SIDE, 16 + SIDE)), (SIDE, 0))

        shape = Image.new("L", (1024, 1024))
        ImageDraw.Draw(shape).rounded_rectangle((0, 0, 1023, 1023), 110, fill=255)
        self.window = cover.resize((WINDOW_SIDE, WINDOW_SIDE), Image.Resampling.LANCZOS)
        self.window.putalpha(shape.resize(self.window.size, Image.Resampling.BOX))

    def preview(self, picture: Image.Image, chain: str) -> Image.Image:
        picture.save(self.folder / "in.png", compress_level=1)
        subprocess.run(["scrimctl", "preview", "--config", "scrim.toml", "in.png", "out.png",
                        chain], cwd=self.folder, check=True)
        return Image.open(self.folder / "out.png").convert("RGBA")

    def on_a_window(self, entry: reference.Entry) -> Image.Image:
        chain = entry["example"]
        layer = Image.new("RGBA", SIZE)
        left = (SIZE[0] - WINDOW_SIDE) // 2
        if entry["only-on"]:  # It goes by the window's bounds, which are the picture's.
            layer.paste(self.preview(self.window, chain), (left, 16))
            layer.paste(self.preview(self.window, f"{chain} look-below()"),
                        (left, 16 + WINDOW_SIDE))
        else:
            layer.paste(self.window, (left, (SIDE - WINDOW_SIDE) // 2))
            layer = self.preview(layer, chain)
        wall = Image.new("RGBA", SIZE, "#f2f3f7")
        for y in range(0, SIZE[1], 8):
            for x in range(y % 16, SIZE[0], 16):
                wall.paste("#e2e4ec", (x, y, x + 8, y + 8))
        return Image.alpha_composite(wall, layer)

    def on_jagged_edges(self, chain: str) -> Image.Image:
        side = math.ceil(SIDE / 3)
        drawing = Image.new("RGBA", (side, side), "#141830")
        pen = ImageDraw.Draw(drawing)
        pen.ellipse((5, 5, side - 6, side - 6), outline="#4be3ff", width=5)
        pen.polygon([(41, 17), (37, 46), (30, 36), (17, 36)], fill="white")
        pair = Image.new("RGBA", (2 * side, side))
        pair.paste(drawing)
        pair.paste(self.preview(drawing, chain), (side, 0))
        return pair.resize((6 * side, 3 * side), Image.Resampling.NEAREST).crop((0, 0, *SIZE))

    def with_a_grid(self) -> Image.Image:
        grid = Image.new("RGBA", SIZE)
        pen = ImageDraw.Draw(grid)
        for at in range(8, SIZE[0], 16):
            pen.line((at, 0, at, SIDE), fill="#ffffff50")
            pen.line((0, at, SIZE[0], at), fill="#ffffff50")
        return Image.alpha_composite(self.scene, grid)

    def as_a_pane(self, chain: str) -> Image.Image:
        wall = self.with_a_grid()
        box = (40, 24, SIZE[0] - 40, SIDE - 24)
        wall.paste(self.preview(wall.crop(box), chain), box)
        return wall

    def picture(self, entry: reference.Entry) -> Image.Image:
        if entry["name"] in ON_A_WINDOW:
            return self.on_a_window(entry)
        if entry["name"] == "fxaa":
            return self.on_jagged_edges(entry["example"])
        if entry["name"] == "refract":
            return self.as_a_pane(entry["example"])
        subject = self.with_a_grid() if entry["kind"] == "warp" else self.scene
        return self.preview(subject, entry.get("example", entry["name"]))


def save(name: str, picture: Image.Image) -> None:
    path = reference.PAGE.parent / reference.picture_of(name)
    path.parent.mkdir(exist_ok=True)
    picture.convert("RGB").save(path, quality=88, subsampling=0, optimize=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="filter-reference", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="render only these pictures")
    names = set(parser.parse_args().names)
    entries = reference.catalogue()
    known = {entry["name"] for entry in entries}
    if names - known:
        parser.error(f"not in the catalogue: {', '.join(sorted(names - known))}")
    reference.PAGE.write_text(reference.page_for(entries), encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        studio = Studio(Path(folder))
        save("none", studio.scene)
        for entry in entries:
            if entry["name"] in (names or known) - reference.UNPICTURED:
                save(entry["name"], studio.picture(entry))
    print(f"Wrote {reference.PAGE}")


if __name__ == "__main__":
    main()
