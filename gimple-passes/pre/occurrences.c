/* The thesis keeps, for each block, the set of values that occur on some path to it, which takes
   quadratic space. Here each term keeps the lowest rank that any of its occurrences can reach. That
   admits a few more blocks than the set would, and only costs a query some steps. */
#include "gimple-passes/pre/occurrences.h"

#include "plugin/gcc/memory.h"
#include "plugin/gcc/scopes.h"
#include "plugin/gcc/ssa.h"

enum { MOST_TRIED = 8, MOST_RENUMBERED = 64, MOST_USERS = 16 };

struct local_table *occurrences_in(struct occurrences *all, gcc_block block) {
  while (all->blocks.count <= gcc_block_id(block))
    VECTOR_PUSH(all->terms->arena, all->blocks, (struct local_table){0});
  return &all->blocks.items[gcc_block_id(block)];
}

unsigned accesses_before(const struct local_table *local, unsigned position) {
  unsigned low = 0, high = local->accesses.count;
  while (position != POSITION_AT_END && low < high) {
    unsigned middle = (low + high) / 2;
    if (local->accesses.items[middle].position < position)
      low = middle + 1;
    else
      high = middle;
  }
  return high;
}

static struct occurrence *find(struct occurrences *all, const struct term *term, gcc_block block) {
  struct occurrence *oldest = term->occurrences;
  if (!oldest || oldest->block == block) return oldest;
  if (!oldest->next) return NULL;
  struct value_key key = {.subject = block, .count = 1, .operands = &term->number};
  return all->indexed.items[value_table_find(all->index, &key).id];
}

const struct occurrence *occurrence_in_block(struct occurrences *all, const struct term *term,
                                             gcc_block block) {
  return find(all, term, block);
}

const struct occurrence *occurrence_above(const struct term *term, gcc_block block) {
  const struct occurrence *next = term->occurrences;
  for (unsigned tried = 0; next && tried < MOST_TRIED; tried++, next = next->next)
    if (next->block != block && gcc_block_dominates(next->block, block)) return next;
  return NULL;
}

bool occurrence_may_precede(const struct occurrences *all, const struct term *term,
                            gcc_block block) {
  return term->sightings && term->earliest <= flow_place(all->terms->flow, block)->rank;
}

static void sight(const struct occurrences *all, struct term *term, gcc_block block) {
  unsigned earliest = flow_place(all->terms->flow, block)->earliest;
  if (!term->sightings++ || earliest < term->earliest) term->earliest = earliest;
}

void occurrences_add(struct occurrences *all, struct term *term, gcc_value name, gcc_block block,
                     unsigned position) {
  if (term->kind != TERM_OPERATION) return;
  sight(all, term, block);
  struct occurrence *occurrence = find(all, term, block);
  if (occurrence) {
    if (position < occurrence->position)
      *occurrence = (struct occurrence){name, block, position, occurrence->next};
    return;
  }
  occurrence = ARENA_NEW(all->terms->arena, struct occurrence, 1);
  *occurrence = (struct occurrence){name, block, position, NULL};
  if (!term->occurrences) {
    term->occurrences = occurrence;
    return;
  }
  /* The oldest stays first: it is the likeliest to dominate. */
  occurrence->next = term->occurrences->next;
  term->occurrences->next = occurrence;
  value_table_intern(all->index,
                     &(struct value_key){.subject = block, .count = 1, .operands = &term->number});
  VECTOR_PUSH(all->terms->arena, all->indexed, occurrence);
}

void occurrences_add_access(struct occurrences *all, gcc_block block, const struct access *access) {
  struct local_table *local = occurrences_in(all, block);
  VECTOR_PUSH(all->terms->arena, local->accesses, *access);
  if (access->address) sight(all, access->address, block);
}

static struct access describe_access(struct terms *terms, gcc_stmt stmt) {
  struct access access = {
      .stmt = stmt, .position = gcc_stmt_mark(stmt), .writes = gcc_stmt_memory_out(stmt) != NULL};
  if (gcc_stmt_kind(stmt) != GCC_STMT_ASSIGN || gcc_stmt_may_throw(stmt)) return access;
  access.address = address_of_access(terms, stmt, &access.type);
  if (!access.address) return access;
  gcc_value value = access.writes ? gcc_store_value(stmt) : gcc_stmt_result(stmt);
  if (value && !gcc_value_is_abnormal(value) && !gcc_value_is_undefined(value))
    access.value = gcc_value_canonical(value);

  return access;
}

static void respell(struct occurrences *all, struct access *access, struct term *address,
                    gcc_block block) {
  access->address->sightings--;
  access->address = address;
  sight(all, address, block);
  if (access->value && !access->writes) terms_facts(all->terms, access->value)->computes = address;
}

/* Returns whether a query may start from STMT. */
static bool number_scalar(struct occurrences *all, gcc_stmt stmt) {
  struct gcc_expression expression;
  if (!gcc_stmt_expression(stmt, &expression)) return false;
  gcc_value result = gcc_stmt_result(stmt);
  if (gcc_expression_depends_on_rounding(&expression) || gcc_stmt_takes_local_address(stmt))
    return false;
  struct term *term = terms_number(all->terms, result, &expression);
  if (gcc_operation_opcode(expression.operation) == GCC_OP_COPY) return false;
  occurrences_add(all, term, result, gcc_stmt_block(stmt), gcc_stmt_mark(stmt));
  return true;
}

static bool number_access(struct occurrences *all, gcc_stmt stmt) {
  struct access access = describe_access(all->terms, stmt);
  if (access.writes || access.address) occurrences_add_access(all, gcc_stmt_block(stmt), &access);
  if (!access.value || access.writes) return false;
  terms_facts(all->terms, access.value)->computes = access.address;
  terms_facts(all->terms, access.value)->reference = gcc_stmt_loaded(stmt);
  return true;
}

static void collect_block(struct occurrences *all, gcc_block block) {
  FOR_EACH_PHI (phi, block) terms_number_phi(all->terms, phi);
  const struct place *place = flow_place(all->terms->flow, block);
  if (place->cycle == place->rank) induction_number(all->terms, block);
  unsigned position = 0;
  FOR_EACH_STMT (stmt, block) {
    gcc_stmt_set_mark(stmt, ++position);
    bool touches_memory = gcc_stmt_memory_in(stmt) != NULL;
    if (touches_memory ? number_access(all, stmt) : number_scalar(all, stmt)) {
      VECTOR_PUSH(all->terms->arena, all->sites,
                  (struct site){stmt, gcc_stmt_result(stmt), block, position});
    } else if (gcc_stmt_may_not_continue(stmt) || gcc_stmt_kind(stmt) == GCC_STMT_OTHER) {
      struct local_table *local = occurrences_in(all, block);
      if (!local->first_barrier) local->first_barrier = position;
      local->last_barrier = position;
    }
  }
}

static void unify_addresses(struct occurrences *all, gcc_block block) {
  FOR_EACH (access, occurrences_in(all, block)->accesses) {
    struct term *address = access->address ? induction_unify(all->terms, access->address) : NULL;
    if (address != access->address) respell(all, access, address, block);
  }
}

void occurrences_collect(struct occurrences *all, struct terms *terms) {
  unsigned limit = gcc_block_id_limit();
  *all = (struct occurrences){
      .terms = terms,
      .blocks = {ARENA_NEW(terms->arena, struct local_table, limit), limit, limit},
      .index = value_table_create(terms->arena)};
  VECTOR_PUSH(terms->arena, all->indexed, NULL);
  for (unsigned i = 0; i < terms->flow->count; i++) collect_block(all, terms->flow->order[i]);
  for (unsigned i = 0; terms->flow->has_cycle && i < terms->flow->count; i++)
    unify_addresses(all, terms->flow->order[i]);
}

static void renumber_access(struct occurrences *all, gcc_stmt stmt) {
  struct local_table *local = occurrences_in(all, gcc_stmt_block(stmt));
  unsigned index = accesses_before(local, gcc_stmt_mark(stmt));
  if (index == local->accesses.count || local->accesses.items[index].stmt != stmt) return;
  struct access *access = &local->accesses.items[index];
  gcc_type type = NULL;
  struct term *address = access->address ? address_of_access(all->terms, stmt, &type) : NULL;
  if (address) respell(all, access, induction_unify(all->terms, address), gcc_stmt_block(stmt));
}

/* The order of a use list may depend on debug statements; this one does not. */
static bool comes_before(gcc_stmt first, gcc_stmt second) {
  if (gcc_stmt_block(first) != gcc_stmt_block(second))
    return gcc_block_id(gcc_stmt_block(first)) < gcc_block_id(gcc_stmt_block(second));
  return gcc_stmt_mark(first) < gcc_stmt_mark(second);
}

static bool is_numbered(const struct occurrences *all, gcc_stmt stmt) {
  return gcc_stmt_kind(stmt) != GCC_STMT_PHI && gcc_stmt_mark(stmt) &&
         flow_place(all->terms->flow, gcc_stmt_block(stmt))->rank;
}

/* This is what finds second-order effects. What it does not reach keeps its old term, which is
   still true. */
void occurrences_renumber(struct occurrences *all, gcc_stmt stmt) {
  gcc_stmt pending[MOST_RENUMBERED] = {stmt};
  for (unsigned done = 0, count = 1; done < count; done++) {
    stmt = pending[done];
    if (gcc_stmt_memory_in(stmt)) {
      renumber_access(all, stmt);
      continue;
    }
    gcc_value result = gcc_stmt_result(stmt);
    if (!result) continue;
    number_scalar(all, stmt);
    gcc_stmt users[MOST_USERS];
    unsigned user_count = gcc_name_users(result, users, MOST_USERS), first_new = count;
    if (user_count > MOST_USERS || count + user_count > MOST_RENUMBERED) continue;
    for (unsigned i = 0; i < user_count; i++) {
      if (!is_numbered(all, users[i])) continue;
      unsigned slot = count++;
      for (; slot > first_new && comes_before(users[i], pending[slot - 1]); slot--)
        pending[slot] = pending[slot - 1];
      pending[slot] = users[i];
    }
  }
}
