"""The machines whose display or GPU is not the plain virtio-gpu."""

import os
import re
import struct
import subprocess
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterator

from rig import kernel
from rig.machine import Machine
from rig.pictures import Picture, from_framebuffer
from rig.planes import Plane, blended, plane_from
from rig.waiting import Failure

WIDTH, HEIGHT = 640, 480  # As in guest/small.toml.


class MachineWithSpares(Machine):
    """It boots with no DRM device. The first driver loaded gets card0 and Virtual-1."""

    KERNEL = kernel.WITH_SPARE_DEVICES
    CONFIGURATION = "small.toml"

    def scanout(self, node: str = "/dev/dri/card0") -> dict[str, Any]:
        return dict(self.ask("save_scanout", node, "/board/scanout.raw"))


class VkmsMachine(MachineWithSpares):
    """The first screen is vkms. The second, once its driver is loaded, is virtio-gpu."""

    DEVICES: tuple[str, ...] = ("-display", "none",
                                "-device", f"virtio-gpu-pci,id=gpu,xres={WIDTH},yres={HEIGHT}")

    def planes(self) -> list[Plane]:
        return [plane_from((self.scratch / f"plane{number}").read_bytes(), each["format"],
                           (each["width"], each["height"]), each["stride"], each["source"],
                           each["place"])
                for number, each in enumerate(self.ask("save_planes", "/dev/dri/card0",
                                                       "/board/plane"))]

    def blended_planes(self) -> tuple[Picture, int]:
        """With the CRC that vkms must have for them."""
        mode = re.search(r'mode: ".*": \d+ \d+ (\d+) \d+ \d+ \d+ (\d+)',
                         self.ask("read", "/sys/kernel/debug/dri/0/state"))
        if not mode:
            raise Failure("the display shows nothing")
        return blended(self.planes(), (int(mode[1]), int(mode[2])))

    def screen(self, head: int = 0) -> Picture:
        return self.blended_planes()[0] if head == 0 else super().screen(0)

    @contextmanager
    def watching_crcs(self) -> Iterator[None]:
        self.ask("watch_crcs", True)
        try:
            yield
        finally:
            self.ask("watch_crcs", False)

    def crcs(self) -> list[int]:
        """Of each picture shown since the watch began, in order."""
        return list(self.ask("crcs"))

    def takes_yuv(self) -> bool:
        """vkms has had YUV planes since Linux 6.17."""
        release = re.findall(r"\d+", self.run("uname", "-r"))
        return (int(release[0]), int(release[1])) >= (6, 17)


class VirglMachine(MachineWithSpares):
    """The guest's GL runs on the host's, and QEMU shows the result in an X server of its own."""

    SIZE = (WIDTH, HEIGHT)

    def __init__(self, scratch: Path, files: dict[str, Path]) -> None:
        width, height = self.SIZE
        self.DEVICES = ("-display", "sdl,gl=on,show-cursor=off",
                        "-device", f"virtio-gpu-gl-pci,id=gpu,xres={width},yres={height}")
        self.x_server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", f"{width}x{height}x24", "-nocursor",
             "-nolisten", "tcp", "-fbdir", scratch], stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL, text=True)
        try:
            assert self.x_server.stdout
            self.display = f":{self.x_server.stdout.readline().strip()}"
            super().__init__(scratch, files, {
                **os.environ, "DISPLAY": self.display, "SDL_VIDEODRIVER": "x11",
                "LIBGL_ALWAYS_SOFTWARE": "1", "LP_PERF": "no_rast_linear"})
        except BaseException:
            self.x_server.terminate()
            raise

    def power_off(self) -> None:
        super().power_off()
        self.x_server.terminate()
        self.x_server.wait()

    def screen(self, head: int = 0) -> Picture:
        dump = (self.scratch / "Xvfb_screen0").read_bytes()
        header = struct.unpack_from(">25I", dump)  # XWDFileHeader; the colour map follows it.
        return from_framebuffer(dump[header[0] + 12 * header[19]:], "XR24", self.SIZE, header[12])
