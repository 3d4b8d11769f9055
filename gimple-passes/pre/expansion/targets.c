/* One pass over the function that lists its computations and picks the targets. By default a
   target is an expensive operation, or ends a chain of cheap ones that is invariant in its loop or
   appears twice. Most functions have none, and then this is all that the pass costs. */
#include "gimple-passes/pre/expansion/spre.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/operation.h"
#include "plugin/gcc/scopes.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/target.h"

enum {

  WORTHWHILE_INVARIANT = 6 * GCC_COST_UNIT,
  WORTHWHILE_REPEAT = 12 * GCC_COST_UNIT,
  LOAD_COST = GCC_COST_UNIT /* A load's latency is mostly hidden, and a spilled value has it too. */
};

struct name_facts {
  const struct computation *computation;
  unsigned hash;  /* of its operations and leaves, whatever the state of memory */
  bool invariant; /* in its loop, if memory is */
  bool expensive;
  bool repeated;
};

struct scan {
  struct spre *spre;
  struct name_facts *names;
  struct value_table *hashes; /* to the first name with each */
};

static void note_repeat(struct scan *scan, unsigned name) {
  struct value_key key = {.tag = scan->names[name].hash};
  value_number first = value_table_find(scan->hashes, &key);
  if (first.id)
    scan->names[first.id].repeated = scan->names[name].repeated = true;
  else
    value_table_alias(scan->hashes, &key, (value_number){name});
}

static void weigh(struct scan *scan, struct computation *computation,
                  const struct gcc_expression *expression) {
  gcc_block block = gcc_stmt_block(computation->stmt);
  gcc_loop loop = gcc_block_loop(block);
  bool is_load = gcc_operation_opcode(expression->operation) == GCC_OP_LOAD;
  computation->weight = is_load ? LOAD_COST : gcc_expression_cost(expression);

  struct name_facts facts = {.computation = computation,
                             .hash = gcc_operation_id(expression->operation),
                             .invariant = gcc_loop_depth(loop) > 0,
                             .expensive = computation->weight >= SPRE_EXPENSIVE};
  for (unsigned i = 0; i < expression->count; i++) {
    gcc_value operand = expression->operands[i];
    int64_t constant = 0;
    if (!gcc_value_is_name(operand)) {
      if (gcc_value_integer(operand, &constant)) facts.hash += (unsigned)constant * 0x85ebca6bU;
      continue;
    }
    const struct name_facts *used = &scan->names[gcc_name_id(operand)];
    unsigned hash = used->computation ? used->hash : gcc_name_id(operand);
    facts.hash += (hash ^ hash >> 15) * 0x9e3779b1U;
    gcc_block home = gcc_value_block(operand);
    if (facts.invariant && gcc_loop_contains(loop, home))
      facts.invariant = used->invariant && gcc_block_loop(home) == loop;
    if (used->computation && home == block && gcc_name_single_user(operand))
      computation->weight += used->computation->weight;
  }
  scan->names[gcc_name_id(computation->result)] = facts;
  if (computation->weight >= WORTHWHILE_REPEAT) note_repeat(scan, gcc_name_id(computation->result));
}

static void scan_block(struct scan *scan, gcc_block block, struct block_facts *facts) {
  unsigned count = 0, position = 0;
  FOR_EACH_STMT (stmt, block) count++;
  facts->computations = ARENA_NEW(scan->spre->run->arena, struct computation, count);
  facts->size = count;
  FOR_EACH_STMT (stmt, block) {
    struct gcc_expression expression;
    if (term_expression(stmt, &expression)) {
      struct computation *computation = &facts->computations[facts->computation_count++];
      *computation = (struct computation){.stmt = stmt,
                                          .result = gcc_stmt_result(stmt),
                                          .operation = expression.operation,
                                          .position = position};
      weigh(scan, computation, &expression);
    }
    position++;
  }
  scan->spre->size += count;
}

static bool is_promising(const struct name_facts *facts) {
  return facts->computation &&
         (facts->expensive || facts->repeated ||
          (facts->invariant && facts->computation->weight >= WORTHWHILE_INVARIANT));
}

static bool is_target(const struct scan *scan, const struct computation *computation) {
  const struct name_facts *facts = &scan->names[gcc_name_id(computation->result)];
  if (scan->spre->run->force) return gcc_operation_opcode(computation->operation) != GCC_OP_COPY;
  if (!is_promising(facts)) return false;
  if (facts->expensive) return true;

  /* The inside of a cheap chain goes when its end does. */
  gcc_stmt user = gcc_name_single_user(computation->result);
  gcc_value next = user ? gcc_stmt_result(user) : NULL;
  if (!next) return true;
  const struct name_facts *end = &scan->names[gcc_name_id(next)];
  return !(facts->invariant ? end->invariant : end->repeated);
}

static void pick_targets(struct scan *scan, gcc_block block) {
  struct spre *spre = scan->spre;
  const struct block_facts *facts = &spre->blocks[gcc_block_id(block)];
  for (unsigned i = 0; i < facts->computation_count; i++) {
    const struct computation *computation = &facts->computations[i];
    if (!is_target(scan, computation) || gcc_block_optimizes_size(block) ||
        gcc_block_is_in_fallback(block) || gcc_stmt_takes_local_address(computation->stmt))
      continue;
    VECTOR_PUSH(spre->run->arena, spre->targets,
                (struct target){.computation = computation,
                                .priority = computation->weight * gcc_block_frequency(block)});
  }
}

void spre_find_targets(struct spre *spre) {
  struct arena *arena = spre->run->arena;
  gcc_block *order = ARENA_NEW(arena, gcc_block, gcc_block_id_limit());
  unsigned count = gcc_function_reverse_postorder(order);
  bool has_join = false;
  for (unsigned i = 0; i < count; i++) has_join |= gcc_block_pred_count(order[i]) > 1;
  if (!has_join) return;
  spre->order = order;
  spre->block_count = count;

  struct scan scan = {spre, ARENA_NEW(arena, struct name_facts, gcc_name_id_limit()),
                      value_table_create(arena)};
  spre->blocks = ARENA_NEW(arena, struct block_facts, gcc_block_id_limit());
  for (unsigned i = 0; i < count; i++) {
    struct block_facts *facts = &spre->blocks[gcc_block_id(order[i])];
    facts->order = i + 1;
    scan_block(&scan, order[i], facts);
  }
  for (unsigned i = 0; i < count; i++) pick_targets(&scan, order[i]);
}
