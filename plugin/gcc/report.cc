#include "plugin/gcc/internal.hh"

#include "plugin/gcc/report.h"

bool gcc_dump_is_open(void) { return dump_file; }
void gcc_dump_write(const char *text) { (void)fputs(text, dump_file); }
bool gcc_remarks_are_wanted(void) { return dump_enabled_p(); }

void gcc_remark_write(gcc_remark_kind kind, gcc_location location, const char *text) {
  if (!dump_enabled_p()) return;
  location_t place = LOCATION_LOCUS(location.id) > BUILTINS_LOCATION
                         ? location.id
                         : DECL_SOURCE_LOCATION(cfun->decl);
  dump_printf_loc(kind == GCC_REMARK_OPTIMIZED ? MSG_OPTIMIZED_LOCATIONS : MSG_MISSED_OPTIMIZATION,
                  dump_user_location_t::from_location_t(place), "%s\n", text);
}

unsigned gcc_location_line(gcc_location location) {
  return static_cast<unsigned>(LOCATION_LINE(location.id));
}
