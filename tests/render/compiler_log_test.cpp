#include "filters/gl/compiler_log.hpp"
#include "filters/gl/program_source.hpp"

#include <gtest/gtest.h>

namespace scrim::test {
namespace {

TEST(CompilerLog, EveryVendorsFormGivesTheLineOfTheFiltersOwnFile) {
    const auto filter = std::make_shared<FilterDefinition>();
    filter->file = "mine.glsl";
    filter->source = "// @kind pixel\nvec4 apply(vec4 colour) { odd }\n";
    const Paint paint({Step{.filter = filter}}, {});
    const std::string shader = "first\nsecond\n" + gl::filter_marker(0) + filter->source;
    for (const auto& [log, expected] : {
             std::pair{"0:5(3): error: odd\n", "mine.glsl:2: error: odd"}, // Mesa
             {"0(4) : warning C7011: hm\n0(5) : error C1503: odd\n",
              "mine.glsl:2: error C1503: odd"},                                  // NVIDIA
             {"0:5: L0002: odd\n0:6: L0001: next\n", "mine.glsl:2: L0002: odd"}, // Arm
             {"Compile failed.\nERROR: 0:5: odd\n1 compilation errors.\n",
              "mine.glsl:2: odd"}, // Imagination
             {"Out of registers.\nGiving up.\n", "mine.glsl: Out of registers."},
             {"", "mine.glsl: the driver refused the shader and gave no reason"},
         }) {
        EXPECT_EQ(gl::first_fault(log, shader, paint), expected);
    }
}

} // namespace
} // namespace scrim::test
