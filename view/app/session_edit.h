/* Edits of any size, for the editing tools. stream.h has the details of each. */
#ifndef OROGEN_VIEW_APP_SESSION_EDIT_H
#define OROGEN_VIEW_APP_SESSION_EDIT_H

#include "common/args/advice.h"
#include "view/app/session.h"

enum {
    SESSION_EDIT_BLOCKS_MAX = STREAM_EDIT_BLOCKS_MAX /* in the box of one read, fill or paste */
};

/* Fills a template whose size and cells the caller has set. Fails unless all of it is loaded. It
 * first finishes any edit under way, so wait for session_is_editing() to keep a frame short. */
static inline bool session_read_box(Session *session, BlockPos corner, Template *out, Error *error)
{
    return stream_read_box(session->stream, corner, out, error);
}

/* Both check everything first, and copy what they need. A large edit finishes over the next
 * frames, and later ones wait their turn. They start no flow of water. */
static inline bool session_paste(Session *session, const Paste *paste, Error *error)
{
    return stream_paste(session->stream, paste, error);
}

static inline bool session_fill(Session *session, const Edit *edit, Error *error)
{
    return stream_fill(session->stream, edit, 1, error);
}

/* All edits between these two are one undo step; outside them, each call is one. */
static inline void session_begin_stroke(Session *session)
{
    stream_begin_stroke(session->stream);
}

static inline void session_end_stroke(Session *session)
{
    stream_end_stroke(session->stream);
}

/* Why an edit was not made, as a sentence for the screen, with any advice. */
static inline Error refusal_for_player(const Error *error)
{
    Error refusal = with_advice(error);
    char *first = &refusal.message[0];

    if (*first >= 'a' && *first <= 'z') {
        *first -= 'a' - 'A';
    }
    return refusal;
}

/* Whether a large edit is still being applied. */
static inline bool session_is_editing(const Session *session)
{
    return stream_is_editing(session->stream);
}

#endif
