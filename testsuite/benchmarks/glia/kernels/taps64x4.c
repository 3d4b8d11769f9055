/* Sixty-four rows of 4 KiB, each read for four channels. */
#define TAPS 64
#define CHANNELS 4
#define PITCH 1024
#include "taps.h"
