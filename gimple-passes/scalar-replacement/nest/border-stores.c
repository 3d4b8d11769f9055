/* Whether the border stores only where the interior would in its place. Each address is worked out
   again from the counters alone, with no assumption about the interior. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/memory.h"
#include "plugin/gcc/ssa.h"

enum { DEEPEST = 16 };

struct follower {
  struct reader *reader;
  struct map followed;
};

static bool follow(struct follower *follower, gcc_value value, unsigned depth);

static bool follow_element(struct follower *follower, const struct gcc_element *element,
                           unsigned depth, struct affine *address) {
  bool followed = follow(follower, element->base, depth);
  for (unsigned i = 0; i < element->count; i++)
    followed = followed && follow(follower, element->subscripts[i].index, depth) &&
               follow(follower, element->subscripts[i].lowest, depth) &&
               follow(follower, element->subscripts[i].size, depth);
  return followed && element_address(follower->reader, element, address);
}

/* None unless the description has that partition already. */
static struct instance follow_ref(struct follower *follower, gcc_ref ref, unsigned depth) {
  struct gcc_element element;
  struct affine address;
  if (!gcc_ref_element(ref, &element) || !follow_element(follower, &element, depth, &address))
    return (struct instance){0};
  struct instance member = partition_member(follower->reader, address, gcc_ref_type(ref), ref);
  const struct partition *partition = member.shape->partition;
  return partition->reads.count || partition->writes.count ? member : (struct instance){0};
}

static const struct symbolic *follow_definition(struct follower *follower, gcc_stmt stmt,
                                                unsigned depth) {
  struct reader *reader = follower->reader;
  struct gcc_element element;
  struct gcc_expression expression;
  struct affine address;
  if (gcc_taken_address_element(stmt, &element))
    return follow_element(follower, &element, depth, &address)
               ? symbolic_index(reader, gcc_value_type(gcc_stmt_result(stmt)), address, true)
               : NULL;
  if (!gcc_stmt_expression(stmt, &expression) || expression.count > 2) return NULL;
  if (gcc_stmt_loaded(stmt)) {
    struct instance loaded = follow_ref(follower, gcc_stmt_loaded(stmt), depth);
    return loaded.shape && !loaded.shape->axes && !loaded.shape->partition->writes.count
               ? symbolic_data(reader, loaded)
               : NULL;
  }
  const struct symbolic *operands[2] = {NULL};
  for (unsigned i = 0; i < expression.count; i++)
    if (!follow(follower, expression.operands[i], depth) ||
        !(operands[i] = symbolic_of(reader, expression.operands[i])))
      return NULL;
  enum gcc_opcode opcode = gcc_operation_opcode(expression.operation);
  return opcode == GCC_OP_COPY ? operands[0]
         : opcode < GCC_OP_LESS
             ? index_operation(reader, expression.operation, expression.count, operands)
             : NULL;
}

static bool follow(struct follower *follower, gcc_value value, unsigned depth) {
  const struct counted_loop *loop = &follower->reader->nest->loops[AXIS_COLUMN];
  if (!gcc_loop_contains(loop->loop, gcc_value_block(value)) ||
      map_find(&follower->followed, value, 0))
    return true;
  FOR_EACH (induction, loop->inductions)
    if (induction->phi == gcc_value_definition(value)) return true;
  const struct symbolic *symbolic =
      depth < DEEPEST ? follow_definition(follower, gcc_value_definition(value), depth + 1) : NULL;
  if (!symbolic) return false;
  symbolic_bind(follower->reader, value, symbolic);
  map_store(follower->reader->arena, &follower->followed, value, 0, follower);
  return true;
}

static bool stores_alike(struct follower *follower, gcc_ref ref) {
  struct instance place = follow_ref(follower, ref, 0);
  for (unsigned i = 0; place.shape && i < place.shape->partition->writes.count; i++)
    if (!offset_compare(place.shape->partition->writes.items[i], place.offset)) return true;
  return false;
}

void follow_border_stores(struct reader *reader) {
  struct nest *nest = reader->nest, before = *nest;
  gcc_loop loop = nest->loops[AXIS_COLUMN].loop;
  if (!nest->has_border || nest->reloads) return;
  struct follower follower = {.reader = reader};
  gcc_block *blocks = ARENA_NEW(reader->arena, gcc_block, gcc_loop_block_count(loop));
  gcc_loop_blocks_unordered(loop, blocks);
  reader->finished = 0;
  reader->phase = PHASE_COLUMNS;
  nest->assumptions = (struct nest){0}.assumptions;
  bool alike = true;
  for (unsigned i = 0; i < gcc_loop_block_count(loop); i++)
    FOR_EACH_STMT (stmt, blocks[i])
      alike = alike && (!gcc_stmt_stored(stmt) || stores_alike(&follower, gcc_stmt_stored(stmt)));
  before.border_stores_alike = alike && !reader_failed(reader);
  /* These must hold for the whole row, and can be checked once its interior is known to exist. */
  FOR_EACH (assumption, nest->assumptions) {
    assumption->phase = PHASE_BODY;
    if (alike) VECTOR_PUSH(reader->arena, before.border_assumptions, *assumption);
  }
  *nest = before;
}
