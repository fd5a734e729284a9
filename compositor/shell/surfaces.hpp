#pragma once

#include "compositor/base/wlroots.hpp"
#include "compositor/clients/client.hpp"
#include "compositor/loop/clients.hpp"
#include "compositor/loop/listener.hpp"
#include "compositor/shell/video_encoding.hpp"
#include "filters/base/region.hpp"

#include <optional>
#include <string>
#include <unordered_map>

namespace scrim {

class Window;

/// A client's region with more boxes than this is not worth the planning.
constexpr int most_region_boxes = 256;

/// xdg_popup.grab, which makes a popup a menu.
struct PopupGrab {
    std::uint32_t serial = 0;
    bool by_user = false;       ///< The serial is that of the user's own touch, click or key.
    std::uint64_t focus = 0;    ///< The window that had the focus then.
    std::uint64_t shown_at = 0; ///< Larger is later; 0 until it has been mapped.
};

/// What scrim knows of any surface.
struct SurfaceRecord {
    explicit SurfaceRecord(std::shared_ptr<Client> its_client);

    std::uint64_t id = 0;
    std::shared_ptr<Client> client;
    Window* window = nullptr; ///< Set on a window's main surface.
    /// From ext-background-effect, in the surface's coordinates.
    Region blur_region;
    std::optional<Region> pending_blur_region;
    bool has_background_effect = false;
    DeclaredEncoding encoding; ///< From color-representation.
    DeclaredEncoding pending_encoding;
    bool has_color_representation = false;
    /// How many buffers in a row have each changed over half of it.
    int whole_redraws = 0;
    float opacity = 1;             ///< From alpha-modifier.
    std::string_view content_type; ///< From content-type. Empty for none.
    Point offset;                  ///< The sum of the offsets of its buffers.
    std::optional<PopupGrab> grab;
    bool is_dismissed = false; ///< As a popup. It is not shown, until its client destroys it.
    Charge count;
    Charge texture_bytes;
    Listeners listeners;
    Listeners role_listeners;
};

SurfaceRecord& record_of(const wlr_surface& surface);
/// The window that a surface is part of, through subsurfaces and popups, or null.
Window* window_of(wlr_surface& surface);

/// Visits a surface and its mapped subsurfaces, bottom first, with their offsets from it.
void for_each_surface(wlr_surface& root, const std::function<void(wlr_surface&, Point)>& visit);

/// Its client says that it is video or a game, or keeps drawing most of it anew.
bool is_stream(const wlr_surface& surface);
/// It, or one of its mapped subsurfaces, has asked for a backdrop.
bool has_blur_region(wlr_surface& root);
/// Its own, or else that of its lowest mapped subsurface that has one, or else "none".
std::string_view content_type_of(wlr_surface& root);

/// Keeps a record for every surface, and charges it to its client.
class Surfaces {
public:
    struct Events {
        std::function<void(wlr_surface&)> committed;
        std::function<void(wlr_surface&)> withdrawn; ///< It, or its role as a subsurface, ends.
    };

    Surfaces(wlr_compositor& compositor, int largest_buffer, Events events);
    std::vector<wlr_surface*> all() const;

private:
    void add(wlr_surface& surface);
    void account_for_buffer(wlr_surface& surface) const;

    int largest_buffer_;
    Events events_;
    std::uint64_t last_id_ = 0;
    std::unordered_map<wlr_surface*, SurfaceRecord> records_;
    Listeners listeners_;
};

} // namespace scrim
