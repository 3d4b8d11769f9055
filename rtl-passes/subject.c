#include "rtl-passes/subject.h"

#include "plugin/gcc/rtl-edit.h"
#include "plugin/gcc/rtl-values.h"
#include "rtl-passes/references.h"

static struct register_list variables_of(const struct subject *subject) {
  return (struct register_list){subject->variables, subject->variable_count, 0};
}

static bool add_variables(struct subject *subject, const struct register_list *added) {
  for (unsigned i = 0; i < added->count; i++) {
    struct register_list variables = variables_of(subject);
    if (has_register(&variables, added->items[i])) continue;
    if (subject->variable_count == VARIABLE_LIMIT) return false;
    subject->variables[subject->variable_count++] = added->items[i];
  }
  return true;
}

bool glia_subject_init(struct glia *glia, struct subject *subject, struct node *load) {
  *subject = (struct subject){.node = load,
                              .load = load->effects.load,
                              .folded = load->effects.load,
                              .demand = rtl_value_demand(load->effects.load)};
  struct register_list address = glia_node_address_registers(&glia->graph, load);
  return add_variables(subject, &address);
}

unsigned glia_subject_closeness(const struct glia *glia, const struct subject *subject,
                                const struct node *node) {
  if (glia->mode == MODE_LCM || !node->reference) return 0;
  unsigned closeness = glia_closeness(&glia->cache, subject->node->reference, node->reference);
  return glia->mode == MODE_GLIA && closeness ? CLOSENESS_SAME_ARRAY : closeness;
}

bool glia_subject_can_pass(const struct glia *glia, const struct subject *subject,
                           const struct node *node) {
  if (node->effects.is_barrier) return false;
  unsigned wanted = subject->demand.class_number;
  if (subject->avoids_crowds && node->pressure[wanted] + subject->demand.count >
                                    glia_pressure_limit(&glia->pressure, node, wanted))
    return false;
  return !node->effects.written_memory ||
         !rtl_read_depends_on_write(node->effects.written_memory, rtl_load_memory(subject->folded));
}

bool glia_subject_address_survives(const struct subject *subject, const struct node *node) {
  struct register_list variables = variables_of(subject);
  return !share_register(&node->writes, &variables);
}

/* Takes an assignment to one of the variables into the escort. */
static bool absorb(struct subject *subject, struct node *node) {
  rtl_register target;
  rtl_value source;
  if (subject->escort_count == ESCORT_LIMIT || !node->effects.is_movable || node->replaced_load ||
      !rtl_insn_is_assignment(node->insn, &target, &source) ||
      !rtl_insn_can_be_repeated(node->insn))
    return false;
  struct register_list variables = variables_of(subject);
  subject->variables[register_position(&variables, target)] =
      subject->variables[subject->variable_count - 1];
  subject->variable_count--;
  subject->escort[subject->escort_count++] = node;
  subject->folded = rtl_value_substitute(subject->folded, target, source);
  return subject->folded && add_variables(subject, &node->reads);
}

void glia_choose_escorts(const struct glia *glia, const struct subject *plain,
                         struct subject_choice *choice) {
  *choice = (struct subject_choice){.near = *plain, .far = *plain};
  if (glia->mode == MODE_LCM) return;
  struct subject *far = &choice->far;
  struct node *node = plain->node->previous;
  /* Half the distance is left for the region above the escort. */
  for (unsigned steps = 0; steps < glia->distance / 2; steps++, node = node->previous) {
    unsigned closeness = glia_subject_closeness(glia, far, node);
    if (closeness > choice->near_closeness) {
      choice->near = *far;
      choice->near_closeness = closeness;
    }
    if (closeness == CLOSENESS_SAME_LINE || !glia_subject_can_pass(glia, far, node)) return;
    if (!glia_subject_address_survives(far, node) && !absorb(far, node)) return;
    if (node_is_head(node)) break;
  }
  choice->can_leave = true;
}

/* A copy of VALUE, a part of the escort or of the load, that reads the copies made so far. Where
   the escort assigns one register twice, the copy nearer to the load is the one that counts. */
static rtl_value rename_escorted(const struct subject *subject, rtl_value value, unsigned first,
                                 const rtl_register *copies) {
  for (unsigned i = first; i < subject->escort_count; i++)
    value = rtl_value_rename(value, subject->escort[i]->writes.items[0], copies[i]);
  return value;
}

unsigned glia_subject_emit(const struct subject *subject, rtl_register target,
                           rtl_insn insns[ESCORT_LIMIT + 1]) {
  insns[0] = rtl_make_load(target, subject->folded, subject->node->insn);
  if (insns[0]) return 1;

  rtl_register copies[ESCORT_LIMIT] = {0};
  unsigned count = 0;
  for (unsigned i = subject->escort_count; i-- > 0; count++) {
    rtl_insn original = subject->escort[i]->insn;
    rtl_register assigned;
    rtl_value source;
    if (!rtl_insn_is_assignment(original, &assigned, &source)) return 0;
    copies[i] = rtl_make_register_like(assigned);
    insns[count] =
        rtl_make_copy(original, copies[i], rename_escorted(subject, source, i + 1, copies));
    if (!insns[count]) return 0;
  }
  insns[count] = rtl_make_load(target, rename_escorted(subject, subject->load, 0, copies),
                               subject->node->insn);
  return insns[count] ? count + 1 : 0;
}
