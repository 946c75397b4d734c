#include "view/app/headless.h"

#ifdef _WIN32

/* Windows has no EGL, so the context is that of a window that is never shown. */
#include "view/app/window.h"

HeadlessContext *headless_create(Error *error)
{
    return (HeadlessContext *)window_create_hidden(error);
}

void headless_destroy(HeadlessContext *headless)
{
    window_destroy((Window *)headless);
}

void (*headless_function(const char *name))(void)
{
    return window_function(name);
}

#else

/* Displays are never terminated: that unloads the driver, and leak checkers then report its own
 * tables. */
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/process.h"
#include "view/ui/settings/quality.h"

enum {
    DEVICES_MAX = 16,
    RENDERER_NAME = 0x1f01, /* GL_RENDERER */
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

static void release(const HeadlessContext *headless)
{
    eglMakeCurrent(headless->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(headless->display, headless->context);
}

/* Asks the current context, since Mesa also falls back to software on a card that has no 3D. */
static bool draws_in_software(void)
{
    typedef const unsigned char *(KHRONOS_APIENTRY * GetString)(unsigned name);
    GetString get_string = (GetString)eglGetProcAddress("glGetString");
    const char *name = get_string ? (const char *)get_string(RENDERER_NAME) : NULL;

    return name && device_is_software(name);
}

static bool user_wants_software(void)
{
    const char *value = process_environment("LIBGL_ALWAYS_SOFTWARE");

    return value && value[0] && strchr("1tTyY", value[0]);
}

/* Candidate 0 is Mesa's surfaceless platform. The rest are devices, which every driver lists. */
static bool try_candidate(HeadlessContext *headless, int index, EGLDeviceEXT *devices,
                          bool *has_driver)
{
    return index == 0
               ? try_platform(headless, EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY,
                              has_driver)
               : try_platform(headless, EGL_PLATFORM_DEVICE_EXT, devices[index - 1], has_driver);
}

/* Takes the first graphics card, or else the first candidate that works at all. */
static bool open_best(HeadlessContext *headless, bool *has_driver)
{
    PFNEGLQUERYDEVICESEXTPROC query =
        (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
    EGLDeviceEXT devices[DEVICES_MAX];
    EGLint count = 0;
    HeadlessContext fallback = {0};

    if (!query || !query(DEVICES_MAX, devices, &count)) {
        count = 0;
    }
    for (int i = 0; i <= count; i++) {
        if (!try_candidate(headless, i, devices, has_driver)) {
            continue;
        }
        if (draws_in_software() == user_wants_software()) {
            if (fallback.context) {
                eglDestroyContext(fallback.display, fallback.context);
            }
            return true;
        }
        if (fallback.context) {
            release(headless);
        } else {
            fallback = *headless;
        }
    }
    *headless = fallback;
    return fallback.context &&
           eglMakeCurrent(fallback.display, EGL_NO_SURFACE, EGL_NO_SURFACE, fallback.context);
}

HeadlessContext *headless_create(Error *error)
{
    HeadlessContext *headless = calloc(1, sizeof *headless);
    bool has_driver = false;

    if (!headless) {
        (void)error_no_memory(error);
        return NULL;
    }
    if (open_best(headless, &has_driver)) {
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
        release(headless);
        free(headless);
    }
}

void (*headless_function(const char *name))(void)
{
    return eglGetProcAddress(name);
}

#endif
