/* The least that the cache model acts on. */
#define TAPS 24
#define CHANNELS 2
#define PITCH 1024
#include "taps.h"
