"""Frosts every window, then reads a pixel of the screen. Needs python3-dbus."""
import os

from dbus import Interface, SessionBus  # type: ignore

NAME = "org.scrim.Compositor1"
root = SessionBus().get_object(NAME, "/org/scrim/Compositor1")  # On a board, SystemBus.
scrim = Interface(root, NAME)

objects = root.GetManagedObjects(dbus_interface="org.freedesktop.DBus.ObjectManager")
for interfaces in objects.values():
    if window := interfaces.get(NAME + ".Window"):
        print(int(window["Id"]), window["AppId"])
        scrim.SetEffect(f"window:{window['Id']:d}", "backdrop", "blur(16px)", {"duration-ms": 200})

descriptor, width, height = scrim.Screenshot("", {})
with os.fdopen(descriptor.take(), "rb") as file:
    rgba = file.read()
print(f"{width:d}x{height:d}, top left #{rgba[:3].hex()}")
