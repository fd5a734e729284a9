"""A scratch folder with accounts, a system bus and a copy of scrim, for the tests of starting it.

The processes really run as those accounts. nss_wrapper gives them the folder's passwd and group.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
SERVICE = "org.scrim.Compositor1"

# The defaults of dbus-daemon's system.conf.
BUS_CONFIGURATION = """<busconfig><type>system</type><auth>EXTERNAL</auth><listen>{address}</listen>
<policy context="default">
  <allow user="*"/><deny own="*"/><deny send_type="method_call"/>
  <allow send_type="signal"/><allow receive_sender="*"/>
  <allow send_requested_reply="true" send_type="method_return"/>
  <allow send_requested_reply="true" send_type="error"/>
  <allow send_destination="org.freedesktop.DBus"/>
</policy><includedir>system.d</includedir></busconfig>"""


class ScratchSystem(unittest.TestCase):
    build: Path

    def setUp(self) -> None:
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.root.chmod(0o755)
        for folder in "bin", "etc/default", "run", "system.d":
            (self.root / folder).mkdir(parents=True)
        (self.root / "etc/passwd").write_text("root:x:0:0::/:/bin/sh\n")
        (self.root / "etc/group").write_text("root:x:0:\n")
        # The build folder may be closed to other users.
        for program in "compositor/scrim", "dbus/scrimctl":
            shutil.copy(self.build / program, self.root / "bin")
        self.log = self.root / "log"
        self.log.touch()
        address = f"unix:path={self.root}/bus"
        self.environment = {
            "PATH": f"{self.root}/bin:/usr/bin:/bin",
            "DBUS_SYSTEM_BUS_ADDRESS": address,
            "LD_PRELOAD": "libnss_wrapper.so",
            "NSS_WRAPPER_PASSWD": f"{self.root}/etc/passwd",
            "NSS_WRAPPER_GROUP": f"{self.root}/etc/group",
            "NSS_WRAPPER_DISABLE_DEEPBIND": "1",
            "UID_WRAPPER": "1",  # Without it, nss_wrapper 1.1.16's initgroups() does nothing.
            "ASAN_OPTIONS": "detect_leaks=0:verify_asan_link_order=0",
        }
        (self.root / "bus.conf").write_text(BUS_CONFIGURATION.format(address=address))
        self.spawn("dbus-daemon", "--nofork", "--nosyslog", "--config-file", self.root / "bus.conf")
        self.eventually((self.root / "bus").exists)

    def spawn(self, *command: str | Path, **variables: str) -> None:
        with self.log.open("a") as log:
            process = subprocess.Popen(command, env=self.environment | variables, stderr=log)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)

    def attempt(self, *command: str | Path) -> subprocess.CompletedProcess[str]:
        return subprocess.run(command, env=self.environment, capture_output=True, text=True)

    def output(self, *command: str | Path) -> str:
        ended = self.attempt(*command)
        self.assertEqual(ended.returncode, 0, ended.stderr + self.log.read_text())
        return ended.stdout

    def eventually(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline, self.log.read_text())
            time.sleep(0.05)

    def add_accounts(self) -> None:
        # Numbers that no account of the real machine is likely to have.
        lines = "r - 60600-60699\n" + (SOURCE / "packaging/systemd/scrim.sysusers").read_text()
        subprocess.run(["systemd-sysusers", f"--root={self.root}", "-"], input=lines, text=True,
                       capture_output=True, check=True)

    def add_policy(self) -> None:
        """The daemon notices the new file by itself. Here it has done so before the next step."""
        shutil.copy(SOURCE / f"dbus/{SERVICE}.conf", self.root / "system.d")
        self.reload_bus()

    def reload_bus(self) -> None:
        self.output("dbus-send", "--system", "--print-reply", "--dest=org.freedesktop.DBus", "/",
                    "org.freedesktop.DBus.ReloadConfig")

    def answers(self) -> bool:
        return self.attempt("scrimctl", "--bus", "system", "outputs").returncode == 0


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(f"usage: {sys.argv[0]} BUILD_FOLDER")
    # Only root can be several users.
    if os.geteuid() != 0:
        os.execvp("sudo", ["sudo", "-n", sys.executable, "-B", *sys.argv])
    os.umask(0o022)
    ScratchSystem.build = Path(sys.argv.pop(1)).resolve()
    unittest.main(verbosity=2)
