"""A GTK 4 button that opens a popover with an entry in it. It prints what happens to those."""
# mypy: disable-error-code="import"

import gi

gi.require_version("Gtk", "4.0")
from gi.repository import GLib, Gtk  # noqa: E402

GLib.set_prgname("search")
entry = Gtk.Entry()
entry.connect("changed", lambda _: print(f"text [{entry.get_text()}]", flush=True))
popover = Gtk.Popover(child=entry)
popover.connect("closed", lambda _: print("closed", flush=True))

window = Gtk.Window(child=Gtk.MenuButton(label="Search", popover=popover), decorated=False)
window.connect("notify::is-active", lambda *_: print("ready", flush=True))
window.present()
GLib.MainLoop().run()
