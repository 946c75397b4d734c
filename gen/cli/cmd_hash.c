#include <inttypes.h>

#include "common/args/output.h"
#include "common/base/text.h"
#include "common/voxel/area_json.h"
#include "gen/cli/shared/options.h"
#include "gen/tools/diff/report.h"
#include "gen/tools/lock/hash.h"

enum {
    PLACES_SHOWN = 20
};

static const Flag FLAG_WRITE = {
    .name = "write", .value = "FILE", .help = "Write a lock file, with a hash for each chunk"};
static const Flag FLAG_CHECK = {
    .name = "check", .value = "FILE", .help = "Compare with a lock file, and say where it differs"};

static ShortText hash_digits(uint64_t hash)
{
    ShortText digits;

    snprintf(digits.text, sizeof digits.text, "%016" PRIx64, hash);
    return digits;
}

static cJSON *hash_json(AreaHash result)
{
    cJSON *json = cJSON_CreateObject();

    cJSON_AddStringToObject(json, "hash", hash_digits(result.hash).text);
    cJSON_AddNumberToObject(json, "chunks", (double)result.chunks);
    return json;
}

static bool print_hash(const Args *args, AreaHash result, Error *error)
{
    if (args_has(args, &FLAG_JSON)) {
        return output_json(hash_json(result), error);
    }
    output_line("%s", hash_digits(result.hash).text);
    return true;
}

static bool hash_source(const Args *args, const Source *source, int threads, Error *error)
{
    bool whole_world = source_is_stored(source) && !option_has_area(args);
    Area area;
    AreaHash result;

    return option_area(args, source, &area, error) &&
           area_hash(source, whole_world ? NULL : &area, threads, args->monitor, &result, error) &&
           print_hash(args, result, error);
}

static bool load_lock(const char *path, Lock *out, Error *error)
{
    if (lock_load(path, out, error)) {
        return true;
    }
    /* Bad syntax is a usage error here: exit status 1 would mean that the world differs. */
    return error->kind == ERROR_DAMAGED &&
           error_set(error, "%s; restore the file, or write it again with 'orogen hash --write'",
                     error->message);
}

/* A lock that is written again keeps its area, and a file that is no lock is not replaced. */
static bool choose_lock_area(const Args *args, const Source *source, const char *path, Area *out,
                             Error *error)
{
    Lock old;

    if (option_has_area(args) || !path_is_file(path)) {
        return option_area(args, source, out, error);
    }
    if (!load_lock(path, &old, error)) {
        return error_prefix(error, "give --area or --size to replace a file whose area is unknown");
    }
    *out = old.area;
    lock_free(&old);
    return true;
}

static bool write_lock(const Args *args, const Source *source, int threads, Error *error)
{
    const char *path = args_value(args, &FLAG_WRITE);
    Lock lock = {0};
    Area area;
    bool ok = target_check_source(path, source, error) && target_check_dash(path, error) &&
              choose_lock_area(args, source, path, &area, error) && lock_init(&lock, area, error) &&
              lock_compute(&lock, source, threads, args->monitor, error) &&
              lock_save(&lock, path, error) && target_divert_stdout(path, error) &&
              print_hash(args, (AreaHash){lock.hash, (int64_t)lock.count}, error);

    lock_free(&lock);
    return ok;
}

static void print_places(const char *what, const DiffPlaces *places, const Lock *lock)
{
    if (places->count) {
        output_line("%s of %s chunks %s:", text_count(places->all.chunks).text,
                    text_count((int64_t)lock->count).text, what);
    }
    for (size_t i = 0; i < places->count && i < PLACES_SHOWN; i++) {
        output_line("  %s in %s", text_count(places->items[i].chunks).text,
                    place_phrase(places->items[i]).text);
    }
    if (places->count > PLACES_SHOWN) {
        output_line("  and in %zu more places, which --json lists", places->count - PLACES_SHOWN);
    }
}

static bool print_check(const Args *args, const Lock *lock, const LockCheck *check, Error *error)
{
    if (args_has(args, &FLAG_JSON)) {
        cJSON *json = hash_json((AreaHash){check->hash, (int64_t)lock->count});

        cJSON_AddBoolToObject(json, "identical", check->matches);
        cJSON_AddStringToObject(json, "locked_hash", hash_digits(lock->hash).text);
        (void)json_add_area(json, "area", lock->area);
        cJSON_AddNumberToObject(json, "chunks_changed", (double)check->changed.all.chunks);
        cJSON_AddNumberToObject(json, "chunks_missing", (double)check->missing.all.chunks);
        json_add_places(json, "places", &check->changed);
        json_add_places(json, "places_missing", &check->missing);
        return output_json(json, error);
    }
    print_places("changed", &check->changed, lock);
    print_places("missing", &check->missing, lock);
    if (check->matches) {
        output_line("%s matches %s", hash_digits(check->hash).text, args_value(args, &FLAG_CHECK));
    } else if (!check->changed.count && !check->missing.count) {
        output_line("Each chunk matches, but the whole hash is %s, not %s",
                    hash_digits(check->hash).text, hash_digits(lock->hash).text);
    }
    return true;
}

/* An area given with --check must be the lock's, so that one command line can write and check. */
static bool check_area(const Args *args, const Lock *lock, Error *error)
{
    Area area;

    if (!option_has_area(args)) {
        return true;
    }
    if (!option_area(args, NULL, &area, error)) {
        return false;
    }
    return chunk_range_equals(area_chunks(area), area_chunks(lock->area)) ||
           error_set(error,
                     "%s is for --area %d,%d,%d,%d; leave the area out, or write the lock again",
                     args_value(args, &FLAG_CHECK), lock->area.x, lock->area.z, lock->area.width,
                     lock->area.depth);
}

static bool check_lock(const Args *args, const Source *source, int threads, Error *error)
{
    const char *path = args_value(args, &FLAG_CHECK);
    LockCheck check = {0};
    Lock lock;
    bool ok =
        load_lock(path, &lock, error) && check_area(args, &lock, error) &&
        lock_check(&lock, source, threads, args->monitor, &check, error) &&
        print_check(args, &lock, &check, error) && output_finish(error) &&
        (check.matches ||
         error_of_kind(
             error, ERROR_DIFFERENT,
             "the world differs from %s; if that is meant, use --write in place of --check", path));

    lock_check_free(&check);
    lock_free(&lock);
    return ok;
}

static bool run(const Args *args, Error *error)
{
    if (args_has(args, &FLAG_WRITE) && args_has(args, &FLAG_CHECK)) {
        return error_set(error, "--write and --check cannot go together; keep one");
    }
    Source *source = option_source(args, MISSING_REPORT, error);
    int threads;
    bool ok = source && option_threads(args, &threads, error);

    if (args_has(args, &FLAG_CHECK)) {
        ok = ok && check_lock(args, source, threads, error);
    } else {
        ok = ok &&
             (args_has(args, &FLAG_WRITE) ? write_lock : hash_source)(args, source, threads, error);
    }
    source_destroy(source);
    return ok;
}

const Command COMMAND_HASH = {
    .name = "hash",
    .operands = "SOURCE",
    .max_operands = 1,
    .summary = "Print one hash of the blocks and biomes, or keep a lock file",
    .description =
        "SOURCE is a world folder or a config file, or --preset stands in for it. The hash "
        "covers the whole chunks that the area touches: by default all of a world, or "
        "--size 1024 of a config. A world and its config give the same hash. A lock file "
        "keeps its area, for --check and for the next --write.",
    .example = "orogen hash --preset default --seed 42 --size 256",
    .flags = {&FLAG_PRESET, &FLAG_SEED, &FLAG_AREA, &FLAG_SIZE, &FLAG_WRITE, &FLAG_CHECK,
              &FLAG_THREADS, &FLAG_JSON},
    .run = run,
};
