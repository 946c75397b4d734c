#include "view/app/session.h"

const Module FAR_MODULE = {0};
