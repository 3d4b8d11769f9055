/* Section 4.2 of Cooper and Xu: a state for each memory object, numbered along with the scalars.

   GCC keeps one SSA web for all of memory. An object's own web is that one less the definitions
   that spare the object, and is built backwards from each access, only as far as it is needed. The
   number of a state is the value that the object then holds, so a chain of values that runs through
   memory can be congruent with one that runs through registers. */
#include "gimple-passes/value-numbering/numbering.h"

#include "plugin/gcc/memory.h"
#include "plugin/gcc/types.h"

enum { MAX_WALK_DEPTH = 300 };

static bool is_written(const struct vn_object *object) { return object->first->kind == VN_STORE; }

static void locate(struct vn *vn, struct vn_object *object) {
  if (vn_sweep_counts(vn, object->sweep)) return;
  const struct vn_site *first = object->first;
  object->sweep = vn->sweep;
  object->home = vn->scope == VN_LOCAL ? vn_rank(vn, first->block) : 0;
  if (object->ref) {
    vn_number_place(vn, object);
    return;
  }
  for (unsigned i = 0; i < first->expression->count; i++)
    vn_note_operand(vn, object, vn_operand(vn, first->expression->operands[i], first->block));
}

/* What OBJECT holds in the state MEMORY, as a value that no other object can name. */
static value_number own_contents(struct vn *vn, const struct vn_object *object, gcc_value memory) {
  value_number operands[] = {vn_leaf(vn, memory), object->place};
  return vn_intern(vn, &(struct value_key){.subject = object->shape.type,
                                           .tag = VN_OWN + (int64_t)object->id,
                                           .count = COUNT_OF(operands),
                                           .operands = operands});
}

/* What OBJECT holds in the state MEMORY, when no more can be said of it than that. */
static value_number unknown_contents(struct vn *vn, const struct vn_object *object,
                                     gcc_value memory) {
  if (is_written(object)) return own_contents(vn, object, memory);
  value_number operands[GCC_MAX_OPERANDS + 1] = {vn_leaf(vn, memory), object->place};
  struct value_key key = {
      .subject = object->shape.type, .tag = VN_READ, .count = 2, .operands = operands};
  if (!object->ref) {
    const struct gcc_expression *call = object->first->expression;
    for (unsigned i = 0; i < call->count; i++)
      operands[i + 1] = vn_operand(vn, call->operands[i], object->first->block);
    key = (struct value_key){
        .operation = call->operation, .count = call->count + 1, .operands = operands};
  }
  return vn_intern(vn, &key);
}

/* The oracle has spared the object for its type or its range, which hold only where it is accessed.
   Another reference to the same place may equal the merge only by finding the same arguments. */
value_number vn_merged_contents(struct vn *vn, const struct vn_object *object, gcc_value memory) {
  return object->ref ? own_contents(vn, object, memory) : unknown_contents(vn, object, memory);
}

static struct vn_state **bucket_of(const struct vn *vn, const struct vn_object *object,
                                   gcc_value memory) {
  return &vn->buckets[(object->id * 7919 + gcc_name_id(memory)) % vn->bucket_count];
}

/* NULL once the object has used up its credit, which keeps the total work linear. */
static struct vn_state *find_state(struct vn *vn, struct vn_object *object, gcc_value memory) {
  struct vn_state **bucket = bucket_of(vn, object, memory), *state = *bucket;
  while (state && (state->object != object || state->memory != memory))
    state = state->next_in_bucket;
  if (state || !object->credit) return state;
  object->credit--;
  state = ARENA_NEW(vn->run->arena, struct vn_state, 1);
  *state = (struct vn_state){.object = object, .memory = memory, .next_in_bucket = *bucket};
  VECTOR_PUSH(vn->run->arena, vn->states, state);
  return *bucket = state;
}

/* Whether the object is on the M-def list of STMT. What is about to be overwritten may have any
   type, so for a store's object the oracle is not allowed to reason from types. */
static bool may_modify(const struct vn *vn, struct vn_state *state, gcc_stmt stmt) {
  if (state->oracle == VN_UNASKED) {
    const struct vn_object *object = state->object;
    bool repeats = vn->blocks.items[vn_rank(vn, gcc_stmt_block(stmt))].is_in_cycle;
    bool may = true;
    if (object->ref)
      may = gcc_access_may_be_clobbered(repeats ? object->in_cycles : object->access, stmt,
                                        !is_written(object));
    else if (gcc_stmt_kind(stmt) == GCC_STMT_ASSIGN && !gcc_stmt_has_side_effects(stmt))
      may = gcc_stmt_may_read(object->first->stmt, gcc_stmt_stored(stmt));
    state->oracle = may ? VN_CLOBBERED : VN_SPARED;
  }
  return state->oracle == VN_CLOBBERED;
}

static bool are_disjoint(const struct vn_extent *first, const struct vn_extent *second) {
  return value_same(first->address, second->address) &&
         (first->bit_offset + first->bits <= second->bit_offset ||
          second->bit_offset + second->bits <= first->bit_offset);
}

/* Whether a value of this type is exactly the bits of its place. */
static bool fills_place(const struct gcc_place *shape) {
  enum gcc_type_kind kind = gcc_type_kind(shape->type);
  return (kind == GCC_TYPE_INTEGER || kind == GCC_TYPE_POINTER || kind == GCC_TYPE_FLOAT) &&
         gcc_type_precision(shape->type) == shape->bits &&
         gcc_type_bytes(shape->type) * GCC_BITS_PER_BYTE == shape->bits;
}

/* What OBJECT holds after STORE, which writes the very same place; none if that is not plain. */
static value_number forward(struct vn *vn, const struct vn_object *object,
                            const struct vn_site *store) {
  const struct gcc_place *written = &store->object->shape;
  const struct gcc_place *read = &object->shape;
  const value_number none = {0};
  if (is_written(object) && !gcc_access_covers(store->object->access, object->access)) return none;
  if (written->type == read->type) {
    bool is_truncated = gcc_type_kind(read->type) == GCC_TYPE_INTEGER &&
                        gcc_type_precision(read->type) > read->bits;
    return is_truncated ? none : store->value;
  }
  if (is_written(object) || !fills_place(written) || !fills_place(read)) return none;
  return vn_intern(
      vn, &(struct value_key){
              .subject = read->type, .tag = VN_REINTERPRET, .count = 1, .operands = &store->value});
}

/* Recurses no deeper than MAX_WALK_DEPTH. */
static value_number contents(struct vn *vn, struct vn_object *object, gcc_value memory,
                             unsigned depth);

static value_number after_statement(struct vn *vn, struct vn_state *state, gcc_stmt stmt,
                                    unsigned depth) {
  struct vn_object *object = state->object;
  const struct vn_site *store = vn_site_of(vn, state->memory);
  bool is_spared = store && store->is_idle;
  state->is_modified = !is_spared;
  if (store && object->ref) {
    if (value_same(store->object->place, object->place)) {
      value_number stored = forward(vn, object, store);
      if (stored.id) return stored;
      if (!is_spared) return unknown_contents(vn, object, state->memory);
    }
    is_spared |= are_disjoint(&store->object->extent, &object->extent);
  }
  if (!is_spared && may_modify(vn, state, stmt)) return unknown_contents(vn, object, state->memory);
  state->is_modified = false;
  return contents(vn, object, gcc_stmt_memory_in(stmt), depth + 1);
}

/* Whether the object is followed back through PHI. A join costs credit for each pair of edges. */
static bool open_merge(struct vn *vn, struct vn_state *state, gcc_stmt phi) {
  gcc_block block = gcc_stmt_block(phi);
  if (!vn->is_optimistic && vn->blocks.items[vn_rank(vn, block)].has_back_edge) return false;
  if (state->merge) return true;
  unsigned price = gcc_block_pred_count(block) / 2;
  if (price > state->object->credit || gcc_value_is_abnormal(state->memory)) return false;
  state->object->credit -= price;
  state->merge = vn_new_merge(vn, phi, state->object);
  return true;
}

static value_number after_phi(struct vn *vn, struct vn_state *state, gcc_stmt phi, unsigned depth) {
  gcc_block block = gcc_stmt_block(phi);
  state->is_modified = true;
  if (!open_merge(vn, state, phi)) return unknown_contents(vn, state->object, state->memory);
  for (unsigned i = 0; i < gcc_block_pred_count(block); i++)
    if (!vn_is_back_edge(vn, block, i))
      state->merge->arguments[i] = contents(vn, state->object, gcc_phi_argument(phi, i), depth + 1);
  value_number merged = vn_number_merge(vn, state->merge);
  state->is_modified = !state->merge->is_trivial;
  return merged;
}

/* The walk stops above the object's home. Before that its address was another, or the same name
   meant another trip's address, and neither the oracle's answers nor the places would hold. */
static value_number contents(struct vn *vn, struct vn_object *object, gcc_value memory,
                             unsigned depth) {
  gcc_stmt definition = gcc_value_definition(memory);
  if (!definition || depth == MAX_WALK_DEPTH) return unknown_contents(vn, object, memory);
  bool is_phi = gcc_stmt_kind(definition) == GCC_STMT_PHI;
  if (vn_rank(vn, gcc_stmt_block(definition)) < object->home + is_phi)
    return unknown_contents(vn, object, memory);

  struct vn_state *state = find_state(vn, object, memory);
  if (!state) {
    pass_note_limit(vn->run, "walk");
    return unknown_contents(vn, object, memory);
  }
  if (!vn_sweep_counts(vn, state->sweep)) {
    state->contents = is_phi ? after_phi(vn, state, definition, depth)
                             : after_statement(vn, state, definition, depth);
    state->sweep = vn->sweep;
  }
  return state->contents;
}

value_number vn_contents(struct vn *vn, struct vn_object *object, gcc_value memory) {
  return contents(vn, object, memory, 0);
}

/* A load that has yielded VALUE whenever SITE runs. */
static const struct vn_site *earlier_load(struct vn *vn, value_number value,
                                          const struct vn_site *site) {
  const struct vn_site *load = vn_facts(vn, value)->load;
  if (!load || load >= site || !value_same(load->value, value)) return NULL;
  return gcc_block_dominates(load->block, site->block) ? load : NULL;
}

value_number vn_number_read(struct vn *vn, const struct vn_site *site) {
  locate(vn, site->object);
  value_number value = vn_contents(vn, site->object, gcc_stmt_memory_in(site->stmt));
  if (site->kind == VN_LOAD && !earlier_load(vn, value, site)) vn_facts(vn, value)->load = site;
  return value;
}

/* Whether the place of STORE had the type that STORE gives it when LOAD ran. A load that may read
   any type shows nothing, but a byte put back as a byte changes no type. */
static bool shows_type(const struct vn_object *load, const struct vn_object *store) {
  if (!gcc_access_hides_type(load->access)) return gcc_access_covers(load->access, store->access);
  return gcc_access_hides_type(store->access) && store->shape.bits == GCC_BITS_PER_BYTE;
}

/* Equal bits are not enough, since a store also gives memory its type. So an earlier access must
   vouch for both: stores on every path, or a load with nothing written to the place since. */
static bool is_idle(struct vn *vn, const struct vn_site *store) {
  struct vn_object *object = store->object;
  const struct vn_site *load = earlier_load(vn, store->value, store);
  bool was_loaded = load && value_same(load->object->place, object->place) &&
                    load->object->shape.type == object->shape.type &&
                    shows_type(load->object, object);
  struct vn_facts facts = *vn_facts(vn, store->value);
  bool may_be_stored = (facts.is_stored || facts.merge) && vn_facts(vn, object->place)->is_stored;
  if (!was_loaded && !may_be_stored) return false;

  value_number held = vn_contents(vn, object, gcc_stmt_memory_in(store->stmt));
  return value_same(held, store->value) ||
         (was_loaded && value_same(held, vn_contents(vn, object, gcc_stmt_memory_in(load->stmt))));
}

void vn_number_store(struct vn *vn, struct vn_site *site) {
  locate(vn, site->object);
  site->value = vn_operand(vn, site->name, site->block);
  site->is_idle = is_idle(vn, site);
  vn_facts(vn, site->object->place)->is_stored = true;
  vn_facts(vn, site->value)->is_stored = true;
}
