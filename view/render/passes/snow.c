#include "view/render/pass.h"

const Pass SNOW_PASS = {0};
