/* Cells are ordered as runs are, by z, x and y. An empty border surrounds them, so that every
 * voxel has six neighbours. */
#include "gen/engine/trees/canvas.h"

#include <stdlib.h>

#include "common/base/number.h"

enum {
    CONNECTED = 0x80, /* a flag, stored with the cell's material */
    NEIGHBOURS = 6,
};

static int x_stride(const Canvas *canvas)
{
    return canvas->height + 2;
}

static int z_stride(const Canvas *canvas)
{
    return x_stride(canvas) * (2 * canvas->reach + 3);
}

static size_t cell_count(const Canvas *canvas)
{
    return (size_t)z_stride(canvas) * (2 * canvas->reach + 3);
}

static int cell_index(const Canvas *canvas, int x, int y, int z)
{
    int border = canvas->reach + 1;
    return (z + border) * z_stride(canvas) + (x + border) * x_stride(canvas) + y + 1;
}

bool canvas_create(Canvas *canvas, int reach, int height, Error *error)
{
    *canvas = (Canvas){.reach = reach, .height = height};
    canvas->cells = calloc(cell_count(canvas), 1);
    if (!canvas->cells) {
        return error_no_memory(error);
    }
    canvas_put(canvas, 0, 0, 0, MATERIAL_WOOD);
    return true;
}

void canvas_destroy(Canvas *canvas)
{
    free(canvas->cells);
    *canvas = (Canvas){0};
}

void canvas_put_column(Canvas *canvas, int x, int z, int low, int high, Material material)
{
    int out = max_int(abs(x), abs(z));
    int lowest = material == MATERIAL_WOOD && out <= 1 ? 0 : 1;

    if (out > canvas->reach) {
        return;
    }
    uint8_t *column = &canvas->cells[cell_index(canvas, x, 0, z)];

    for (int y = max_int(low, lowest), top = min_int(high, canvas->height - 1); y <= top; y++) {
        column[y] = column[y] < material ? (uint8_t)material : column[y];
    }
}

void canvas_put(Canvas *canvas, int x, int y, int z, Material material)
{
    canvas_put_column(canvas, x, z, y, y, material);
}

/* Flood-fills from the foot, and counts the runs that the connected cells form. */
static bool mark_connected(Canvas *canvas, size_t *run_count, Error *error)
{
    const int steps[NEIGHBOURS] = {
        1, -1, x_stride(canvas), -x_stride(canvas), z_stride(canvas), -z_stride(canvas),
    };
    uint8_t *cells = canvas->cells;
    int *queue = malloc(cell_count(canvas) * sizeof *queue);

    if (!queue) {
        return error_no_memory(error);
    }
    queue[0] = cell_index(canvas, 0, 0, 0);
    cells[queue[0]] |= CONNECTED;
    *run_count = 1; /* the foot's */
    for (int done = 0, queued = 1; done < queued; done++) {
        int at = queue[done];

        for (int i = 0; i < NEIGHBOURS; i++) {
            int neighbour = at + steps[i];
            bool fresh = cells[neighbour] == MATERIAL_LEAVES || cells[neighbour] == MATERIAL_WOOD;

            /* Without a branch, which a ragged crown would make hard to predict. */
            cells[neighbour] |= fresh * CONNECTED;
            queue[queued] = neighbour;
            queued += fresh;
        }
        *run_count += done > 0 && cells[at] != cells[at - 1];
    }
    free(queue);
    return true;
}

static void add_column(const Canvas *canvas, int x, int z, BlockId log, BlockId leaves,
                       TreeModel *model)
{
    const uint8_t *column = &canvas->cells[cell_index(canvas, x, 0, z)];

    for (int y = 0, end = 1; y < canvas->height; y = end++) {
        if (!(column[y] & CONNECTED)) {
            continue;
        }
        while (column[end] == column[y]) {
            end++;
        }
        BlockId block = column[y] == (MATERIAL_WOOD | CONNECTED) ? log : leaves;
        model->runs[model->run_count++] =
            (TreeRun){(int8_t)x, (int8_t)z, (uint8_t)y, (uint8_t)(end - y), block};
        model->reach = max_int(model->reach, max_int(abs(x), abs(z)));
        model->height = max_int(model->height, end);
    }
}

bool canvas_to_model(Canvas *canvas, BlockId log, BlockId leaves, TreeModel *model, Error *error)
{
    size_t run_count = 0;

    *model = (TreeModel){0};
    if (!mark_connected(canvas, &run_count, error)) {
        return false;
    }
    model->runs = malloc(run_count * sizeof *model->runs);
    if (!model->runs) {
        return error_no_memory(error);
    }
    for (int z = -canvas->reach; z <= canvas->reach; z++) {
        for (int x = -canvas->reach; x <= canvas->reach; x++) {
            add_column(canvas, x, z, log, leaves, model);
        }
    }
    return true;
}
