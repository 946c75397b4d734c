/* A world's blocks, biomes, layers and structures, as the public library numbers them. */
#ifndef OROGEN_GEN_API_TABLES_H
#define OROGEN_GEN_API_TABLES_H

#include "gen/api/call.h"
#include "gen/engine/config/config.h"

enum {
    TABLE_COUNT = OROGEN_TABLE_STRUCTURES + 1
};

typedef struct {
    const Config *config;
    orogen_entry *entries[TABLE_COUNT];
    int counts[TABLE_COUNT];
    /* The public id of each BlockId. It has no gaps, and is the value in an npy export. */
    uint16_t block_ids[BLOCK_ID_COUNT];
} WorldTables;

/* `tables` starts zeroed, and points into `config`. Call tables_free() after a failure too. */
bool tables_init(WorldTables *tables, const Config *config, Error *error);
void tables_free(WorldTables *tables);

/* Fails with an error that suggests a name, and then leaves `id` as it is. */
bool tables_find(const WorldTables *tables, int table, const char *name, int32_t *id, Error *error);

#endif
