/* Which remarks reach the user. The rest go only to the dump. */
#ifndef REDELIM_REMARKS_H
#define REDELIM_REMARKS_H

#include "plugin/pass.h"

struct remarks *remarks_create(struct arena *arena);

/* False for a remark on code that the user did not write, for one on a loop that another pass has
   replaced, and for one that this function's line has already had. */
bool remarks_admit(const struct pass_run *run, gcc_location location, const char *text);

void remarks_close_loop(const struct pass_run *run, gcc_loop loop);

#endif
