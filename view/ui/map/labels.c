#include "view/ui/map/labels.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    LABEL_GAP = 2,
    LABEL_WIDTH_MAX = 220,
    REGIONS_MAX = 256,
    REGION_SPACING = 420, /* units between two names of one biome */
    MINOR_ZOOM_MAX = 2,   /* beyond it, only settlements are shown */
};

#define COLOR_MARKER_RIM ((UiColor){17, 22, 29, 220})
#define COLOR_REGION ((UiColor){255, 255, 255, 245})
#define COLOR_REGION_HALO ((UiColor){10, 16, 24, 96})

typedef struct {
    float side, text_size;
    UiColor color, backing;
} MarkerStyle;

static bool is_free(const LabelLayout *layout, UiRect box)
{
    UiRect screen = layout->screen;

    if (layout->count == LABEL_BOXES_MAX || !rect_holds(screen, box.x, box.y) ||
        !rect_holds(screen, box.x + box.width, box.y + box.height)) {
        return false;
    }
    for (int i = 0; i < layout->count; i++) {
        UiRect shared = rect_overlap(box, layout->taken[i]);

        if (shared.width > 0 && shared.height > 0) {
            return false;
        }
    }
    return true;
}

void label_reserve(LabelLayout *layout, UiRect box)
{
    if (layout->count < LABEL_BOXES_MAX) {
        layout->taken[layout->count++] = box;
    }
}

bool label_place(LabelLayout *layout, UiRect marker, float width, float height, UiRect *out)
{
    static const float SIDES[][2] = {{1, 0}, {-1, 0}, {0, -1}, {0, 1}};
    const size_t sides = sizeof SIDES / sizeof *SIDES;

    /* The second round is further out, to get past a neighbour or the player's arrow. */
    for (size_t i = 0; i < 2 * sides; i++) {
        const float *side = SIDES[i % sides];
        float gap = i < sides ? LABEL_GAP : INSET;

        *out = rect_centered(marker, width, height);
        out->x += side[0] * ((marker.width + width) / 2 + gap);
        out->y += side[1] * ((marker.height + height) / 2 + gap);
        if (is_free(layout, *out)) {
            label_reserve(layout, rect_inset(*out, -1, -1));
            return true;
        }
    }
    return false;
}

static void draw_marker(LabelLayout *layout, UiCanvas *canvas, UiRect marker, MarkerStyle style,
                        const char *name)
{
    float width =
        min_float(canvas_measure(canvas, name, strlen(name), style.text_size), LABEL_WIDTH_MAX);
    UiRect label;

    label_reserve(layout, marker);
    canvas_fill(canvas, marker, marker.width, COLOR_MARKER_RIM);
    canvas_fill(canvas, rect_inset(marker, 2, 2), marker.width, style.color);
    if (label_place(layout, marker, width + 2 * GAP, style.text_size + GAP, &label)) {
        canvas_fill(canvas, label, label.height, style.backing);
        canvas_text(canvas, rect_inset(label, GAP - 1, 0),
                    (UiTextStyle){style.text_size, style.color, TEXT_CENTER}, name);
    }
}

static void draw_bookmarks(const MapLabels *labels, LabelLayout *layout, UiCanvas *canvas)
{
    const MarkerStyle style = {12, TEXT_SMALL, COLOR_BOOKMARK, COLOR_PANEL};

    for (int i = 0; i < labels->bookmarks->count; i++) {
        const Bookmark *bookmark = &labels->bookmarks->items[i];
        UiRect at = map_view_place(labels->view, (MapPoint){bookmark->x, bookmark->z});

        if (rect_holds(layout->screen, at.x, at.y)) {
            draw_marker(layout, canvas, rect_centered(at, style.side, style.side), style,
                        bookmark->name);
        }
    }
}

static void draw_landmarks(const MapLabels *labels, bool settlements, LabelLayout *layout,
                           UiCanvas *canvas)
{
    const MarkerStyle major = {10, TEXT_SMALL, COLOR_WHITE, color_faded(COLOR_PANEL, 0.85F)};
    const MarkerStyle minor = {8, TEXT_SMALL - 2, COLOR_TEXT, color_faded(COLOR_HUD, 0.75F)};
    const MarkerStyle style = settlements ? major : minor;
    LandmarkCursor cursor = {0};

    for (const Landmark *place; (place = landmarks_next(labels->landmarks, &cursor));) {
        StructureType type = labels->config->structures[place->structure].type;
        UiRect marker =
            rect_centered(map_view_place(labels->view, place->site), style.side, style.side);

        if ((type == STRUCTURE_SETTLEMENT) == settlements && is_free(layout, marker)) {
            draw_marker(layout, canvas, marker, style, place->name.text);
        }
    }
}

/* In capitals, as an atlas names regions, and with a halo in place of a backing. */
static bool draw_region(LabelLayout *layout, UiCanvas *canvas, UiRect at, const char *biome)
{
    UiTextStyle style = {TEXT_SMALL - 1, COLOR_REGION_HALO, TEXT_CENTER};
    char name[NAME_SIZE];

    snprintf(name, sizeof name, "%s", biome);
    for (char *letter = name; *letter; letter++) {
        if (*letter == '_') {
            *letter = ' ';
        } else if (*letter >= 'a' && *letter <= 'z') {
            *letter -= 'a' - 'A';
        }
    }
    UiRect box = rect_centered(at, canvas_measure(canvas, name, strlen(name), style.size) + PADDING,
                               ROW_HEIGHT);

    if (!is_free(layout, box)) {
        return false;
    }
    label_reserve(layout, box);
    for (int down = -1; down <= 1; down++) {
        for (int across = -1; across <= 1; across++) {
            canvas_text(canvas,
                        (UiRect){box.x + (float)across, box.y + (float)down, box.width, box.height},
                        style, name);
        }
    }
    style.color = COLOR_REGION;
    canvas_text(canvas, box, style, name);
    return true;
}

static void draw_regions(const MapLabels *labels, LabelLayout *layout, UiCanvas *canvas)
{
    MapRegion regions[REGIONS_MAX];
    int count = map_tiles_regions(labels->tiles, regions, REGIONS_MAX);
    double spacing = REGION_SPACING * map_view_scale(labels->view);
    int named = 0; /* those that are drawn move to the front */

    for (int i = 0; i < count; i++) {
        MapRegion region = regions[i];
        bool wanted = region.biome < labels->config->biome_count;

        for (int j = 0; wanted && j < named; j++) {
            wanted = regions[j].biome != region.biome ||
                     hypot(regions[j].middle.x - region.middle.x,
                           regions[j].middle.z - region.middle.z) > spacing;
        }
        if (wanted && draw_region(layout, canvas, map_view_place(labels->view, region.middle),
                                  labels->config->biomes[region.biome].name)) {
            regions[named++] = region;
        }
    }
}

void map_labels_draw(const MapLabels *labels, LabelLayout *layout, UiCanvas *canvas)
{
    draw_bookmarks(labels, layout, canvas);
    if (labels->view->zoom <= LANDMARK_ZOOM_MAX) {
        draw_landmarks(labels, true, layout, canvas);
    }
    if (labels->view->zoom <= MINOR_ZOOM_MAX) {
        draw_landmarks(labels, false, layout, canvas);
    }
    draw_regions(labels, layout, canvas);
}
