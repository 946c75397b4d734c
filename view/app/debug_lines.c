#include "view/app/debug_lines.h"

#include <stdarg.h>
#include <stdio.h>

#include "gen/engine/config/load.h"
#include "view/app/session_world.h"

typedef struct {
    UiDebugLine *debug_lines;
    int count;
} DebugLineList;

PRINTF_LIKE(3) static void add(DebugLineList *list, const char *label, const char *format, ...)
{
    UiDebugLine *line = &list->debug_lines[list->count++];
    va_list args;

    line->label = label;
    va_start(args, format);
    vsnprintf(line->value, sizeof line->value, format, args);
    va_end(args);
}

static void add_player_lines(DebugLineList *list, const Session *session)
{
    const Config *config = session_config(session);
    const BlockEditor *editor = &session->editor;
    const Player *player = &session->rig.player;
    Vec3 eye = rig_eye(&session->rig);
    BiomeId biome;
    bool loaded = !session->launch->tree && session_biome(session, sim_block_of(eye), &biome);

    add(list, "Position", "%.1f, %.1f, %.1f", eye.x, eye.y, eye.z);
    add(list, "Look", "%.0f, %.0f (%s)", player->yaw, player->pitch,
        mode_name(rig_mode(&session->rig)));
    add(list, "Biome", "%s", loaded ? config->biomes[biome].name : "-");
    add(list, "In hand", "%s", config->blocks.info[hotbar_held(&editor->hotbar)].name);
    add(list, "Aimed at", "%s",
        editor->aiming ? config->blocks.info[editor->target.block].name : "-");
    add(list, "Seed", "%s", config_seed_text(config));
}

int debug_lines_list(const Game *game, UiDebugLine out[DEBUG_LINES_MAX])
{
    DebugLineList list = {.debug_lines = out};
    RenderStats drawn = renderer_stats(game->renderer);
    StreamCounters streamed = stream_counters(game->session->stream);

    add(&list, "Frame rate", "%.0f per second (%.1f ms)", 1 / game->frame_seconds,
        game->frame_seconds * 1000);
    add(&list, "Quality in use", "%s (%d of %d)", quality_step_name(game->quality_step),
        game->quality_step + 1, QUALITY_STEPS);
    add_player_lines(&list, game->session);
    add(&list, "Chunks", "%s drawn of %s", text_count(drawn.chunks_drawn).text,
        text_count(streamed.meshes).text);
    add(&list, "Triangles", "%s in %d calls", text_count(drawn.triangles).text, drawn.draw_calls);
    add(&list, "Memory", "%s meshes, %s blocks", text_bytes((double)drawn.mesh_bytes).text,
        text_bytes((double)streamed.chunk_bytes).text);
    return list.count;
}
