/* Notices that fade, and problems that stay. */
#ifndef OROGEN_VIEW_UI_MESSAGES_H
#define OROGEN_VIEW_UI_MESSAGES_H

#include "view/ui/panel.h"
#include "view/ui/ui.h"

enum {
    NOTICES_MAX = 3
};

typedef struct {
    char text[ERROR_MESSAGE_SIZE];
    double seconds_left;
} UiNotice;

/* Zeroed, there are none. */
typedef struct {
    UiNotice notices[NOTICES_MAX];                       /* the newest first */
    char problems[UI_PROBLEM_COUNT][ERROR_MESSAGE_SIZE]; /* empty for none */
} UiMessages;

/* Repeating the newest notice only restarts its timer. */
void messages_notice(UiMessages *messages, const char *text);
void messages_age(UiMessages *messages, double seconds);

/* Notices stack upwards from the bottom of `area`. */
void messages_draw_notices(const UiMessages *messages, UiCanvas *canvas, UiRect area);

/* Problems stack down from the top of `area`. A press on one dismisses it, and is used up. */
void messages_run_problems(UiMessages *messages, UiCanvas *canvas, UiRect area, PanelInput *input);

#endif
