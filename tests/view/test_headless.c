/* Which device draws without a display. The functions here stand in for libEGL's. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdlib.h>
#include <string.h>

#include "view/app/headless.h"

/* A display, a device and a context are all the name of their renderer. */
static char *surfaceless, *devices[2], *current;

static EGLBoolean query_devices(EGLint capacity, EGLDeviceEXT *out, EGLint *count)
{
    for (*count = 0; *count < capacity && *count < 2; ++*count) {
        out[*count] = devices[*count];
    }
    return EGL_TRUE;
}

static const char *get_string(unsigned name)
{
    (void)name;
    return current;
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *procname)
{
    return strcmp(procname, "glGetString") == 0 ? (void (*)(void))get_string
                                                : (void (*)(void))query_devices;
}

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void *native_display,
                                 const EGLAttrib *attrib_list)
{
    (void)attrib_list;
    return platform == EGL_PLATFORM_DEVICE_EXT ? native_display : surfaceless;
}

EGLBoolean eglInitialize(EGLDisplay dpy, EGLint *major, EGLint *minor)
{
    if (major && minor) {
        *major = *minor = 1;
    }
    return dpy != NULL;
}

EGLBoolean eglBindAPI(EGLenum api)
{
    return api == EGL_OPENGL_API;
}

EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint *attrib_list)
{
    (void)config, (void)share_context, (void)attrib_list;
    return dpy;
}

EGLBoolean eglDestroyContext(EGLDisplay dpy, EGLContext ctx)
{
    return dpy == ctx;
}

EGLBoolean eglMakeCurrent(EGLDisplay dpy, EGLSurface draw, EGLSurface read, EGLContext ctx)
{
    (void)dpy, (void)draw, (void)read;
    current = ctx;
    return EGL_TRUE;
}

static void assert_chosen(char *platform, char *first, char *second, const char *wanted)
{
    Error error;

    surfaceless = platform;
    devices[0] = first;
    devices[1] = second;

    HeadlessContext *headless = headless_create(&error);

    assert_non_null(headless);
    assert_string_equal(current, wanted);
    headless_destroy(headless);
}

static void a_graphics_card_is_preferred_unless_the_user_says_otherwise(void **state)
{
    (void)state;
    unsetenv("LIBGL_ALWAYS_SOFTWARE");
    assert_chosen("llvmpipe", "softpipe", "GeForce", "GeForce");
    assert_chosen("Radeon", "GeForce", "llvmpipe", "Radeon");
    assert_chosen("llvmpipe", NULL, "softpipe", "llvmpipe");
    assert_chosen(NULL, "softpipe", NULL, "softpipe");
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    assert_chosen("llvmpipe", "GeForce", NULL, "llvmpipe");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_graphics_card_is_preferred_unless_the_user_says_otherwise),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
