"""Debian's kernel and an initramfs for it. The packages are unpacked, never installed."""

import lzma
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

MODULES = ["virtio_pci", "9pnet_virtio", "9p", "overlay", "virtio_console", "virtio-gpu",
           "virtio_input", "evdev", "uinput"]


def output_of(*command: str | Path, folder: Path | None = None) -> str:
    environment = {**os.environ, "LC_ALL": "C", "PATH": os.environ["PATH"] + ":/usr/sbin"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"{command[0]} failed: {done.stderr}")
    return done.stdout


def unpack(package: str, work: Path, kept: Path) -> None:
    """Keeps the kernel, busybox, and the modules numbered in the order in which they load."""
    output_of("apt-get", "download", package, "busybox-static", folder=work)
    root = work / "root"
    for archive in work.glob("*.deb"):
        output_of("dpkg", "-x", archive, root)
    [modules] = [*root.glob("lib/modules/*"), *root.glob("usr/lib/modules/*")]
    base, version = modules.parents[2], modules.name
    output_of("depmod", "-b", base, version)
    plan = output_of("modprobe", "-d", base, "-S", version, "-C", os.devnull, "--show-depends",
                     "-a", *MODULES)

    (kept / "initramfs/modules").mkdir(parents=True)
    for number, file in enumerate(dict.fromkeys(re.findall(r"^insmod (.*?) *$", plan, re.M))):
        code = Path(file).read_bytes()
        name = f"{number:02}-{Path(file).name.removesuffix('.xz')}"
        (kept / "initramfs/modules" / name).write_bytes(
            lzma.decompress(code) if file.endswith(".xz") else code)
    shutil.copy(next(root.glob("**/bin/busybox")), kept / "initramfs")
    shutil.copy(root / f"boot/vmlinuz-{version}", kept / "vmlinuz")


def cached_kernel() -> Path:
    found = re.search(r"Depends: (linux-image-\S+)",
                      output_of("apt-cache", "depends", "linux-image-amd64"))
    if not found:
        raise SystemExit("apt knows no linux-image-amd64: run apt-get update on an amd64 Debian")
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "scrim/board"
    folder = cache / found[1] / "+".join(MODULES)
    if not folder.exists():
        print(f"Fetching {found[1]} into {cache}", flush=True)
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache) as work:
            unpack(found[1], Path(work), Path(work, "kept"))
            Path(work, "kept").rename(folder)
    return folder


def prepare_boot(init: Path, scratch: Path) -> tuple[Path, Path]:
    """Returns the kernel, and an initramfs that runs `init`."""
    kernel = cached_kernel()
    initramfs = scratch / "initramfs.cpio"
    with tempfile.TemporaryDirectory() as work, initramfs.open("wb") as archive:
        shutil.copytree(kernel / "initramfs", work, dirs_exist_ok=True)
        shutil.copy(init, Path(work, "init"))
        names = "\n".join(str(path.relative_to(work)) for path in sorted(Path(work).rglob("*")))
        subprocess.run([kernel / "initramfs/busybox", "cpio", "-o", "-H", "newc"], cwd=work,
                       input=names.encode(), stdout=archive, check=True)
    return kernel / "vmlinuz", initramfs
