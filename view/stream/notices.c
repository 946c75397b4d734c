#include "view/stream/notices.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <xxhash.h>

#include "common/args/advice.h"

void notice_queue_post(NoticeQueue *notices, NoticeKind kind, const char *format, ...)
{
    StreamNotice *notice = &notices->queue[(notices->first + notices->count) % NOTICE_QUEUE_SIZE];
    va_list args;

    if (notices->count == NOTICE_QUEUE_SIZE) {
        notices->first = (notices->first + 1) % NOTICE_QUEUE_SIZE;
    } else {
        notices->count++;
    }
    notice->kind = kind;
    va_start(args, format);
    vsnprintf(notice->text, sizeof notice->text, format, args);
    va_end(args);
}

void notice_queue_post_failed_read(NoticeQueue *notices, const Error *cause)
{
    bool damaged = cause->kind == ERROR_DAMAGED;
    uint64_t hash = XXH3_64bits(cause->message, strlen(cause->message));

    if (notices->damage_count > DAMAGE_NOTICES_MAX) {
        return;
    }
    for (int i = 0; i < notices->damage_count; i++) {
        if (notices->damage_reported[i] == hash) {
            return;
        }
    }
    notices->damage_reported[notices->damage_count++] = hash;
    if (notices->damage_count > DAMAGE_NOTICES_MAX) {
        notice_queue_post(notices, NOTICE_PROBLEM, "More chunks %s; 'orogen verify' lists them",
                          damaged ? "are damaged" : "cannot be read");
    } else {
        notice_queue_post(notices, NOTICE_PROBLEM, "%s: %s",
                          damaged ? "Marked with stripes"
                                  : "Not read, and marked with white stripes",
                          with_advice(cause).message);
    }
}

bool notice_queue_take(NoticeQueue *notices, StreamNotice *out)
{
    if (notices->count == 0) {
        return false;
    }
    *out = notices->queue[notices->first];
    notices->first = (notices->first + 1) % NOTICE_QUEUE_SIZE;
    notices->count--;
    return true;
}
