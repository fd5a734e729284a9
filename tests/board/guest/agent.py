"""Runs in the guest and carries out the host's requests: a JSON array a line, each answered."""

import fcntl
import json
import os
import struct
import subprocess
from typing import Any

import scanout
from crcs import CrcLog

EV_SYN, EV_KEY, EV_ABS = 0, 1, 3
BTN_TOUCH = 0x14A
ABS_X, ABS_Y, ABS_MT_SLOT, ABS_MT_X, ABS_MT_Y, ABS_MT_TRACKING_ID = 0, 1, 0x2F, 0x35, 0x36, 0x39
INPUT_PROP_DIRECT = 1
UI_DEV_CREATE = 0x5501
UI_SET_EVBIT, UI_SET_KEYBIT, UI_SET_ABSBIT = 0x40045564, 0x40045565, 0x40045567
UI_SET_PROPBIT = 0x4004556E
VT_ACTIVATE = 0x5606
BUS_VIRTUAL = 6
AXIS_COUNT = 64
AXIS_MAXIMUM = 32767


class TouchScreen:
    """A uinput device, since Debian 12's QEMU emulates no touch screen."""

    def __init__(self, name: str) -> None:
        self.device = os.open("/dev/uinput", os.O_WRONLY)
        axes = (ABS_X, ABS_Y, ABS_MT_SLOT, ABS_MT_X, ABS_MT_Y, ABS_MT_TRACKING_ID)
        for request, values in ((UI_SET_EVBIT, (EV_KEY, EV_ABS)), (UI_SET_KEYBIT, (BTN_TOUCH,)),
                                (UI_SET_ABSBIT, axes), (UI_SET_PROPBIT, (INPUT_PROP_DIRECT,))):
            for value in values:
                fcntl.ioctl(self.device, request, value)
        maxima = [AXIS_MAXIMUM if axis in axes else 0 for axis in range(AXIS_COUNT)]
        maxima[ABS_MT_SLOT] = 1
        # struct uinput_user_dev; each axis's minimum, fuzz and flat stay 0.
        os.write(self.device, struct.pack(f"80s4HI{AXIS_COUNT}i{3 * 4 * AXIS_COUNT}x",
                                          name.encode(), BUS_VIRTUAL, 1, 1, 1, 0, *maxima))
        fcntl.ioctl(self.device, UI_DEV_CREATE)

    def tap(self, across: float, down: float) -> None:
        x, y = round(across * AXIS_MAXIMUM), round(down * AXIS_MAXIMUM)
        self.report((EV_ABS, ABS_MT_TRACKING_ID, 1), (EV_ABS, ABS_MT_X, x), (EV_ABS, ABS_MT_Y, y),
                    (EV_ABS, ABS_X, x), (EV_ABS, ABS_Y, y), (EV_KEY, BTN_TOUCH, 1))
        self.report((EV_ABS, ABS_MT_TRACKING_ID, -1), (EV_KEY, BTN_TOUCH, 0))

    def report(self, *events: tuple[int, int, int]) -> None:
        for event in (*events, (EV_SYN, 0, 0)):
            os.write(self.device, struct.pack("llHHi", 0, 0, *event))


class Agent:
    """Each method is a request."""

    def __init__(self) -> None:
        self.programs: dict[str, subprocess.Popen[bytes]] = {}
        self.touch_screens: dict[str, TouchScreen] = {}
        self.crc_log: CrcLog | None = None

    def run(self, command: list[str], timeout: float) -> tuple[int, str]:
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              text=True, errors="replace", timeout=timeout)
        return done.returncode, done.stdout

    def read(self, path: str) -> str:
        with open(path) as file:
            return file.read()

    def write(self, path: str, text: str) -> None:
        with open(path, "w") as file:
            file.write(text)

    def start(self, name: str, command: list[str]) -> None:
        with open(f"/board/{name}.log", "w") as log:
            self.programs[name] = subprocess.Popen(command, bufsize=0, stdin=subprocess.PIPE,
                                                   stdout=log, stderr=log)

    def tell(self, name: str, line: str) -> None:
        pipe = self.programs[name].stdin
        assert pipe
        pipe.write(f"{line}\n".encode())

    def stop(self, name: str) -> None:
        with self.programs.pop(name) as program:
            program.kill()

    def save_scanout(self, node: str, path: str) -> dict[str, Any]:
        return scanout.save(node, path)

    def save_planes(self, node: str, path: str) -> list[dict[str, Any]]:
        return scanout.save_planes(node, path)

    def watch_crcs(self, watching: bool) -> None:
        if self.crc_log:
            self.crc_log.close()
        self.crc_log = CrcLog() if watching else None

    def crcs(self) -> list[int]:
        return list(self.crc_log.seen) if self.crc_log else []

    def switch_terminal(self, number: int) -> None:
        with open("/dev/tty0", "wb") as terminal:
            fcntl.ioctl(terminal, VT_ACTIVATE, number)

    def plug_touch_screen(self, name: str) -> None:
        self.touch_screens[name] = TouchScreen(name)

    def tap(self, name: str, across: float, down: float) -> None:
        self.touch_screens[name].tap(across, down)


def serve() -> None:
    os.environ.update(XDG_RUNTIME_DIR="/run/scrim", WAYLAND_DISPLAY="wayland-0",
                      ASAN_OPTIONS="detect_leaks=0", SYSTEMD_BUS_TIMEOUT="600")
    agent = Agent()
    [name] = os.listdir("/sys/class/virtio-ports")
    port = os.open(f"/dev/{name}", os.O_RDWR)
    with open(port) as requests, open(os.dup(port), "w") as answers:
        print(json.dumps({"return": "ready"}), file=answers, flush=True)
        for line in requests:
            method, *arguments = json.loads(line)
            answer: dict[str, Any]
            try:
                answer = {"return": getattr(agent, method)(*arguments)}
            except (OSError, subprocess.TimeoutExpired) as error:
                answer = {"error": str(error)}
            print(json.dumps(answer), file=answers, flush=True)


if __name__ == "__main__":
    serve()
