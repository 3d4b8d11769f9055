/* Value numbers as this pass uses them. A number stands for a term whose leaves are constants and
   SSA names, and at any point it means that term over the leaves' latest values. */
#include "gimple-passes/value-numbering/numbering.h"

struct vn_facts *vn_facts(struct vn *vn, value_number value) {
  while (vn->facts.count <= value.id) VECTOR_PUSH(vn->run->arena, vn->facts, (struct vn_facts){0});
  return &vn->facts.items[value.id];
}

/* The leaves of a term all dominate its use, so the one of highest rank is the last to run. */
value_number vn_intern(struct vn *vn, const struct value_key *key) {
  unsigned known = value_table_limit(vn->values);
  value_number value = value_table_intern(vn->values, key);
  if (value.id < known) return value;
  unsigned home = 0;
  for (unsigned i = 0; i < key->count; i++) {
    unsigned operand_home = vn_facts(vn, key->operands[i])->home;
    if (operand_home > home) home = operand_home;
  }
  vn_facts(vn, value)->home = home;
  return value;
}

value_number vn_leaf(struct vn *vn, gcc_value value) {
  unsigned known = value_table_limit(vn->values);
  value_number leaf = value_table_leaf(vn->values, value);
  if (leaf.id >= known) vn_facts(vn, leaf)->home = vn_rank(vn, gcc_value_block(value));
  return leaf;
}

value_number vn_operand(struct vn *vn, gcc_value operand, gcc_block user) {
  const struct vn_site *site = vn_site_of(vn, operand);
  if (site && (vn->scope != VN_LOCAL || site->block == user)) return site->value;
  return vn_leaf(vn, operand);
}

bool vn_has_tag(const struct vn *vn, value_number value, enum vn_tag tag) {
  const struct value_key *key = value_table_key(vn->values, value);
  return !key->operation && key->tag == tag;
}

gcc_value vn_leaf_of(const struct vn *vn, value_number value) {
  if (!vn_has_tag(vn, value, VN_LEAF)) return NULL;
  return (gcc_value)value_table_key(vn->values, value)->subject;
}

bool vn_integer_of(const struct vn *vn, value_number value, int64_t *number) {
  gcc_value leaf = vn_leaf_of(vn, value);
  return leaf && gcc_value_integer(leaf, number);
}

gcc_type vn_type_of(const struct vn *vn, value_number value) {
  const struct value_key *key = value_table_key(vn->values, value);
  if (key->operation) return gcc_operation_type(key->operation);
  return key->tag == VN_LEAF ? gcc_value_type((gcc_value)key->subject) : (gcc_type)key->subject;
}
