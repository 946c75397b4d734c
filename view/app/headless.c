/* Displays are never terminated: that unloads the driver, and leak checkers then report its own
 * tables. */
#include "view/app/headless.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdlib.h>

enum {
    DEVICES_MAX = 8
};

struct HeadlessContext {
    EGLDisplay display;
    EGLContext context;
};

static const EGLint CORE_3_3[] = {EGL_CONTEXT_MAJOR_VERSION,
                                  3,
                                  EGL_CONTEXT_MINOR_VERSION,
                                  3,
                                  EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                  EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                  EGL_NONE};

/* Sets `*has_driver` if the platform works at all, whatever its version of OpenGL. */
static bool try_platform(HeadlessContext *headless, EGLenum platform, void *device,
                         bool *has_driver)
{
    EGLDisplay display = eglGetPlatformDisplay(platform, device, NULL);

    if (display == EGL_NO_DISPLAY || !eglInitialize(display, NULL, NULL)) {
        return false;
    }
    *has_driver = true;

    EGLContext context = eglBindAPI(EGL_OPENGL_API) ? eglCreateContext(display, EGL_NO_CONFIG_KHR,
                                                                       EGL_NO_CONTEXT, CORE_3_3)
                                                    : EGL_NO_CONTEXT;

    if (context == EGL_NO_CONTEXT ||
        !eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
        return false;
    }
    *headless = (HeadlessContext){display, context};
    return true;
}

/* Drivers other than Mesa's have no surfaceless platform, but list their devices. */
static bool try_devices(HeadlessContext *headless, bool *has_driver)
{
    PFNEGLQUERYDEVICESEXTPROC query =
        (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
    EGLDeviceEXT devices[DEVICES_MAX];
    EGLint count = 0;

    if (!query || !query(DEVICES_MAX, devices, &count)) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        if (try_platform(headless, EGL_PLATFORM_DEVICE_EXT, devices[i], has_driver)) {
            return true;
        }
    }
    return false;
}

HeadlessContext *headless_create(Error *error)
{
    HeadlessContext *headless = calloc(1, sizeof *headless);
    bool has_driver = false;

    if (!headless) {
        (void)error_no_memory(error);
        return NULL;
    }
    if (try_platform(headless, EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, &has_driver) ||
        try_devices(headless, &has_driver)) {
        return headless;
    }
    free(headless);
    (void)error_of_kind(error, ERROR_IO,
                        has_driver ? "the graphics driver lacks OpenGL 3.3; update it, or set "
                                     "LIBGL_ALWAYS_SOFTWARE=1 to draw on the processor"
                                   : "no EGL driver can draw without a display; install Mesa "
                                     "(on Debian, libegl-mesa0 and libgl1-mesa-dri)");
    return NULL;
}

void headless_destroy(HeadlessContext *headless)
{
    if (headless) {
        eglMakeCurrent(headless->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(headless->display, headless->context);
        free(headless);
    }
}

void (*headless_function(const char *name))(void)
{
    return eglGetProcAddress(name);
}
