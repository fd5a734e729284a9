// For LD_PRELOAD: tells which thread links each program, and misbehaves while a file of the fault's
// name is in XDG_RUNTIME_DIR.
#define _GNU_SOURCE

#include "faults.h"

#include <EGL/egl.h>
#include <GLES2/gl2.h>

void glLinkProgram(GLuint program) {
    fputs(gettid() == getpid() ? "linking on the loop\n" : "linking aside\n", stderr);
    while (has_fault("slow-compiler")) {
        usleep(1000);
    }
    REAL(glLinkProgram)(program);
}

EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint* attrib_list) {
    if (share_context != EGL_NO_CONTEXT && has_fault("no-shared-context")) {
        return EGL_NO_CONTEXT;
    }
    return REAL(eglCreateContext)(dpy, config, share_context, attrib_list);
}
