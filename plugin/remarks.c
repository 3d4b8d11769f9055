/* By the time the later passes run, GCC has added address arithmetic, and has unrolled and
   versioned loops. A remark on each piece of that would bury the few that the user can act on. */
#include "plugin/remarks.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"
#include "plugin/support/map.h"

/* GCC takes one function through all the passes before it starts on the next. */
struct remarks {
  struct arena *arena;
  unsigned function;
  /* Each leads from a hash to the pass that entered it. A collision only hides a remark. */
  struct map told, closed_lines;
};

struct remarks *remarks_create(struct arena *arena) {
  struct remarks *remarks = ARENA_NEW(arena, struct remarks, 1);
  remarks->arena = arena;
  return remarks;
}

static struct remarks *for_this_function(const struct pass_run *run) {
  struct remarks *remarks = run->compilation->remarks;
  if (remarks->function != gcc_function_id()) {
    remarks->function = gcc_function_id();
    map_clear(&remarks->told);
    map_clear(&remarks->closed_lines);
  }
  return remarks;
}

static uint64_t hash_text(uint64_t hash, const char *text) {
  for (; *text; text++) hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
  return hash;
}

static int64_t hash_of(gcc_location location, const char *text) {
  uint64_t line = (uint64_t)gcc_location_line(location) << 32;
  return (int64_t)hash_text(hash_text(line, gcc_location_file(location)), text);
}

bool remarks_admit(const struct pass_run *run, gcc_location location, const char *text) {
  if (!gcc_location_is_known(location)) return false;
  struct remarks *remarks = for_this_function(run);
  const struct pass *closer = map_find(&remarks->closed_lines, NULL, hash_of(location, ""));
  int64_t key = hash_of(location, text);
  if ((closer && closer != run->pass) || map_find(&remarks->told, NULL, key)) return false;
  map_store(remarks->arena, &remarks->told, NULL, key, (void *)run->pass);
  return true;
}

/* Lines outlast the statements: GCC may yet unroll the old loop away, and the new one has the same
   lines. */
void remarks_close_loop(const struct pass_run *run, gcc_loop loop) {
  struct remarks *remarks = for_this_function(run);
  gcc_block *blocks = ARENA_NEW(run->arena, gcc_block, gcc_loop_block_count(loop));
  gcc_loop_blocks_unordered(loop, blocks);
  for (unsigned i = 0; i < gcc_loop_block_count(loop); i++)
    FOR_EACH_STMT (stmt, blocks[i])
      if (gcc_location_is_known(gcc_stmt_location(stmt)))
        map_store(remarks->arena, &remarks->closed_lines, NULL,
                  hash_of(gcc_stmt_location(stmt), ""), (void *)run->pass);
}
