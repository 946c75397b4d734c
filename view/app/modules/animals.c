#include "view/app/session.h"

const Module ANIMALS_MODULE = {0};
