/* Down-safety by query (definition 3.3.2), and when an insertion can do without it.

   The thesis speculates invariants and carried references freely. Here an insertion that is not
   down-safe must be harmless: arithmetic that cannot trap, or a load from memory that is certainly
   there. Memory is there if it lies inside a variable, or between two nearby places of the same row
   that the program is bound to touch, since no page fits between those. */
#include "gimple-passes/pre/query.h"

#include "plugin/gcc/types.h"
#include "plugin/gcc/variables.h"

enum { MOST_BLOCKS = 48, MOST_BLOCKS_IN_QUERY = 192, MOST_ACCESSES = 256, NEARBY_BYTES = 1024 };

enum goal { GOAL_SAME, GOAL_AT_OR_BELOW, GOAL_AT_OR_ABOVE };

struct search {
  struct query *query;
  enum goal goal;
  bool must_arrive; /* Calls that may not return and loops that may not end count as exits. */
  unsigned blocks, accesses;
};

static struct search begin_search(struct query *query, enum goal goal, bool must_arrive) {
  query->search++;
  return (struct search){.query = query, .goal = goal, .must_arrive = must_arrive};
}

static bool meets_goal(const struct search *search, const struct access *access,
                       const struct term *address) {
  int64_t start = 0;
  if (!access->address || access->address->row != address->row ||
      __builtin_sub_overflow(access->address->linear->offset, address->linear->offset, &start) ||
      start < -NEARBY_BYTES || start > NEARBY_BYTES)
    return false;
  int64_t beyond = start + gcc_type_bytes(access->type) - gcc_type_bytes(search->query->type);
  switch (search->goal) {
  case GOAL_SAME: return !access->writes && !start && !beyond;
  case GOAL_AT_OR_BELOW: return start <= 0;
  case GOAL_AT_OR_ABOVE: return beyond >= 0;
  }
  return false;
}

/* Whether BLOCK meets the goal at a position from FIRST to LAST. */
static bool block_meets_goal(struct search *search, const struct term *term, gcc_block block,
                             unsigned first, unsigned last) {
  struct occurrences *all = search->query->occurrences;
  if (term->kind != TERM_ADDRESS) {
    const struct occurrence *occurrence = occurrence_in_block(all, term, block);
    return occurrence && occurrence->position <= last;
  }
  FOR_EACH (access, occurrences_in(all, block)->accesses) {
    if (access->position > last || ++search->accesses > MOST_ACCESSES) return false;
    if (access->position >= first && meets_goal(search, access, term)) return true;
  }
  return false;
}

/* A phi may take a term to several others. The query that came this way knows which matters. */
static const struct term *term_after(struct query *query, const struct term *term, gcc_edge link) {
  gcc_block block = gcc_edge_target(link);
  for (const struct node *node = query_nodes_at(query, block); node; node = node->next_in_block)
    if (node->count && node->answers[gcc_edge_pred_index(link)].term == term) return node->term;
  const struct flow *flow = query->terms->flow;
  unsigned rank = flow_place(flow, block)->rank;
  bool may_change = (term->phi_home && flow_place(flow, term->phi_home)->rank >= rank) ||
                    (term->fixed_home && flow_place(flow, term->fixed_home)->rank >= rank);
  return may_change ? NULL : term;
}

/* Every path must agree, so a block that was searched before either met the goal or is still open;
   had it failed, the search would be over. */
static bool enter(struct search *search, const struct term *term, gcc_block block) {
  struct block_marks *marks = query_marks(search->query, block);
  marks->search = search->query->search;
  marks->sought = term;
  marks->is_open = true;
  search->query->counts->safety_blocks++;
  return ++search->blocks <= MOST_BLOCKS && ++search->query->safety_blocks <= MOST_BLOCKS_IN_QUERY;
}

static bool repeats_finite_loop(gcc_edge link) {
  gcc_loop loop = gcc_block_loop(gcc_edge_target(link));
  return gcc_loop_header(loop) == gcc_edge_target(link) &&
         gcc_loop_contains(loop, gcc_edge_source(link)) && gcc_loop_is_finite(loop);
}

static bool is_anticipated(struct search *search, const struct term *term, gcc_edge link) {
  struct query *query = search->query;
  gcc_block block = gcc_edge_target(link);
  if (block == gcc_function_exit() || gcc_edge_is_abnormal(link)) return false;
  term = term_after(query, term, link);
  if (!term) return false;
  const struct block_marks *marks = query_marks(query, block);
  if (marks->search == query->search)
    return marks->sought == term &&
           (!marks->is_open || !search->must_arrive || repeats_finite_loop(link));
  if (!enter(search, term, block)) return false;

  unsigned barrier =
      search->must_arrive ? occurrences_in(query->occurrences, block)->first_barrier : 0;
  if (!block_meets_goal(search, term, block, 0, barrier ? barrier - 1 : POSITION_AT_END)) {
    if (barrier || !gcc_block_succ_count(block)) return false;
    for (unsigned i = 0; i < gcc_block_succ_count(block); i++)
      if (!is_anticipated(search, term, gcc_block_succ(block, i))) return false;
  }
  query_marks(query, block)->is_open = false;
  return true;
}

/* Whether every path to the end of BLOCK has met the goal since its last call. */
static bool was_touched(struct search *search, struct term *address, gcc_block block) {
  struct query *query = search->query;
  if (!address || !flow_place(query->terms->flow, block)->rank) return false;
  const struct block_marks *marks = query_marks(query, block);
  if (marks->search == query->search) return marks->sought == address;
  if (!enter(search, address, block)) return false;

  unsigned barrier = occurrences_in(query->occurrences, block)->last_barrier;
  if (block_meets_goal(search, address, block, barrier + 1, POSITION_AT_END)) return true;
  if (barrier || address->fixed_home == block) return false;
  for (unsigned i = 0; i < gcc_block_pred_count(block); i++) {
    gcc_edge link = gcc_block_pred(block, i);
    bool steps = false;
    if (gcc_edge_is_abnormal(link) ||
        !was_touched(search, terms_translate(query->terms, address, link, &steps),
                     gcc_edge_source(link)))
      return false;
  }
  return true;
}

static bool has_neighbour(struct query *query, const struct answer *answer, enum goal goal) {
  struct search search = begin_search(query, goal, true);
  if (is_anticipated(&search, answer->term, answer->link)) return true;
  search = begin_search(query, goal, true);
  return was_touched(&search, answer->term, gcc_edge_source(answer->link));
}

static bool is_inside_variable(const struct query *query, const struct term *address) {
  const struct linear *form = address->linear;
  return !form->count && form->base->kind == TERM_LEAF &&
         gcc_variable_holds(form->base->leaf, form->offset, query->type);
}

static enum safety judge(struct query *query, struct answer *answer) {
  bool may_trap = false;
  if (!answer->term || !rewrite_can_build(query, answer->term, gcc_edge_source(answer->link),
                                          &answer->cost, &may_trap))
    return SAFETY_NONE;
  bool may_fault = query_is_load(query) && !is_inside_variable(query, answer->term);
  struct search search = begin_search(query, GOAL_SAME, may_trap || may_fault);
  if (is_anticipated(&search, answer->term, answer->link)) return SAFETY_DOWN_SAFE;
  if (may_trap) return SAFETY_NONE;
  return may_fault ? SAFETY_MAY_FAULT : SAFETY_HARMLESS;
}

bool safety_allows_insertion(struct query *query, struct answer *answer, bool speculates) {
  if (answer->safety == SAFETY_UNKNOWN) answer->safety = judge(query, answer);
  if (!speculates) return answer->safety == SAFETY_DOWN_SAFE;
  if (answer->safety == SAFETY_MAY_FAULT)
    answer->safety = has_neighbour(query, answer, GOAL_AT_OR_ABOVE) &&
                             has_neighbour(query, answer, GOAL_AT_OR_BELOW)
                         ? SAFETY_HARMLESS
                         : SAFETY_NONE;
  return answer->safety != SAFETY_NONE;
}
