/* What the files of the editor's tools share. Private to them. */
#ifndef OROGEN_VIEW_APP_MODULES_TOOLS_H
#define OROGEN_VIEW_APP_MODULES_TOOLS_H

#include "common/base/random.h"
#include "view/app/session.h"
#include "view/sim/ray.h"
#include "view/sim/tools/preview.h"
#include "view/sim/tools/table.h"

#define TOOL_COLOR ((Color){110, 235, 255})
#define TOOL_COLOR_ACTIVE ((Color){255, 214, 90})
#define TOOL_COLOR_REFUSED ((Color){255, 110, 96})

/* From the press of a button to its release. */
typedef struct {
    bool active;
    int button;
    int dabs;        /* so far */
    double wait;     /* seconds until the next */
    RayHit start;    /* what was aimed at first */
    BlockPos centre; /* of the last dab */
    Player viewer;   /* at the last dab */
} BrushStroke;

typedef struct {
    bool exists;
    BlockPos corners[TOOL_BUTTONS];
    int moving; /* the corner that the arrows move */
} BoxSelection;

typedef struct {
    BlockGrid copied;
    Orientation orientation;
    BlockGrid oriented; /* what is pasted */
    bool pasting;       /* its ghost follows the aim */
    bool skips_air;
    BlockPos nudge; /* of the ghost, from the aim */
    ToolPreview ghost;
} ToolClipboard;

typedef enum {
    TOOL_PAGE_CHOOSER,
    TOOL_PAGE_SAVE,
    TOOL_PAGE_OVERWRITE,
    TOOL_PAGE_LOAD,
} ToolPage;

typedef struct {
    ToolPage page;
    char typed[PATH_SIZE];
    Buffer files;  /* the names in the folder of templates, sorted */
    Error failure; /* the message is empty for none */
} ToolForm;

typedef struct {
    Session *session;
    uint64_t blocks_hash; /* of the table that the clipboard's ids belong to */
    ToolId tool;
    int radius;
    int species; /* an index into Config.species plus 1, or 0 for the biome's own */
    bool aiming;
    RayHit aim;
    BrushStroke stroke;
    HeightRemainders remainders;
    Random random;
    BoxSelection selection;
    ToolClipboard clipboard;
    ToolPreview preview;
    ToolForm form;
} ToolsModule;

/* tools_brush.c. Each step also draws its preview. */
void tools_step_brush(ToolsModule *tools, const PlayerControls *controls, double seconds);
void tools_end_stroke(ToolsModule *tools);

/* tools_blocks.c: between grids and the world. */
bool tools_check_size(Cuboid box, Error *error);
bool tools_read(Session *session, Cuboid box, BlockGrid *out, Error *error);
bool tools_paste(Session *session, const BlockGrid *grid, Error *error);
/* These two also let in the water or lava beside the box, if the setting flowing_water is on. */
bool tools_paste_box(Session *session, const BlockGrid *grid, Error *error);
bool tools_fill_box(Session *session, Cuboid box, BlockId block, Error *error);
void tools_report(Session *session, const Error *error);

/* tools_select.c */
void tools_step_selection(ToolsModule *tools, const PlayerControls *controls);
bool tools_read_selection(const ToolsModule *tools, BlockGrid *out, Error *error);

static inline Cuboid tools_selected_box(const ToolsModule *tools)
{
    return cuboid_between(tools->selection.corners[0], tools->selection.corners[1]);
}

/* Takes over `grid`. */
void tools_set_clipboard(ToolClipboard *clipboard, BlockGrid grid);
void tools_clear_clipboard(ToolClipboard *clipboard);
bool tools_begin_paste(ToolsModule *tools, Error *error);

/* tools_templates.c: the pages that save and load. The second returns false to close. */
void tools_show_page(ToolsModule *tools, UiPanel *panel, ToolPage page);
bool tools_run_template_page(ToolsModule *tools, UiPanel *panel);

/* tools_chooser.c and tools_hud.c: parts of the SessionModule. */
bool tools_run_screen(void *state, Session *session, UiPanel *panel, bool opening);
void tools_draw_hud(void *state, Session *session, UiCanvas *canvas);

#endif
