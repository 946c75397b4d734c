#include "view/ui/minimap.h"

#include <math.h>
#include <string.h>

#include "view/sim/world.h"
#include "view/ui/image.h"

enum {
    REACH = MINIMAP_SPAN / 2 / CHUNK_SIDE, /* chunks each way */
    PIXEL_MASK = MINIMAP_SIDE - 1,
};

#define SLOPE_LIGHT 0.07F /* for each block that a column stands above its neighbours */
#define DEPTH_SHADE 0.025F
#define ARROW_LENGTH 6.0F

static MinimapSlot *slot_of(Minimap *map, ChunkPos pos)
{
    return &map->slots[pos.z & (MINIMAP_SLOTS - 1)][pos.x & (MINIMAP_SLOTS - 1)];
}

static bool has_painted(Minimap *map, ChunkPos pos)
{
    const MinimapSlot *slot = slot_of(map, pos);

    return slot->painted && chunk_pos_equal(slot->pos, pos);
}

void minimap_clear(Minimap *map)
{
    memset(map->slots, 0, sizeof map->slots);
    memset(map->image.pixels, 0, (size_t)MINIMAP_SIDE * MINIMAP_SIDE * 4);
    ui_image_mark(&map->image, 0, MINIMAP_SIDE);
}

static void put_pixel(Minimap *map, int32_t x, int32_t z, UiColor color)
{
    uint8_t *pixel = ui_image_pixel(&map->image, x & PIXEL_MASK, z & PIXEL_MASK);

    if (memcmp(pixel, &color, sizeof color) != 0) {
        memcpy(pixel, &color, sizeof color);
        ui_image_mark(&map->image, z & PIXEL_MASK, 1);
    }
}

static int height_or(Minimap *map, int32_t x, int32_t z, int unknown)
{
    bool known = has_painted(map, chunk_of_column(x, z));

    return known ? map->heights[z & PIXEL_MASK][x & PIXEL_MASK] : unknown;
}

static uint8_t lit(uint8_t channel, float light)
{
    return (uint8_t)min_float(UINT8_MAX, (float)channel * light);
}

/* Land is lit from the north-west, and water darkens with depth. */
static void paint_column(Minimap *map, const BlockTable *blocks, const ChunkSurface *surface,
                         int32_t x, int32_t z)
{
    int column = column_index(x, z);
    bool plant = blocks->info[surface->top[column]].kind == BLOCK_KIND_PLANT;
    bool wet = plant && surface->water[column] != NO_WATER; /* kelp, or a lily pad */
    BlockId under = wet ? BLOCK_WATER : surface->ground[column];
    const BlockInfo *top = &blocks->info[plant ? under : surface->top[column]];
    int height =
        plant ? max_int(surface->height[column], surface->water[column]) : surface->top_y[column];
    int rise = 2 * height - height_or(map, x - 1, z, height) - height_or(map, x, z - 1, height);
    float light = clamp_float(1 + (float)rise * SLOPE_LIGHT, 0.65F, 1.25F);

    if (top->kind == BLOCK_KIND_LIQUID) {
        light = max_float(0.6F, 1.15F - (float)(height - surface->height[column]) * DEPTH_SHADE);
    }
    map->heights[z & PIXEL_MASK][x & PIXEL_MASK] = (int16_t)height;
    put_pixel(map, x, z,
              (UiColor){lit(top->color.r, light), lit(top->color.g, light),
                        lit(top->color.b, light), UINT8_MAX});
}

/* Returns false if the chunk is not loaded. */
static bool paint(Minimap *map, const UiWorld *world, ChunkPos pos)
{
    const ChunkSurface *surface = world->surface(world->context, pos);

    if (!surface) {
        return false;
    }
    if (!has_painted(map, pos)) {
        slot_of(map, (ChunkPos){pos.x + 1, pos.z})->up_to_date = false;
        slot_of(map, (ChunkPos){pos.x, pos.z + 1})->up_to_date = false;
    }
    *slot_of(map, pos) = (MinimapSlot){pos, .painted = true, .up_to_date = true};
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        paint_column(map, world->blocks, surface, pos.x * CHUNK_SIDE + i % CHUNK_SIDE,
                     pos.z * CHUNK_SIDE + i / CHUNK_SIDE);
    }
    return true;
}

static void wipe(Minimap *map, ChunkPos pos)
{
    *slot_of(map, pos) = (MinimapSlot){0};
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        put_pixel(map, pos.x * CHUNK_SIDE + i % CHUNK_SIDE, pos.z * CHUNK_SIDE + i / CHUNK_SIDE,
                  (UiColor){0});
    }
}

/* The `n`th chunk within `reach` of `centre`; `n` wraps around. */
static ChunkPos nth_around(ChunkPos centre, int reach, unsigned n)
{
    unsigned side = 2 * (unsigned)reach + 1;

    return (ChunkPos){centre.x - reach + (int)(n % side),
                      centre.z - reach + (int)(n / side % side)};
}

/* Paints the missing chunks that are `ring` chunks from the centre. Returns the budget left. */
static int fill_ring(Minimap *map, const UiWorld *world, ChunkPos centre, int ring, int budget)
{
    for (int z = -ring; z <= ring; z++) {
        for (int x = -ring; x <= ring; x += abs(z) == ring ? 1 : 2 * ring) {
            ChunkPos pos = {centre.x + x, centre.z + z};
            const MinimapSlot *slot = slot_of(map, pos);

            if (slot->painted && !has_painted(map, pos)) {
                wipe(map, pos);
            }
            if (!slot->up_to_date && budget > 0) {
                budget -= paint(map, world, pos);
            }
        }
    }
    return budget;
}

void minimap_update(Minimap *map, const UiWorld *world, const double position[3])
{
    BlockPos block = sim_block_at(position);
    ChunkPos centre = chunk_of_column(block.x, block.z);
    int budget = MINIMAP_BUDGET;

    /* Repaints in rotation, to show edits: often next to the player, and more rarely further
     * out. */
    budget -= paint(map, world, nth_around(centre, 1, map->frame));
    budget -= paint(map, world, nth_around(centre, REACH, map->frame++));
    for (int ring = 0; ring <= REACH; ring++) {
        budget = fill_ring(map, world, centre, ring, budget);
    }
}

static void draw_arrow(UiCanvas *canvas, UiRect rect, double yaw, float width, UiColor color)
{
    float x = rect.x + rect.width / 2;
    float y = rect.y + rect.height / 2;
    Vec3 forward = camera_forward(&(Camera){.yaw = yaw});
    float east = (float)forward.x * ARROW_LENGTH;
    float south = (float)forward.z * ARROW_LENGTH;
    float tip[2] = {x + east, y + south};
    float notch[2] = {x - east * 0.25F, y - south * 0.25F};

    canvas_stroke(canvas, tip, notch, width, color);
    for (int side = -1; side <= 1; side += 2) {
        float barb[2] = {x - east * 0.7F + (float)side * south * 0.6F,
                         y - south * 0.7F - (float)side * east * 0.6F};

        canvas_stroke(canvas, tip, barb, width, color);
        canvas_stroke(canvas, notch, barb, width, color);
    }
}

void minimap_draw_arrow(UiCanvas *canvas, UiRect rect, double yaw)
{
    draw_arrow(canvas, rect, yaw, 4.5F, COLOR_ON_ACCENT);
    draw_arrow(canvas, rect, yaw, 2.2F, COLOR_WHITE);
}

void minimap_draw(UiCanvas *canvas, UiRect rect, const double position[3], double yaw)
{
    UiRect here = {(float)fmod(position[0], MINIMAP_SIDE), (float)fmod(position[2], MINIMAP_SIDE),
                   0, 0};
    UiRect inside = rect_inset(rect, 3, 3);
    UiRect north = {rect.x + (rect.width - LINE_HEIGHT) / 2, rect.y - GAP, LINE_HEIGHT,
                    LINE_HEIGHT};

    canvas_card(canvas, rect, PANEL_RADIUS, COLOR_HUD);
    canvas_quad(canvas, (UiQuad){.rect = inside,
                                 .source = rect_centered(here, inside.width, inside.height),
                                 .radius = PANEL_RADIUS - 3,
                                 .color = COLOR_WHITE,
                                 .image = UI_IMAGE_MINIMAP});
    minimap_draw_arrow(canvas, rect, yaw);
    canvas_card(canvas, north, LINE_HEIGHT, COLOR_PANEL);
    canvas_text(canvas, north, (UiTextStyle){TEXT_SMALL - 2, COLOR_TEXT, TEXT_CENTER}, "N");
}
