#include "view/render/pass.h"

const Pass FAR_PASS = {0};
