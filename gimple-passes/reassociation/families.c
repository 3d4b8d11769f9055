/* Decides which terms are worth an affinity graph, and which belong in the same one.

   Any two operands of a term are joined at exactly one node. Regrouping can only gain if two nodes
   join the same pair and one dominates the other, which in most functions never happens. */
#include "gimple-passes/reassociation/forest.h"

#include "plugin/support/map.h"

struct matcher {
  struct arena *arena;
  struct map joiners; /* By operation and pair: the first to join it, while that one dominates. */
  bool found_any;
};

static struct node *representative(struct node *node) {
  while (node->parent) {
    if (node->parent->parent) node->parent = node->parent->parent;
    node = node->parent;
  }
  return node;
}

static void unite(struct node *first, struct node *second) {
  first = representative(first);
  second = representative(second);
  if (first < second) second->parent = first;
  if (second < first) first->parent = second;
}

static bool have_same_operands(const struct node *first, const struct node *second) {
  for (unsigned side = 0; side < 2; side++) {
    const struct leaf *left = &second->links[side].leaf;
    const struct leaf *right = &second->links[1 - side].leaf;
    if (value_same(first->links[0].leaf.number, left->number) &&
        value_same(first->links[1].leaf.number, right->number))
      return first->links[0].leaf.inverse == left->inverse &&
             first->links[1].leaf.inverse == right->inverse;
  }
  return false;
}

static void join_pair(struct matcher *matcher, struct node *node, const struct leaf *left,
                      const struct leaf *right) {
  bool in_order = left->number.id < right->number.id;
  uint64_t low = (in_order ? left : right)->number.id;
  uint64_t high = (in_order ? right : left)->number.id;
  int64_t pair = (int64_t)(high << 32 | low << 1 | (left->inverse != right->inverse));

  struct node *joiner = map_find(&matcher->joiners, node->operation, pair);
  if (!joiner || !gcc_block_dominates(joiner->block, node->block)) {
    map_store(matcher->arena, &matcher->joiners, node->operation, pair, node);
  } else if (joiner != node) {
    unite(joiner, node);
    if (have_same_operands(joiner, node))
      node->is_duplicate = true;
    else
      node->is_matched = matcher->found_any = true;
  }
}

static void join_pairs(struct matcher *matcher, struct node *node) {
  struct leaf left[FOREST_MAX_LEAVES];
  struct leaf right[FOREST_MAX_LEAVES];
  unsigned left_count = forest_flatten_link(&node->links[0], left);
  unsigned right_count = forest_flatten_link(&node->links[1], right);
  for (unsigned i = 0; i < left_count; i++)
    for (unsigned j = 0; j < right_count; j++) join_pair(matcher, node, &left[i], &right[j]);
}

/* Backwards, so that a change of sign is settled before the node it converts. */
static void find_roots(struct forest *forest) {
  for (unsigned i = forest->nodes.count; i-- > 0;) {
    struct node *node = &forest->nodes.items[i];
    if (!node->operation && !node->source) continue;
    bool is_needed = gcc_name_users(node->name, NULL, 0) > node->absorbed;
    if (node->operation)
      node->is_root = is_needed;
    else if (!is_needed)
      node->source->absorbed++;
  }
}

static void gather_families(struct forest *forest) {
  struct arena *arena = forest->run->arena;
  FOR_EACH (node, forest->nodes) {
    struct node *head = representative(node);
    if (!node->is_matched || head->family) continue;
    head->family = ARENA_NEW(arena, struct family, 1);
    head->family->operation = head->operation;
    VECTOR_PUSH(arena, forest->families, head->family);
  }
  FOR_EACH (node, forest->nodes) {
    node->family = representative(node)->family;
    if (!node->family) continue;
    node->index = node->family->nodes.count;
    VECTOR_PUSH(arena, node->family->nodes, node);
  }
}

void forest_find_families(struct forest *forest) {
  struct arena *arena = forest->run->arena;
  struct matcher matcher = {.arena = arena};
  FOR_EACH (node, forest->nodes) {
    for (unsigned i = 0; i < node->link_count; i++)
      if (node->links[i].inner) unite(node, node->links[i].inner);
    if (node->link_count == 2 && !node->is_scaled) join_pairs(&matcher, node);
  }
  if (!matcher.found_any) return;
  find_roots(forest);
  gather_families(forest);
}
