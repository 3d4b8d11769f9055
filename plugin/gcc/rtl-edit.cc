#include "plugin/gcc/internal.hh"

#include "plugin/gcc/rtl-internal.hh"

#include <dce.h>
#include <explow.h>

#include "plugin/gcc/rtl-edit.h"
#include "plugin/gcc/rtl-values.h"

namespace {

/* An instruction that is in no block, if the target recognizes PATTERN. */
rtx_insn *make_detached(rtx pattern, location_t location) {
  start_sequence();
  rtx_insn *insn = emit_insn(pattern);
  end_sequence();
  INSN_LOCATION(insn) = location;
  return recog_memoized(insn) >= 0 ? insn : nullptr;
}

bool queue_replacement(rtx_insn *insn, const_rtx load, rtl_register reg) {
  subrtx_ptr_iterator::array_type stack;
  FOR_EACH_SUBRTX_PTR(place, stack, &PATTERN(insn), NONCONST) {
    if (**place == load) return validate_change(insn, *place, regno_reg_rtx[reg.number], true);
  }
  return false;
}

/* What PASSED says about TARGET was true of its value before the assignment that moved above it. */
void forget_old_value(rtx_insn *passed, rtx target) {
  auto mentions = [target](const_rtx value) {
    return MEM_P(target) ? contains_mem_rtx_p(const_cast<rtx>(value))
                         : reg_mentioned_p(target, value);
  };
  if (DEBUG_BIND_INSN_P(passed)) {
    if (!mentions(INSN_VAR_LOCATION_LOC(passed))) return;
    INSN_VAR_LOCATION_LOC(passed) = gen_rtx_UNKNOWN_VAR_LOC();
    df_insn_rescan_debug_internal(passed);
  } else if (NONDEBUG_INSN_P(passed)) {
    rtx note = find_reg_note(passed, REG_EQUAL, nullptr);
    if (note && mentions(XEXP(note, 0))) remove_note(passed, note);
  }
}

} // namespace

rtl_register rtl_make_register_for(rtl_value value) {
  return {REGNO(gen_reg_rtx(GET_MODE(value)))};
}

rtl_register rtl_make_register_like(rtl_register reg) {
  return rtl_make_register_for(regno_reg_rtx[reg.number]);
}

bool rtl_can_load(rtl_value load) {
  rtx target = gen_raw_REG(GET_MODE(load), LAST_VIRTUAL_REGISTER + 1);
  return make_detached(gen_rtx_SET(target, copy_rtx(load)), UNKNOWN_LOCATION);
}

rtl_insn rtl_make_load(rtl_register target, rtl_value load, rtl_insn original) {
  rtx source = copy_rtx(load);
  rtx memory = MEM_P(source) ? source : XEXP(source, 0);
  /* That it cannot trap may have been true only under a guard that it has now left. */
  MEM_NOTRAP_P(memory) = 0;
  return make_detached(gen_rtx_SET(regno_reg_rtx[target.number], source), INSN_LOCATION(original));
}

rtl_insn rtl_make_copy(rtl_insn original, rtl_register target, rtl_value source) {
  rtx pattern = copy_insn(PATTERN(original));
  rtx set = GET_CODE(pattern) == PARALLEL ? XVECEXP(pattern, 0, 0) : pattern;
  SET_DEST(set) = regno_reg_rtx[target.number];
  SET_SRC(set) = copy_insn(source);
  return make_detached(pattern, INSN_LOCATION(original));
}

bool rtl_insn_can_replace_load(rtl_insn insn, rtl_value load, rtl_register reg) {
  bool is_valid = queue_replacement(insn, load, reg) && verify_changes(0);
  cancel_changes(0);
  return is_valid;
}

void rtl_insn_replace_load(rtl_insn insn, rtl_value load, rtl_register reg) {
  quiet_dump quiet;
  bool is_valid = queue_replacement(insn, load, reg) && apply_change_group();
  gcc_assert(is_valid);
  remove_reg_equal_equiv_notes(insn);
}

bool rtl_insn_rebase(rtl_insn insn, rtl_register reg, rtl_register base, int64_t offset) {
  quiet_dump quiet;
  rtx old_base = regno_reg_rtx[reg.number], new_base = regno_reg_rtx[base.number];
  rtx sum = plus_constant(GET_MODE(new_base), new_base, offset);
  subrtx_ptr_iterator::array_type stack;
  FOR_EACH_SUBRTX_PTR(place, stack, &PATTERN(insn), NONCONST) {
    rtx memory = **place;
    if (!memory || !MEM_P(memory)) continue;
    rtx rebased =
        reg_mentioned_p(old_base, memory) ? rtl_value_substitute(memory, reg, sum) : nullptr;
    if (rebased) validate_change(insn, *place, rebased, true);
    place.skip_subrtxes();
  }
  return num_validated_changes() > 0 && apply_change_group();
}

rtl_value rtl_insn_copy_pattern(rtl_insn insn) { return copy_insn(PATTERN(insn)); }

void rtl_insn_set_pattern(rtl_insn insn, rtl_value pattern) {
  quiet_dump quiet;
  PATTERN(insn) = pattern;
  INSN_CODE(insn) = -1;
  df_insn_rescan(insn);
}

void rtl_insn_place(rtl_insn insn, rtl_block block, rtl_insn previous) {
  quiet_dump quiet;
  rtx_insn *after = previous ? previous : bb_note(block);
  if (!BLOCK_FOR_INSN(insn)) {
    add_insn_after(insn, after, block);
    return;
  }
  rtx target = SET_DEST(single_set(insn));
  for (rtx_insn *passed = NEXT_INSN(after); passed != insn; passed = NEXT_INSN(passed))
    forget_old_value(passed, target);
  remove_reg_equal_equiv_notes(insn);
  reorder_insns(insn, insn, after);
}

void rtl_insn_place_on_edge(rtl_insn insn, rtl_edge link) { insert_insn_on_edge(insn, link); }

/* IRA makes no equivalence of a volatile reference, so LRA cannot fold it back into its use, and
   the scheduler never swaps two of them. */
void rtl_insn_pin_read(rtl_insn insn) {
  /* A copy, because a reference with a constant address may be shared with other instructions. */
  rtx pattern = copy_insn(PATTERN(insn));
  subrtx_ptr_iterator::array_type stack;
  FOR_EACH_SUBRTX_PTR(place, stack, &pattern, NONCONST) {
    if (!**place || !MEM_P(**place)) continue;
    **place = shallow_copy_rtx(**place);
    MEM_VOLATILE_P(**place) = 1;
  }
  /* Not through validate_change, to which the two patterns are equal. */
  if (recog(pattern, insn, nullptr) < 0) return;
  remove_reg_equal_equiv_notes(insn);
  rtl_insn_set_pattern(insn, pattern);
}

void rtl_block_keep_pressure(rtl_block block) {
  if (flag_schedule_insns) block->flags |= BB_DISABLE_SCHEDULE;
}

void rtl_finish_edits(void) {
  quiet_dump quiet;
  commit_edge_insertions();
  run_fast_dce();
}
