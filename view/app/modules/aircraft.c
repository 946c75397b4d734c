#include "view/app/session.h"

const Module AIRCRAFT_MODULE = {0};
