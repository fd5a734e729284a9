"""What a blur adds to each frame of a video under glass, in scrim and in Hyprland, on virgl."""

import os
import subprocess
from collections import defaultdict
from pathlib import Path

import numpy as np

from rig import pictures
from rig.machine import Machine
from rig.machines import VirglMachine
from rig.pictures import Picture
from rig.waiting import eventually, require
from timing.contenders import RUNTIME, Contender, Run, running, scrim

WIDTH, HEIGHT = 1920, 1080
SIGMA = 14  # The one that Hyprland's blur below comes nearest to.
GLASS_ALPHA = 0x40
# The glass, less an edge where compositors differ in what they read and decorate.
JUDGED = np.s_[HEIGHT // 2 - 280:HEIGHT // 2 + 280, WIDTH // 2 - 380:WIDTH // 2 + 380]
LEAST_DECIBELS = 35  # With less, the compositor does not show the scene that was asked for.
WARM_UP_FRAMES = 5
FRAMES = 20


class FullHdMachine(VirglMachine):
    SIZE = (WIDTH, HEIGHT)

    def screen(self, head: int = 0) -> Picture:
        # QEMU's window is centred while it is still small, and grows off the screen.
        subprocess.run(["xdotool", "search", "--name", "QEMU", "windowmove", "%@", "0", "0"],
                       env={**os.environ, "DISPLAY": self.display}, check=True)
        return super().screen(head)


def _scrim(blurs: bool) -> Contender:
    return scrim("scrim", f'[[output]]\nmode = "{WIDTH}x{HEIGHT}"\n[[window]]\napp-id = "glass"\n'
                          f"x = {WIDTH // 2 - 400}\ny = {HEIGHT // 2 - 300}\n"
                          + f'backdrop = "blur({SIGMA}px)"\n' * blurs)


def _hyprland(root: Path, blurs: bool) -> Contender:
    settings = f"""
        hl.monitor({{output = "", mode = "{WIDTH}x{HEIGHT}", position = "0x0", scale = 1}})
        hl.config({{
            general = {{border_size = 0}},
            animations = {{enabled = false}},
            xwayland = {{enabled = false}},
            cursor = {{invisible = true}},
            render = {{cm_enabled = false}},
            decoration = {{
                shadow = {{enabled = false}},
                blur = {{enabled = {str(blurs).lower()}, size = 7, passes = 2, noise = 0,
                        contrast = 1, vibrancy = 0}}}},
            misc = {{disable_hyprland_logo = true, disable_splash_rendering = true,
                    disable_watchdog_warning = true, disable_hyprland_guiutils_check = true}},
            ecosystem = {{no_update_news = true, no_donation_nag = true}}}})
    """
    file = f"{RUNTIME}/hyprland.lua"
    # Its last option lets it run as root, as everything in the guest does.
    return Contender("Hyprland", ("chroot", str(root), "env", "-u", "WAYLAND_DISPLAY", "Hyprland",
                                  "--config", file, "--i-am-really-stupid"), file, settings)


def _gpu_milliseconds(machine: Machine) -> float:
    """The host's llvmpipe is the guest's GPU."""
    return sum(int((thread / "schedstat").read_text().split()[0]) / 1e6
               for thread in Path(f"/proc/{machine.qemu.pid}/task").iterdir()
               if (thread / "comm").read_text().startswith("llvmpipe"))


def _likeness(run: Run, name: str, behind: Picture) -> float:
    run.play("follow", WARM_UP_FRAMES)
    screen = run.machine.screen()
    pictures.write_ppm(run.machine.scratch / f"{name}.ppm", screen)
    expected = behind[JUDGED] * (1 - GLASS_ALPHA / 255) + GLASS_ALPHA
    found = pictures.decibels(screen[JUDGED], expected)
    require(found >= LEAST_DECIBELS, f"{name}.ppm is only {found:.1f} dB from the scene")
    return found


def glass(machine: Machine, root: Path, rounds: int) -> None:
    for folder in ("dev", "proc", "run", "sys"):
        machine.run("mount", "--rbind", f"/{folder}", str(root / folder))
    wallpaper = pictures.tiles((WIDTH, HEIGHT), 1)
    behind = {False: wallpaper, True: pictures.blur(wallpaper, SIGMA)}
    costs, decibels = defaultdict(list), {}
    for _ in range(rounds):
        for blurs in (False, True):
            for contender in (_scrim(blurs), _hyprland(root, blurs)):
                with running(machine, contender, "glass", wallpaper) as (run, _start):
                    decibels[contender.name] = eventually(
                        lambda: _likeness(run, contender.name, behind[blurs]))
                    for _batch in range(3):
                        before = _gpu_milliseconds(machine)
                        shown = len(run.play("follow", FRAMES)[1])
                        costs[contender.name, blurs].append(
                            (_gpu_milliseconds(machine) - before) / shown)
    print("\nThe GPU's time for a frame of video under glass\n\n"
          "| Compositor | no blur ms | blur ms | added ms | dB |\n"
          "| --- | ---: | ---: | ---: | ---: |")
    for name, likeness in decibels.items():
        plain, blurred = (np.median(costs[name, blurs]) for blurs in (False, True))
        print(f"| {name} | {plain:.1f} | {blurred:.1f} | {blurred - plain:.1f} | {likeness:.1f} |")
