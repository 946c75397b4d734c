#include "common/image/deflate.h"

#include <stdbool.h>
#include <string.h>

#include "common/os/byte_order.h"

enum {
    END_OF_BLOCK = 256,
    FIRST_LENGTH = 257,
    SYMBOLS = 286,
    BUCKET_MAX = 48, /* the counting sort's last bucket; few symbols in a chunk occur this often */
    MATCH_MIN = 3,
    /* Data is taken a word at a time, as eight literals or as part of a run. */
    WORD = 8,
    RUN_MAX = 256,
    CODE_BITS_MAX = 14, /* so that four codes fit between flushes */
    FRAME_SIZE_MAX = 256,
};

typedef struct {
    uint16_t bits[SYMBOLS]; /* in the order they are written */
    uint8_t length[SYMBOLS];
} HuffmanCode;

typedef struct {
    uint8_t *next;
    uint64_t pending;
    unsigned count;
} BitWriter;

/* A run's length as a Deflate length symbol and its extra bits. */
typedef struct {
    unsigned symbol, extra, extra_bits;
} MatchCode;

size_t deflate_piece_bound(size_t size)
{
    return 2 * size + FRAME_SIZE_MAX;
}

static inline void put(BitWriter *writer, uint64_t bits, unsigned count)
{
    writer->pending |= bits << writer->count;
    writer->count += count;
}

static inline void flush(BitWriter *writer)
{
    uint64_t bytes = little_endian64(writer->pending);

    memcpy(writer->next, &bytes, sizeof bytes);
    writer->next += writer->count / 8;
    writer->pending >>= writer->count & ~7U;
    writer->count %= 8;
}

static inline void put_symbol(BitWriter *writer, const HuffmanCode *code, unsigned symbol)
{
    put(writer, code->bits[symbol], code->length[symbol]);
}

/* How many bytes from `at`, in whole words, repeat the byte before it. */
static inline unsigned run_at(const uint8_t *data, size_t at, size_t size)
{
    unsigned run = 0;

    for (; at > 0 && run < RUN_MAX && at + run + WORD <= size; run += WORD) {
        if (memcmp(data + at + run, data + at + run - 1, WORD) != 0) {
            break;
        }
    }
    return run;
}

static inline MatchCode match_of(unsigned run)
{
    unsigned above = run - MATCH_MIN;
    unsigned extra_bits = 29 - __builtin_clz(above); /* all but its top three bits */

    return (MatchCode){FIRST_LENGTH + 4 * extra_bits + (above >> extra_bits),
                       above & ((1U << extra_bits) - 1), extra_bits};
}

static void count_symbols(const uint8_t *data, size_t size, uint32_t *restrict counts)
{
    uint32_t literals[WORD][END_OF_BLOCK] = {0}; /* separate, so that increments do not stall */
    size_t at = 0;

    while (at + WORD <= size) {
        unsigned run = run_at(data, at, size);

        if (run > 0) {
            counts[match_of(run).symbol]++;
            at += run;
            continue;
        }
#pragma GCC unroll 8
        for (int i = 0; i < WORD; i++) {
            literals[i][data[at++]]++;
        }
    }
    for (; at < size; at++) {
        counts[data[at]]++;
    }
    for (int i = 0; i < WORD; i++) {
        for (int symbol = 0; symbol < END_OF_BLOCK; symbol++) {
            counts[symbol] += literals[i][symbol];
        }
    }
    counts[END_OF_BLOCK] = 1;
}

/* The symbols that occur. */
typedef struct {
    int count;
    uint16_t by_value[SYMBOLS]; /* by symbol */
    uint16_t by_count[SYMBOLS]; /* the rarest first; of equals, the lowest */
} UsedSymbols;

static inline unsigned bucket_of(uint32_t count)
{
    return count < BUCKET_MAX ? count : BUCKET_MAX;
}

/* A counting sort, which does not branch on the data. Only the last bucket mixes different counts,
 * and an insertion sort finishes it. */
static void sort_by_count(const uint32_t *counts, UsedSymbols *symbols)
{
    uint16_t next[BUCKET_MAX + 2] = {0}; /* where each bucket's next symbol goes */
    uint16_t *sorted = symbols->by_count;

    for (int i = 0; i < symbols->count; i++) {
        next[bucket_of(counts[symbols->by_value[i]]) + 1]++;
    }
    for (int bucket = 1; bucket <= BUCKET_MAX; bucket++) {
        next[bucket] += next[bucket - 1];
    }

    const int first_common = next[BUCKET_MAX];

    for (int i = 0; i < symbols->count; i++) {
        sorted[next[bucket_of(counts[symbols->by_value[i]])]++] = symbols->by_value[i];
    }
    for (int i = first_common + 1; i < symbols->count; i++) {
        const uint16_t symbol = sorted[i];
        int at = i;

        for (; at > first_common && counts[sorted[at - 1]] > counts[symbol]; at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = symbol;
    }
}

/* Huffman's algorithm with two queues, leaves and branches, each ending in a sentinel weight.
 * Counts below `floor` are raised to it, which shortens the longest codes. Fails if one is still
 * too long. */
static bool choose_lengths(const uint32_t *counts, const UsedSymbols *symbols, uint64_t floor,
                           HuffmanCode *code)
{
    const int leaves = symbols->count;
    const int root = 2 * leaves - 1;
    uint64_t weight[2 * SYMBOLS];
    int16_t parent[2 * SYMBOLS] = {0};
    uint8_t depth[2 * SYMBOLS] = {0};
    int next_leaf = 0;
    int next_branch = leaves + 1;
    bool fits = true;

    for (int i = 0; i < leaves; i++) {
        weight[i] = counts[symbols->by_count[i]] > floor ? counts[symbols->by_count[i]] : floor;
    }
    weight[leaves] = UINT64_MAX;
    for (int node = leaves + 1; node <= root; node++) {
        uint64_t sum = 0;

        weight[node] = UINT64_MAX;
        for (int side = 0; side < 2; side++) {
            int leaf = weight[next_leaf] <= weight[next_branch];
            int child = next_branch + ((next_leaf - next_branch) & -leaf);

            next_leaf += leaf;
            next_branch += 1 - leaf;
            sum += weight[child];
            parent[child] = (int16_t)node;
        }
        weight[node] = sum;
    }
    for (int node = root - 1; node >= 0; node--) {
        depth[node] = depth[parent[node]] + 1;
    }
    for (int i = 0; i < leaves; i++) {
        code->length[symbols->by_count[i]] = depth[i];
        fits &= depth[i] <= CODE_BITS_MAX;
    }
    return fits;
}

static inline unsigned reversed(unsigned bits, unsigned count)
{
    bits = (bits & 0x5555) << 1 | (bits >> 1 & 0x5555);
    bits = (bits & 0x3333) << 2 | (bits >> 2 & 0x3333);
    bits = (bits & 0x0f0f) << 4 | (bits >> 4 & 0x0f0f);
    return (unsigned)__builtin_bswap16((uint16_t)bits) >> (16 - count);
}

static void build_code(const uint32_t counts[SYMBOLS], HuffmanCode *code)
{
    UsedSymbols symbols = {0};
    int used = 0;
    uint64_t floor = 1;
    unsigned next[CODE_BITS_MAX + 2] = {0}; /* the code to give out, by length */

    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
        symbols.by_value[used] = (uint16_t)symbol;
        used += counts[symbol] > 0;
    }
    symbols.count = used;
    sort_by_count(counts, &symbols);
    while (!choose_lengths(counts, &symbols, floor, code)) {
        floor *= 4;
    }
    for (int i = 0; i < used; i++) {
        next[code->length[symbols.by_value[i]] + 1]++;
    }
    for (int length = 2; length <= CODE_BITS_MAX; length++) {
        next[length] = (next[length - 1] + next[length]) << 1;
    }
    for (int i = 0; i < used; i++) {
        unsigned length = code->length[symbols.by_value[i]];

        code->bits[symbols.by_value[i]] = (uint16_t)reversed(next[length]++, length);
    }
}

static const uint64_t NIBBLES_REVERSED = 0xf7b3d591e6a2c480U;

/* Each code length is written in four bits, and the only distance, 1, in one. */
static void put_header(BitWriter *writer, const HuffmanCode *code)
{
    enum {
        DYNAMIC_BLOCK = 4, /* not the last, and of type 2 */
        REPEAT_CODES = 3,  /* which are listed first, and not used */
        LENGTH_CODES = 16,
    };

    put(writer, DYNAMIC_BLOCK, 3);
    put(writer, SYMBOLS - FIRST_LENGTH, 5);
    put(writer, 0, 5);
    put(writer, REPEAT_CODES + LENGTH_CODES - 4, 4);
    for (int i = 0; i < REPEAT_CODES + LENGTH_CODES; i++) {
        put(writer, i < REPEAT_CODES ? 0 : 4, 3);
        flush(writer);
    }
    for (int symbol = 0; symbol <= SYMBOLS; symbol++) {
        put(writer, NIBBLES_REVERSED >> 4 * (symbol < SYMBOLS ? code->length[symbol] : 1) & 15, 4);
        if (symbol % WORD == 0 || symbol == SYMBOLS) {
            flush(writer);
        }
    }
}

static BitWriter put_data(BitWriter writer, const HuffmanCode *code, const uint8_t *data,
                          size_t size)
{
    size_t at = 0;

    while (at + WORD <= size) {
        unsigned run = run_at(data, at, size);

        if (run > 0) {
            MatchCode match = match_of(run);

            put_symbol(&writer, code, match.symbol);
            put(&writer, match.extra, match.extra_bits + 1); /* and a zero, the distance */
            flush(&writer);
            at += run;
            continue;
        }
#pragma GCC unroll 8
        for (int i = 0; i < WORD; i++) {
            put_symbol(&writer, code, data[at++]);
            if (i % 4 == 3) {
                flush(&writer);
            }
        }
    }
    for (; at < size; at++) {
        put_symbol(&writer, code, data[at]);
        flush(&writer);
    }
    return writer;
}

size_t deflate_piece(const uint8_t *data, size_t size, uint8_t *out)
{
    uint32_t counts[SYMBOLS] = {0};
    HuffmanCode code = {0};
    BitWriter writer = {.next = out};

    count_symbols(data, size, counts);
    build_code(counts, &code);
    put_header(&writer, &code);
    writer = put_data(writer, &code, data, size);
    put_symbol(&writer, &code, END_OF_BLOCK);
    /* An empty stored block, whose length and its complement start on a byte. */
    put(&writer, 0, 3);
    put(&writer, 0, -writer.count % 8);
    put(&writer, 0xffff0000U, 32);
    flush(&writer);
    return (size_t)(writer.next - out);
}
