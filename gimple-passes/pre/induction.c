/* Congruent induction variables (section 3.3.2, Figure 3.4).

   The thesis assumes that a block's phis are equal and checks the guess in a second traversal. The
   vn pass does that in full, earlier; here only variables with the same start and step are merged.
   Addresses need more, since one loop may reach an array through an index, a pointer and the phis
   that GCC's own PRE leaves. Two rows that start a constant apart are guessed to stay so, and the
   guess is proved on every edge before it is used. */
#include "gimple-passes/pre/terms.h"

#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { MOST_COMPARED = 8, MOST_CLAIMS = 8 };

/* The constant that ARGUMENT adds to PHI's result, if it does. */
static gcc_value step_of(gcc_stmt phi, gcc_value argument) {
  gcc_stmt definition = gcc_value_definition(argument);
  struct gcc_expression step;
  if (!definition || !gcc_stmt_expression(definition, &step)) return NULL;
  enum gcc_opcode opcode = gcc_operation_opcode(step.operation);
  if ((opcode != GCC_OP_ADD && opcode != GCC_OP_POINTER_ADD) ||
      step.operands[0] != gcc_stmt_result(phi) || gcc_value_is_name(step.operands[1]))
    return NULL;
  return step.operands[1];
}

static bool move_together(struct terms *terms, gcc_stmt first, gcc_stmt second) {
  gcc_block block = gcc_stmt_block(first);
  for (unsigned i = 0; i < gcc_block_pred_count(block); i++) {
    gcc_value one = gcc_phi_argument(first, i), other = gcc_phi_argument(second, i);
    if (flow_retreats(terms->flow, gcc_block_pred(block, i))
            ? !step_of(first, one) || step_of(first, one) != step_of(second, other)
            : terms_value(terms, one) != terms_value(terms, other))
      return false;
  }
  return gcc_value_type(gcc_stmt_result(first)) == gcc_value_type(gcc_stmt_result(second));
}

static bool may_be_induction(const struct terms *terms, gcc_stmt phi) {
  gcc_value result = gcc_stmt_result(phi);
  if (gcc_value_is_memory(result) || gcc_value_is_abnormal(result)) return false;
  enum gcc_type_kind kind = gcc_type_kind(gcc_value_type(result));
  gcc_block block = gcc_stmt_block(phi);
  for (unsigned i = 0; i < gcc_block_pred_count(block); i++)
    if (flow_retreats(terms->flow, gcc_block_pred(block, i)))
      return (kind == GCC_TYPE_INTEGER || kind == GCC_TYPE_POINTER) &&
             step_of(phi, gcc_phi_argument(phi, i));
  return false;
}

void induction_number(struct terms *terms, gcc_block block) {
  gcc_stmt leaders[MOST_COMPARED];
  unsigned count = 0;
  FOR_EACH_PHI (phi, block) {
    if (!may_be_induction(terms, phi)) continue;
    unsigned i = 0;
    while (i < count && !move_together(terms, leaders[i], phi)) i++;
    struct term *value = terms_value(terms, gcc_stmt_result(i < count ? leaders[i] : phi));
    *terms_facts(terms, gcc_stmt_result(phi)) =
        (struct name_facts){.value = value, .is_induction = true};
    if (i == count && count < MOST_COMPARED) leaders[count++] = phi;
  }
}

/* FIRST + DISTANCE is SECOND, for two rows. */
struct claim {
  struct term *first, *second;
  uint64_t distance;
};

static bool is_above(const struct terms *terms, gcc_block first, gcc_block second) {
  return !first || flow_place(terms->flow, first)->rank < flow_place(terms->flow, second)->rank;
}

/* Adds what CLAIM rests on before LINK, unless that is plain or already claimed. */
static bool carry_claim(struct terms *terms, struct claim claim, gcc_edge link,
                        struct claim *claims, unsigned *count) {
  bool steps = false;
  const struct term *first = terms_translate(terms, claim.first, link, &steps);
  const struct term *second = terms_translate(terms, claim.second, link, &steps);
  if (!first || !second) return false;
  claim = (struct claim){first->row, second->row,
                         claim.distance + (uint64_t)first->linear->offset -
                             (uint64_t)second->linear->offset};
  if (claim.first == claim.second) return !claim.distance;
  for (unsigned i = 0; i < *count; i++)
    if (claims[i].first == claim.first && claims[i].second == claim.second)
      return claims[i].distance == claim.distance;
  if (*count == MOST_CLAIMS) return false;
  claims[(*count)++] = claim;
  return true;
}

/* By induction over the run of the program: each claim holds at its phis if the others held
   earlier. */
static bool prove(struct terms *terms, struct claim goal) {
  struct claim claims[MOST_CLAIMS];
  claims[0] = goal;
  for (unsigned done = 0, count = 1; done < count; done++) {
    struct claim claim = claims[done];
    gcc_block block = terms_later(terms, claim.first->phi_home, claim.second->phi_home);
    if (!block || !is_above(terms, claim.first->fixed_home, block) ||
        !is_above(terms, claim.second->fixed_home, block))
      return false;
    for (unsigned i = 0; i < gcc_block_pred_count(block); i++)
      if (!carry_claim(terms, claim, gcc_block_pred(block, i), claims, &count)) return false;
  }
  return true;
}

/* Where ROW starts, if its phis are in a cycle and have company. */
static const struct term *start_of(struct terms *terms, struct term *row) {
  gcc_block block = row->phi_home;
  if (!block || !flow_place(terms->flow, block)->cycle) return NULL;
  unsigned phis = 0;
  FOR_EACH_PHI (phi, block)
    if (!gcc_value_is_memory(gcc_stmt_result(phi)) && ++phis == 2) break;
  gcc_edge entry = NULL;
  for (unsigned i = 0; phis == 2 && i < gcc_block_pred_count(block) && i < MOST_COMPARED; i++) {
    gcc_edge link = gcc_block_pred(block, i);
    if (!entry || is_above(terms, gcc_edge_source(link), gcc_edge_source(entry))) entry = link;
  }
  bool steps = false;
  return entry ? terms_translate(terms, row, entry, &steps) : NULL;
}

static struct term *find_congruent(struct terms *terms, struct term *row) {
  const struct term *start = start_of(terms, row);
  if (!start) return row;
  if (!terms->starts) terms->starts = value_table_create(terms->arena);
  struct value_key key = {.subject = row->phi_home, .count = 1, .operands = &start->row->number};
  unsigned index = value_table_intern(terms->starts, &key).id - 1;
  if (index == terms->started.count) {
    VECTOR_PUSH(terms->arena, terms->started, (struct start){row, start->linear->offset});
    return row;
  }
  struct start first = terms->started.items[index];
  struct claim claim = {first.row, row, (uint64_t)start->linear->offset - (uint64_t)first.offset};
  return prove(terms, claim) ? address_plus(terms, first.row, (int64_t)claim.distance) : row;
}

struct term *induction_unify(struct terms *terms, struct term *address) {
  struct term *row = address->row;
  if (!row->congruent) row->congruent = find_congruent(terms, row);
  return row->congruent == row ? address
                               : address_plus(terms, row->congruent, address->linear->offset);
}

static bool is_polynomial(struct terms *terms, const struct term *term, bool *has_induction) {
  enum gcc_type_kind kind = gcc_type_kind(term->type);
  if (kind != GCC_TYPE_INTEGER && kind != GCC_TYPE_POINTER) return false;
  if (term->kind == TERM_LEAF) {
    *has_induction |= term->phi_home && terms_facts(terms, term->leaf)->is_induction;
    return true;
  }
  if (!term->phi_home) return true;
  switch (gcc_operation_opcode(term->model->operation)) {
  case GCC_OP_CONVERT:
  case GCC_OP_NEGATE:
  case GCC_OP_ADD:
  case GCC_OP_SUBTRACT:
  case GCC_OP_MULTIPLY:
  case GCC_OP_POINTER_ADD:
  case GCC_OP_SHIFT_LEFT: break;
  default: return false;
  }
  for (unsigned i = 0; i < term->model->count; i++)
    if (!is_polynomial(terms, term->operands[i], has_induction)) return false;
  return true;
}

bool induction_is_index(struct terms *terms, const struct term *term) {
  bool has_induction = false;
  return is_polynomial(terms, term, &has_induction) && has_induction;
}
