#include "common/store/runs.h"

#include <stdlib.h>
#include <string.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

enum {
    SPAN = CHUNK_COLUMN_ALIGNMENT /* blocks whose edges fit in one word */
};

bool runs_init(ChunkRuns *runs, int height, Error *error)
{
    runs->height = height;
    runs->memory = calloc(runs_capacity(height) + RUNS_PADDING, sizeof(BlockRun));
    return (runs->memory || error_no_memory(error)) && simd_choose(&runs->path, error);
}

void runs_free(ChunkRuns *runs)
{
    free(runs->memory);
}

/* Bit i says whether blocks[i] differs from the block over it; `above` is over the last. */
typedef uint64_t SpanEdges(const BlockId *blocks, BlockId above);

#ifdef __x86_64__
#define WITH_AVX2 __attribute__((target("avx2,bmi")))

WITH_AVX2 static inline uint64_t span_edges_avx2(const BlockId *blocks, BlockId above)
{
    const __m256i *own = (const __m256i *)blocks;
    const __m256i *over = (const __m256i *)(blocks + 1);
    const __m256i last = _mm256_loadu_si256(own + 3);
    const __m256i over_last = _mm256_alignr_epi8(
        _mm256_permute2x128_si256(last, _mm256_set1_epi16((short)above), 0x21), last, 2);
    uint64_t same = 0;

#pragma GCC unroll 2
    for (int i = 2; i >= 0; i -= 2) {
        const __m256i low =
            _mm256_cmpeq_epi16(_mm256_loadu_si256(own + i), _mm256_loadu_si256(over + i));
        const __m256i high = _mm256_cmpeq_epi16(
            _mm256_loadu_si256(own + i + 1), i == 2 ? over_last : _mm256_loadu_si256(over + i + 1));
        /* Packing interleaves the halves of the two vectors. */
        const __m256i bytes = _mm256_permute4x64_epi64(_mm256_packs_epi16(low, high), 0xd8);

        same = same << 32 | (uint32_t)_mm256_movemask_epi8(bytes);
    }
    return ~same;
}

static inline uint64_t span_edges(const BlockId *blocks, BlockId above)
{
    const __m128i *own = (const __m128i *)blocks;
    const __m128i *over = (const __m128i *)(blocks + 1);
    const __m128i over_last = _mm_insert_epi16(_mm_srli_si128(own[7], 2), above, 7);
    uint64_t same = 0;

#pragma GCC unroll 4
    for (int i = 6; i >= 0; i -= 2) {
        __m128i low = _mm_cmpeq_epi16(own[i], _mm_loadu_si128(over + i));
        __m128i high =
            _mm_cmpeq_epi16(own[i + 1], i == 6 ? over_last : _mm_loadu_si128(over + i + 1));

        same = same << 16 | (uint64_t)_mm_movemask_epi8(_mm_packs_epi16(low, high));
    }
    return ~same;
}
#else
static uint64_t span_edges(const BlockId *blocks, BlockId above)
{
    uint64_t edges = (uint64_t)(blocks[SPAN - 1] != above) << (SPAN - 1);

    for (int y = 0; y < SPAN - 1; y++) {
        edges |= (uint64_t)(blocks[y] != blocks[y + 1]) << y;
    }
    return edges;
}
#endif

/* Fills the memory backwards, because it is cheaper to visit a word's set bits from the lowest up.
 */
__attribute__((always_inline)) static inline void find_runs(ChunkRuns *runs, const Chunk *chunk,
                                                            SpanEdges *edges_of)
{
    const int ceiling = min_int(chunk->ceiling, chunk->height);
    BlockRun *run = runs->memory + runs_capacity(runs->height);

    runs->columns[CHUNK_COLUMNS] = run;
    for (int i = CHUNK_COLUMNS - 1; i >= 0; i--) {
        const BlockId *column = chunk_column(chunk, i);

        *--run = RUN_SENTINEL;
        for (int base = 0; base < ceiling; base += SPAN) {
            BlockId above = base + SPAN < ceiling ? column[base + SPAN] : BLOCK_AIR;

            for (uint64_t edges = edges_of(column + base, above); edges; edges &= edges - 1) {
                int y = base + __builtin_ctzll(edges);

                *--run = run_make(y + 1, column[y]);
            }
        }
        runs->columns[i] = run;
    }
}

#ifdef __x86_64__
WITH_AVX2 static void find_runs_avx2(ChunkRuns *runs, const Chunk *chunk)
{
    find_runs(runs, chunk, span_edges_avx2);
}
#endif

void runs_from_chunk(ChunkRuns *runs, const Chunk *chunk)
{
#ifdef __x86_64__
    if (runs->path >= SIMD_AVX2) {
        find_runs_avx2(runs, chunk);
        return;
    }
#endif
    find_runs(runs, chunk, span_edges);
}

void runs_to_chunk(const ChunkRuns *runs, Chunk *out)
{
    memset(out->blocks, BLOCK_AIR, (size_t)out->stride * CHUNK_COLUMNS * sizeof(BlockId));
    out->ceiling = 0;
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        BlockId *column = chunk_column(out, i);

        out->ceiling = max_int(out->ceiling, run_end(runs->columns[i][0]));
        for (const BlockRun *run = runs->columns[i]; *run != RUN_SENTINEL; run++) {
            int start = run_end(run[1]);

            blocks_fill(column + start, run_block(*run), run_end(*run) - start);
        }
    }
}

static int16_t top_y(BlockRun run)
{
    return (int16_t)max_int(run_end(run) - 1, 0);
}

void runs_surface(const ChunkRuns *runs, const uint8_t kinds[BLOCK_ID_COUNT], ChunkSurface *out)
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
