#include "view/app/window.h"

#include <stdlib.h>
#include <string.h>

#include "common/base/text.h"
#include "view/app/keys.h"

#define MINIMISED_WAIT_SECONDS 0.1

enum {
    TITLE_SIZE = 512
};

struct Window {
    GLFWwindow *handle;
    KeyState keys;
    FrameInput input;
    bool captured;
    bool has_pointer; /* whether the next move can be measured from the last place */
    double pointer_x, pointer_y;
    double press_x, press_y; /* where the left button last went down */
    int swap_interval;
    char title[TITLE_SIZE];
};

static void paste(Window *window)
{
    const char *text = glfwGetClipboardString(window->handle);
    size_t size = text ? strlen(text) : 0;
    uint32_t code;

    for (int length; size && (length = utf8_decode(text, size, &code)) > 0; text += length) {
        if (!text_is_control(code)) {
            ui_input_add(&window->input.ui, (UiEvent){.character = code});
        }
        size -= (size_t)length;
    }
}

static void on_key(GLFWwindow *handle, int key, int scancode, int action, int mods)
{
    Window *window = glfwGetWindowUserPointer(handle);
    KeyEvent event = {key, action, mods,
                      key == GLFW_KEY_UNKNOWN ? NULL : glfwGetKeyName(key, scancode)};

    if (keys_on_key(&window->keys, event, &window->input) && !window->captured) {
        paste(window);
    }
}

static void on_character(GLFWwindow *handle, unsigned character)
{
    Window *window = glfwGetWindowUserPointer(handle);

    ui_input_add(&window->input.ui, (UiEvent){.character = character});
}

static void on_button(GLFWwindow *handle, int button, int action, int mods)
{
    Window *window = glfwGetWindowUserPointer(handle);

    (void)mods;
    if (button == GLFW_MOUSE_BUTTON_LEFT && action == GLFW_PRESS) {
        window->press_x = window->pointer_x;
        window->press_y = window->pointer_y;
        window->input.ui.events_before_press = window->input.ui.event_count;
    }
    keys_on_button(&window->keys, button, action, &window->input);
}

static void on_move(GLFWwindow *handle, double x, double y)
{
    Window *window = glfwGetWindowUserPointer(handle);

    if (window->captured && window->has_pointer) {
        window->input.controls.mouse_x += x - window->pointer_x;
        window->input.controls.mouse_y += y - window->pointer_y;
    }
    window->has_pointer = true;
    window->pointer_x = x;
    window->pointer_y = y;
}

static void on_scroll(GLFWwindow *handle, double across, double steps)
{
    Window *window = glfwGetWindowUserPointer(handle);

    (void)across;
    window->input.ui.wheel += (float)steps;
    window->input.controls.edit.wheel += steps;
}

static void on_focus(GLFWwindow *handle, int focused)
{
    Window *window = glfwGetWindowUserPointer(handle);

    window->input.focus_lost = !focused; /* a flicker within one frame does not count */
    window->has_pointer = false;
}

static bool start_glfw(Error *error)
{
    const char *cause = NULL;

    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
    if (glfwInit()) {
        return true;
    }
    glfwGetError(&cause);
    return error_of_kind(error, ERROR_IO,
                         "no display to open a window on (%s); run this on a desktop, or use "
                         "--screenshot FILE, which needs none",
                         cause ? cause : "cause unknown");
}

static GLFWwindow *open_window(int width, int height, bool visible, Error *error)
{
    const char *cause = NULL;

    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_VISIBLE, visible);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    /* The renderer has buffers of its own, and only copies its picture here. */
    glfwWindowHint(GLFW_ALPHA_BITS, 0);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "Orogen");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "orogen-view");

    GLFWwindow *handle = glfwCreateWindow(width, height, "Orogen", NULL, NULL);

    if (!handle) {
        glfwGetError(&cause);
        (void)error_of_kind(
            error, ERROR_IO,
            "cannot open a window with OpenGL 3.3 (%s); update the graphics driver, or "
            "with Mesa set LIBGL_ALWAYS_SOFTWARE=1 to draw on the processor",
            cause ? cause : "cause unknown");
    }
    return handle;
}

static Window *create(int width, int height, bool visible, Error *error)
{
    Window *window = calloc(1, sizeof *window);

    if (!window) {
        (void)error_no_memory(error);
        return NULL;
    }
    window->handle = start_glfw(error) ? open_window(width, height, visible, error) : NULL;
    if (!window->handle) {
        window_destroy(window);
        return NULL;
    }
    window->swap_interval = -1;
    glfwMakeContextCurrent(window->handle);
    glfwSetWindowUserPointer(window->handle, window);
    glfwSetKeyCallback(window->handle, on_key);
    glfwSetCharCallback(window->handle, on_character);
    glfwSetMouseButtonCallback(window->handle, on_button);
    glfwSetCursorPosCallback(window->handle, on_move);
    glfwSetScrollCallback(window->handle, on_scroll);
    glfwSetWindowFocusCallback(window->handle, on_focus);
    if (glfwRawMouseMotionSupported()) {
        glfwSetInputMode(window->handle, GLFW_RAW_MOUSE_MOTION, GLFW_TRUE);
    }
    return window;
}

Window *window_create(int width, int height, Error *error)
{
    return create(width, height, true, error);
}

Window *window_create_hidden(Error *error)
{
    return create(1, 1, false, error);
}

/* No glfwTerminate(): that unloads the driver, and leak checkers then report its own tables. */
void window_destroy(Window *window)
{
    if (window) {
        glfwDestroyWindow(window->handle);
        free(window);
    }
}

void (*window_function(const char *name))(void)
{
    return glfwGetProcAddress(name);
}

/* GLFW gives the pointer's position in screen units, which on some systems are not pixels. */
static void measure(const Window *window, UiInput *ui)
{
    int width;
    int height;
    double x;
    double y;

    glfwGetFramebufferSize(window->handle, &ui->width, &ui->height);
    glfwGetWindowContentScale(window->handle, &ui->scale, NULL);
    glfwGetWindowSize(window->handle, &width, &height);
    glfwGetCursorPos(window->handle, &x, &y);
    ui->mouse_x = (float)(x * ui->width / max_int(width, 1));
    ui->mouse_y = (float)(y * ui->height / max_int(height, 1));
    ui->press_x = (float)(window->press_x * ui->width / max_int(width, 1));
    ui->press_y = (float)(window->press_y * ui->height / max_int(height, 1));
}

FrameInput *window_poll(Window *window)
{
    FrameInput *input = &window->input;
    bool mouse_down = input->ui.mouse_down;

    *input = (FrameInput){.ui.mouse_down = mouse_down};
    if (glfwGetWindowAttrib(window->handle, GLFW_ICONIFIED)) {
        glfwWaitEventsTimeout(MINIMISED_WAIT_SECONDS);
    } else {
        glfwPollEvents();
    }
    measure(window, &input->ui);
    keys_end_frame(&window->keys, input);
    input->close = glfwWindowShouldClose(window->handle);
    glfwSetWindowShouldClose(window->handle, GLFW_FALSE);
    return input;
}

void window_capture(Window *window, bool capture)
{
    if (capture == window->captured) {
        return;
    }
    glfwSetInputMode(window->handle, GLFW_CURSOR,
                     capture ? GLFW_CURSOR_DISABLED : GLFW_CURSOR_NORMAL);
    glfwGetCursorPos(window->handle, &window->pointer_x, &window->pointer_y);
    window->has_pointer = true;
    window->captured = capture;
    window->keys.breaking = false;
}

void window_set_title(Window *window, const char *title)
{
    char safe[TITLE_SIZE];

    if (strcmp(text_escape(safe, sizeof safe, title), window->title) != 0) {
        memcpy(window->title, safe, sizeof safe);
        glfwSetWindowTitle(window->handle, safe);
    }
}

void window_show_frame(Window *window, bool vsync)
{
    if (window->swap_interval != vsync) {
        window->swap_interval = vsync;
        glfwSwapInterval(vsync);
    }
    glfwSwapBuffers(window->handle);
}
