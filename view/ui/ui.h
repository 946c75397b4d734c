/* Everything drawn over the world. Input and plain state go in; quads and actions come out, and the
 * caller carries the actions out. Each frame: ui_update(), act, then draw ui_draw_list(). */
#ifndef OROGEN_VIEW_UI_UI_H
#define OROGEN_VIEW_UI_UI_H

#include "common/base/error.h"
#include "common/voxel/chunk.h"
#include "view/render/art/textures.h"
#include "view/sim/hotbar.h"
#include "view/ui/draw_list.h"
#include "view/ui/panel.h"
#include "view/ui/settings/settings.h"

typedef struct Ui Ui;

/* The open world. The callbacks are called from within ui_update() only. */
typedef struct {
    const BlockTable *blocks;
    void *context;
    /* The chunk from above, for the minimap; NULL if it is not loaded. */
    const ChunkSurface *(*surface)(void *context, ChunkPos pos);
    /* What the session's modules draw, and their screens; see SessionModule. Both may be NULL. */
    void (*hud)(void *context, UiCanvas *canvas);
    bool (*screen)(void *context, UiKey key, UiPanel *panel, bool opening);
    const TextureSet *textures; /* for icons; read during ui_set_world() only */
} UiWorld;

/* A line of the debug panel. */
typedef struct {
    const char *label;
    char value[96];
} UiDebugLine;

typedef struct {
    Settings *settings; /* the panel changes them in place */
    Hotbar *hotbar;     /* the palette changes it in place; unused while no world is open */
    const char *title;  /* the world's name */
    const char *folder; /* where it is saved; NULL if nowhere yet, and then Save asks where */
    bool unsaved;       /* has edits; with no folder, Quit and Load then ask first */
    bool hides_tools;   /* the hotbar and the crosshair, while nothing can be edited */
    bool hides_minimap; /* while there are no blocks to draw it from */
    double position[3];
    double yaw;   /* degrees */
    float loaded; /* 0..1 of the view; under 1 shows the loading indicator */
    const UiDebugLine
        *debug_lines; /* frame rate, position, biome...: needed only while ui_shows_debug_lines() */
    int debug_line_count;
    const char *worlds_folder; /* new worlds are made in it, and Load lists the worlds in it */
} UiState;

typedef enum {
    UI_ACTION_NONE,
    UI_ACTION_NEW_WORLD, /* at `path`, where nothing is yet, from `preset` and `seed` */
    UI_ACTION_LOAD,      /* `path`: a world or a config */
    UI_ACTION_SAVE,
    UI_ACTION_SAVE_AS, /* `path` */
    UI_ACTION_QUIT,    /* the user has been asked about any unsaved edits */
} UiActionKind;

enum {
    UI_PATH_SIZE = 1024
};

typedef struct {
    UiActionKind kind;
    char path[UI_PATH_SIZE];
    char preset[NAME_SIZE];
    uint64_t seed;
    bool discard; /* the user chose to drop the open world's unsaved edits */
} UiAction;

/* Starts on the start menu. `entropy` decides the random seeds that it offers. */
Ui *ui_create(uint64_t entropy, Error *error);
void ui_destroy(Ui *ui);

/* Call after a world is opened or reloaded. `world` is copied. */
void ui_set_world(Ui *ui, const UiWorld *world);

/* Runs one frame, and returns what the user asked for. Answer any action with ui_action_done(). */
UiAction ui_update(Ui *ui, const UiInput *input, const UiState *state);

/* `failure` is NULL on success, which closes the menu. Otherwise the menu stays and shows it. */
void ui_action_done(Ui *ui, const char *failure);

/* What the last ui_update() drew; valid until the next one. */
const UiDrawList *ui_draw_list(const Ui *ui);

/* While true the pointer is free, and the game must ignore the mouse and the keys. */
bool ui_has_input(const Ui *ui);
bool ui_shows_debug_lines(const Ui *ui);

/* The key that opened the module's screen that is showing, or UI_KEY_NONE. */
UiKey ui_module_screen(const Ui *ui);

/* For Ctrl+S and the window's close button: the next ui_update() acts as the menu would. */
void ui_request_save(Ui *ui);
void ui_request_quit(Ui *ui);

/* Shows a line for a few seconds. */
void ui_notice(Ui *ui, const char *format, ...) PRINTF_LIKE(2);

typedef enum {
    UI_PROBLEM_CONFIG,
    UI_PROBLEM_SAVE,
    UI_PROBLEM_WORLD, /* damaged chunks, or edits that a config cannot hold */
    UI_PROBLEM_OTHER,
    UI_PROBLEM_COUNT,
} UiProblem;

/* Shows a message until it is replaced, cleared with NULL, or clicked away. */
void ui_set_problem(Ui *ui, UiProblem problem, const char *message);

#endif
