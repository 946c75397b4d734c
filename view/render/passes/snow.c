#include "view/render/pass.h"

static bool create(PassState *state, Error *error)
{
    static const char SUMMER[2048];
    GLuint buffer;

    (void)state;
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, BINDING_SEASON, buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof SUMMER, SUMMER, GL_STATIC_DRAW);
    return gl_check("preparing the seasons", error);
}

const Pass SNOW_PASS = {.create = create};
