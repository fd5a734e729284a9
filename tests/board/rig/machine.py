"""QEMU: its screens and input devices through QMP, and the agent inside it."""

import json
import socket
import subprocess
import tarfile
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterator

from rig import kernel
from rig.pictures import Picture, from_ppm
from rig.waiting import PATIENCE, Failure, require

GUEST_FILES = Path(__file__).parents[1] / "guest"
TABLET_MAXIMUM = 32767


class Channel:
    """JSON lines over a socket, whose other end QEMU inherits."""

    def __init__(self) -> None:
        self.socket, self.far_end = socket.socketpair()
        self.socket.settimeout(4 * PATIENCE)
        self.lines = self.socket.makefile()

    def answer(self) -> Any:
        for line in self.lines:
            message = json.loads(line)
            if "error" in message:
                raise Failure(str(message["error"]))
            if "return" in message:
                return message["return"]
        raise ConnectionError("QEMU has ended")

    def ask(self, request: object) -> Any:
        self.socket.sendall(json.dumps(request).encode() + b"\n")
        return self.answer()


class Machine:
    """The guest sees the host's root, with `files` (by guest path) added, and `scratch` as /board.

    It has no network, and can write nothing on the host but `scratch`.
    """

    KERNEL = kernel.STOCK
    CONFIGURATION = "scrim.toml"  # Among the guest's files.
    DEVICES: tuple[str, ...] = (
        "-display", "none", "-device", "virtio-gpu-pci,id=gpu,max_outputs=2,xres=1024,yres=768",
        "-device", "virtio-keyboard-pci", "-device", "virtio-tablet-pci")

    def __init__(self, scratch: Path, files: dict[str, Path],
                 environment: dict[str, str] | None = None) -> None:
        self.scratch = scratch
        self.drivers: set[str] = set()
        with tarfile.open(scratch / "stage.tar", "w", dereference=True) as stage:
            for name, file in {
                "/etc/systemd/system/board.service": GUEST_FILES / "board.service",
                "/etc/systemd/system/board-users.service": GUEST_FILES / "board-users.service",
                "/usr/local/lib/board/agent.py": GUEST_FILES / "agent.py",
                "/usr/local/lib/board/scanout.py": GUEST_FILES / "scanout.py",
                "/usr/local/lib/board/crcs.py": GUEST_FILES / "crcs.py",
                "/etc/scrim/scrim.toml": GUEST_FILES / self.CONFIGURATION,
                "/etc/udev/rules.d/90-hotplug.rules": GUEST_FILES / "hotplug.rules",
                **files,
            }.items():
                entry = stage.gettarinfo(file, name)
                entry.mode = 0o755 if entry.mode & 0o100 else 0o644  # Whatever the host's umask.
                with file.open("rb") as content:
                    stage.addfile(entry, content)
        image, initramfs = kernel.prepare_boot(self.KERNEL, GUEST_FILES / "init", scratch)

        self.monitor, self.agent = Channel(), Channel()
        self.monitor_lock = threading.Lock()
        far_ends = [channel.far_end.fileno() for channel in (self.monitor, self.agent)]
        self.qemu = subprocess.Popen([
            "qemu-system-x86_64", "-M", "q35", "-accel", "tcg", "-cpu", "Nehalem", "-smp", "1",
            "-m", "2048", "-nodefaults", "-no-reboot", "-nic", "none", "-vga", "none",
            *self.DEVICES, "-serial", "file:console.log", "-kernel", image, "-initrd", initramfs,
            "-append", "console=ttyS0 quiet panic=-1 mitigations=off no_timer_check "
                       "systemd.default_timeout_start_sec=900",  # For a busy host.
            "-virtfs", "local,path=/,mount_tag=host,security_model=none,readonly=on,"
                       "multidevs=remap",
            "-virtfs", "local,path=.,mount_tag=board,security_model=none",
            "-chardev", f"socket,id=monitor,fd={far_ends[0]}", "-mon", "monitor,mode=control",
            "-chardev", f"socket,id=agent,fd={far_ends[1]}",
            "-device", "virtio-serial-pci", "-device", "virtserialport,chardev=agent",
        ], cwd=scratch, env=environment, stdin=subprocess.DEVNULL, pass_fds=far_ends)
        for channel in (self.monitor, self.agent):
            channel.far_end.close()

    def wait_for_boot(self) -> None:
        self.qmp("qmp_capabilities")
        self.agent.answer()

    def power_off(self) -> None:
        self.qemu.kill()
        self.qemu.wait()

    def qmp(self, command: str, **arguments: object) -> Any:
        with self.monitor_lock:
            return self.monitor.ask({"execute": command, "arguments": arguments})

    def ask(self, method: str, *arguments: object) -> Any:
        """Calls a method of the Agent in guest/agent.py."""
        return self.agent.ask([method, *arguments])

    def attempt(self, *command: str) -> tuple[int, str]:
        status, output = self.ask("run", command, 3 * PATIENCE)
        return status, output

    def run(self, *command: str) -> str:
        status, output = self.attempt(*command)
        require(status == 0, f"`{' '.join(command)}` ended with {status}: {output.strip()}")
        return output

    def load_driver(self, name: str) -> None:
        if name not in self.drivers:
            self.drivers.add(name)
            self.run("insmod", f"/spares/{name}.ko", *(["enable_overlay=1"] * (name == "vkms")))
            self.run("udevadm", "settle")

    def card_of(self, driver: str) -> str:
        found = self.run("sh", "-c", f"basename /sys/bus/*/drivers/{driver}/*/drm/card*")
        return f"/dev/dri/{found.strip()}"

    def dump(self, head: int, name: str) -> bytes:
        self.qmp("screendump", filename=name, device="gpu", head=head)
        return (self.scratch / name).read_bytes()

    def screen(self, head: int = 0) -> Picture:
        """What is being scanned out, less the hardware cursor."""
        return from_ppm(self.dump(head, "screen.ppm"))

    @contextmanager
    def filming(self) -> Iterator[list[Picture]]:
        """Yields a list that afterwards holds each picture seen on the first screen, in order."""
        dumps: list[bytes] = []
        finished = threading.Event()

        def watch() -> None:
            while not finished.wait(0.005):
                dump = self.dump(0, "film.ppm")
                if [dump] != dumps[-1:]:
                    dumps.append(dump)

        film: list[Picture] = []
        with ThreadPoolExecutor() as pool:
            watching = pool.submit(watch)
            try:
                yield film
            finally:
                finished.set()
            watching.result()
        film.extend(map(from_ppm, dumps))

    def send_input(self, kind: str, *events: dict[str, object]) -> None:
        self.qmp("input-send-event", events=[{"type": kind, "data": data} for data in events])

    def press(self, *keys: str) -> None:
        """Presses the keys together. They have the names of their places on a US keyboard."""
        for down, order in ((True, keys), (False, keys[::-1])):
            for key in order:
                self.send_input("key", {"down": down, "key": {"type": "qcode", "data": key}})

    def point(self, across: float, down: float) -> None:
        self.send_input("abs", {"axis": "x", "value": round(across * TABLET_MAXIMUM)},
                        {"axis": "y", "value": round(down * TABLET_MAXIMUM)})

    def click(self) -> None:
        for down in (True, False):
            self.send_input("btn", {"down": down, "button": "left"})
