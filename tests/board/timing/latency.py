"""How soon scrim and Weston show a client's frame on vkms: the first one, and each after it."""

from collections import defaultdict

import numpy as np

from rig.machine import Machine
from rig.machines import VkmsMachine
from rig.pictures import tiles
from timing.contenders import Contender, Mode, running, scrim, weston

DELAY_MODE = Mode(160, 120, 60)  # Small, so that llvmpipe can draw it within a refresh.
START_MODE = Mode(640, 480, 60)
WARM_UP_FRAMES = 60
FRAMES = 55


class SteadyMachine(VkmsMachine):
    """Each instruction takes a nanosecond of the guest's time, however busy the host is."""

    DEVICES = (*VkmsMachine.DEVICES, "-icount", "shift=0")


def _scrim_in(mode: Mode, name: str = "scrim", more: str = "") -> Contender:
    return scrim(name, f'[[output]]\nmodeline = "{mode.modeline()}"\n{more}')


def start(machine: Machine, rounds: int) -> None:
    picture = tiles((START_MODE.width, START_MODE.height), 1)
    times = defaultdict(list)
    for _ in range(1 + 2 * rounds):
        for contender in (_scrim_in(START_MODE), weston("Weston", START_MODE)):
            with running(machine, contender, "window", picture) as (_run, milliseconds):
                times[contender.name].append(milliseconds)
    print(f"\nFrom exec to the first frame presented, {START_MODE}\n\n"
          "| Compositor | first start ms | warm ms | least ms | warm, to Weston |\n"
          "| --- | ---: | ---: | ---: | ---: |")
    for name, (first, *warm) in times.items():
        print(f"| {name} | {first:.0f} | {np.median(warm):.0f} | {min(warm):.0f} | "
              f"{np.median(warm) / np.median(times['Weston'][1:]):.2f} |", flush=True)


def delay(machine: Machine, rounds: int) -> None:
    mode = DELAY_MODE
    # Weston begins a frame a fixed time before the blank, so it gets several to choose from.
    windows = sorted({7, *(round(share * 1000 / mode.hertz) for share in (0.25, 0.4, 0.7))})
    contenders = [_scrim_in(mode),
                  _scrim_in(mode, "scrim, late-drawing off", "late-drawing = false"),
                  *(weston(f"Weston, repaint-window {ms}", mode, ms) for ms in windows)]
    picture = tiles((mode.width, mode.height), 1)
    camera, follow, refreshes = (defaultdict[str, list[float]](list) for _ in range(3))
    for _ in range(rounds):
        for contender in contenders:
            with running(machine, contender, "window", picture) as (run, _start):
                run.play("follow", WARM_UP_FRAMES)
                camera[contender.name] += run.play("camera", FRAMES)[1]
                pace, delays = run.play("follow", FRAMES)
                follow[contender.name] += delays
                refreshes[contender.name].append(pace)
    print(f"\nFrom commit to presentation, {mode}\n\n"
          "| Compositor | camera ms | camera p95 ms | callbacks ms | refreshes a frame |\n"
          "| --- | ---: | ---: | ---: | ---: |")
    for name, delays in camera.items():
        print(f"| {name} | {np.median(delays):.1f} | {np.percentile(delays, 95):.1f} | "
              f"{np.median(follow[name]):.1f} | {np.median(refreshes[name]):.2f} |", flush=True)
