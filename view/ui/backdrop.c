/* Mountain ranges at dusk. Each peak is the corner of a square rotated by 45 degrees. */
#include <math.h>

#include "view/ui/screens.h"

#define SKY ((UiColor){16, 27, 46, 255})
#define GLOW ((UiColor){112, 160, 168, 255})
#define EIGHTH_TURN 0.7853982F

typedef struct {
    float top, foot; /* shares of the screen's height, between which the peaks lie */
    float spacing;   /* between peaks, as a share of the screen's height */
    UiColor color;
} MountainRange;

static const MountainRange RANGES[] = {
    {0.36F, 0.56F, 0.27F, {62, 101, 118, 255}},
    {0.52F, 0.68F, 0.22F, {41, 73, 91, 255}},
    {0.68F, 0.80F, 0.17F, {26, 50, 66, 255}},
    {0.84F, 0.92F, 0.11F, {15, 31, 44, 255}},
};

static void draw_range(UiCanvas *canvas, const MountainRange *range, Random *random)
{
    UiRect screen = canvas->screen;
    float spacing = range->spacing * screen.height;
    float valley = range->foot * screen.height + spacing;
    int peaks = (int)(screen.width / spacing) + 2;

    for (int i = 0; i < peaks; i++) {
        float x = ((float)i - 0.5F * random_float(random)) * spacing;
        float y = (range->top + (range->foot - range->top) * random_float(random)) * screen.height;
        float side = (valley - y) * sqrtf(2);

        canvas_quad(canvas, (UiQuad){.rect = rect_centered((UiRect){x, valley, 0, 0}, side, side),
                                     .radius = RADIUS,
                                     .angle = EIGHTH_TURN,
                                     .color = range->color,
                                     .image = UI_IMAGE_NONE});
    }
    canvas_fill(canvas, (UiRect){0, valley - 1, screen.width, screen.height}, 0, range->color);
}

void backdrop_draw(UiCanvas *canvas)
{
    UiRect screen = canvas->screen;
    float height = screen.height;

    canvas_fill(canvas, screen, 0, SKY);
    canvas_quad(canvas,
                (UiQuad){.rect = {-height, 0.45F * height, screen.width + 2 * height, 2 * height},
                         .softness = height / 2,
                         .color = GLOW,
                         .image = UI_IMAGE_NONE});
    for (size_t i = 0; i < sizeof RANGES / sizeof *RANGES; i++) {
        draw_range(canvas, &RANGES[i], &(Random){i});
    }
}
