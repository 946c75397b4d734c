#include "gen/engine/structures/site_filter.h"

#include <stdlib.h>

enum {
    BATCH = 256 /* points */
};

struct SiteFilter {
    bool has_when, has_guard;
    Program when;
    Program guard; /* where it is 0, so is `when` */
};

/* The longest start of `a && b && ...`, or of `(a && b && ...) * score`, that does not read the
 * finished terrain; or NODE_NONE. */
static NodeId find_guard(const Graph *graph, NodeId node)
{
    while (graph_find_input(graph, node, OP_HEIGHT) != NODE_NONE) {
        if (graph->nodes[node].op != OP_AND && graph->nodes[node].op != OP_MULTIPLY) {
            return NODE_NONE;
        }
        node = graph->nodes[node].args[0];
    }
    return node;
}

static bool compile(SiteFilter *filter, const FieldPrograms *fields, NodeId when, Error *error)
{
    if (when == NODE_NONE) {
        return true;
    }

    const Graph *graph = &fields->config->graph;
    const NodeId guard = find_guard(graph, when);

    /* An overflow counts as true in `when`, so the guard must keep it; an exact node cannot. */
    filter->has_when = true;
    filter->has_guard = guard != NODE_NONE && !graph->nodes[guard].exact;
    return fields_compile_layer(fields, when, false, &filter->when, error) &&
           (!filter->has_guard || fields_compile_layer(fields, guard, true, &filter->guard, error));
}

SiteFilter *site_filter_create(const FieldPrograms *fields, NodeId when)
{
    SiteFilter *filter = calloc(1, sizeof *filter);
    Error ignored;

    if (filter && !compile(filter, fields, when, &ignored)) {
        site_filter_destroy(filter);
        return NULL;
    }
    return filter;
}

void site_filter_destroy(SiteFilter *filter)
{
    program_free(&filter->when);
    program_free(&filter->guard);
    free(filter);
}

static void score_guarded(const SiteFilter *filter, TerrainProbe *probe, Points points,
                          ProbeColumn *columns, float *scores)
{
    int32_t x[BATCH];
    int32_t z[BATCH];
    int owners[BATCH] = {0};
    ProbeColumn sampled[BATCH];
    float values[BATCH];
    int count = 0;

    probe_shape_layer(probe, points, &filter->guard, values);
    for (int i = 0; i < points.count; i++) {
        x[count] = points.x[i];
        z[count] = points.z[i];
        owners[count] = i;
        count += values[i] != 0;
        columns[i] = (ProbeColumn){0};
        scores[i] = 0;
    }
    probe_points(probe, (Points){count, x, z}, sampled, &filter->when, values);
    for (int i = 0; i < count; i++) {
        columns[owners[i]] = sampled[i];
        scores[owners[i]] = values[i];
    }
}

void site_filter_score(const SiteFilter *filter, TerrainProbe *probe, Points points,
                       ProbeColumn *columns, float *scores)
{
    if (!filter->has_guard) {
        for (int i = 0; i < points.count; i++) {
            scores[i] = 1;
        }
        probe_points(probe, points, columns, filter->has_when ? &filter->when : NULL, scores);
        return;
    }
    for (int first = 0; first < points.count; first += BATCH) {
        const Points batch = {min_int(points.count - first, BATCH), points.x + first,
                              points.z + first};

        score_guarded(filter, probe, batch, columns + first, scores + first);
    }
}
