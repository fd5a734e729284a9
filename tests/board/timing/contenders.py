"""The compositors that are timed, and one run of one of them under timing-client."""

import time
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Iterator

from rig.machine import Machine
from rig.pictures import Picture, as_xrgb
from rig.waiting import PATIENCE, require

RUNTIME = "/run/timing"
IDLE_CLIENT = "/usr/local/bin/idle-client"


@dataclass(frozen=True)
class Mode:
    width: int
    height: int
    hertz: int

    def __str__(self) -> str:
        return f"{self.width}x{self.height} at {self.hertz} Hz"

    def modeline(self) -> str:
        across, down = self.width + 160, self.height + 20
        return (f"{across * down * self.hertz / 1e6:.3f} "
                f"{self.width} {self.width + 16} {self.width + 112} {across} "
                f"{self.height} {self.height + 4} {self.height + 8} {down} -hsync -vsync")


@dataclass(frozen=True)
class Contender:
    name: str
    command: tuple[str, ...]
    settings_file: str
    settings: str


def scrim(name: str, settings: str) -> Contender:
    file = f"{RUNTIME}/scrim.toml"
    return Contender(name, ("scrim", "--backend", "drm", "--socket", "wayland-1",
                            "--config", file), file, settings)


def weston(name: str, mode: Mode, repaint_window: int = 7) -> Contender:
    """With GL, no helper clients and no fading in. Its kiosk shell shows nothing with no input."""
    file = f"{RUNTIME}/weston.ini"
    return Contender(
        name, ("weston", "--backend=drm-backend.so", "--tty=1", "--socket=wayland-1",
               f"--config={file}"), file,
        f"[core]\nrequire-input=false\nidle-time=0\nrepaint-window={repaint_window}\n"
        f"[shell]\nclient={IDLE_CLIENT}\nstartup-animation=none\n[input-method]\npath=\n"
        f"[output]\nname=Virtual-1\nmode={mode.modeline()}\n")


def prepare(machine: Machine, driver: str) -> None:
    machine.wait_for_boot()
    machine.run("udevadm", "settle", "--timeout=500")
    machine.load_driver(driver)
    machine.run("systemctl", "start", "dbus", "seatd")
    machine.run("mkdir", "-m", "700", RUNTIME)
    machine.ask("write", IDLE_CLIENT, '#!/bin/bash\nread -r -u "$WAYLAND_SOCKET"\n')
    machine.run("chmod", "+x", IDLE_CLIENT)


class Run:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.answers_read = 0

    def answer(self, word: str) -> list[float]:
        """The numbers of the client's next line, which must begin with `word`."""
        deadline = time.monotonic() + 3 * PATIENCE
        while time.monotonic() < deadline:
            log = (self.machine.scratch / "timing.log").read_text(errors="replace")
            lines = log.split("\n")[self.answers_read:-1]
            if lines:
                self.answers_read += 1
                said, *numbers = lines[0].split()
                if said != word:
                    time.sleep(2)  # For the compositor's log to be copied.
                require(said == word, f"timing-client says: {lines[0]}")
                return [float(number) for number in numbers]
            time.sleep(0.05)
        raise TimeoutError(f"timing-client never said '{word}'")

    def play(self, manner: str, frames: int) -> tuple[float, list[float]]:
        """Returns the refreshes for each frame presented, and each one's delay in ms."""
        self.machine.ask("tell", "timing", f"{manner} {frames}")
        refreshes, *delays = self.answer(manner)
        return refreshes, delays


@contextmanager
def running(machine: Machine, contender: Contender, scene: str,
            picture: Picture) -> Iterator[tuple[Run, float]]:
    """Also yields the ms from the exec until the picture was presented."""
    (machine.scratch / "pixels.raw").write_bytes(as_xrgb(picture))
    machine.ask("write", contender.settings_file, contender.settings)
    height, width, _ = picture.shape
    # The guest's memory takes a compositor's log far more quickly than /board would.
    machine.ask("start", "timing", [
        "sh", "-c", f'"$@" 2>{RUNTIME}/log || cp {RUNTIME}/log /board/compositor.log', "sh",
        "env", f"XDG_RUNTIME_DIR={RUNTIME}", f"XDG_CACHE_HOME={RUNTIME}/cache", f"HOME={RUNTIME}",
        "WAYLAND_DISPLAY=wayland-1", "timing-client", scene, str(width), str(height),
        "/board/pixels.raw", *contender.command])
    run = Run(machine)
    yield run, run.answer("start")[0]
    machine.ask("tell", "timing", "end")
    run.answer("end")
    machine.ask("stop", "timing")
