#include <scrim/filters.hpp>

#include "build_config.hpp"
#include "filters/api/borrowed_state.hpp"
#include "filters/catalogue/custom_filters.hpp"
#include "filters/gl/egl_context.hpp"
#include "filters/still.hpp"

#include <fmt/format.h>

#include <cmath>

namespace scrim::api {

struct CatalogueState {
    Catalogue catalogue;
};

struct ChainState {
    Chain chain;
};

struct RendererState {
    explicit RendererState(const StateKinds& found) : kinds(found) {}

    EGLContext context = eglGetCurrentContext();
    StateKinds kinds;
    gl::Device device;
    gl::Executor executor{device};
};

namespace {

/// The engine's own exception is no part of the interface.
template <typename Work>
auto publicly(Work work) {
    try {
        return work();
    } catch (const Error& error) {
        throw filters::Error(error.what());
    }
}

bool has(filters::Flags flags, filters::Flags flag) {
    return (flags | flag) == flags;
}

void require_texture(GLuint texture, std::string_view role) {
    if (glIsTexture(texture) == GL_TRUE) {
        glBindTexture(GL_TEXTURE_2D, texture);
        if (glGetError() == GL_NO_ERROR) {
            return;
        }
    }
    throw filters::Error(
        fmt::format("the {}, {}, is not a GL_TEXTURE_2D of this context", role, texture));
}

} // namespace
} // namespace scrim::api

namespace scrim::filters {

Error::Error(const std::string& message) : std::runtime_error(message) {}

Error::~Error() = default;

Chain::Chain() = default;

std::string Chain::text() const {
    return to_string(state_ ? state_->chain : scrim::Chain());
}

Catalogue::Catalogue(const std::vector<std::string>& folders) {
    std::vector<std::filesystem::path> paths(folders.begin(), folders.end());
    paths.emplace_back(SCRIM_DATA_FOLDER);
    api::publicly([&] {
        state_ =
            std::make_unique<api::CatalogueState>(api::CatalogueState{scrim::Catalogue(paths)});
        add_custom_filters(state_->catalogue, paths);
    });
}

Catalogue::~Catalogue() = default;

Chain Catalogue::parse(std::string_view text) const {
    api::ChainState parsed{api::publicly([&] { return state_->catalogue.parse(text); })};
    for (const Filter& filter : parsed.chain) {
        const std::string& name = filter.definition->name;
        if (filter.definition->built_in &&
            (name == "dof" || name == "motion-blur" || name == "dim-flashes")) {
            throw Error(name + " needs a compositor's windows or earlier frames, and cannot "
                               "filter a single texture");
        }
    }
    Chain chain;
    chain.state_ = std::make_shared<const api::ChainState>(std::move(parsed));
    return chain;
}

Renderer::Renderer() {
    api::publicly([&] {
        const api::StateKinds kinds = api::StateKinds::probe();
        const api::BorrowedState borrowed(kinds);
        state_ = std::make_unique<api::RendererState>(kinds);
    });
}

Renderer::~Renderer() {
    // In another context, our names are those of someone else's objects.
    if (eglGetCurrentContext() != state_->context) {
        [[maybe_unused]] const api::RendererState* abandoned = state_.release();
    }
}

void Renderer::filter(const Chain& chain, std::uint32_t source, std::uint32_t target, int width,
                      int height, Flags flags, double seconds) {
    if (eglGetCurrentContext() != state_->context) {
        throw Error("the context in which this renderer was made is not current");
    }
    if (const int largest = state_->device.capabilities().largest_texture;
        std::min(width, height) < 1 || std::max(width, height) > largest) {
        throw Error(fmt::format("{}x{} is not a size from 1 to {} a side", width, height, largest));
    }
    if (source == target) {
        throw Error("the source and the target are the same texture");
    }
    if (!std::isfinite(seconds)) {
        throw Error("the time is not a finite number");
    }
    api::BorrowedState borrowed(state_->kinds);
    api::require_texture(source, "source");
    api::require_texture(target, "target");
    borrowed.borrow_texture(source);
    api::publicly([&] {
        gl::Framebuffer framebuffer({width, height}, target);
        filter_texture(state_->device, state_->executor, source,
                       chain.state_ ? chain.state_->chain : scrim::Chain(), framebuffer,
                       {.repeats_edge = !api::has(flags, Flags::TransparentEdge),
                        .opaque = api::has(flags, Flags::Opaque),
                        .seconds = seconds});
    });
}

void Renderer::set_memory_limit(std::uint32_t mebibytes) {
    state_->executor.pool().set_limit(std::int64_t{mebibytes} << 20U);
}

} // namespace scrim::filters
