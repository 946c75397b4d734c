/* The pages that save the selection as a template, and load one to paste. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/path_syntax.h"
#include "gen/tools/export/schem.h"
#include "view/app/modules/tools.h"
#include "view/app/session_edit.h"
#include "view/sim/tools/template_file.h"
#include "view/ui/text_field.h"
#include "view/ui/widgets.h"
#include "view/ui/world_list.h"

enum {
    FORM_WIDTH = 440
};

static const char FOLDER[] = "templates";
static const char ENDING[] = ".schem";

static bool templates_folder(const ToolsModule *tools, char out[PATH_SIZE], Error *error)
{
    const char *worlds = tools->session->launch->worlds;

    return path_join(out, strcmp(worlds, ".") == 0 ? "" : worlds, FOLDER, error);
}

/* A bare name is in the folder of templates. One without a known ending gets ".schem". */
static bool template_path(const ToolsModule *tools, const char *name, char out[UI_PATH_SIZE],
                          Error *error)
{
    char folder[PATH_SIZE] = "";
    char full[PATH_SIZE + sizeof ENDING];

    if (name[strspn(name, " ")] == '\0') {
        return error_set(error, "Type a name first.");
    }
    snprintf(full, sizeof full, "%s%s", name, template_file_is_named(name) ? "" : ENDING);
    return (path_last_name(name) != name || templates_folder(tools, folder, error)) &&
           world_typed_path(out, folder, full, error);
}

static bool list_file(void *files, const char *name, Error *error)
{
    char entry[WORLD_NAME_SIZE] = "";

    snprintf(entry, sizeof entry, "%s", name);
    return !template_file_is_named(name) || buffer_append(files, entry, sizeof entry, error);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(a, b);
}

void tools_show_page(ToolsModule *tools, UiPanel *panel, ToolPage page)
{
    ToolForm *form = &tools->form;
    char folder[PATH_SIZE];

    if (form->page == TOOL_PAGE_CHOOSER) {
        form->typed[0] = '\0';
    }
    form->page = page;
    form->failure.message[0] = '\0';
    form->files.size = 0;
    if (page == TOOL_PAGE_LOAD && templates_folder(tools, folder, &form->failure) &&
        folder_visit(folder, list_file, &form->files, &form->failure) && form->files.size > 0) {
        qsort(form->files.data, form->files.size / WORLD_NAME_SIZE, WORLD_NAME_SIZE, compare_names);
    }
    panel_reset(panel, panel->canvas);
}

static bool save(const ToolsModule *tools, bool overwrite, Error *error)
{
    Session *session = tools->session;
    char path[UI_PATH_SIZE];
    char folder[PATH_SIZE];
    BlockGrid grid = {0};

    if (!template_path(tools, tools->form.typed, path, error)) {
        return false;
    }
    if (!text_equal_any_case(path + strlen(path) - min_int((int)strlen(path), sizeof ENDING - 1),
                             ENDING)) {
        return error_set(error, "A template is saved as %s. Leave the ending out.", ENDING);
    }
    if (!overwrite && (path_exists(path) || path_is_link(path))) {
        return error_of_kind(error, ERROR_WOULD_OVERWRITE, "%s already exists.", path);
    }
    const bool ok =
        tools_read_selection(tools, &grid, error) && path_parent(folder, path, error) &&
        folder_create(folder, error) &&
        schem_write_template(stream_source(session->stream), &grid.box, grid.corner, path, error);

    if (ok) {
        session_notice(session, "Saved %s", path);
    }
    grid_free(&grid);
    return ok;
}

static bool load(ToolsModule *tools, const char *name, Error *error)
{
    char path[UI_PATH_SIZE];
    char note[ERROR_MESSAGE_SIZE];
    BlockGrid grid;

    if (!template_path(tools, name, path, error)) {
        return false;
    }
    if (!template_file_read(!path_exists(path) && path_is_file(name) ? name : path,
                            tools->session->world.blocks, SESSION_EDIT_BLOCKS_MAX, &grid, note,
                            error)) {
        return false;
    }
    if (note[0]) {
        session_notice(tools->session, "Loaded, but %s", note);
    }
    tools_set_clipboard(&tools->clipboard, grid);
    return tools_begin_paste(tools, error);
}

static void show_failure(const ToolForm *form, UiPanel *panel)
{
    if (form->failure.message[0]) {
        widget_paragraph(panel, COLOR_PROBLEM, form->failure.message);
    }
}

/* Returns whether the first button was pressed. The second acts as Escape. */
static bool confirm_row(UiPanel *panel, const char *verb)
{
    const UiRect row = panel_row(panel, ROW_HEIGHT);
    const bool confirmed = widget_primary_button(panel, panel_column(row, 0, 2), verb);

    if (widget_button(panel, panel_column(row, 1, 2), "Cancel")) {
        panel->input.event.key = UI_KEY_ESCAPE;
    }
    return confirmed;
}

/* Each page returns whether its work is done. */
static bool run_save_page(ToolsModule *tools, UiPanel *panel)
{
    ToolForm *form = &tools->form;

    widget_heading(panel, "Save as a template", "");
    widget_paragraph(panel, COLOR_MUTED,
                     "The selection becomes a .schem file in the folder templates, unless you "
                     "type a path.");

    bool confirmed =
        text_field(panel, panel_row(panel, ROW_HEIGHT), form->typed, sizeof form->typed, "A name");

    show_failure(form, panel);
    confirmed |= confirm_row(panel, "Save");
    if (!confirmed || save(tools, false, &form->failure)) {
        return confirmed;
    }
    if (form->failure.kind == ERROR_WOULD_OVERWRITE) {
        form->page = TOOL_PAGE_OVERWRITE;
        panel_focus(panel, 1); /* Cancel, so that a second Enter loses nothing */
    }
    return false;
}

static bool run_overwrite_page(ToolsModule *tools, UiPanel *panel)
{
    widget_heading(panel, "Replace the template?", "");
    show_failure(&tools->form, panel);
    return confirm_row(panel, "Replace") && save(tools, true, &tools->form.failure);
}

static bool run_load_page(ToolsModule *tools, UiPanel *panel)
{
    ToolForm *form = &tools->form;
    const char *chosen = NULL;

    widget_heading(panel, "Load a template", "");

    bool confirmed = text_field(panel, panel_row(panel, ROW_HEIGHT), form->typed,
                                sizeof form->typed, "A .schem, .nbt, .vox or .mts file");

    show_failure(form, panel);
    widget_paragraph(panel, COLOR_MUTED,
                     form->files.size ? "In the folder templates"
                                      : "None in the folder templates yet");
    for (size_t at = 0; at < form->files.size; at += WORLD_NAME_SIZE) {
        const char *name = (const char *)form->files.data + at;

        if (widget_list_item(panel, name)) {
            chosen = name;
            panel->scroll = 0; /* to where a failure shows */
        }
    }
    confirmed |= confirm_row(panel, "Load");
    return (chosen || confirmed) && load(tools, chosen ? chosen : form->typed, &form->failure);
}

bool tools_run_template_page(ToolsModule *tools, UiPanel *panel)
{
    static bool (*const PAGES[])(ToolsModule *,
                                 UiPanel *) = {[TOOL_PAGE_SAVE] = run_save_page,
                                               [TOOL_PAGE_OVERWRITE] = run_overwrite_page,
                                               [TOOL_PAGE_LOAD] = run_load_page};
    const ToolPage page = tools->form.page;

    if (panel->input.event.key >= UI_KEY_MENU) {
        panel->input.event = (UiEvent){0}; /* a letter of a name opens no screen */
    }
    panel_begin(panel, PANEL_CENTER, FORM_WIDTH);

    const bool done = PAGES[page](tools, panel);

    panel_end(panel);
    if (panel_take_key(panel, UI_KEY_ESCAPE)) {
        tools_show_page(tools, panel,
                        page == TOOL_PAGE_OVERWRITE ? TOOL_PAGE_SAVE : TOOL_PAGE_CHOOSER);
    }
    return !done;
}
