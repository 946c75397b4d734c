/* Which key or button does what. The numbers are GLFW's. */
#ifndef OROGEN_APP_KEYS_H
#define OROGEN_APP_KEYS_H

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include "view/app/input.h"

/* A zeroed Keys has nothing down. A tap that is over within one frame counts for that frame. */
typedef struct {
    bool down[GLFW_KEY_LAST + 1];
    bool tapped[GLFW_KEY_LAST + 1];
    bool breaking; /* the left button is down, and was not pressed on a menu */
} Keys;

void keys_on_key(Keys *keys, GLFWwindow *window, int key, int action, int mods, Input *input);
void keys_on_button(Keys *keys, int button, int action, Input *input);

/* Adds what is held down to `input`, and forgets the taps. */
void keys_end_frame(Keys *keys, Input *input);

#endif
