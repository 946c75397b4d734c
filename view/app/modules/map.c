#include "view/app/modules.h"

const SessionModule MAP_MODULE = {.state_size = 1};
