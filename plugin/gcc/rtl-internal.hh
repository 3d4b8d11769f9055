/* GCC's RTL headers, for the RTL half of the bridge. Include it after internal.hh. */
#ifndef REDELIM_GCC_RTL_INTERNAL_HH
#define REDELIM_GCC_RTL_INTERNAL_HH

#include <df.h>
#include <tm_p.h>
#include <insn-config.h>
#include <regs.h>
#include <emit-rtl.h>
#include <recog.h>
#include <cfgrtl.h>
#include <rtl-iter.h>

#include "plugin/gcc/rtl-handles.h"

#endif
