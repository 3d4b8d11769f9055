#include "plugin/gcc/internal.hh"

#include "plugin/gcc/rtl-internal.hh"

#include <rtlanal.h>

#include "plugin/gcc/rtl-insns.h"
#include "plugin/gcc/rtl-registers.h"

namespace {

/* The pattern's one assignment, if everything else in it is a clobber. */
rtx only_set(const rtx_insn *insn) {
  if (!NONJUMP_INSN_P(insn)) return nullptr;
  rtx pattern = PATTERN(insn);
  if (GET_CODE(pattern) == PARALLEL) {
    for (int i = 1; i < XVECLEN(pattern, 0); i++)
      if (GET_CODE(XVECEXP(pattern, 0, i)) != CLOBBER) return nullptr;
    pattern = XVECEXP(pattern, 0, 0);
  }
  return GET_CODE(pattern) == SET ? pattern : nullptr;
}

bool is_pseudo(const_rtx value) { return REG_P(value) && !HARD_REGISTER_P(value); }

bool has_plain_extent(const_rtx memory) {
  return GET_MODE(memory) != BLKmode && GET_MODE(memory) != VOIDmode &&
         GET_MODE_SIZE(GET_MODE(memory)).is_constant() &&
         MEM_ALIAS_SET(memory) != ALIAS_SET_MEMORY_BARRIER;
}

struct memory_census {
  rtl_effects *effects;
  unsigned mentions;
};

void note_memory(rtl_effects *effects, rtl_value *slot, rtx memory) {
  if (!has_plain_extent(memory) || (*slot && !rtx_equal_p(*slot, memory)))
    effects->is_barrier = true;
  *slot = memory;
}

void note_write(rtx target, const_rtx, void *data) {
  auto *census = static_cast<memory_census *>(data);
  if (!MEM_P(target)) return;
  census->mentions++;
  note_memory(census->effects, &census->effects->written_memory, target);
}

void note_reads(rtx *place, void *data) {
  auto *census = static_cast<memory_census *>(data);
  subrtx_var_iterator::array_type stack;
  FOR_EACH_SUBRTX_VAR(part, stack, *place, NONCONST) {
    if (!*part || !MEM_P(*part)) continue;
    census->mentions++;
    note_memory(census->effects, &census->effects->read_memory, *part);
  }
}

/* Masks, selections and unspecs may leave some of an operand unread, and so not fault on it. */
bool reads_whole(const_rtx value, const_rtx memory) {
  if (value == memory) return true;
  switch (GET_CODE(value)) {
  case VEC_SELECT:
  case VEC_CONCAT:
  case TRUNCATE: return false;
  case FMA:
    return reads_whole(XEXP(value, 0), memory) || reads_whole(XEXP(value, 1), memory) ||
           reads_whole(XEXP(value, 2), memory);
  default:
    return ((UNARY_P(value) || BINARY_P(value)) && reads_whole(XEXP(value, 0), memory)) ||
           (BINARY_P(value) && reads_whole(XEXP(value, 1), memory));
  }
}

bool has_portable_address(const_rtx memory) {
  subrtx_iterator::array_type stack;
  FOR_EACH_SUBRTX(part, stack, XEXP(memory, 0), NONCONST) {
    if (!*part || !REG_P(*part)) continue;
    rtl_register_kind kind = rtl_register_kind_of({REGNO(*part)});
    if (kind != RTL_PSEUDO && kind != RTL_FRAME_BASE) return false;
  }
  return !side_effects_p(memory);
}

rtx separable_load(rtx set, rtx memory) {
  rtx source = SET_SRC(set);
  if (!has_portable_address(memory) || !reads_whole(source, memory)) return nullptr;
  bool extends = GET_CODE(source) == ZERO_EXTEND || GET_CODE(source) == SIGN_EXTEND;
  return extends && XEXP(source, 0) == memory ? source : memory;
}

} // namespace

struct rtl_effects rtl_insn_effects(rtl_insn insn) {
  vec_rtx_properties properties;
  properties.add_insn(insn, false);

  rtl_effects effects = {};
  effects.is_barrier = CALL_P(insn) || properties.has_asm || properties.has_volatile_refs ||
                       GET_CODE(PATTERN(insn)) == TRAP_IF || RTX_FRAME_RELATED_P(insn) ||
                       insn_could_throw_p(insn) || find_reg_note(insn, REG_ARGS_SIZE, nullptr);
  if (effects.is_barrier) return effects;

  rtx set = only_set(insn);
  effects.is_movable = set && (is_pseudo(SET_DEST(set)) || MEM_P(SET_DEST(set))) &&
                       !properties.has_pre_post_modify && !SCHED_GROUP_P(insn);
  for (const rtx_obj_reference &reference : properties.refs()) {
    if (!reference.is_reg()) continue;
    rtl_register_kind kind = rtl_register_kind_of({reference.regno});
    if (kind == RTL_FRAME_BASE)
      effects.is_barrier |= reference.is_write();
    else if (kind == RTL_STATUS && reference.is_clobber())
      effects.clobbers_status = true;
    else if (kind != RTL_PSEUDO || reference.is_clobber())
      effects.is_movable = false;
  }

  memory_census census = {&effects, 0};
  note_stores(insn, note_write, &census);
  note_uses(&PATTERN(insn), note_reads, &census);
  if (effects.is_barrier) return {true, false, false, {}, {}, {}};
  if (set && census.mentions == 1 && effects.read_memory)
    effects.load = separable_load(set, effects.read_memory);
  return effects;
}

void rtl_insn_visit_registers(rtl_insn insn, rtl_register_visitor *visit, void *data) {
  vec_rtx_properties properties;
  properties.add_insn(insn, false);
  for (const rtx_obj_reference &reference : properties.refs()) {
    if (!reference.is_reg()) continue;
    if (reference.is_read())
      visit(data, {reference.regno}, reference.in_mem_load() ? RTL_READ_FOR_LOAD : RTL_READ);
    if (reference.is_write()) visit(data, {reference.regno}, RTL_WRITE);
  }
}

bool rtl_insn_is_assignment(rtl_insn insn, rtl_register *target, rtl_value *source) {
  rtx set = only_set(insn);
  if (!set || !is_pseudo(SET_DEST(set))) return false;
  *target = {REGNO(SET_DEST(set))};
  *source = SET_SRC(set);
  return true;
}

bool rtl_insn_can_be_repeated(rtl_insn insn) {
  rtx set = only_set(insn);
  return SCALAR_INT_MODE_P(GET_MODE(SET_DEST(set))) && !contains_mem_rtx_p(set) &&
         !may_trap_p(SET_SRC(set)) &&
         !(targetm.cannot_copy_insn_p && targetm.cannot_copy_insn_p(insn));
}

uint64_t rtl_insn_reach(rtl_insn insn) {
  if (!NONJUMP_INSN_P(insn)) return 0;
  uint64_t reach = 0;
  subrtx_iterator::array_type stack;
  FOR_EACH_SUBRTX(part, stack, PATTERN(insn), ALL) {
    const_rtx value = *part;
    if (!value) continue;
    /* An offset too large for the instruction that adds it is put in a register first. */
    bool is_offset =
        GET_CODE(value) == PLUS || (GET_CODE(value) == SET && GET_MODE(SET_DEST(value)) == Pmode);
    if (is_offset && CONST_INT_P(XEXP(value, 1))) {
      reach = MAX(reach, absu_hwi(INTVAL(XEXP(value, 1))));
    } else if (SYMBOL_REF_P(value)) {
      tree object = SYMBOL_REF_DECL(value);
      if (object && VAR_P(object) && tree_fits_uhwi_p(DECL_SIZE_UNIT(object)))
        reach = MAX(reach, tree_to_uhwi(DECL_SIZE_UNIT(object)));
    }
  }
  return reach;
}

unsigned rtl_insn_id(rtl_insn insn) { return unsigned(INSN_UID(insn)); }

gcc_location rtl_insn_location(rtl_insn insn) { return {INSN_LOCATION(insn)}; }
