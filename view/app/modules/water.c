#include "view/app/session.h"

const Module WATER_MODULE = {0};
