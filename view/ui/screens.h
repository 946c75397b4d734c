/* What the screens of the interface share. Private to this folder. */
#ifndef OROGEN_VIEW_UI_SCREENS_H
#define OROGEN_VIEW_UI_SCREENS_H

#include "common/base/random.h"
#include "gen/engine/config/load.h"
#include "view/ui/messages.h"
#include "view/ui/minimap.h"
#include "view/ui/widgets.h"
#include "view/ui/world_list.h"

typedef enum {
    SCREEN_PLAY,
    SCREEN_START,
    SCREEN_MENU,
    SCREEN_NEW_WORLD,
    SCREEN_LOAD,
    SCREEN_SAVE_AS,
    SCREEN_UNSAVED,
    SCREEN_SETTINGS,
    SCREEN_HELP,
    SCREEN_PALETTE,
    SCREEN_MODULE,
    SCREEN_COUNT,
} UiScreen;

/* What the user types and chooses in the menus. */
typedef struct {
    char name[WORLD_NAME_SIZE];
    char seed[SEED_LENGTH_MAX + 1];
    uint64_t random_seed; /* stands in while `seed` is empty */
    Preset presets[PRESETS_MAX];
    int preset_count, preset;
    char path[UI_PATH_SIZE];
    WorldList worlds;
    Error failure; /* the message is empty for none */
} MenuForm;

struct Ui {
    UiCanvas canvas;
    UiPanel panel;
    UiDrawList list;
    UiImage icons;
    Minimap minimap;
    UiMessages messages;
    Random random;

    UiWorld world;        /* `blocks` is NULL while none is open */
    const UiState *state; /* during ui_update() */
    UiScreen screen;
    UiScreen home;      /* where Escape leads from a form or an overlay */
    bool screen_is_new; /* it has not been run yet */
    UiKey module_key;   /* which module's screen SCREEN_MODULE is */
    MenuForm form;

    UiAction action;    /* the last one handed out */
    UiAction postponed; /* waits for the edits to be saved or given up */
    bool resume_postponed, save_requested, quit_requested;
};

static inline bool screen_covers_world(const Ui *ui)
{
    return ui->screen == SCREEN_MODULE && ui->module_key == UI_KEY_MAP;
}

/* navigate.c: moving between screens, and asking before edits are lost. */
void screen_show(Ui *ui, UiScreen screen);
void screen_close(Ui *ui); /* to the world, or to the start menu if there is none */
void screen_go_back(Ui *ui);
bool screen_is_form(UiScreen screen);
void screen_save(Ui *ui);
void screen_leave_world(Ui *ui, const UiAction *action);
void screen_handle_shortcuts(Ui *ui); /* with the event that the screen left unused */

/* menus.c */
void screen_start(Ui *ui);
void screen_menu(Ui *ui);
void screen_new_world(Ui *ui);
void screen_load(Ui *ui);
void screen_save_as(Ui *ui);
void screen_unsaved(Ui *ui);

/* overlays.c */
void screen_settings(Ui *ui);
void screen_help(Ui *ui);
void screen_palette(Ui *ui);

/* hud.c */
void hud_draw(Ui *ui);
UiRect hud_notice_area(const Ui *ui);
UiRect hud_problem_area(const Ui *ui);
void hud_draw_block_name(Ui *ui, BlockId block, float middle, float top); /* "Oak log" */

/* backdrop.c: what lies behind the menus while no world is open. */
void backdrop_draw(UiCanvas *canvas);

#endif
