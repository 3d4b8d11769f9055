/* Replace, Reduce and Apply (section 2.3 of the paper). All new arithmetic is unsigned, since a
   reduced variable takes values that the program never asked for. */
#include "gimple-passes/strength-reduction/osr.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/pointers.h"
#include "plugin/gcc/scopes.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { MAX_NEST = 8 }; /* outer loops that one Apply may reduce in turn */

/* Where Apply works: ahead of a variable's region, or on an edge into one of its phis. */
struct place {
  struct variable *variable;
  const void *identity;
  struct gcc_cursor at;
  unsigned depth;
};

static gcc_value reduce(struct osr *osr, struct linear value, unsigned depth);

static gcc_type type_of(const struct family *family) {
  return gcc_type_integer(family->precision, true);
}

static struct place landing_of(struct variable *variable, unsigned depth) {
  if (!variable->landing.block)
    variable->landing =
        variable->entry ? gcc_cursor_on_edge(variable->entry) : gcc_cursor_at_end(variable->above);
  return (struct place){variable, variable, variable->landing, depth};
}

/* One operation, folded, or found in the hash table, or else emitted. RIGHT may be NULL. */
static gcc_value emit(struct osr *osr, const struct place *place, enum gcc_opcode opcode,
                      gcc_type type, gcc_value left, gcc_value right) {
  value_number operands[] = {
      value_table_leaf(osr->table, gcc_value_canonical(left)),
      value_table_leaf(osr->table, gcc_value_canonical(right ? right : left))};
  void **known = osr_search(osr, &(struct value_key){.operation = gcc_operation_make(opcode, type),
                                                     .subject = place->identity,
                                                     .count = COUNT_OF(operands),
                                                     .operands = operands});
  if (!*known)
    *known = right ? gcc_emit_binary(&place->at, opcode, type, left, right)
                   : gcc_emit_convert(&place->at, type, left);
  return *known;
}

static gcc_value emit_constant(struct osr *osr, const struct place *place, gcc_type type,
                               struct constant constant) {
  gcc_value scale = gcc_constant(type, constant.scale);
  if (!constant.name) return scale;
  gcc_value name = emit(osr, place, GCC_OP_CONVERT, type, constant.name, NULL);
  return emit(osr, place, GCC_OP_MULTIPLY, type, name, scale);
}

/* In a triangular nest the operand belongs to an enclosing loop's induction variable, and the steps
   are themselves candidates. Returns how many of them a reduced variable takes care of. */
static unsigned apply_by_reduction(struct osr *osr, const struct place *place, gcc_value *value,
                                   const struct step *steps, unsigned count, unsigned precision) {
  struct linear outer = osr_linear_value(osr, *value);
  if (!outer.family || outer.family->variable == place->variable || place->depth == MAX_NEST ||
      outer.family->variable->loop == place->variable->loop ||
      !gcc_loop_contains(outer.family->variable->loop, place->variable->header))
    return 0;

  struct linear prefixes[MAX_CHAIN + 2] = {osr_convert(osr, outer, precision)};
  unsigned taken = 0;
  for (; taken < count; taken++) {
    prefixes[taken + 1] = osr_take_step(osr, prefixes[taken], steps[taken]);
    if (!prefixes[taken + 1].family) break;
  }
  while (taken > 0 && !osr_adopt(osr, prefixes[taken].family)) taken--;
  if (taken > 0) *value = reduce(osr, prefixes[taken], place->depth + 1);
  return taken;
}

static gcc_value apply(struct osr *osr, const struct place *place, gcc_value value,
                       struct step *steps, unsigned count, gcc_type type) {
  /* Both kinds of step commute, so the outer variable may as well be the first step's operand. */
  struct constant swapped;
  if (count > 0 && steps[0].by.scale == 1 && osr_linear_value(osr, steps[0].by.name).family &&
      !gcc_value_is_name(value) && gcc_value_type(value) == type &&
      osr_constant(value, 1, &swapped)) {
    value = steps[0].by.name;
    steps[0].by = swapped;
  }
  unsigned done = apply_by_reduction(osr, place, &value, steps, count, gcc_type_precision(type));
  value = emit(osr, place, GCC_OP_CONVERT, type, value, NULL);
  for (unsigned i = done; i < count; i++)
    value = emit(osr, place, steps[i].kind == STEP_ADD ? GCC_OP_ADD : GCC_OP_MULTIPLY, type, value,
                 emit_constant(osr, place, type, steps[i].by));
  return value;
}

static gcc_value apply_chain(struct osr *osr, const struct place *place,
                             const struct family *family, gcc_value value) {
  struct step steps[MAX_CHAIN];
  osr_chain(family, steps);
  return apply(osr, place, value, steps, family->length, type_of(family));
}

gcc_value osr_apply_edges(struct osr *osr, const struct family *family, gcc_value value) {
  struct place place = landing_of(family->variable, 0);
  return apply_chain(osr, &place, family, value);
}

/* An increment is only scaled: the chain's additions are in the initial value. */
static gcc_value apply_to_increment(struct osr *osr, const struct place *place,
                                    const struct family *family, struct constant increment) {
  struct step chain[MAX_CHAIN], steps[MAX_CHAIN + 1];
  unsigned count = 0;
  osr_chain(family, chain);
  if (increment.name) steps[count++] = (struct step){STEP_MULTIPLY, {NULL, increment.scale}};
  for (unsigned i = 0; i < family->length; i++)
    if (chain[i].kind == STEP_MULTIPLY) steps[count++] = chain[i];
  gcc_value value =
      increment.name ? increment.name : gcc_constant(type_of(family), increment.scale);
  return apply(osr, place, value, steps, count, type_of(family));
}

/* Follows each member back to one that has its counterpart, and makes theirs on the way forward. */
static void copy_updates(struct osr *osr, const struct place *place, struct family *family) {
  const struct variable *variable = family->variable;
  unsigned *waiting = ARENA_NEW(osr->run->arena, unsigned, variable->members.count);
  for (unsigned first = 0; first < variable->members.count; first++) {
    unsigned count = 0, ready = first;
    while (!family->reduced[ready]) {
      waiting[count++] = ready;
      ready = osr_linear_value(osr, variable->members.items[ready].source).member;
    }
    gcc_value value = family->reduced[ready];
    while (count > 0) {
      const struct member *member = &variable->members.items[waiting[--count]];
      if (member->step.kind == STEP_ADD) {
        gcc_value increment = apply_to_increment(osr, place, family, member->step.by);
        struct gcc_cursor at = gcc_cursor_after(member->stmt);
        value = gcc_emit_binary(&at, GCC_OP_ADD, type_of(family), value, increment);
      }
      family->reduced[waiting[count]] = value;
    }
  }
}

/* Only a member of the same variable is reduced in turn. The paper takes any induction variable,
   which would rewrite an outer one that serves as the initial value as if it were this one. */
static gcc_value reduce_argument(struct osr *osr, const struct place *landing,
                                 const struct family *family, gcc_value argument, gcc_edge link) {
  if (osr_is_member(osr, family->variable, argument))
    return family->reduced[osr_linear_value(osr, argument).member];
  if (osr_is_region_constant(family->variable, argument) && !gcc_value_is_local_address(argument))
    return apply_chain(osr, landing, family, argument);
  struct place on_edge = {family->variable, link, gcc_cursor_at_end(gcc_edge_source(link)),
                          MAX_NEST};
  return apply_chain(osr, &on_edge, family, argument);
}

static void copy_definitions(struct osr *osr, struct family *family, unsigned depth) {
  const struct variable *variable = family->variable;
  struct place landing = landing_of(family->variable, depth);
  unsigned count = variable->members.count;
  family->reduced = ARENA_NEW(osr->run->arena, gcc_value, count);
  for (unsigned i = 0; i < count; i++) {
    const struct member *member = &variable->members.items[i];
    if (!member->source)
      family->reduced[i] =
          gcc_stmt_result(gcc_phi_create(gcc_stmt_block(member->stmt), type_of(family)));
  }
  copy_updates(osr, &landing, family);
  for (unsigned i = 0; i < count; i++) {
    const struct member *member = &variable->members.items[i];
    gcc_block block = gcc_stmt_block(member->stmt);
    for (unsigned j = 0; !member->source && j < gcc_block_pred_count(block); j++) {
      gcc_edge link = gcc_block_pred(block, j);
      gcc_phi_set_argument(
          gcc_value_definition(family->reduced[i]), link,
          reduce_argument(osr, &landing, family, gcc_phi_argument(member->stmt, j), link));
    }
  }
}

static gcc_value reduce(struct osr *osr, struct linear value, unsigned depth) {
  struct family *family = value.family;
  if (!family->reduced) {
    copy_definitions(osr, family, depth);
    osr->families_reduced++;
    PASS_DUMP(osr->run, "Reduce: %s -> %s\n", osr_family_text(osr, family),
              gcc_value_text(family->reduced[0]));
  }
  return family->reduced[value.member];
}

static void replace(struct osr *osr, struct candidate *candidate) {
  gcc_value reduced = reduce(osr, candidate->value, 0);
  PASS_DUMP(osr->run, "Replace: %s <- %s\n", gcc_stmt_text(candidate->stmt),
            gcc_value_text(reduced));
  /* Within a block GCC passes the range of a copy on to its source, which serves others too. */
  if (candidate->name && gcc_value_type(candidate->name) == gcc_value_type(reduced) &&
      gcc_value_block(candidate->name) == gcc_value_block(reduced))
    gcc_value_forget_promises(candidate->name, NULL);
  if (candidate->name)
    candidate->stmt = gcc_stmt_become_copy(candidate->stmt, reduced);
  else
    gcc_stmt_set_address(candidate->stmt, reduced, candidate->offset);
  osr->candidates_replaced++;
}

void osr_replace_candidates(struct osr *osr, struct variable *variable) {
  FOR_EACH (candidate, variable->candidates)
    if ((*candidate)->needed && (*candidate)->value.family->chosen) replace(osr, *candidate);
}
