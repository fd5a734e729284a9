"""A GTK 4 field in the upper half of a window. It prints what happens to it."""
# mypy: disable-error-code="import"

import gi

gi.require_version("Gtk", "4.0")
from gi.repository import GLib, Gtk  # noqa: E402

field = Gtk.Text(input_purpose=Gtk.InputPurpose.PHONE)
field.connect("changed", lambda _: print(f"text [{field.get_text()}]", flush=True))
field.connect("preedit-changed", lambda _, text: print(f"composing [{text}]", flush=True))
button = Gtk.Button(label="Done")
column = Gtk.Box(orientation=Gtk.Orientation.VERTICAL, homogeneous=True)
column.append(field)
column.append(button)

window = Gtk.Window(child=column, decorated=False)
window.set_focus(button)
window.connect("notify::is-active", lambda *_: print("ready", flush=True))
window.present()
GLib.MainLoop().run()
