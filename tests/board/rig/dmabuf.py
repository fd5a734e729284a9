"""What linux-dmabuf offers and accepts, as dmabuf-probe finds it."""

import re

from rig.machine import Machine

Kind = tuple[str, int]  # A format's four letters, and a modifier.

NO_MODIFIER = (1 << 56) - 1


def _planes(name: str) -> int:
    if re.fullmatch(r"NV\d\d|P\d\d\d", name):
        return 2
    return 3 if re.fullmatch(r"Y[UV](11|12|16|24)|YUV9|YVU9|[QS]\d\d\d", name) else 1


def _kinds(word: str, said: str) -> set[Kind]:
    return {(int(code).to_bytes(4, "little").decode(), int(modifier))
            for code, modifier in re.findall(rf"^{word} (\d+) (\d+)$", said, re.M)}


class Offer:
    def __init__(self, machine: Machine) -> None:
        said = machine.run("dmabuf-probe")
        self.globals = re.findall(r"^global (\w+)", said, re.M)
        self.kinds = _kinds("format", said)
        self.formats = {name for name, _ in self.kinds}
        [number] = re.findall(r"^main-device (.*)", said, re.M)
        self.main_device = "/dev/dri/" + machine.run(
            "readlink", f"/sys/dev/char/{number}").strip().rpartition("/")[2]


def words_for(kinds: set[Kind], stride: int) -> list[str]:
    """The arguments of dmabuf-probe."""
    return [str(word) for name, modifier in kinds
            for word in (int.from_bytes(name.encode(), "little"), modifier, _planes(name), stride)]


def ask_for(machine: Machine, kinds: set[Kind], stride: int = 512) -> tuple[set[Kind], set[Kind]]:
    """Those that were created, and those that failed. It is a Failure if the client is ended."""
    said = machine.run("dmabuf-probe", *words_for(kinds, stride))
    return _kinds("created", said), _kinds("failed", said)
