"""Builds vkms, the kernel's virtual display, which Debian's kernels leave out."""

import re
from pathlib import Path

from rig.debian import dependencies, output_of, unpack


def build(version: str, root: Path) -> Path:
    """Returns vkms.ko for the kernel of that version, having filled `root` with its sources."""
    series = ".".join(re.findall(r"\d+", version)[:2])
    headers, source = f"linux-headers-{version}", f"linux-source-{series}"
    unpack([headers, *dependencies(headers, "linux-(?:headers|kbuild)-"), source], root)
    folder = f"{source}/drivers/gpu/drm/vkms"
    output_of("tar", "--occurrence", "-xf", f"usr/src/{source}.tar.xz", folder, folder=root)

    makefile = root / "usr/src" / headers / "Makefile"
    makefile.write_text(re.sub(r"(?<=[\s=])/usr/src/", f"{root}/usr/src/", makefile.read_text()))
    output_of("make", "-C", makefile.parent, f"M={root / folder}", "CONFIG_DRM_VKMS=m",
              "CONFIG_DEBUG_INFO_BTF_MODULES=", "modules")
    output_of("strip", "--strip-debug", root / folder / "vkms.ko")
    return root / folder / "vkms.ko"
