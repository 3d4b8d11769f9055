/* A function that a loop calls for one face of a cell and then for the next hides what the two
   share, and keeps the loop from being vectorized. GCC's inliner cannot know that, so it is told.
 */
#include "gimple-passes/scalar-replacement/helpers.h"

#include "plugin/gcc/callees.h"
#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"
#include "plugin/support/map.h"

/* All the copies of one helper may be this many times the limit on its size. */
enum { COPIES = 8 };

static void inline_in(struct pass_run *run, gcc_loop loop, unsigned most_statements) {
  if (gcc_block_optimizes_size(gcc_loop_header(loop)) || !gcc_loop_only_exit(loop)) return;
  gcc_block *blocks = ARENA_NEW(run->arena, gcc_block, gcc_loop_block_count(loop));
  gcc_loop_blocks_unordered(loop, blocks);
  VECTOR(gcc_stmt) calls = {0};
  struct map seen = {0};
  bool repeats = false, is_too_large = false;
  for (unsigned i = 0; i < gcc_loop_block_count(loop); i++)
    FOR_EACH_STMT (stmt, blocks[i]) {
      if (!gcc_stmt_calls_function(stmt)) continue;
      struct gcc_callee callee;
      if (!gcc_callee_describe(stmt, most_statements, &callee) &&
          callee.statements <= most_statements)
        return;
      /* One that counts or appends keeps state, so its calls have nothing to share. */
      if (callee.stores_integers) return;
      is_too_large |= callee.statements > most_statements ||
                      callee.statements * callee.callers > COPIES * most_statements;
      gcc_stmt earlier = map_find(&seen, callee.identity, 0);
      if (earlier)
        repeats |= callee.computes_reals && gcc_block_loop(blocks[i]) == loop &&
                   gcc_block_loop(gcc_stmt_block(earlier)) == loop;
      else if (!callee.is_always_inlined)
        VECTOR_PUSH(run->arena, calls, stmt);
      map_store(run->arena, &seen, callee.identity, 0, stmt);
    }
  if (repeats && is_too_large) pass_note_limit(run, "inline");
  FOR_EACH (call, calls)
    if (repeats && !is_too_large && pass_may_transform(run)) gcc_callee_request_inlining(*call);
}

/* Loops over the components of a state may stand inside. */
static bool is_shallow(gcc_loop loop) {
  for (gcc_loop inner = gcc_loop_first_child(loop); inner; inner = gcc_loop_next_sibling(inner))
    if (gcc_loop_first_child(inner)) return false;
  return true;
}

void inline_helpers(struct pass_run *run, unsigned most_statements) {
  for (unsigned id = 1; id < gcc_loop_id_limit() && most_statements; id++) {
    gcc_loop loop = gcc_loop_with_id(id);
    if (loop && is_shallow(loop)) inline_in(run, loop, most_statements);
  }
}
