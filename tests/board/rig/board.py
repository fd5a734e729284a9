"""scrim in the guest, as the checks see it."""

import json
import re
import time
from typing import Any, Callable

import numpy as np

from rig import pictures
from rig.machine import GUEST_FILES, Machine
from rig.pictures import Picture
from rig.waiting import Failure, eventually, require


def background(size: tuple[int, int]) -> Picture:
    return np.full((size[1], size[0], 3), (0x20, 0x40, 0x60), np.float64)


# These follow guest/scrim.toml and guest/small.toml.
SCREEN, SECOND_SCREEN, SMALL_SCREEN = (1024, 768), (800, 600), (640, 480)
BACKGROUND, SMALL_BACKGROUND = background(SCREEN), background(SMALL_SCREEN)
PANEL_PLACE, PANEL_SIZE = (200, 160), (320, 240)

CONFIGURATION = "/etc/scrim/scrim.toml"
PLAYED_DRIVER = "/usr/local/lib/board/played-driver.so"
HIDE_DMABUF = "/usr/local/lib/board/hide-dmabuf.so"
BLUR_DECIBELS = 48

Judge = Callable[[Picture], None]  # Raises Failure at a wrong picture.


def within(levels: float, expected: Picture) -> Judge:
    def judge(actual: Picture) -> None:
        require(actual.shape == expected.shape, f"the screen is {actual.shape[1::-1]}")
        error = np.abs(actual - expected).max(axis=2)
        rows, columns = np.nonzero(error > levels)
        if rows.size:
            raise Failure(f"{rows.size} pixels are up to {error.max():.1f} levels off, from "
                          f"{columns.min()},{rows.min()} to {columns.max()},{rows.max()}")
    return judge


def exactly(expected: Picture) -> Judge:
    return within(0, expected)


def like_blur(expected: Picture) -> Judge:
    def judge(actual: Picture) -> None:
        within(8, expected)(actual)  # A few stale pixels would hardly move the mean.
        found = pictures.decibels(actual, expected)
        require(found >= BLUR_DECIBELS, f"{found:.1f} dB from the exact Gaussian")
    return judge


def passes(judge: Judge, picture: Picture) -> bool:
    try:
        judge(picture)
    except Failure:
        return False
    return True


class Client:
    """A running board-client."""

    def __init__(self, machine: Machine, app_id: str, picture: Picture, kind: str,
                 *environment: str) -> None:
        self.machine, self.app_id, self.picture = machine, app_id, picture
        self.encode = pictures.ENCODERS[kind]
        self.frames = self.counts = 0
        height, width, _ = picture.shape
        machine.ask("start", app_id, ["env", *environment, "board-client", app_id, kind,
                                      str(width), str(height)])

    def tell(self, line: str) -> None:
        self.machine.ask("tell", self.app_id, line)

    def paint(self, patch: Picture, x: int = 0, y: int = 0) -> None:
        """Commits a frame that differs by `patch`, with just that damage."""
        self.picture = pictures.pasted(self.picture, patch, x, y)
        self.frames += 1
        name = f"{self.app_id}-{self.frames}.raw"
        (self.machine.scratch / name).write_bytes(self.encode(self.picture))
        self.tell(f"/board/{name} {x} {y} {patch.shape[1]} {patch.shape[0]}")

    def busy_buffers(self) -> int:
        """How many the compositor has not released, once it has handled all that was sent."""
        self.counts += 1
        self.tell(f"count {self.counts}")
        answers = [f"busy {self.counts} {count}" for count in range(10)]
        self.expect(*answers)
        return next(answers.index(line) for line in self.said() if line in answers)

    def wait_for_frame(self) -> None:
        self.expect(f"shown /board/{self.app_id}-{self.frames}.raw")

    def said(self) -> list[str]:
        return (self.machine.scratch / f"{self.app_id}.log").read_text().splitlines()

    def expect(self, *lines: str) -> None:
        """Waits until the client has printed one of `lines`."""
        eventually(lambda: require(set(lines) & set(self.said()),
                                   f"{self.app_id} never said '{lines[0]}': {self.said()[-3:]}"))

    def expect_place(self, event: str, x: int, y: int) -> None:
        """To the pixel, less the rounding of the device's axes."""
        self.expect(*(f"{event} {x - dx} {y - dy}" for dx in (0, 1) for dy in (0, 1)))


class Board:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.clients: list[Client] = []
        self.targets: set[str] = set()
        self.added_configuration = ""
        self.second_plugged = False
        self.pid = ""
        self.setting: object = None  # What scrim was last started with.
        machine.run("mount", "-t", "debugfs", "debugfs", "/sys/kernel/debug")
        machine.run("systemctl", "start", "dbus")
        # On a busy host, udev can take longer than the unit waits for it.
        machine.run("udevadm", "settle", "--timeout=500")

    def run_with(self, **environment: str) -> None:
        """Starts scrim anew, unless it already has this environment and the machine's drivers."""
        setting = (environment, set(self.machine.drivers))
        if setting != self.setting:
            self.setting = None
            self.machine.ask("write", "/etc/scrim/environment",
                             "".join(f"{name}={value}\n" for name, value in environment.items()))
            self.machine.run("systemctl", "restart", "scrim")
            self.start_again()
            self.setting = setting

    def stop(self) -> None:
        self.setting = None
        self.machine.run("systemctl", "stop", "scrim")

    def reset(self) -> None:
        """Undoes what a check did. Fails if scrim did not live through it."""
        for client in list(self.clients):
            self.close(client)
        if self.second_plugged:
            self.plug_second(False)
        if self.added_configuration:
            self.write_configuration("")
        targets, self.targets = self.targets, set()
        if self.setting is None:  # It would not start.
            self.stop()
            return
        if self.unit("MainPID") != self.pid:
            cause = self.machine.run("journalctl", "-u", "scrim", "-p", "warning", "-o", "cat")
            self.start_again()
            raise Failure(f"scrim ended: {cause}")
        for target in targets:
            self.control("clear", target)
        self.control("reload")

    def start_again(self) -> None:
        eventually(self.stats)
        self.pid = self.unit("MainPID")

    def log(self) -> str:
        return (self.machine.scratch / "scrim.log").read_text(errors="replace")

    def unit(self, key: str) -> str:
        return self.machine.run("systemctl", "show", "--value", "-p", key, "scrim").strip()

    def control(self, *arguments: str) -> str:
        return self.machine.run("scrimctl", "--bus", "system", *arguments)

    def set_effect(self, target: str, slot: str, chain: str) -> None:
        self.targets.add(target)
        self.control("set", target, slot, chain)

    def mesa_version(self) -> str:
        return self.machine.run("dpkg-query", "-W", "-f", "${Version}", "libegl-mesa0")

    def stats(self) -> dict[str, Any]:
        outputs = {each["name"]: each for each in json.loads(self.control("stats", "--json"))}
        require("Virtual-1" in outputs, "the statistics lack Virtual-1")
        return dict(outputs["Virtual-1"])

    def output_names(self) -> set[str]:
        return {each["name"] for each in json.loads(self.control("outputs", "--json"))}

    def write_configuration(self, added: str) -> None:
        self.added_configuration = added
        self.machine.ask("write", f"{CONFIGURATION}.new",
                         (GUEST_FILES / self.machine.CONFIGURATION).read_text() + added)
        self.machine.run("mv", f"{CONFIGURATION}.new", CONFIGURATION)

    def configure(self, added: str) -> None:
        self.write_configuration(added)
        self.control("reload")

    def launch(self, app_id: str, picture: Picture, kind: str, *environment: str) -> Client:
        client = Client(self.machine, app_id, picture, kind, *environment)
        self.clients.append(client)
        client.paint(picture)
        return client

    def open(self, app_id: str, picture: Picture, kind: str = "XR24", *environment: str) -> Client:
        client = self.launch(app_id, picture, kind, *environment)
        client.wait_for_frame()
        return client

    def close(self, client: Client) -> None:
        self.clients.remove(client)
        self.machine.ask("stop", client.app_id)

    def plug_second(self, plugged: bool) -> None:
        """Forces the connector's status, and sends the event that a driver would."""
        self.second_plugged = plugged
        self.machine.ask("write", "/sys/class/drm/card0-Virtual-2/status",
                         "on" if plugged else "off")
        self.machine.ask("write", "/sys/class/drm/card0/uevent", "change")
        eventually(lambda: require(("Virtual-2" in self.output_names()) == plugged,
                                   "scrim has not noticed the hotplug"))

    def kms_state(self) -> str:
        return str(self.machine.ask("read", "/sys/kernel/debug/dri/0/state"))

    def framebuffer(self) -> str:
        """The kernel's id of what the first screen's primary plane shows."""
        return str(re.findall(r"fb=(\d+)", self.kms_state())[0])

    def expect(self, judge: Judge, head: int = 0) -> None:
        eventually(lambda: judge(self.machine.screen(head)))

    def expect_change(self, before: Judge, after: Judge, change: Callable[[], object]) -> None:
        """Watches the screen all through `change`: it goes from one picture to the other, once."""
        self.expect(before)
        with self.machine.filming() as film:
            change()
            self.expect(after)
            time.sleep(0.5)
        changed = False
        for number, frame in enumerate(film):
            changed = changed or not passes(before, frame)
            if changed and not passes(after, frame):
                pictures.write_ppm(self.machine.scratch / "wrong-frame.ppm", frame)
                raise Failure(f"picture {number + 1} of {len(film)} is wrong: wrong-frame.ppm")
