#ifndef OROGEN_VERSION_H
#define OROGEN_VERSION_H

#define OROGEN_VERSION "0.1.0"

#endif
