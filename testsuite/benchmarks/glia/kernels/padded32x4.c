/* As taps32x4, but padding keeps the rows out of each other's sets. */
#define TAPS 32
#define CHANNELS 4
#define PITCH 1040
#include "taps.h"
