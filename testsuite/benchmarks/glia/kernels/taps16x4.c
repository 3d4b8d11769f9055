/* More rows in one set than it has ways, but few enough for their misses to overlap. */
#define TAPS 16
#define CHANNELS 4
#define PITCH 1024
#include "taps.h"
