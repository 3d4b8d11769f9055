/* The paper's carrier: each kept group is evaluated at its latest offset, and its earlier values
   move down a chain of scalars. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

enum { TYPICAL_TRIPS = 32 };

static int chain_length(const struct kept *kept) {
  return kept->generator.along[AXIS_COLUMN] - kept->reads.least.along[AXIS_COLUMN];
}

/* The prologue evaluates what the oldest use would in the first iterations, so there must be that
 * many. */
void scalars_smallest_nest(const struct plan *plan, int least[AXES]) {
  FOR_EACH (kept, plan->kept) raise_to(&least[AXIS_COLUMN], chain_length(*kept));
  if (plan->leads) widening_smallest_nest(plan, least);
}

gcc_value read_scalar(struct builder *builder, const struct kept *kept, struct offset offset) {
  int age = offset.along[AXIS_COLUMN] - kept->reads.least.along[AXIS_COLUMN];
  const struct carrier_place *place = place_of(builder, kept);
  return age == chain_length(kept) ? place->newest
                                   : builder->variables.items[place->variable + (unsigned)age];
}

static void emit_prologue(struct builder *builder) {
  FOR_EACH (each, builder->plan->kept) {
    const struct kept *kept = *each;
    struct instance instance = {kept->group->shape, kept->reads.least};
    gcc_value *values = ARENA_NEW(builder->arena, gcc_value, (size_t)chain_length(kept));
    for (int age = 0; age < chain_length(kept); age++, instance.offset.along[AXIS_COLUMN]++)
      values[age] = emit_instance(builder, instance);
    place_of(builder, kept)->variable = builder->variables.count;
    for (int age = 0; age < chain_length(kept); age++) add_variable(builder, values[age]);
  }
}

static void rotate(struct builder *builder, const struct kept *kept) {
  const struct carrier_place *place = place_of(builder, kept);
  for (int age = 0; age < chain_length(kept); age++) {
    gcc_value *link = &builder->variables.items[place->variable + (unsigned)age];
    *link = age + 1 < chain_length(kept) ? link[1] : place->newest;
  }
}

void carry_scalars(struct builder *builder) {
  struct plan *plan = builder->plan;

  begin_row(builder, builder->start[AXIS_ROW], builder->start[AXIS_COLUMN]);
  builder->may_overflow = plan->leads;
  emit_prologue(builder);

  struct open_loop loop = loop_open(builder, index_constant(0), TYPICAL_TRIPS);
  builder->reads_kept = true;
  begin_columns(builder, loop.counter);
  FOR_EACH (kept, plan->kept)
    if (generating_store(plan->nest, (*kept)->group->shape) < 0)
      place_of(builder, *kept)->newest =
          emit_generator(builder, (struct instance){(*kept)->group->shape, (*kept)->generator});
  /* A stored value is taken now, while the scalars and recurrences that it may be are still old. */
  FOR_EACH (kept, plan->kept) {
    int store = generating_store(plan->nest, (*kept)->group->shape);
    if (store >= 0)
      place_of(builder, *kept)->newest =
          emit_instance(builder, plan->groups->numbered.roots[root_of_value((unsigned)store)]);
  }
  emit_roots(builder);
  FOR_EACH (kept, plan->kept) rotate(builder, *kept);
  loop_close(builder, loop, index_add(&builder->at, loop.counter, 1), builder->count[AXIS_COLUMN]);
}
