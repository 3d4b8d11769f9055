/* Decides what the DAGs are to know, by substituting the targets' terms backward through the flow
   graph. A term is wanted where its value would serve a target further on. It is compared where
   it, or a term it is part of, may turn out equal to a different one that a statement computes.
   Nothing else enters a DAG, so nothing else can split a state.

   Each demand has an age: the iterations over which its term has changed on the way. Demands
   older than k are dropped, which keeps the terms finite. */
#include "gimple-passes/pre/expansion/spre.h"

#include <stdlib.h>

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/copy-blocks.h"
#include "plugin/gcc/operation.h"
#include "plugin/gcc/ssa.h"

enum { MAX_NODES = 96, MAX_DISTANCE = 48, FORCED_SCALE = 8 };
enum demand_kind { WANTED, COMPARED, DEMAND_KINDS };
enum role { UNRELATED, SOURCE, TARGET };

static const unsigned NEVER = UINT_MAX;

struct demand {
  value_number term;
  unsigned age[DEMAND_KINDS];
  unsigned age_passed_on[DEMAND_KINDS];
  unsigned age_sought; /* when the block was last searched for its sources */
  bool evaluated;
};

struct draft_site {
  gcc_block block;
  const struct block_facts *facts;
  VECTOR(struct demand) demands;
  enum role *roles; /* for each computation */
  unsigned distance;
  unsigned index; /* in the finished region */
  bool open, must_stay_closed, queued;
};

struct search {
  struct spre *spre;
  struct arena *arena;
  /* A block to its site, a block and a term to the node, an edge and a node to the image. */
  struct value_table *indices;
  VECTOR(struct draft_site *) sites;
  VECTOR(struct draft_site *) queue;
  unsigned scale;
  unsigned horizon;
  bool semantic, met_lookalike;
  long work;
};

static unsigned look_up(const struct search *search, const void *subject, unsigned tag) {
  struct value_key key = {.subject = subject, .tag = tag};
  unsigned found = value_table_find(search->indices, &key).id;
  return found ? found - 1 : NO_INDEX;
}

static void enter(struct search *search, const void *subject, unsigned tag, unsigned index) {
  struct value_key key = {.subject = subject, .tag = tag};
  value_table_alias(search->indices, &key, (value_number){index + 1});
}

static struct draft_site *site_of(struct search *search, gcc_block block, unsigned distance) {
  unsigned known = look_up(search, block, 0);
  if (known != NO_INDEX) return search->sites.items[known];
  struct draft_site *site = ARENA_NEW(search->arena, struct draft_site, 1);
  site->block = block;
  site->facts = &search->spre->blocks[gcc_block_id(block)];
  site->roles = ARENA_NEW(search->arena, enum role, site->facts->computation_count);
  site->distance = distance;
  enter(search, block, 0, search->sites.count);
  VECTOR_PUSH(search->arena, search->sites, site);
  search->work -= 2 + site->facts->size / 8;
  return site;
}

/* The node for TERM, added after its subterms if it is new. */
static unsigned node_of(struct search *search, struct draft_site *site, value_number term) {
  unsigned node = look_up(search, site->block, term.id);
  if (node != NO_INDEX) return node;
  const struct value_key *key = term_key(search->spre->terms, term);
  for (unsigned i = 0; i < key->count; i++) node_of(search, site, key->operands[i]);
  enter(search, site->block, term.id, site->demands.count);
  VECTOR_PUSH(search->arena, site->demands,
              (struct demand){term, {NEVER, NEVER}, {NEVER, NEVER}, NEVER, false});
  search->work--;
  return site->demands.count - 1;
}

static bool has_room(const struct search *search, const struct draft_site *site,
                     value_number term) {
  return site->demands.count < MAX_NODES * search->scale ||
         look_up(search, site->block, term.id) != NO_INDEX;
}

static bool lower_age(struct search *search, struct draft_site *site, unsigned node,
                      enum demand_kind kind, unsigned age) {
  if (site->demands.items[node].age[kind] <= age) return false;
  site->demands.items[node].age[kind] = age;
  if (!site->queued) VECTOR_PUSH(search->arena, search->queue, site);
  site->queued = true;
  return true;
}

static void compare(struct search *search, struct draft_site *site, value_number term,
                    unsigned age) {
  if (!lower_age(search, site, node_of(search, site, term), COMPARED, age)) return;
  const struct value_key *key = term_key(search->spre->terms, term);
  for (unsigned i = 0; i < key->count; i++) compare(search, site, key->operands[i], age);
}

/* Enlists the statements of SITE that compute TERM, or may. */
static unsigned seek_sources(struct search *search, struct draft_site *site, value_number term,
                             unsigned age) {
  struct terms *terms = search->spre->terms;
  unsigned node = node_of(search, site, term);
  if (site->demands.items[node].age_sought <= age) return node;
  site->demands.items[node].age_sought = age;
  search->work -= site->facts->computation_count / 16;

  gcc_operation operation = term_key(terms, term)->operation;
  for (unsigned i = 0; i < site->facts->computation_count; i++) {
    const struct computation *computation = &site->facts->computations[i];
    if (computation->operation != operation) continue;
    search->work--;
    value_number source = term_of_value(terms, computation->result);
    if (value_same(source, term)) {
      site->demands.items[node].evaluated = true;
    } else if (!term_leaf_value(terms, source) && terms_may_coincide(terms, source, term) &&
               has_room(search, site, source)) {
      search->met_lookalike = true;
      if (!search->semantic) continue;
      compare(search, site, source, 0);
      compare(search, site, term, age);
    } else {
      continue;
    }
    if (site->roles[i] == UNRELATED) site->roles[i] = SOURCE;
  }
  return node;
}

static void want_at_exit(struct search *search, struct draft_site *site, value_number term,
                         unsigned age) {
  if (term_leaf_value(search->spre->terms, term)) return;
  unsigned node = seek_sources(search, site, term, age);
  if (!site->demands.items[node].evaluated) lower_age(search, site, node, WANTED, age);
}

static void add_target(struct search *search, const struct target *target) {
  const struct computation *computation = target->computation;

  value_number term = term_of_value(search->spre->terms, computation->result);
  if (term_leaf_value(search->spre->terms, term)) return;
  struct draft_site *site = site_of(search, gcc_stmt_block(computation->stmt), 0);
  site->roles[computation - site->facts->computations] = TARGET;
  lower_age(search, site, seek_sources(search, site, term, target->age), WANTED, target->age);
}

static bool may_open(const struct search *search, const struct draft_site *site) {
  if (site->facts->order == 0 || site->distance > MAX_DISTANCE * search->scale ||
      gcc_block_optimizes_size(site->block) || !gcc_block_can_be_copied(site->block))
    return false;
  for (unsigned i = 0; i < gcc_block_pred_count(site->block); i++)
    if (gcc_edge_is_abnormal(gcc_block_pred(site->block, i))) return false;
  return true;
}

/* Different terms without phis are equal on no path, so their past is of no interest. */
static bool depends_on_path(const struct search *search, struct draft_site *site) {
  FOR_EACH (demand, site->demands)
    if ((demand->age[WANTED] != NEVER && site->facts->order >= search->horizon) ||
        (demand->age[COMPARED] != NEVER && term_has_phi(search->spre->terms, demand->term)))
      return true;
  return false;
}

static void pass_along(struct search *search, struct draft_site *site, unsigned node,
                       gcc_edge link) {
  struct terms *terms = search->spre->terms;
  struct demand demand = site->demands.items[node];
  struct draft_site *before = site_of(search, gcc_edge_source(link), site->distance + 1);
  value_number image = term_before_edge(terms, demand.term, link);
  search->work -= 2;
  if (!image.id || !has_room(search, before, image)) return;

  bool goes_back = before->facts->order >= site->facts->order;
  unsigned older = goes_back && terms_differ_beyond_memory(terms, image, demand.term);
  bool wanted = demand.age[WANTED] != NEVER && demand.age[WANTED] + older <= search->spre->k;
  bool compared = demand.age[COMPARED] != NEVER && demand.age[COMPARED] + older <= search->spre->k;
  if (!wanted && !compared) return;
  if (look_up(search, link, node) == NO_INDEX)
    enter(search, link, node, node_of(search, before, image));
  if (wanted) want_at_exit(search, before, image, demand.age[WANTED] + older);
  if (compared) compare(search, before, image, demand.age[COMPARED] + older);
}

static void visit(struct search *search, struct draft_site *site) {
  site->queued = false;
  search->work -= 1 + site->demands.count / 16;
  if (!site->open) {
    if (site->must_stay_closed || !depends_on_path(search, site)) return;
    site->open = may_open(search, site);
    site->must_stay_closed = !site->open;
    if (!site->open) return;
  }
  for (unsigned node = 0; node < site->demands.count && search->work >= 0; node++) {
    struct demand *demand = &site->demands.items[node];
    bool is_news = false;
    for (unsigned kind = 0; kind < DEMAND_KINDS; kind++) {
      is_news |= demand->age[kind] < demand->age_passed_on[kind];
      demand->age_passed_on[kind] = demand->age[kind];
    }
    for (unsigned i = 0; is_news && i < gcc_block_pred_count(site->block); i++)
      pass_along(search, site, node, gcc_block_pred(site->block, i));
  }
}

static void describe_nodes(const struct search *search, const struct draft_site *draft,
                           struct site *site, struct site_origin *origin) {
  value_number *terms = ARENA_NEW(search->arena, value_number, draft->demands.count);
  site->node_count = draft->demands.count;
  site->nodes = ARENA_NEW(search->arena, struct node, site->node_count);
  for (unsigned i = 0; i < site->node_count; i++) {
    terms[i] = draft->demands.items[i].term;
    const struct value_key *key = term_key(search->spre->terms, terms[i]);
    struct node *node = &site->nodes[i];
    node->wanted = draft->demands.items[i].age[WANTED] != NEVER;
    node->immediate = !key->operation;
    if (node->immediate) continue;
    node->label = gcc_operation_id(key->operation);
    node->commutative = gcc_operation_commutes(key->operation);
    node->arity = key->count;
    for (unsigned j = 0; j < key->count; j++)
      node->operands[j] = look_up(search, draft->block, key->operands[j].id);
  }
  origin->terms = terms;
}

static void describe_evaluations(const struct search *search, const struct draft_site *draft,
                                 struct site *site, struct site_origin *origin) {
  unsigned count = 0;
  for (unsigned i = 0; i < draft->facts->computation_count; i++)
    count += draft->roles[i] != UNRELATED;
  site->evaluations = ARENA_NEW(search->arena, struct evaluation, count);
  origin->computations = ARENA_NEW(search->arena, const struct computation *, count);
  for (unsigned i = 0; i < draft->facts->computation_count; i++) {
    if (draft->roles[i] == UNRELATED) continue;
    const struct computation *computation = &draft->facts->computations[i];
    value_number term = term_of_value(search->spre->terms, computation->result);
    origin->computations[site->evaluation_count] = computation;
    site->evaluations[site->evaluation_count++] =
        (struct evaluation){look_up(search, draft->block, term.id), draft->roles[i] == TARGET};
  }
}

static void describe_passages(const struct search *search, const struct draft_site *draft,
                              struct site *site, struct site_origin *origin) {
  unsigned count = gcc_block_succ_count(draft->block);
  unsigned *successors = ARENA_NEW(search->arena, unsigned, count);
  site->passages = ARENA_NEW(search->arena, struct passage, count);
  for (unsigned i = 0; i < count; i++) {
    gcc_edge link = gcc_block_succ(draft->block, i);
    unsigned found = look_up(search, gcc_edge_target(link), 0);
    if (found == NO_INDEX || !search->sites.items[found]->open) continue;
    const struct draft_site *after = search->sites.items[found];
    unsigned *images = ARENA_NEW(search->arena, unsigned, after->demands.count);
    for (unsigned node = 0; node < after->demands.count; node++)
      images[node] = look_up(search, link, node);
    double probability = site->frequency > 0 ? gcc_edge_frequency(link) / site->frequency : 0;
    successors[site->passage_count] = i;
    site->passages[site->passage_count++] = (struct passage){after->index, probability, images};
  }
  origin->successors = successors;
}

static int by_order(const void *left, const void *right) {
  const struct draft_site *const *a = left, *const *b = right;
  return (*a)->facts->order < (*b)->facts->order ? -1 : 1;
}

static void describe_region(const struct search *search, struct plan *plan) {
  unsigned count = search->sites.count;
  struct draft_site **ordered = ARENA_NEW(search->arena, struct draft_site *, count);
  for (unsigned i = 0; i < count; i++) ordered[i] = search->sites.items[i];
  qsort((void *)ordered, count, sizeof(struct draft_site *), by_order);
  for (unsigned i = 0; i < count; i++) ordered[i]->index = i;

  struct site *sites = ARENA_NEW(search->arena, struct site, count);
  struct site_origin *origins = ARENA_NEW(search->arena, struct site_origin, count);
  for (unsigned i = 0; i < count; i++) {
    const struct draft_site *draft = ordered[i];
    origins[i].block = draft->block;
    sites[i] = (struct site){.open = draft->open, .frequency = gcc_block_frequency(draft->block)};
    describe_nodes(search, draft, &sites[i], &origins[i]);
    describe_evaluations(search, draft, &sites[i], &origins[i]);
    describe_passages(search, draft, &sites[i], &origins[i]);
  }
  plan->region = (struct region){sites, count};
  plan->origins = origins;
}

bool spre_find_region(struct spre *spre, const struct target *targets, unsigned count, long *work,
                      struct plan *plan) {
  struct search search = {.spre = spre,
                          .arena = plan->arena,
                          .indices = value_table_create(plan->arena),
                          .scale = spre->run->force ? FORCED_SCALE : 1,
                          .horizon = UINT_MAX,
                          .work = *work};
  for (unsigned i = 0; i < count; i++) {
    search.semantic |= targets[i].semantic;
    if (targets[i].horizon < search.horizon) search.horizon = targets[i].horizon;
  }
  for (unsigned i = 0; i < count && search.work >= 0; i++) add_target(&search, &targets[i]);
  for (unsigned next = 0; next < search.queue.count && search.work >= 0; next++)
    visit(&search, search.queue.items[next]);
  *work = search.work;
  plan->met_lookalike = search.met_lookalike;
  if (search.work < 0) return false;
  describe_region(&search, plan);
  return true;
}
