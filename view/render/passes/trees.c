#include "view/render/pass.h"

const Pass TREES_PASS = {0};
