/* The keys and buttons, as the help screen lists them. */
#ifndef OROGEN_UI_CONTROLS_H
#define OROGEN_UI_CONTROLS_H

typedef struct {
    const char *keys;
    const char *effect;
} Control;

extern const Control CONTROLS[];
extern const int CONTROL_COUNT;

#endif
