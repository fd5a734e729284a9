#include <scrim/filters.hpp>

#include "tests/install/gl_state.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/scratch.hpp"

#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <cmath>

namespace scrim::test {
namespace {

constexpr Size size{96, 64};

template <typename Work>
testing::AssertionResult refuses(Work work, std::string_view cause) {
    try {
        work();
    } catch (const filters::Error& error) {
        return testing::AssertionResult(std::string_view(error.what()).find(cause) !=
                                        std::string_view::npos)
               << error.what();
    }
    return testing::AssertionFailure() << "nothing was thrown";
}

/// Two contexts that share textures: the host's, and a clean one in which to look at them.
class Library : public testing::Test {
protected:
    Library() {
        eglInitialize(display_, nullptr, nullptr);
        const EGLint es2[] = {EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE};
        host = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, es2);
        onlooker = eglCreateContext(display_, EGL_NO_CONFIG_KHR, host, es2);
        enter(host);
        source = texture_of(card);
        target = texture_of(noise(size, 1));
    }
    ~Library() override {
        enter(EGL_NO_CONTEXT);
        eglDestroyContext(display_, onlooker);
        eglDestroyContext(display_, host);
        eglTerminate(display_);
    }

    void enter(EGLContext context) {
        glFinish();
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context);
    }

    /// With GL's own parameters, under which it repeats and is incomplete.
    static GLuint texture_of(const Picture& picture) {
        GLuint texture = 0;
        glGenTextures(1, &texture);
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, picture.width, picture.height, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, picture.rgba.data());
        return texture;
    }

    Picture result() {
        enter(onlooker);
        GLuint framebuffer = 0;
        glGenFramebuffers(1, &framebuffer);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target, 0);
        Picture picture = Picture::blank(size);
        glReadPixels(0, 0, size.width, size.height, GL_RGBA, GL_UNSIGNED_BYTE, picture.rgba.data());
        enter(host);
        return picture;
    }

    Picture filtered(filters::Renderer& renderer, std::string_view text,
                     filters::Flags flags = filters::Flags::Plain, double seconds = 0) {
        renderer.filter(catalogue->parse(text), source, target, size.width, size.height, flags,
                        seconds);
        EXPECT_EQ(glGetError(), GLenum{GL_NO_ERROR}) << text;
        return result();
    }

    void expect_state(const GlState& before) const {
        const GlState after = read_gl_state(source);
        for (const auto& [name, value] : before) {
            EXPECT_EQ(after.at(name), value) << name;
        }
    }

    void add_file(const std::string& name, const std::string& text) {
        folder_.write(name, text);
        catalogue.emplace(std::vector{folder_.folder().string()});
    }

    const Picture card = test_card(size);
    std::optional<filters::Catalogue> catalogue{std::in_place};
    EGLContext host = EGL_NO_CONTEXT;
    EGLContext onlooker = EGL_NO_CONTEXT;
    GLuint source = 0;
    GLuint target = 0;

private:
    EGLDisplay display_ = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
    Scratch folder_;
};

TEST_F(Library, FiltersAsTheFormulasSay) {
    filters::Renderer renderer;
    const reference::Image image(card);
    EXPECT_TRUE(within_levels(filtered(renderer, "none"), card, 0));
    EXPECT_TRUE(within_levels(filtered(renderer, "sepia(1)"), sepia(image, 1).picture(), 1));
    EXPECT_TRUE(at_least_db(filtered(renderer, "blur(4px)"), gaussian(image, 4).picture(), 40));
    EXPECT_TRUE(at_least_db(filtered(renderer, "blur(4px)", filters::Flags::TransparentEdge),
                            gaussian(image, 4, reference::Edge::Transparent).picture(), 40));
}

TEST_F(Library, KeepsAlphaUnlessToldToIgnoreIt) {
    const Picture faint = translucent(card, 0.5);
    source = texture_of(faint);
    filters::Renderer renderer;
    EXPECT_TRUE(within_levels(filtered(renderer, "none"), faint, 0));
    const Picture opaque = without_alpha(faint);
    EXPECT_TRUE(within_levels(filtered(renderer, "none", filters::Flags::Opaque), opaque, 0));
}

TEST_F(Library, SeesNewPixelsInTheSameTexture) {
    filters::Renderer renderer;
    filtered(renderer, "blur(8px)");
    const Picture next = test_card(size, 7);
    glBindTexture(GL_TEXTURE_2D, source);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size.width, size.height, GL_RGBA, GL_UNSIGNED_BYTE,
                    next.rgba.data());
    EXPECT_TRUE(at_least_db(filtered(renderer, "blur(8px)"),
                            gaussian(reference::Image(next), 8).picture(), 40));
}

TEST_F(Library, MovesFiltersByTheCallersClock) {
    filters::Renderer renderer;
    const auto at = [&](double seconds) {
        return filtered(renderer, "shimmer(4px)", filters::Flags::Plain, seconds);
    };
    const Picture first = at(0);
    EXPECT_GT(max_difference(at(0.3), first), 32);
    EXPECT_TRUE(within_levels(at(0), first, 0));
}

TEST_F(Library, DrawsTheSameInAnyStateAndLeavesItAsItWas) {
    add_file("swap.cube", "LUT_1D_SIZE 3\n1 0 0\n0.5 0.2 0.5\n0 1 1\n");
    const std::vector<std::string> chains{"blur(6px) saturate(2)", "lut(\"swap.cube\")",
                                          "bloom(threshold=0.3, sigma=4px)", "twist(radius=30px)",
                                          "opacity(0.5) drop-shadow(3px 3px 2px red)"};
    std::vector<Picture> expected;
    {
        const GlState fresh = read_gl_state(source);
        filters::Renderer renderer;
        for (const std::string& chain : chains) {
            expected.push_back(filtered(renderer, chain));
        }
        expect_state(fresh);
    }

    disturb_gl_state(source);
    ASSERT_EQ(glGetError(), GLenum{GL_NO_ERROR});
    const GlState disturbed = read_gl_state(source);
    ASSERT_GT(disturbed.size(), 150U);
    {
        filters::Renderer renderer;
        expect_state(disturbed);
        for (std::size_t i = 0; i < chains.size(); ++i) {
            SCOPED_TRACE(chains[i]);
            EXPECT_TRUE(within_levels(filtered(renderer, chains[i]), expected[i], 0));
            expect_state(disturbed);
        }
    }
    expect_state(disturbed);
    end_transform_feedback();
}

TEST_F(Library, RunsACustomFilterFromAFolder) {
    add_file("filters/negative.glsl", "// @about Inverts.\n// @kind pixel\n"
                                      "vec4 apply(vec4 c) { return vec4(1.0 - c.rgb, c.a); }\n");
    filters::Renderer renderer;
    EXPECT_TRUE(within_levels(filtered(renderer, "negative()"),
                              invert(reference::Image(card), 1).picture(), 1));
}

TEST_F(Library, RefusesBadCallsAndChangesNeitherTargetNorState) {
    add_file("filters/broken.glsl",
             "// @about Fails.\n// @kind pixel\nvec4 apply(vec4 c) { return missing; }\n");
    GLuint cube = 0;
    glGenTextures(1, &cube);
    glBindTexture(GL_TEXTURE_CUBE_MAP, cube);
    disturb_gl_state(source);
    const GlState before = read_gl_state(source);
    const Picture untouched = result();

    filters::Renderer renderer;
    const auto call = [&](GLuint from, GLuint to, int width, double seconds = 0) {
        return [=, &renderer] {
            renderer.filter({}, from, to, width, size.height, filters::Flags::Plain, seconds);
        };
    };
    EXPECT_TRUE(refuses(call(source, source, size.width), "same texture"));
    EXPECT_TRUE(refuses(call(9999, target, size.width), "the source, 9999,"));
    EXPECT_TRUE(refuses(call(cube, target, size.width), "not a GL_TEXTURE_2D"));
    EXPECT_TRUE(refuses(call(source, 0, size.width), "the target, 0,"));
    EXPECT_TRUE(refuses(call(source, target, 0), "0x64 is not a size"));
    EXPECT_TRUE(refuses(call(source, target, 1 << 30), "is not a size"));
    EXPECT_TRUE(refuses(call(source, target, size.width, NAN), "finite"));
    EXPECT_TRUE(refuses([&] { filtered(renderer, "blur(2px) broken()"); }, "broken.glsl:3"));
    renderer.set_memory_limit(0);
    EXPECT_TRUE(refuses([&] { filtered(renderer, "blur(8px)"); }, "limit"));

    EXPECT_EQ(glGetError(), GLenum{GL_NO_ERROR});
    expect_state(before);
    EXPECT_TRUE(within_levels(result(), untouched, 0));
    EXPECT_TRUE(within_levels(filtered(renderer, "none"), card, 0));
    end_transform_feedback();
}

TEST_F(Library, RefusesToWorkWithoutItsContext) {
    filters::Renderer renderer;
    enter(onlooker);
    EXPECT_TRUE(refuses([&] { filtered(renderer, "none"); }, "not current"));
    enter(EGL_NO_CONTEXT);
    EXPECT_TRUE(refuses([] { filters::Renderer(); }, "no OpenGL ES context"));
    enter(host);
}

TEST_F(Library, ExplainsAChainThatItCannotRun) {
    EXPECT_TRUE(refuses([&] { catalogue->parse("blurr(2px)"); }, "\"blur\""));
    EXPECT_TRUE(refuses([&] { catalogue->parse("lut(\"../a.cube\")"); }, "a.cube"));
    EXPECT_TRUE(refuses([&] { catalogue->parse("motion-blur(0.5)"); }, "single texture"));
    EXPECT_TRUE(refuses([&] { catalogue->parse("dof()"); }, "single texture"));
    EXPECT_EQ(catalogue->parse("BLUR( 2px )").text(), "blur(2px)");
    EXPECT_EQ(filters::Chain().text(), "none");
}

} // namespace
} // namespace scrim::test
