/* The keys and buttons, as the help screen lists them. view/app/keys.c binds those of the world,
 * and navigate.c those that open screens. */
#ifndef OROGEN_UI_CONTROLS_H
#define OROGEN_UI_CONTROLS_H

typedef struct {
    const char *keys;
    const char *effect;
} Control;

extern const Control CONTROLS[];
extern const int CONTROL_COUNT;

#endif
