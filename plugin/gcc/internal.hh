/* What every file of the bridge starts with: GCC's headers, and the way to and from handles. */
#ifndef REDELIM_GCC_INTERNAL_HH
#define REDELIM_GCC_INTERNAL_HH

#include <gcc-plugin.h>

#include <backend.h>
#include <target.h>
#include <rtl.h>
#include <tree.h>
#include <gimple.h>
#include <predict.h>
#include <cfghooks.h>
#include <tree-pass.h>
#include <memmodel.h>
#include <ssa.h>
#include <cgraph.h>
#include <diagnostic-core.h>
#include <gimple-pretty-print.h>
#include <fold-const.h>
#include <alias.h>
#include <cfganal.h>
#include <cfgloop.h>
#include <internal-fn.h>
#include <tree-eh.h>
#include <gimple-iterator.h>
#include <gimple-fold.h>
#include <gimplify.h>
#include <gimplify-me.h>
#include <tree-cfg.h>
#include <tree-dfa.h>
#include <tree-into-ssa.h>
#include <tree-ssa.h>
#include <tree-ssa-loop.h>
#include <tree-ssa-loop-manip.h>
#include <tree-ssa-loop-niter.h>
#include <tree-scalar-evolution.h>
#include <sreal.h>

#include "plugin/gcc/handles.h"

namespace bridge {

inline basic_block unwrap(gcc_block block) { return reinterpret_cast<basic_block>(block); }
inline edge unwrap(gcc_edge link) { return reinterpret_cast<edge>(link); }
inline class loop *unwrap(gcc_loop loop) { return reinterpret_cast<class loop *>(loop); }
inline gimple *unwrap(gcc_stmt stmt) { return reinterpret_cast<gimple *>(stmt); }
inline tree unwrap(gcc_value value) { return reinterpret_cast<tree>(value); }
inline tree unwrap(gcc_type type) { return reinterpret_cast<tree>(type); }
inline tree unwrap(gcc_ref ref) { return reinterpret_cast<tree>(ref); }

inline gcc_block wrap(basic_block block) { return reinterpret_cast<gcc_block>(block); }
inline gcc_edge wrap(edge link) { return reinterpret_cast<gcc_edge>(link); }
inline gcc_loop wrap(class loop *loop) { return reinterpret_cast<gcc_loop>(loop); }
inline gcc_stmt wrap(gimple *stmt) { return reinterpret_cast<gcc_stmt>(stmt); }
inline gcc_value wrap_value(tree value) { return reinterpret_cast<gcc_value>(value); }
inline gcc_ref wrap_ref(tree ref) { return reinterpret_cast<gcc_ref>(ref); }
gcc_type wrap_type(tree type);   /* The canonical handle. */
gcc_value canonical(tree value); /* Likewise. */

/* Memory, and copies of text, that last until the pass ends. */
void *allocate_for_pass(size_t bytes);
const char *keep_text(const char *text);
const char *tree_text(tree node);

/* While one exists, GCC's own analyses keep their chatter out of the pass's dump. */
class quiet_dump {
public:
  quiet_dump() : file(dump_file) { set_dump_file(nullptr); }
  ~quiet_dump() { set_dump_file(file); }
  quiet_dump(const quiet_dump &) = delete;
  quiet_dump &operator=(const quiet_dump &) = delete;

private:
  FILE *file;
};

/* Has CLEANUP called when the pass ends, once however often it is asked for. */
void at_pass_end(void (*cleanup)());
void end_pass();

} // namespace bridge

using namespace bridge;

#endif
