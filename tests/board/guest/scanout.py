"""Reads the framebuffer that a KMS device shows, as root may while another program is master."""

import fcntl
import mmap
import os
import re
import struct
from array import array
from contextlib import contextmanager, suppress
from typing import Any, Iterator

DROP_MASTER = 0x641F
HANDLE_TO_FD, GET_RESOURCES, GET_CRTC, GET_FRAMEBUFFER = 0x2D, 0xA0, 0xA1, 0xCE


def _call(card: int, number: int, layout: str, *first: int) -> tuple[Any, ...]:
    """An ioctl on a structure of that layout, whose fields are 0 after `first`."""
    size = struct.calcsize(layout)
    zeros = struct.unpack(layout, bytes(size))
    request = 0xC0006400 | size << 16 | number
    return struct.unpack(layout, fcntl.ioctl(card, request,
                                             struct.pack(layout, *first, *zeros[len(first):])))


@contextmanager
def _opened(node: str) -> Iterator[int]:
    card = os.open(node, os.O_RDWR)
    try:
        with suppress(OSError):
            fcntl.ioctl(card, DROP_MASTER)  # The first to open it is made master.
        yield card
    finally:
        os.close(card)


def _save_framebuffer(card: int, number: int, path: str) -> dict[str, Any]:
    framebuffer = _call(card, GET_FRAMEBUFFER, "17I4Q", number)
    _, width, height, code, _, handle = framebuffer[:6]
    stride = framebuffer[9]
    # Through its dma-buf, since the card will not map another device's memory.
    with open(_call(card, HANDLE_TO_FD, "2Ii", handle)[2], "rb", buffering=0) as dmabuf, \
            mmap.mmap(dmabuf.fileno(), stride * height, prot=mmap.PROT_READ) as pixels, \
            open(path, "wb") as file:
        file.write(pixels[:])
    return {"width": width, "height": height, "stride": stride,
            "format": struct.pack("I", code).decode()}


def save(node: str, path: str) -> dict[str, Any]:
    """Writes the pixels to `path`, and describes them. The timings are as in a modeline, in kHz."""
    with _opened(node) as card:
        crtcs = array("I", [0])
        _call(card, GET_RESOURCES, "4Q8I", 0, crtcs.buffer_info()[0], 0, 0, 0, 1)
        crtc = _call(card, GET_CRTC, "Q7I" "I10H3I32x", 0, 0, crtcs[0])
        if not crtc[3]:
            raise OSError("the display shows nothing")
        return {**_save_framebuffer(card, crtc[3], path),
                "timings": [crtc[8], *crtc[9:13], *crtc[14:18]]}


def save_planes(node: str, path: str) -> list[dict[str, Any]]:
    """Likewise for each plane that is on, bottom first, to `path` with its number after it."""
    with open(f"/sys/kernel/debug/dri/{node.rpartition('card')[2]}/state") as state:
        found = re.findall(r"^\tfb=([1-9]\d*).*?crtc-pos=(\S+).*?src-pos=(\S+)", state.read(),
                           re.M | re.S)
    with _opened(node) as card:
        return [{**_save_framebuffer(card, int(framebuffer), f"{path}{number}"),
                 "place": [int(each) for each in place.split("+")[1:]],
                 "source": [int(float(each)) for each in re.split("[x+]", source)]}
                for number, (framebuffer, place, source) in enumerate(found)]
