/* The tree of reductions that grows from each induction variable. The hash table sees to it that
   the same step from the same family is taken once. */
#include "gimple-passes/strength-reduction/osr.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"

void **osr_search(struct osr *osr, const struct value_key *key) {
  value_number number = value_table_intern(osr->table, key);
  while (osr->results.count <= number.id) VECTOR_PUSH(osr->run->arena, osr->results, NULL);
  return &osr->results.items[number.id];
}

struct linear osr_linear_value(const struct osr *osr, gcc_value value) {
  bool is_known = value && gcc_value_is_name(value) && gcc_name_id(value) < osr->name_count;
  return is_known ? osr->names[gcc_name_id(value)].value : (struct linear){0};
}

bool osr_is_member(const struct osr *osr, const struct variable *variable, gcc_value value) {
  return osr_linear_value(osr, value).family == variable->root &&
         !osr->names[gcc_name_id(value)].candidate;
}

static struct family *family_of(struct osr *osr, const struct family *from, struct family wanted) {
  struct step step = wanted.step;
  value_number label[] = {{step.kind},
                          {wanted.precision},
                          step.by.name ? value_table_leaf(osr->table, step.by.name)
                                       : (value_number){0}};
  void **known = osr_search(
      osr, &(struct value_key){
               .subject = from, .tag = step.by.scale, .count = COUNT_OF(label), .operands = label});
  if (!*known) {
    struct family *family = ARENA_NEW(osr->run->arena, struct family, 1);
    *family = wanted;
    *known = family;
  }
  return *known;
}

struct linear osr_take_step(struct osr *osr, struct linear value, struct step step) {
  struct family *from = value.family;
  if (!from || !osr_is_region_constant(from->variable, step.by.name)) return (struct linear){0};
  if (from->length == MAX_CHAIN) {
    PASS_MISSED(osr->run, gcc_function_location(),
                "an induction variable is followed through only %d operations", MAX_CHAIN);
    return (struct linear){0};
  }
  if (!step.by.name && step.by.scale == (step.kind == STEP_MULTIPLY)) return value;
  struct family next = {.variable = from->variable,
                        .parent = from,
                        .step = step,
                        .precision = from->precision,
                        .length = from->length + 1,
                        .multiplies = from->multiplies || step.kind == STEP_MULTIPLY};
  return (struct linear){family_of(osr, from, next), value.member, false};
}

void osr_chain(const struct family *family, struct step *steps) {
  for (; family->parent; family = family->parent) steps[family->length - 1] = family->step;
}

/* The conversion is moved to the start of the chain. That a narrow product is exact where the
   program computes it says nothing of its value at the other members. */
struct linear osr_convert(struct osr *osr, struct linear value, unsigned precision) {
  const struct family *from = value.family;
  if (!from || precision == from->precision) return value;
  if (precision > from->precision && !value.exact) return (struct linear){0};

  struct family *root = from->variable->root;
  struct linear result = {root, value.member, false};
  if (precision != root->precision)
    result.family =
        family_of(osr, root, (struct family){.variable = from->variable, .precision = precision});
  struct step steps[MAX_CHAIN];
  osr_chain(from, steps);
  for (unsigned i = 0; i < from->length; i++) result = osr_take_step(osr, result, steps[i]);
  return result;
}

static const char *constant_text(const struct osr *osr, struct constant constant) {
  if (!constant.name) return arena_format(osr->run->arena, "%lld", (long long)constant.scale);
  if (constant.scale == 1) return gcc_value_text(constant.name);
  return arena_format(osr->run->arena, "%s * %lld", gcc_value_text(constant.name),
                      (long long)constant.scale);
}

const char *osr_family_text(const struct osr *osr, const struct family *family) {
  struct arena *arena = osr->run->arena;
  const char *text = gcc_value_text(family->variable->members.items[0].name);
  if (family->precision != family->variable->root->precision)
    text = arena_format(arena, "(%u bits) %s", family->precision, text);
  struct step steps[MAX_CHAIN];
  osr_chain(family, steps);
  for (unsigned i = 0; i < family->length; i++) {
    bool multiplies = steps[i].kind == STEP_MULTIPLY;
    if (multiplies && i > 0 && steps[i - 1].kind == STEP_ADD)
      text = arena_format(arena, "(%s)", text);
    text = arena_format(arena, "%s %c %s", text, multiplies ? '*' : '+',
                        constant_text(osr, steps[i].by));
  }
  return text;
}
