"""The rigs: which machine each needs, and what is checked on it."""

from dataclasses import dataclass
from types import ModuleType
from typing import Callable

from checks import (buffers, devices, doctor, explicit_sync, outputs, planes, restarts, sandbox,
                    service, two_devices, vendor, video, virgl, vkms)
from rig.board import Board
from rig.machine import Machine
from rig.machines import MachineWithSpares, VirglMachine, VkmsMachine

Check = Callable[[Board], str | None]


@dataclass(frozen=True)
class Rig:
    machine: type[Machine]
    drivers: tuple[str, ...]  # Kernel modules, loaded in this order before its checks.
    modules: tuple[ModuleType, ...]
    packages: tuple[str, ...] = ("board", "rigs")  # Groups of scripts/packages.
    starts_plain: bool = True  # If not, each check starts scrim as it needs it.

    def checks(self) -> list[Check]:
        return [value for module in self.modules for name, value in vars(module).items()
                if getattr(value, "__module__", None) == module.__name__
                and not name.startswith("_")]


# Neighbours with the same machine share a boot, so each keeps the drivers of those before it.
RIGS = {
    "board": Rig(Machine, (), (service, buffers, outputs, devices, restarts), ("board",)),
    "vkms": Rig(VkmsMachine, ("vkms",), (vkms,)),
    "planes": Rig(VkmsMachine, ("vkms",), (video, planes)),
    "doctor": Rig(VkmsMachine, ("vkms",), (doctor,)),
    "vendor": Rig(VkmsMachine, ("vkms", "vgem"), (sandbox, vendor), starts_plain=False),
    "two-devices": Rig(VkmsMachine, ("vkms", "vgem", "virtio-gpu"), (two_devices,),
                       starts_plain=False),
    "explicit-sync": Rig(MachineWithSpares, ("virtio-gpu", "vgem"), (explicit_sync,)),
    "virgl": Rig(VirglMachine, ("virtio-gpu",), (virgl,)),
}
