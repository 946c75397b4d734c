/* The input is a lock file. One that parses must be read back the same once it is written. */
#include <string.h>

#include "gen/tools/lock/lock.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Lock lock;
    Lock again;
    Buffer text = {0};
    Error error = {0};

    if (!lock_parse("input", (const char *)data, size, &lock, &error)) {
        require_message(&error);
        return 0;
    }
    require(lock_format(&lock, &text, &error), error.message);
    require(lock_parse("written", (const char *)text.data, text.size, &again, &error),
            error.message);
    require(memcmp(&lock.area, &again.area, sizeof lock.area) == 0 && lock.hash == again.hash &&
                memcmp(lock.chunks, again.chunks, lock.count * sizeof *lock.chunks) == 0,
            "a lock survives being written");
    buffer_free(&text);
    lock_free(&again);
    lock_free(&lock);
    return 0;
}
