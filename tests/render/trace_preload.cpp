#include "tests/render/trace_calls.hpp"

#include <cstdio>

/// One line on stderr for each call: `gl: NAME LAST-ARGUMENT`.
void scrim::trace::observe(const Call& call) {
    std::fprintf(stderr, "gl: %.*s %jd\n", static_cast<int>(call.name.size()), call.name.data(),
                 std::intmax_t{call.arguments.empty() ? 0 : call.arguments.back()});
}
