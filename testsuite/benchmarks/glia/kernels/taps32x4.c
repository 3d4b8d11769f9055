/* Thirty-two rows of 4 KiB, each read for four channels. */
#define TAPS 32
#define CHANNELS 4
#define PITCH 1024
#include "taps.h"
