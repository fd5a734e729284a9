#pragma once

#include <GLES3/gl3.h>

#include <map>
#include <string>
#include <vector>

namespace scrim::test {

using GlState = std::map<std::string, std::vector<double>>;

/// The current context's state by name, with the parameters of `texture`.
GlState read_gl_state(GLuint texture);

/// Sets every piece of state that could upset drawing, as no new context has it.
void disturb_gl_state(GLuint texture);

/// Mesa leaks the program of a transform feedback that outlives its context.
void end_transform_feedback();

} // namespace scrim::test
