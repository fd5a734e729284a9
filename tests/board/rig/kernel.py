"""Debian's kernel and an initramfs for it, kept under ~/.cache/scrim."""

import fcntl
import lzma
import os
import platform
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from rig import vkms_module
from rig.debian import dependencies, output_of, unpack

BASICS = ("virtio_pci", "9pnet_virtio", "9p", "overlay", "virtio_console")


@dataclass(frozen=True)
class Kernel:
    package: str
    modules: tuple[str, ...]  # Loaded at boot.
    spares: tuple[str, ...] = ()  # Left in the guest's /spares, for a rig to load.


def _with_vkms() -> str:
    if platform.freedesktop_os_release().get("VERSION_CODENAME") == "bookworm":
        return "linux-image-6.12-amd64"
    return "linux-image-amd64"


STOCK = Kernel("linux-image-amd64", (*BASICS, "virtio-gpu", "virtio_input", "evdev", "uinput"))
WITH_SPARE_DEVICES = Kernel(_with_vkms(), BASICS, ("vkms", "vgem", "virtio-gpu"))


def _fetch(kernel: Kernel, image: str, root: Path, kept: Path) -> None:
    """Keeps the kernel, busybox, and the modules numbered in the order in which they load."""
    version = image.removeprefix("linux-image-")
    # After Debian 13, the image's package only depends on those that hold its files.
    parts = re.findall(r"Depends: (linux-(?:base|binary|modules)-\d\S+)",
                       output_of("apt-cache", "depends", image))
    unpack([image, *parts, "busybox-static"], root)
    [modules] = [*root.glob("lib/modules/*"), *root.glob("usr/lib/modules/*")]
    base = modules.parents[2]
    if "vkms" in kernel.spares:
        shutil.copy(vkms_module.build(version, root.with_name("vkms")), modules / "kernel")
    output_of("depmod", "-b", base, version)
    plan = output_of("modprobe", "-d", base, "-S", version, "-C", os.devnull, "--show-depends",
                     "-a", *kernel.modules, *kernel.spares)

    for folder in ("modules", "spares"):
        (kept / "initramfs" / folder).mkdir(parents=True)
    for number, file in enumerate(dict.fromkeys(re.findall(r"^insmod (.*?) *$", plan, re.M))):
        code = Path(file).read_bytes()
        name = Path(file).name.partition(".")[0]
        place = f"spares/{name}.ko" if name in kernel.spares else f"modules/{number:02}-{name}.ko"
        (kept / "initramfs" / place).write_bytes(
            lzma.decompress(code) if file.endswith(".xz") else code)
    shutil.copy(next(root.glob("**/bin/busybox")), kept / "initramfs")
    shutil.copy(next(root.glob("**/vmlinuz*")), kept / "vmlinuz")


def cached(kernel: Kernel) -> Path:
    image = dependencies(kernel.package, "linux-image-")[0]
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "scrim/board"
    folder = cache / image / "+".join(kernel.modules + kernel.spares)
    folder.parent.mkdir(parents=True, exist_ok=True)
    with (folder.parent / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # Rigs run side by side.
        if not folder.exists():
            print(f"Fetching {image} into {cache}", flush=True)
            with tempfile.TemporaryDirectory(dir=cache) as work:
                _fetch(kernel, image, Path(work, "root"), Path(work, "kept"))
                Path(work, "kept").rename(folder)
    return folder


def prepare_boot(kernel: Kernel, init: Path, scratch: Path) -> tuple[Path, Path]:
    """Returns the kernel's image, and an initramfs that runs `init`."""
    kept = cached(kernel)
    initramfs = scratch / "initramfs.cpio"
    with tempfile.TemporaryDirectory() as work, initramfs.open("wb") as archive:
        shutil.copytree(kept / "initramfs", work, dirs_exist_ok=True)
        shutil.copy(init, Path(work, "init"))
        names = "\n".join(str(path.relative_to(work)) for path in sorted(Path(work).rglob("*")))
        subprocess.run([kept / "initramfs/busybox", "cpio", "-o", "-H", "newc"], cwd=work,
                       input=names.encode(), stdout=archive, check=True)
    return kept / "vmlinuz", initramfs
