#pragma once

#include "tests/support/surface.hpp"

#include <ivi-application-client-protocol.h>

namespace scrim::test {

class IviRole {
public:
    IviRole(const Surface& surface, std::uint32_t id)
        : role_(ivi_application_surface_create(
                    surface.client().global<ivi_application>(ivi_application_interface), id,
                    surface.get()),
                ivi_surface_destroy) {
        static constexpr ivi_surface_listener listener{
            [](void* self, ivi_surface*, std::int32_t width, std::int32_t height) {
                static_cast<IviRole*>(self)->asked_size = {width, height};
            }};
        ivi_surface_add_listener(role_.get(), &listener, this);
        surface.client().roundtrip();
    }

    Size asked_size;

private:
    Proxy<ivi_surface> role_;
};

} // namespace scrim::test
