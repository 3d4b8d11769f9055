#include "plugin/gcc/internal.hh"

#include "plugin/gcc/report.h"

#include "plugin/gcc/cfg.h"

namespace {

location_t known_location(gcc_location location) {
  return gcc_location_is_known(location) ? location.id : DECL_SOURCE_LOCATION(cfun->decl);
}

/* Made on the first question in a pass. */
using line_map = hash_map<int_hash<uint64_t, 0, UINT64_MAX>, double>;
line_map *line_frequencies;

uint64_t line_key(location_t location) {
  expanded_location place = expand_location(location);
  uint64_t file = place.file ? htab_hash_string(place.file) : 0;
  return (file << 32) + static_cast<unsigned>(place.line) + 1;
}

double block_frequency(basic_block block) {
  profile_count measured = block->count.ipa();
  if (measured.initialized_p()) return static_cast<double>(measured.to_gcov_type());
  return gcc_block_frequency(wrap(block));
}

void record_frequency(location_t location, double frequency) {
  bool existed = false;
  double &known = line_frequencies->get_or_insert(line_key(location), &existed);
  if (!existed || known < frequency) known = frequency;
}

void measure_lines() {
  line_frequencies = new line_map;
  at_pass_end([] {
    delete line_frequencies;
    line_frequencies = nullptr;
  });
  basic_block block = nullptr;
  FOR_EACH_BB_FN (block, cfun) {
    double frequency = block_frequency(block);
    if (block->flags & BB_RTL) {
      rtx_insn *insn = nullptr;
      FOR_BB_INSNS (block, insn) {
        if (NONDEBUG_INSN_P(insn)) record_frequency(INSN_LOCATION(insn), frequency);
      }
      continue;
    }
    for (auto at = gsi_start_nondebug_bb(block); !gsi_end_p(at); gsi_next_nondebug(&at))
      record_frequency(gimple_location(gsi_stmt(at)), frequency);
  }
}

} // namespace

bool gcc_dump_is_open(void) { return dump_file; }
void gcc_dump_write(const char *text) { (void)fputs(text, dump_file); }
bool gcc_remarks_are_wanted(void) { return dump_enabled_p(); }

void gcc_remark_write(gcc_remark_kind kind, gcc_location location, const char *text) {
  if (!dump_enabled_p()) return;
  dump_printf_loc(kind == GCC_REMARK_OPTIMIZED ? MSG_OPTIMIZED_LOCATIONS : MSG_MISSED_OPTIMIZATION,
                  dump_user_location_t::from_location_t(known_location(location)), "%s\n", text);
}

bool gcc_location_is_known(gcc_location location) {
  return LOCATION_LOCUS(location.id) > BUILTINS_LOCATION;
}

const char *gcc_location_file(gcc_location location) {
  const char *file = LOCATION_FILE(known_location(location));
  return file ? file : "<unknown>";
}

unsigned gcc_location_line(gcc_location location) {
  return static_cast<unsigned>(LOCATION_LINE(known_location(location)));
}

double gcc_location_frequency(gcc_location location) {
  if (!line_frequencies) measure_lines();
  const double *frequency = line_frequencies->get(line_key(known_location(location)));
  return frequency ? *frequency : block_frequency(ENTRY_BLOCK_PTR_FOR_FN(cfun));
}
