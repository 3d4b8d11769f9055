/* Answers that GCC would otherwise work out again, leaving garbage each time. */
#ifndef REDELIM_GCC_MEMO_HH
#define REDELIM_GCC_MEMO_HH

namespace bridge {

/* What COMPUTE returns, or last returned for FIRST and SECOND in this pass. Each lambda has a small
   table of its own. The keys are numbers, since addresses would differ from run to run. */
template <typename Compute> auto remembered(unsigned first, unsigned second, Compute compute) {
  struct slot {
    unsigned first, second;
    bool is_filled;
    decltype(compute()) answer;
  };
  static slot slots[61];
  slot &found = slots[(first * 31 + second) % ARRAY_SIZE(slots)];
  if (!found.is_filled || found.first != first || found.second != second) {
    at_pass_end([] { memset(slots, 0, sizeof slots); });
    found = {first, second, true, compute()};
  }
  return found.answer;
}

inline tree vector_type_in_mode(tree element, machine_mode mode) {
  return remembered(TYPE_UID(element), mode,
                    [&] { return build_vector_type_for_mode(element, mode); });
}

} // namespace bridge

#endif
