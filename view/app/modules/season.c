#include "view/app/session.h"

const Module SEASON_MODULE = {0};
