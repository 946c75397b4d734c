#include "common/store/runs.h"

#include <stdlib.h>

#include "common/store/bytes.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    SPAN = CHUNK_COLUMN_ALIGNMENT /* blocks whose edges fit in one word */
};

bool runs_init(ChunkRuns *runs, int height, Error *error)
{
    runs->height = height;
    runs->memory = calloc(runs_capacity(height) + RUNS_PADDING, sizeof(BlockRun));
    return runs->memory || error_no_memory(error);
}

void runs_free(ChunkRuns *runs)
{
    free(runs->memory);
}

/* Bit i says whether blocks[i] differs from the block over it; `above` is over the last. */
#ifdef __SSE2__
static uint64_t span_edges(const BlockId *blocks, BlockId above)
{
    const __m128i *vectors = (const __m128i *)blocks;
    __m128i over_last =
        _mm_or_si128(_mm_srli_si128(vectors[3], 1), _mm_slli_si128(_mm_cvtsi32_si128(above), 15));
    uint64_t same = (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(vectors[3], over_last));

#pragma GCC unroll 3
    for (int i = 2; i >= 0; i--) {
        __m128i over = _mm_loadu_si128((const __m128i *)(blocks + i * sizeof over + 1));

        same = same << sizeof over | (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(vectors[i], over));
    }
    return ~same;
}
#else
static uint64_t span_edges(const BlockId *blocks, BlockId above)
{
    const uint64_t low_bits = 0x7f7f7f7f7f7f7f7fU;
    const uint64_t gather = 0x0002040810204081U; /* moves each byte's top bit into the top byte */
    uint64_t edges = 0;

    for (int y = SPAN - 8; y >= 0; y -= 8) {
        uint64_t word = bytes_load(blocks + y, sizeof word);
        uint64_t changes = word ^ (word >> 8 | (uint64_t)above << 56);
        uint64_t nonzero = (changes | ((changes & low_bits) + low_bits)) & ~low_bits;

        edges = edges << 8 | (nonzero * gather) >> 56;
        above = blocks[y];
    }
    return edges;
}
#endif

/* Fills the memory backwards, because it is cheaper to visit a word's set bits from the lowest up.
 */
void runs_from_chunk(ChunkRuns *runs, const Chunk *chunk)
{
    const int ceiling = min_int(chunk->ceiling, chunk->height);
    BlockRun *run = runs->memory + runs_capacity(runs->height);

    runs->columns[CHUNK_COLUMNS] = run;
    for (int i = CHUNK_COLUMNS - 1; i >= 0; i--) {
        const BlockId *column = chunk_column(chunk, i);

        *--run = RUN_SENTINEL;
        for (int base = 0; base < ceiling; base += SPAN) {
            BlockId above = base + SPAN < ceiling ? column[base + SPAN] : BLOCK_AIR;

            for (uint64_t edges = span_edges(column + base, above); edges; edges &= edges - 1) {
                int y = base + __builtin_ctzll(edges);

                *--run = run_make(y + 1, column[y]);
            }
        }
        runs->columns[i] = run;
    }
}

void runs_to_chunk(const ChunkRuns *runs, Chunk *out)
{
    memset(out->blocks, BLOCK_AIR, (size_t)out->stride * CHUNK_COLUMNS);
    out->ceiling = 0;
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        BlockId *column = chunk_column(out, i);

        out->ceiling = max_int(out->ceiling, run_end(runs->columns[i][0]));
        for (const BlockRun *run = runs->columns[i]; *run != RUN_SENTINEL; run++) {
            int start = run_end(run[1]);

            memset(column + start, run_block(*run), (size_t)(run_end(*run) - start));
        }
    }
}

static int16_t top_y(BlockRun run)
{
    return (int16_t)max_int(run_end(run) - 1, 0);
}

void runs_surface(const ChunkRuns *runs, const BlockKind kinds[BLOCK_ID_COUNT], ChunkSurface *out)
{
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        const BlockRun *run = runs->columns[i];
        BlockId ground = BLOCK_AIR;
        int16_t water = NO_WATER;

        out->top_y[i] = top_y(*run);
        out->top[i] = run_block(*run);
        for (; *run != RUN_SENTINEL; run++) {
            ground = run_block(*run);
            if (kinds[ground] == BLOCK_KIND_SOLID) {
                break;
            }
            if (kinds[ground] == BLOCK_KIND_LIQUID && water == NO_WATER && top_y(*run) > 0) {
                water = top_y(*run);
            }
        }
        out->height[i] = top_y(*run);
        out->ground[i] = ground;
        out->water[i] = water;
    }
}

void runs_count(const ChunkRuns *runs, ChunkCounts *out)
{
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        out->blocks[BLOCK_AIR] += (uint64_t)(runs->height - run_end(runs->columns[i][0]));
        for (const BlockRun *run = runs->columns[i]; *run != RUN_SENTINEL; run++) {
            out->blocks[run_block(*run)] += (uint64_t)(run_end(run[0]) - run_end(run[1]));
        }
    }
}
