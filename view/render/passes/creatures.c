#include "view/render/pass.h"

const Pass CREATURES_PASS = {0};
