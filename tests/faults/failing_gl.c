// For LD_PRELOAD: a GPU that fails while a file of the fault's name is in XDG_RUNTIME_DIR.
#define _GNU_SOURCE

#include "faults.h"

#include <EGL/egl.h>
#include <GLES2/gl2.h>
#include <GLES2/gl2ext.h>

#include <string.h>

// GL's error flag belongs to the thread's context, so its stand-in does too.
static _Thread_local bool allocation_failed;

void glTexImage2D(GLenum target, GLint level, GLint internalformat, GLsizei width, GLsizei height,
                  GLint border, GLenum format, GLenum type, const void* pixels) {
    if (has_fault("out-of-memory")) {
        allocation_failed = true;
        return;
    }
    REAL(glTexImage2D)(target, level, internalformat, width, height, border, format, type, pixels);
}

GLenum glGetError(void) {
    if (allocation_failed) {
        allocation_failed = false;
        return GL_OUT_OF_MEMORY;
    }
    return REAL(glGetError)();
}

static GLenum reset_status(void) {
    return has_fault("context-lost") ? GL_UNKNOWN_CONTEXT_RESET_EXT : GL_NO_ERROR;
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char* procname) {
    if (strstr(procname, "glGetGraphicsResetStatus") == procname) {
        return (__eglMustCastToProperFunctionPointerType)reset_status;
    }
    return REAL(eglGetProcAddress)(procname);
}
