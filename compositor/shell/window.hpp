#pragma once

#include "compositor/shell/placement.hpp"
#include "compositor/shell/surfaces.hpp"
#include "compositor/wlr/shell.hpp"

namespace scrim {

class Desktop;
class Output;

/// A window's main surface or one of its popups, each with its subsurfaces.
struct WindowPart {
    wlr_surface* surface;
    Point offset;               ///< From the main surface.
    Box geometry;               ///< In its own coordinates.
    bool is_users_menu = false; ///< The user opened it, or a popup that it is on.
};

/// The space of one output, in logical pixels.
struct Room {
    Box whole;
    Box usable; ///< Less what panels have reserved.
};

/// A toplevel or a layer surface.
class Window {
public:
    Window(Desktop& desktop, wlr_surface& surface, WindowId id);
    virtual ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    /// Connects to the role's events, once the desktop holds the window.
    virtual void start() = 0;
    virtual WindowIdentity identity() const;
    /// The window without its shadow, in its main surface's coordinates.
    virtual Box geometry() const = 0;
    virtual int usual_z() const { return 0; }
    virtual Window* parent() const { return nullptr; }
    virtual const wlr_output* wanted_output() const { return nullptr; }
    /// It shows on its wanted output or nowhere.
    virtual bool is_bound_to_output() const { return false; }
    /// It is fullscreen, so black bars fill what it leaves of its output.
    virtual bool is_letterboxed() const { return false; }
    virtual bool takes_focus() const { return true; }
    /// While it shows, no window under it gets the keyboard.
    virtual bool holds_focus() const { return false; }
    virtual bool reserves_room() const { return false; }
    /// What it leaves of `area` to the popups under it, if it is a panel along one edge.
    virtual Box room_beside(const Box& area) const { return area; }
    /// Its popups lie at least at this z, while it takes input.
    virtual std::optional<int> popup_z() const { return std::nullopt; }
    /// Asks the client for a size, and works out `placement`. May take from the usable room.
    virtual void arrange(const WindowLook& look, Room& room, bool focused) = 0;
    virtual void close() = 0;
    virtual void output_gone(const wlr_output& /*output*/) {}

    WindowId id() const { return id_; }
    wlr_surface& surface() const { return surface_; }
    wl_client* client() const { return wl_resource_get_client(surface_.resource); }
    const Identity& client_identity() const { return client_->identity(); }
    bool is_mapped() const { return mapped_; }
    /// From the main surface's coordinates to the output's logical pixels.
    const Affine& placement() const { return placement_.map; }
    /// In the output's logical pixels: what its size and crop leave, which only its popups pass.
    const std::optional<Rect>& clip() const { return placement_.clip; }
    /// In the output's logical pixels: where the part that `crop` names lies.
    const std::optional<Rect>& crop() const { return placement_.crop; }
    Box bounds() const { return placement_.bounds; }
    /// Some surface of it has a region from ext-background-effect.
    bool asks_for_backdrop() const;
    /// Bottom first.
    std::vector<WindowPart> parts() const;
    void dismiss_popups();
    /// When its `stale-after` runs out, if it has one and is mapped.
    std::optional<Instant> stale_at(const WindowLook& look) const;
    /// It is kept off the screen, whatever its look says.
    bool is_withheld() const { return is_stale || is_duplicate; }

    // Kept by the desktop.
    Output* output = nullptr;
    int z = 0;
    std::uint64_t raised_at = 0;
    std::uint64_t locked_at = 0; ///< Larger is later; 0 unless it is mapped and locked.
    bool is_duplicate = false;   ///< An earlier locked window has its name and its place.
    Instant last_buffer_at;
    bool is_stale = false;
    bool is_responding = true;
    bool asked_for_backdrop = false; ///< When it was last matched against the rules.
    bool is_covered = false;         ///< Its output's last scene showed none of it.
    bool is_suspended = false;       ///< It has been unseen for a while, and need not draw.
    bool is_present = false;         ///< It is shown, and not on its way to being transparent.
    bool is_held_back = false;       ///< It came while the user typed, and is not chosen yet.
    bool shown = false;              ///< Mapped, visible, on an output and not withheld.
    /// Set once it is activated: whether that is still what the user or the app in use wants.
    std::function<bool()> is_invited;

protected:
    virtual const wl_list& popups() const = 0;
    /// `forget_configure` is called when the client must be configured anew.
    wlr::RoleEvents role_events(std::function<void()> forget_configure);
    /// See `placement_of`.
    void place(const WindowLook& look, const UsualCorner& usual, Point overhang = {});
    /// The app id that its sandbox gives wins over any other.
    std::string app_id_or(const char* own) const;
    bool is_configurable() const { return configurable_; }
    bool client_keeps_up() const { return client_->keeps_up(); }

    Desktop& desktop_;
    Listeners listeners_;

private:
    wlr_surface& surface_;
    WindowId id_;
    std::shared_ptr<Client> client_;
    Charge charge_;
    bool configurable_ = false;
    bool mapped_ = false;
    Box placed_geometry_;
    Placement placement_;
};

/// Tells its client that it is over, and hides it. It is never destroyed here, since wlroots may be
/// in the middle of a request on it, and its client may still commit to it.
void dismiss(wlr_xdg_popup& popup);

/// A title or name from a client, which may be null or very long.
std::string client_text(const char* text);
/// The role's window geometry, held to where coordinates cannot overflow.
Box geometry_of(wlr_xdg_surface& surface);

} // namespace scrim
