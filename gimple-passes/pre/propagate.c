/* Query propagation (sections 3.3.3 and 4.4.2). It only records what each predecessor answers;
   placement.c draws the conclusions once every answer is in. */
#include "gimple-passes/pre/query.h"

#include "plugin/gcc/address.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { ANSWERS_PER_NODE = 2, ACCESSES_PER_NODE = 4, MOST_SPELLINGS = 16, MOST_NODES_IN_BLOCK = 12 };

struct block_marks *query_marks(struct query *query, gcc_block block) {
  while (query->marks.count <= gcc_block_id(block))
    VECTOR_PUSH(query->run->arena, query->marks, (struct block_marks){0});
  return &query->marks.items[gcc_block_id(block)];
}

struct node *query_nodes_at(struct query *query, gcc_block block) {
  const struct block_marks *marks = query_marks(query, block);
  return marks->query == query->number ? marks->nodes : NULL;
}

static unsigned rank_of(const struct query *query, gcc_block block) {
  return block ? flow_place(query->terms->flow, block)->rank : 0;
}

/* TERM as it is spelled before LINK, if the query may go there. Sets *HAS_STEPPED if only presr's
 * may. */
static struct term *cross(struct query *query, struct term *term, gcc_edge link, unsigned *laps,
                          bool *has_stepped) {
  if (gcc_edge_is_abnormal(link) || !rank_of(query, gcc_edge_source(link))) return NULL;
  bool steps = false;
  struct term *translated = terms_translate(query->terms, term, link, &steps);
  if (translated && translated != term && query_is_load(query))
    translated = induction_unify(query->terms, translated);
  if (translated == term || !flow_retreats(query->terms->flow, link)) return translated;
  if (*laps == query->reach->laps || (steps && !query->reach->follows_steps)) return NULL;
  *has_stepped |= steps || *laps;
  ++*laps;
  return translated;
}

/* Rule 2' for terms that depend on phis, which the thesis exempts from it: follows the term from
   phi to phi without visiting the blocks between, to see whether any spelling of it occurs. This is
   what keeps the passes cheap where there is nothing to find. */
enum prospect query_prospect(struct query *query) {
  struct spelling {
    struct term *term;
    unsigned laps;
    bool has_stepped;
  } spellings[MOST_SPELLINGS];
  spellings[0] = (struct spelling){query->term, 0, false};
  gcc_block block = query->site->block;
  unsigned cycle = flow_place(query->terms->flow, block)->cycle;
  bool is_invariant = rank_of(query, query->term->phi_home) < cycle &&
                      rank_of(query, query->term->fixed_home) < cycle;
  enum prospect best = is_invariant || query->term->sightings > 1 ? PROSPECT_PLAIN : PROSPECT_NONE;
  for (unsigned done = 0, count = 1; done < count; done++) {
    struct term *term = spellings[done].term;
    if (rank_of(query, term->phi_home) <= rank_of(query, term->fixed_home)) continue;
    for (unsigned i = 0; i < gcc_block_pred_count(term->phi_home); i++) {
      if (count == MOST_SPELLINGS || (best == PROSPECT_PLAIN && !query->reach->follows_steps))
        return best;
      struct spelling next = spellings[done];
      next.term =
          cross(query, term, gcc_block_pred(term->phi_home, i), &next.laps, &next.has_stepped);
      if (!next.term) continue;
      if (occurrence_may_precede(query->occurrences, next.term, block)) {
        if (next.has_stepped) return PROSPECT_BY_STEPS;
        best = PROSPECT_PLAIN;
      }
      unsigned known = 0;
      while (known < count && spellings[known].term != next.term) known++;
      if (known == count && next.term->phi_home) spellings[count++] = next;
    }
  }
  return best;
}

static bool holds_same_bits(gcc_type first, gcc_type second) {
  return first == second ||
         (gcc_type_kind(first) == GCC_TYPE_INTEGER && gcc_type_kind(second) == GCC_TYPE_INTEGER &&
          gcc_type_bytes(first) == gcc_type_bytes(second) &&
          gcc_type_precision(first) == gcc_type_precision(second) &&
          gcc_type_precision(first) == CHAR_BIT * gcc_type_bytes(first));
}

static bool clobbers(struct query *query, const struct access *store, struct term *address,
                     bool is_local) {
  if (store->address && store->address->row == address->row) {
    int64_t distance = 0;
    if (__builtin_sub_overflow(store->address->linear->offset, address->linear->offset, &distance))
      return true;
    return distance < gcc_type_bytes(query->type) &&
           distance > -(int64_t)gcc_type_bytes(store->type);
  }
  const struct flow *flow = query->terms->flow;
  /* The load may lie below the cycle and still share names with a store inside it. */
  bool loops = !is_local && (flow_place(flow, query->site->block)->cycle ||
                             flow_place(flow, gcc_stmt_block(store->stmt))->cycle);
  struct gcc_address spelled;
  bool pointer_moves = loops && gcc_stmt_accessed_address(query->site->stmt, &spelled) &&
                       flow_place(flow, gcc_value_block(spelled.base))->cycle;
  if (!gcc_stmt_may_clobber_load(store->stmt, query->site->stmt, pointer_moves, loops))
    return false;
  query->met_alias |= store->address != NULL;
  return !guards_let_pass(query, store, address);
}

/* Rules 4 and 4' together, last access first, since only their order tells which one applies.
   Returns whether the place is left alone by everything in BLOCK before position END. */
static bool scan_accesses(struct query *query, struct answer *answer, gcc_block block,
                          unsigned end) {
  const struct local_table *local = occurrences_in(query->occurrences, block);
  for (unsigned i = accesses_before(local, end); i-- > 0;) {
    const struct access *access = &local->accesses.items[i];
    if (++query->accesses_seen > ACCESSES_PER_NODE * query->reach->blocks) return false;
    if (access->address == answer->term && access->value &&
        holds_same_bits(access->type, query->type)) {
      answer->found = access->value;
      answer->is_real = true;
      answer->is_stored = access->writes;
      return false;
    }
    if (access->writes && clobbers(query, access, answer->term, end != POSITION_AT_END))
      return false;
  }
  return true;
}

static bool scan_scalars(struct query *query, struct answer *answer, gcc_block block,
                         unsigned end) {
  const struct term *term = answer->term;
  if (term->kind == TERM_LEAF) {
    answer->found = term->leaf;
    return false;
  }
  const struct occurrence *occurrence = occurrence_in_block(query->occurrences, term, block);
  if (!occurrence || (end != POSITION_AT_END && occurrence->position >= end)) {
    occurrence = occurrence_above(term, block);
    /* The way round to the statement itself is walked, so that its blocks are weighed. */
    if (!occurrence || occurrence->name == query->site->result) return true;
    answer->is_far = true;
  }
  answer->found = occurrence->name;
  answer->is_real = true;
  return false;
}

/* Rule 1 is the reuse of a node; rule 2 is the limits on making one. */
static struct node *node_for(struct query *query, gcc_block block, const struct answer *answer) {
  struct node *first = query_nodes_at(query, block);
  unsigned others = 0;
  for (struct node *node = first; node; node = node->next_in_block, others++)
    if (node->term == answer->term) return node;
  if (query->node_count == query->reach->blocks) pass_note_limit(query->run, "blocks");
  if (query->node_count == query->node_limit || others == MOST_NODES_IN_BLOCK) return NULL;
  struct node *node = &query->nodes[query->node_count++];
  *node = (struct node){
      .block = block, .term = answer->term, .laps = answer->laps, .next_in_block = first};
  struct block_marks *marks = query_marks(query, block);
  marks->query = query->number;
  marks->nodes = node;
  return node;
}

/* The thesis's Local and XAnswer, for the part of BLOCK before position END. */
static void ask_block(struct query *query, struct answer *answer, gcc_block block, unsigned end) {
  const struct term *term = answer->term;
  if (term->kind != TERM_LEAF && !term->phi_home &&
      !occurrence_may_precede(query->occurrences, term, block))
    return;
  query->counts->blocks++;
  bool is_transparent = query_is_load(query) ? scan_accesses(query, answer, block, end)
                                             : scan_scalars(query, answer, block, end);
  if (is_transparent && term->fixed_home != block) answer->from = node_for(query, block, answer);
  /* Rule 3. The statement's result is whatever the first node turns out to be. */
  if (answer->found == query->site->result) {
    answer->found = NULL;
    answer->from = &query->nodes[0];
    answer->is_self = true;
  }
}

static bool ask_predecessors(struct query *query, struct node *node) {
  unsigned count = gcc_block_pred_count(node->block);
  if (query->answer_count + count > ANSWERS_PER_NODE * query->node_limit) return false;
  node->answers = &query->answers[query->answer_count];
  node->count = count;
  query->answer_count += count;
  bool met = false;
  for (unsigned i = 0; i < count; i++) {
    struct answer *answer = &node->answers[i];
    *answer = (struct answer){.link = gcc_block_pred(node->block, i), .laps = node->laps};
    bool has_stepped = false;
    answer->term = cross(query, node->term, answer->link, &answer->laps, &has_stepped);
    if (answer->term) ask_block(query, answer, gcc_edge_source(answer->link), POSITION_AT_END);
    met |= answer->is_real;
    query->met_in_cycle |=
        answer->is_real && (answer->is_self || answer->laps) &&
        gcc_block_loop(gcc_edge_source(answer->link)) == gcc_block_loop(query->site->block);
  }
  return met;
}

void query_begin(struct query *query, const struct site *site) {
  query->site = site;
  query->term = terms_facts(query->terms, site->result)->computes;
}

bool query_propagate(struct query *query, unsigned blocks) {
  const struct site *site = query->site;
  query->type = gcc_value_type(site->result);
  query->frequency = gcc_block_frequency(site->block);
  query->node_limit = blocks;
  if (!query->nodes) {
    query->nodes = ARENA_NEW(query->run->arena, struct node, query->reach->blocks);
    query->answers = ARENA_NEW(query->run->arena, struct answer,
                               (size_t)ANSWERS_PER_NODE * query->reach->blocks);
  }
  query->number++;
  query->met_in_cycle = query->met_alias = false;
  query->guard_count = 0;
  query->counts->queries++;
  query->node_count = query->answer_count = query->accesses_seen = query->safety_blocks = 0;
  query->outcome = (struct answer){.term = query->term};
  ask_block(query, &query->outcome, site->block, site->position);
  bool met = query->outcome.is_real;
  for (unsigned i = 0; i < query->node_count; i++) met |= ask_predecessors(query, &query->nodes[i]);
  return met;
}
