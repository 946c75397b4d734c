#include "view/app/modules.h"

const SessionModule DIFF_MODULE = {.state_size = 1};
