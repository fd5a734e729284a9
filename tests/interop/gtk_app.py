"""A GTK 3 window with its own title bar and shadow, and a menu. It prints when the menu opens."""
# mypy: disable-error-code="import"

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import GLib, Gtk  # noqa: E402

GLib.set_prgname("gtk-app")
window = Gtk.Window()
window.set_titlebar(Gtk.HeaderBar(title="GTK 3", show_close_button=True))

menu = Gtk.Menu()
for label in ("Radio", "Albums", "Artists", "Podcasts", "Playlists", "Bluetooth", "Settings"):
    menu.append(Gtk.MenuItem(label=label))
menu.connect("popped-up", lambda *_: print("menu", flush=True))
bar = Gtk.MenuBar()
bar.append(Gtk.MenuItem(label="Source", submenu=menu))

column = Gtk.Box(orientation=Gtk.Orientation.VERTICAL, spacing=12)
column.add(bar)
column.add(Gtk.LevelBar(value=0.64, margin=12))
column.add(Gtk.Button(label="Play", margin=12))
window.add(column)
window.show_all()
Gtk.main()
