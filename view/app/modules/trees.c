#include "view/app/session.h"

const Module TREES_MODULE = {0};
