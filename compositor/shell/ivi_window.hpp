#pragma once

#include "compositor/shell/window.hpp"

namespace scrim {

/// A surface of ivi_application: a toplevel with the app id `ivi-ID`, and no title or popups.
class IviWindow : public Window {
public:
    /// `resource` is its ivi_surface. The window ends with that or with the surface.
    IviWindow(Desktop& desktop, wlr_surface& surface, WindowId id, wl_resource* resource,
              std::uint32_t ivi_id);
    ~IviWindow() override;

    std::uint32_t ivi_id() const { return ivi_id_; }

    void start() override;
    WindowIdentity identity() const override;
    Box geometry() const override;
    void arrange(const WindowLook& look, Room& room, bool focused) override;
    /// The protocol has no way to ask for that.
    void close() override {}

private:
    const wl_list& popups() const override { return no_popups_; }
    void follow_buffer();
    void end();

    wl_resource* resource_;
    std::uint32_t ivi_id_;
    wlr::RoleEvents events_;
    wl_list no_popups_{};
    std::optional<Size> sent_;
};

} // namespace scrim
