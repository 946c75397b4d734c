#include "view/app/modules.h"

const SessionModule TOOLS_MODULE = {.state_size = 1};
