#include "plugin/gcc/internal.hh"

#include "plugin/gcc/rtl-internal.hh"

#include <ira.h>

#include "plugin/gcc/rtl-registers.h"

namespace {

bool is_general(reg_class candidate) { return reg_classes_intersect_p(candidate, GENERAL_REGS); }

/* Judges by mode alone. Asking IRA would be more exact, but it keeps the answer and then allocates
   differently, even in a function that nobody changed. */
unsigned class_for_mode(machine_mode mode) {
  bool wants_general = SCALAR_INT_MODE_P(mode);
  unsigned best = 0;
  int best_score = -1;
  for (unsigned number = 0; number < rtl_class_count(); number++) {
    reg_class candidate = ira_pressure_classes[number];
    if (!contains_allocatable_reg_of_mode[candidate][mode]) continue;
    int score = ira_class_hard_regs_num[candidate];
    if (is_general(candidate) == wants_general) score += FIRST_PSEUDO_REGISTER;
    if (score > best_score) {
      best = number;
      best_score = score;
    }
  }
  return best;
}

} // namespace

enum rtl_register_kind rtl_register_kind_of(rtl_register reg) {
  if (!HARD_REGISTER_NUM_P(reg.number)) return RTL_PSEUDO;
  for (unsigned base : {unsigned(STACK_POINTER_REGNUM), unsigned(FRAME_POINTER_REGNUM),
                        unsigned(HARD_FRAME_POINTER_REGNUM), unsigned(ARG_POINTER_REGNUM)})
    if (reg.number == base) return RTL_FRAME_BASE;
  unsigned first = INVALID_REGNUM, second = INVALID_REGNUM;
  if (targetm.fixed_condition_code_regs(&first, &second) &&
      (reg.number == first || reg.number == second))
    return RTL_STATUS;
  return fixed_regs[reg.number] ? RTL_RESERVED : RTL_ALLOCATABLE;
}

unsigned rtl_register_limit(void) { return unsigned(max_reg_num()); }

bool rtl_register_is_pointer(rtl_register reg) {
  const_rtx value = regno_reg_rtx[reg.number];
  if (!value || !REG_P(value)) return false;
  return REG_POINTER(value) || (REG_EXPR(value) && POINTER_TYPE_P(TREE_TYPE(REG_EXPR(value))));
}

unsigned rtl_class_count(void) { return MIN(unsigned(ira_pressure_classes_num), RTL_CLASS_LIMIT); }

const char *rtl_class_name(unsigned number) {
  return reg_class_names[ira_pressure_classes[number]];
}

unsigned rtl_class_size(unsigned number) {
  reg_class members = ira_pressure_classes[number];
  bool keeps_frame_pointer = !flag_omit_frame_pointer || cfun->calls_alloca ||
                             crtl->stack_realign_needed || crtl->accesses_prior_frames;
  bool loses_one = keeps_frame_pointer &&
                   TEST_HARD_REG_BIT(reg_class_contents[members], HARD_FRAME_POINTER_REGNUM) &&
                   !TEST_HARD_REG_BIT(ira_no_alloc_regs, HARD_FRAME_POINTER_REGNUM);
  return unsigned(ira_class_hard_regs_num[members] - loses_one);
}

struct rtl_demand rtl_register_demand(rtl_register reg) {
  if (HARD_REGISTER_NUM_P(reg.number)) {
    for (unsigned number = 0; number < rtl_class_count(); number++)
      if (TEST_HARD_REG_BIT(reg_class_contents[ira_pressure_classes[number]], reg.number))
        return {static_cast<unsigned char>(number), 1};
    return {0, 0};
  }
  rtx pseudo = regno_reg_rtx[reg.number];
  return pseudo ? rtl_value_demand(pseudo) : rtl_demand{0, 0};
}

struct rtl_demand rtl_value_demand(rtl_value value) {
  unsigned number = class_for_mode(GET_MODE(value));
  return {static_cast<unsigned char>(number),
          ira_reg_class_max_nregs[ira_pressure_classes[number]][GET_MODE(value)]};
}

void rtl_compute_liveness(void) {
  quiet_dump quiet;
  df_analyze();
}

void rtl_block_visit_live_out(rtl_block block, void (*visit)(void *data, rtl_register reg),
                              void *data) {
  unsigned number = 0;
  bitmap_iterator at;
  EXECUTE_IF_SET_IN_BITMAP(DF_LR_OUT(block), 0, number, at) visit(data, {number});
}

bool rtl_register_is_live_at_entry(rtl_register reg) {
  return bitmap_bit_p(DF_LR_IN(single_succ(ENTRY_BLOCK_PTR_FOR_FN(cfun))), int(reg.number));
}
