/* Dump files and remarks. Passes reach them through plugin/pass.h. */
#ifndef REDELIM_GCC_REPORT_H
#define REDELIM_GCC_REPORT_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

enum gcc_remark_kind { GCC_REMARK_OPTIMIZED, GCC_REMARK_MISSED };

bool gcc_dump_is_open(void);
void gcc_dump_write(const char *text);

/* Remarks go to -fopt-info, to -fsave-optimization-record and to the dump. */
bool gcc_remarks_are_wanted(void);
void gcc_remark_write(enum gcc_remark_kind kind, gcc_location location, const char *text);

bool gcc_location_is_known(gcc_location location);

/* An unknown location counts as that of the current function. */
const char *gcc_location_file(gcc_location location);
unsigned gcc_location_line(gcc_location location);

/* How often the hottest code on that line runs: by the profile if there is one, otherwise as
   estimated for one call of the current function. */
double gcc_location_frequency(gcc_location location);

GCC_BRIDGE_END

#endif
