#include "gimple-passes/scalar-replacement/explain.h"

#include <string.h>

#include "gimple-passes/scalar-replacement/lanes.h"
#include "gimple-passes/scalar-replacement/layers.h"
#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/vectorizer.h"

enum { DUMP_DEPTH = 4 };

static const char *const axis_names[AXES] = {"iteration", "row", "plane"};

/* The columns of the paper's Table 1, more or less. */
struct tally_line {
  const char *name;
  double before, after;
};

typedef VECTOR(struct tally_line) tally_lines;

const char *carrier_name(enum carrier carrier) {
  return carrier == CARRIER_SCALARS   ? "rotating scalars"
         : carrier == CARRIER_VECTORS ? "rotating vectors"
         : carrier == CARRIER_STRIPS  ? "strip buffers"
                                      : "buffered rows";
}

static const char *category(const struct shape *shape) {
  if (shape->kind == SHAPE_ELEMENT) return shape->partition->ref ? "loads" : NULL;
  switch (shape->opcode) {
  case GCC_OP_ADD: return "additions";
  case GCC_OP_SUBTRACT: return "subtractions";
  case GCC_OP_MULTIPLY: return "multiplications";
  case GCC_OP_DIVIDE: return "divisions";
  case GCC_OP_MIN: return "minima";
  case GCC_OP_MAX: return "maxima";
  case GCC_OP_AND:
  case GCC_OP_OR:
  case GCC_OP_XOR: return "bitwise operations";
  case GCC_OP_CALL: return "calls";
  case GCC_OP_LOAD: return "table lookups";
  default: return NULL;
  }
}

static void count(struct arena *arena, tally_lines *lines, const char *name, bool after,
                  double share) {
  unsigned index = 0;
  while (index < lines->count && strcmp(lines->items[index].name, name) != 0) index++;
  if (index == lines->count) VECTOR_PUSH(arena, *lines, (struct tally_line){.name = name});
  *(after ? &lines->items[index].after : &lines->items[index].before) += share;
}

static tally_lines compare(const struct plan *before, const struct plan *after) {
  struct arena *arena = after->nest->arena;
  tally_lines lines = {0};
  for (unsigned side = 0; side < 2; side++)
    FOR_EACH (shape, (side ? after : before)->evaluated) {
      double share = side ? 1.0 / nest_rows_at_once(after->nest) : 1;
      if (category(*shape)) count(arena, &lines, category(*shape), side, share);
      if ((*shape)->opcode == GCC_OP_CALL)
        count(arena, &lines,
              arena_format(arena, "calls of %s", gcc_operation_text((*shape)->operation)), side,
              share);
    }
  return lines;
}

static const char *offsets_text(const struct nest *nest, const struct offset *offsets,
                                unsigned count, struct offset origin) {
  const char *text = "";
  for (unsigned i = 0; i < count; i++) {
    struct offset offset = offset_subtract(offsets[i], origin);
    unsigned axes = nest->depth + (nest->stacked_axis != 0);
    for (unsigned axis = axes; axis-- > 0;)
      text = arena_format(nest->arena, "%s%s%d%s", text,
                          axis + 1 < axes ? ","
                          : axes > 1      ? " ("
                                          : " ",
                          offset.along[axis], axes > 1 && !axis ? ")" : "");
  }
  return text;
}

static const char *text_of(const struct nest *nest, struct instance instance, unsigned depth) {
  return instance_text(nest, instance_unstacked(nest, instance), depth);
}

void dump_nest(struct pass_run *run, const struct nest *nest) {
  if (!gcc_dump_is_open()) return;
  if (nest->guesses) PASS_DUMP(run, "  where %s\n", nest->guesses);
  PASS_DUMP(run, "  %s columns", polynomial_text(nest, nest->loops[AXIS_COLUMN].trips));
  if (nest->depth > 1)
    PASS_DUMP(run, ", %s rows", polynomial_text(nest, nest->loops[AXIS_ROW].trips));
  PASS_DUMP(run, "; %u assumptions and %u overlap checks%s\n", nest->assumptions.count,
            nest->overlap_checks.count,
            nest->has_border ? "; the border stays with the original" : "");
  if (nest->witnesses.count || nest->guards)
    PASS_DUMP(run, "  under conditions: %u elements need witnesses, %u operands need guards\n",
              nest->witnesses.count, nest->guards);
  FOR_EACH (each, nest->partitions) {
    struct partition *partition = *each;
    if (!affine_axes(partition->address) || (!partition->reads.count && !partition->writes.count))
      continue;
    struct instance first = shape_element(nest->shapes, partition, 0, partition->type,
                                          affine_axes(partition->address), false);
    PASS_DUMP(run, "  partition %s:%s%s%s%s\n", instance_text(nest, first, 1),
              partition->reads.count ? " read at" : "",
              offsets_text(nest, partition->reads.items, partition->reads.count, first.offset),
              partition->writes.count ? " written at" : "",
              offsets_text(nest, partition->writes.items, partition->writes.count, first.offset));
  }
}

void dump_baseline(struct pass_run *run, const struct baseline *baseline) {
  PASS_DUMP(run, "  left to GCC: %.2f cycles, %s%s\n", baseline->cost,
            baseline->obstacle ? "not vectorized because of " : "vectorized",
            baseline->obstacle ? baseline->obstacle : "");
}

void dump_no_vectors(struct pass_run *run, const struct groups *groups) {
  if (!gcc_dump_is_open() || gcc_vectorizing() == GCC_VECTORIZES_NOTHING) return;
  const struct group *group = group_without_vectors(groups);
  PASS_DUMP(
      run, "  no rotating vectors for %s\n",
      group ? text_of(groups->nest, (struct instance){group->shape, group->box.most}, DUMP_DEPTH)
            : "its stores, its recurrences or its length");
}

static const char *carrier_text(const struct plan *plan) {
  unsigned rows = nest_rows_at_once(plan->nest);
  if (plan->nest->stacked_axis)
    return arena_format(plan->nest->arena, "%s and resumed %ss", carrier_name(plan->carrier),
                        axis_names[plan->nest->stacked_axis]);
  return rows > 1 ? arena_format(plan->nest->arena, "%s, %u rows at once",
                                 carrier_name(plan->carrier), rows)
                  : carrier_name(plan->carrier);
}

void dump_candidate(struct pass_run *run, const struct plan *plan) {
  PASS_DUMP(run, "  %s%s, %s: %.2f cycles, keeping %u of %u groups\n",
            plan->nest->short_columns ? "for short rows, " : "", plan->grouping->name,
            carrier_text(plan), plan->outcome.cost, plan->kept.count, plan->candidates.count);
}

static void dump_group(struct pass_run *run, const struct plan *plan, const struct group *group) {
  const struct nest *nest = plan->nest;
  const struct kept *kept = kept_for(plan, group->shape);
  struct offset latest = group->offsets.items[group->offsets.count - 1];
  PASS_DUMP(run, "  group %u: %s at%s: ", group->shape->id,
            text_of(nest, (struct instance){group->shape, latest}, DUMP_DEPTH),
            offsets_text(nest, group->offsets.items, group->offsets.count, latest));
  if (!kept)
    PASS_DUMP(run, "not kept\n");
  else if (plan->carrier == CARRIER_SCALARS)
    PASS_DUMP(run, "kept in %d temporaries%s\n",
              kept->generator.along[AXIS_COLUMN] - kept->reads.least.along[AXIS_COLUMN] + 1,
              generating_store(nest, group->shape) >= 0 ? ", generated by a store" : "");
  else if (!kept->has_buffer)
    PASS_DUMP(run, "kept for %d columns%s\n", kept_lag(kept), kept->is_widened ? ", widened" : "");
  else
    PASS_DUMP(run, "kept in %u %s%s\n", kept_rows(kept), axis_names[kept->axis],
              kept_rows(kept) > 1 ? "s" : "");
}

void dump_choice(struct pass_run *run, const struct plan *plan, const struct baseline *baseline) {
  if (!gcc_dump_is_open()) return;
  const struct plan *first = plan;
  plan = plan_for_most(plan);
  PASS_DUMP(run, "chosen: %s, %s\n", plan->grouping->name, carrier_text(plan));
  FOR_EACH (clique, plan->groups->numbered.cliques)
    PASS_DUMP(run, "  clique of %u with affinity %u: %s\n", clique->size, clique->affinity,
              text_of(plan->nest, clique->instance, DUMP_DEPTH));
  FOR_EACH (group, plan->candidates) dump_group(run, plan, *group);
  if (plan->lanes) PASS_DUMP(run, "  loop of %u lanes: results\n", plan->lanes);
  FOR_EACH (stage, plan->stages)
    PASS_DUMP(run, "  loop of %u lanes%s: %s\n", stage_lanes(*stage),
              (*stage)->is_widened ? ", widened" : "",
              (*stage)->kept.count
                  ? arena_format(run->arena, "fills %u buffers", (*stage)->kept.count)
                  : "results");
  tally_lines lines = compare(baseline->plan, plan);
  FOR_EACH (line, lines) PASS_DUMP(run, "  %s: %g -> %g\n", line->name, line->before, line->after);
  if (first != plan)
    PASS_DUMP(run, "  for rows shorter than %u: %s, %s\n", 2 * first->lanes, first->grouping->name,
              carrier_text(first));
  for (plan = plan->otherwise; plan; plan = plan->otherwise)
    PASS_DUMP(run, "  for larger arrays: %s, %s\n", plan->grouping->name, carrier_text(plan));
}

static double worth(const struct kept *kept) {
  return (kept->group->price.scalar + kept->group->shape->height) *
         (kept->group->offsets.count - 0.5);
}

static const char *reuse_text(const struct plan *plan, const struct kept *kept) {
  struct arena *arena = plan->nest->arena;
  struct offset oldest = kept->group->offsets.items[0];
  struct offset generator = plan->carrier == CARRIER_SCALARS
                                ? kept->generator
                                : kept->group->offsets.items[kept->group->offsets.count - 1];
  if (plan->carrier == CARRIER_SCALARS) oldest = kept->reads.least;
  const char *text = instance_phrase(
      plan->nest, instance_unstacked(plan->nest, (struct instance){kept->group->shape, oldest}));
  struct offset distance = offset_subtract(generator, oldest);
  unsigned axis = AXES - 1;
  while (axis && !distance.along[axis]) axis--;
  int steps = distance.along[axis];
  if (!steps) return arena_format(arena, "%s is computed ahead", text);
  return arena_format(arena, "%s is reused from %d %s%s earlier", text, steps, axis_names[axis],
                      steps > 1 ? "s" : "");
}

void remark_choice(struct pass_run *run, const struct plan *plan, const struct baseline *baseline) {
  if (!pass_wants_remarks()) return;
  plan = plan_for_most(plan);
  const struct kept *best = NULL;
  FOR_EACH (kept, plan->kept)
    if (!best || worth(*kept) > worth(best)) best = *kept;
  bool is_vector = plan->stages.count ? plan->stages.items[plan->stages.count - 1]->is_vector
                                      : plan->carrier == CARRIER_VECTORS;
  const char *text =
      best ? arena_format(run->arena, "%s, in %s", reuse_text(plan, best), carrier_text(plan))
      : nest_rows_at_once(plan->nest) > 1
          ? arena_format(run->arena, "%u rows are done at once and share their values",
                         nest_rows_at_once(plan->nest))
      : is_vector ? "the loop is rewritten so that it can be vectorized"
                  : "the loop is regrouped";
  tally_lines lines = compare(baseline->plan, plan);
  const char *separator = "; ";
  FOR_EACH (line, lines) {
    if (line->after >= line->before || !strncmp(line->name, "calls of", strlen("calls of")))
      continue;
    if (line->before <= 1) continue;
    text = arena_format(run->arena, "%s%s%g %s become %g", text, separator, line->before,
                        line->name, line->after);
    separator = ", ";
  }
  if (plan->nest->guesses)
    text = arena_format(run->arena, "where %s, %s", plan->nest->guesses, text);
  PASS_REMARK(run, plan->nest->location, "%s", text);
}
