/* Messages on their way to the player. A zeroed queue is empty. */
#ifndef OROGEN_VIEW_STREAM_NOTICES_H
#define OROGEN_VIEW_STREAM_NOTICES_H

#include "view/stream/stream.h"

enum {
    NOTICE_QUEUE_SIZE = 16,
    DAMAGE_NOTICES_MAX = 8,
};

typedef struct {
    StreamNotice queue[NOTICE_QUEUE_SIZE];
    int first, count;
    uint64_t damage_reported[DAMAGE_NOTICES_MAX + 1]; /* hashes of the messages */
    int damage_count;
} NoticeQueue;

/* A full queue loses its oldest. */
void notice_queue_post(NoticeQueue *notices, NoticeKind kind, const char *format, ...)
    PRINTF_LIKE(3);

/* Posts each cause once, however many chunks share it and however often they load. */
void notice_queue_post_failed_read(NoticeQueue *notices, const Error *cause);

bool notice_queue_take(NoticeQueue *notices, StreamNotice *out);

#endif
