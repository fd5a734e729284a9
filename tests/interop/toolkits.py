"""Runs Qt, GTK, waylandsink, swaybg and wlr-randr under effects, and saves screenshots."""

import argparse
import contextlib
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable, Iterator

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
WIDTH, HEIGHT = 960, 540
SIZE = f"{WIDTH}x{HEIGHT}"
PATIENCE_SECONDS = 180

# The windows are short, so that their menus hang over the edge.
CONFIGURATION = """
[[window]]
app-id = "*"
x = 100
y = 80
width = 360
height = 170
"""


class Desk:
    """A scrim in an X server of its own, on a bus of its own."""

    def __init__(self, folder: Path, pictures: Path) -> None:
        self.folder = folder
        self.pictures = pictures
        self.processes: dict[str, subprocess.Popen[bytes]] = {}
        self.environment = {
            "PATH": os.environ["PATH"], "HOME": str(folder), "XDG_RUNTIME_DIR": str(folder),
            "LANG": "C.UTF-8", "QT_QPA_PLATFORM": "wayland", "GDK_BACKEND": "wayland",
            "NO_AT_BRIDGE": "1", "GSETTINGS_BACKEND": "memory", "GIO_USE_VFS": "local"}

    @contextlib.contextmanager
    def running(self, name: str, *command: str) -> Iterator[None]:
        with open(self.folder / f"{name}.out", "wb") as out, \
                open(self.pictures / f"{name}.log", "wb") as log:
            process = subprocess.Popen(command, env=self.environment, stdout=out, stderr=log)
        self.processes[name] = process
        try:
            yield
        finally:
            del self.processes[name]
            process.terminate()
            process.wait()

    @contextlib.contextmanager
    def started(self) -> Iterator[None]:
        (self.folder / "scrim.toml").write_text(CONFIGURATION)
        with self.running("xvfb", "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset",
                          "-screen", "0", f"{SIZE}x24"), \
                self.running("bus", "dbus-daemon", "--session", "--nofork", "--print-address",
                             f"--address=unix:path={self.folder}/bus"):
            self.environment |= {"DISPLAY": ":" + self.first_line("xvfb"),
                                 "DBUS_SESSION_BUS_ADDRESS": self.first_line("bus")}
            with self.running("scrim", "scrim", "--backend", "x11", "--size", SIZE, "--socket",
                              "scrim", "--config", str(self.folder / "scrim.toml")):
                self.environment["WAYLAND_DISPLAY"] = "scrim"
                self.wait_for("scrim", lambda: "X11-1" in self.scrimctl("outputs", check=False))
                yield

    def wait_for(self, what: str, condition: Callable[[], bool]) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            for name, process in self.processes.items():
                if process.poll() is not None:
                    sys.exit(f"{name} ended; see {self.pictures / name}.log")
            if time.monotonic() > deadline:
                sys.exit(f"gave up waiting for {what}; the logs are in {self.pictures}")
            time.sleep(0.5)

    def first_line(self, name: str) -> str:
        out = self.folder / f"{name}.out"
        self.wait_for(f"a line from {name}", lambda: "\n" in out.read_text())
        return out.read_text().splitlines()[0]

    def run(self, *command: str, check: bool = True) -> str:
        ended = subprocess.run(command, env=self.environment, capture_output=True, text=True,
                               timeout=PATIENCE_SECONDS)
        if check and ended.returncode:
            sys.exit(f"{' '.join(command)} failed:\n{ended.stderr}")
        return ended.stdout

    def scrimctl(self, *words: str, check: bool = True) -> str:
        return self.run("scrimctl", "--bus", "session", *words, check=check)

    def await_window(self, name: str) -> None:
        self.wait_for(f"the window {name}", lambda: name in self.scrimctl("windows"))

    def screenshot(self, path: Path, *options: str) -> bytes:
        self.scrimctl("screenshot", str(path), *options)
        return path.read_bytes()

    def still_picture(self, unlike: bytes = b"") -> bytes:
        """The unfiltered picture, once it has changed from `unlike` and come to rest."""
        seen = [unlike]

        def rests() -> bool:
            seen.append(self.screenshot(self.folder / "now.png", "--unfiltered"))
            return seen[-2] == seen[-1] != unlike

        self.wait_for("the picture to change and rest", rests)
        return seen[-1]

    def open_menu(self, app: str, x: int, y: int) -> None:
        self.await_window(app)
        closed = self.still_picture()
        self.run("xdotool", "mousemove", str(x), str(y), "click", "1")
        self.first_line(app)
        self.still_picture(unlike=closed)

    def show(self, name: str, target: str, **chains: str) -> None:
        """Saves a picture with those slots set, each of which must change it."""
        path = self.pictures / f"{name}.png"
        picture = self.screenshot(path)
        for slot, chain in chains.items():
            self.scrimctl("set", target, slot, chain)
            before, picture = picture, self.screenshot(path)
            if picture == before:
                sys.exit(f"{chain} in the {slot} of {target} changed nothing in {path}")
        self.scrimctl("clear", target)
        print(path, *(f"    {slot}: {chain}" for slot, chain in chains.items()), sep="\n",
              flush=True)


def tour(desk: Desk) -> None:
    desk.await_window("wallpaper")
    desk.show("swaybg", "layer:wallpaper", content="blur(3px) sepia(0.8)")

    with desk.running("gtk-app", sys.executable, str(HERE / "gtk_app.py")):
        desk.open_menu("gtk-app", 130, 140)
        desk.show("gtk", "app:gtk-app", content="invert(1) hue-rotate(180deg) opacity(0.7)",
                  backdrop="blur(12px) brightness(2)", surround="grayscale(1)")

    with desk.running("waylandsink", "gst-launch-1.0", "videotestsrc", "pattern=smpte100", "!",
                      "video/x-raw,width=360,height=170,framerate=2/1", "!", "waylandsink"):
        desk.await_window("360x170")
        desk.still_picture()
        desk.show("waylandsink", "app:*", content="twist(120deg, 80px) reflection(gap=4px)",
                  surround="blur(8px) dim(0.4)")

    glass = {"backdrop": "blur(12px) saturate(180%)", "content": "sepia(0.6)"}
    with desk.running("qt-app", sys.executable, str(HERE / "qt_app.py")):
        desk.open_menu("qt-app", 125, 92)
        desk.show("qt", "app:qt-app", **glass)
        upright = desk.still_picture()
        desk.scrimctl("set", "output:*", "content", "hue-rotate(60deg)")
        desk.run("wlr-randr", "--output", "X11-1", "--transform", "180", "--scale", "1.5")
        desk.still_picture(unlike=upright)
        desk.show("wlr-randr", "app:qt-app", **glass)

    desk.wait_for("the window to go", lambda: "qt-app" not in desk.scrimctl("windows"))
    with desk.running("qt-app", sys.executable, str(HERE / "qt_app.py")):
        desk.open_menu("qt-app", WIDTH - 125 * 3 // 2, HEIGHT - 92 * 3 // 2)
        desk.show("qt-turned-and-scaled", "app:qt-app", **glass)


def main() -> None:
    parser = argparse.ArgumentParser(prog="toolkit-check", description=__doc__)
    parser.add_argument("--pictures", type=Path, default=ROOT / "build-demo/toolkits",
                        help="the folder for the screenshots and logs")
    pictures = parser.parse_args().pictures.resolve()
    pictures.mkdir(parents=True, exist_ok=True)
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    with tempfile.TemporaryDirectory() as folder:
        desk = Desk(Path(folder), pictures)
        with desk.started(), desk.running("swaybg", "swaybg", "--mode", "fill", "--image",
                                          str(ROOT / "docs/images/demo.png")):
            tour(desk)


if __name__ == "__main__":
    main()
