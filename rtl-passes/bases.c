/* For a[y][x], a[y + 1][x], ... ivopts often sets up one pointer for each row before the loop. With
   as many rows as thrash a cache set, these alone overflow the registers, and no load can move.
   Yet they differ by constants, which fit in the addresses. Unlike the linear forms, the relations
   found here are exact. */
#include "rtl-passes/bases.h"

#include "plugin/gcc/rtl-edit.h"
#include "plugin/gcc/rtl-values.h"

struct origin {
  const struct flow_block *block;
  const struct flow_block *shared_in; /* the block for which LEADER was chosen */
  rtl_register leader;
};

struct base {
  struct origin *origin;
  uint64_t offset;
};

static struct base new_origin(const struct graph *graph, const struct flow_block *block) {
  struct origin *origin = ARENA_NEW(graph->arena, struct origin, 1);
  origin->block = block;
  return (struct base){origin, 0};
}

/* Whether the node is `target = *SOURCE + *OFFSET`, for a pseudo *SOURCE. */
static bool adds_constant(const struct node *node, rtl_register *source, uint64_t *offset) {
  rtl_register target;
  rtl_value value;
  if (!node->effects.is_movable || !rtl_insn_is_assignment(node->insn, &target, &value))
    return false;
  struct rtl_parts parts = rtl_value_parts(value);
  *offset = 0;
  if (parts.operation == RTL_ADD) {
    struct rtl_parts addend = rtl_value_parts(parts.operands[1]);
    if (addend.operation != RTL_CONSTANT) return false;
    *offset = (uint64_t)addend.constant;
    parts = rtl_value_parts(parts.operands[0]);
  }
  *source = parts.reg;
  return parts.operation == RTL_REGISTER && parts.bits &&
         rtl_register_kind_of(parts.reg) == RTL_PSEUDO;
}

static void number_block(const struct graph *graph, const struct flow_block *block,
                         struct base *current, struct base *bases) {
  for (const struct node *node = &block->head; node; node = node->next) {
    rtl_register source;
    uint64_t offset = 0;
    struct base value = {0};
    if (adds_constant(node, &source, &offset)) {
      struct base *known = &current[source.number];
      if (!known->origin || known->origin->block != block) *known = new_origin(graph, block);
      value = (struct base){known->origin, known->offset + offset};
    }
    for (unsigned i = 0; i < node->writes.count; i++) {
      rtl_register target = node->writes.items[i];
      current[target.number] = value.origin ? value : new_origin(graph, block);
      if (glia_sole_source(graph, target)) bases[target.number] = current[target.number];
    }
  }
}

/* By register number, the values of those that are assigned once. */
static struct base *find_bases(const struct graph *graph) {
  struct base *current = ARENA_NEW(graph->arena, struct base, rtl_register_limit());
  struct base *bases = ARENA_NEW(graph->arena, struct base, rtl_register_limit());
  for (unsigned i = 0; i < graph->block_count; i++)
    number_block(graph, graph->blocks[i], current, bases);
  return bases;
}

/* Outside the block that assigns them, two registers of one origin are always in step. */
static void share_base(struct glia *glia, const struct base *bases, const struct node *node,
                       rtl_register reg, struct shared_bases *shared) {
  struct origin *origin = bases[reg.number].origin;
  if (!origin || origin->block == node->block) return;
  if (origin->shared_in == node->block && origin->leader.number != reg.number) {
    uint64_t offset = bases[reg.number].offset - bases[origin->leader.number].offset;
    struct shared_base change = {node->insn, rtl_insn_copy_pattern(node->insn)};
    if (rtl_insn_rebase(node->insn, reg, origin->leader, (int64_t)offset)) {
      PASS_DUMP(glia->run, "insn %u: r%u is r%u %+lld\n", rtl_insn_id(node->insn), reg.number,
                origin->leader.number, (long long)offset);
      VECTOR_PUSH(glia->run->arena, *shared, change);
      return;
    }
  }
  origin->shared_in = node->block;
  origin->leader = reg;
}

struct shared_bases glia_share_bases(struct glia *glia, struct candidates candidates) {
  struct shared_bases shared = {0};
  if (glia->mode == MODE_LCM) return shared;
  const struct base *bases = NULL;
  const struct flow_block *last = NULL;
  FOR_EACH (candidate, candidates) {
    const struct flow_block *block = candidate->node->block;
    if (!candidate->prediction.is_evicted || !block->is_crowded || block == last) continue;
    last = block;
    if (!bases) bases = find_bases(&glia->graph);
    for (const struct node *node = &block->head; node; node = node->next)
      for (unsigned i = 0; node->reference && i < node->reads.count; i++)
        share_base(glia, bases, node, node->reads.items[i], &shared);
  }
  return shared;
}

void glia_unshare_bases(struct shared_bases shared) {
  for (unsigned i = shared.count; i-- > 0;)
    rtl_insn_set_pattern(shared.items[i].insn, shared.items[i].old_pattern);
}
