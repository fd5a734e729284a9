"""Follows the CRC of each frame that vkms shows."""

import os
import select
import threading

FOLDER = "/sys/kernel/debug/dri/0/crtc-0/crc"


class CrcLog:
    def __init__(self) -> None:
        self.seen: list[int] = []  # With repeats left out.
        self.closing = threading.Event()
        with open(f"{FOLDER}/control", "w") as control:
            control.write("auto")
        self.data = os.open(f"{FOLDER}/data", os.O_RDONLY | os.O_NONBLOCK)
        self.reader = threading.Thread(target=self.read)
        self.reader.start()

    def read(self) -> None:
        while not self.closing.is_set():
            if select.select([self.data], [], [], 0.2)[0]:
                crc = int(os.read(self.data, 256).split()[1], 16)
                if [crc] != self.seen[-1:]:
                    self.seen.append(crc)

    def close(self) -> None:
        self.closing.set()
        self.reader.join()
        os.close(self.data)
