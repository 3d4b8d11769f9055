#include "gimple-passes/pre/expansion/partition-dag.h"

#include "gimple-passes/pre/expansion/tuples.h"

struct partition_dag dag_empty(struct arena *arena, const struct site *site) {
  struct partition_dag dag = {ARENA_NEW(arena, unsigned, site->node_count),
                              ARENA_NEW(arena, bool, site->node_count)};
  for (unsigned i = 0; i < site->node_count; i++) dag.classes[i] = i;
  return dag;
}

struct source *dag_execute(struct arena *arena, const struct site *site, struct partition_dag dag,
                           struct source *reuses) {
  struct source *of_class = ARENA_NEW(arena, struct source, site->node_count);
  for (unsigned i = site->node_count; i-- > 0;)
    if (dag.held[i]) of_class[dag.classes[i]] = (struct source){SOURCE_HELD, i};

  for (unsigned i = 0; i < site->evaluation_count; i++) {
    const struct evaluation *evaluation = &site->evaluations[i];
    struct source *known = &of_class[dag.classes[evaluation->node]];
    if (!evaluation->target)
      reuses[i] = (struct source){SOURCE_NONE, 0};
    else
      reuses[i] =
          dag.held[evaluation->node] ? (struct source){SOURCE_HELD, evaluation->node} : *known;
    if (known->kind == SOURCE_NONE) *known = (struct source){SOURCE_EVALUATION, i};
  }

  /* A held node answers for itself, so that an idle equality does not show in the code. */
  struct source *at_exit = ARENA_NEW(arena, struct source, site->node_count);
  for (unsigned i = 0; i < site->node_count; i++) {
    if (site->nodes[i].immediate)
      at_exit[i] = (struct source){SOURCE_IMMEDIATE, i};
    else
      at_exit[i] = dag.held[i] ? (struct source){SOURCE_HELD, i} : of_class[dag.classes[i]];
  }
  return at_exit;
}

/* The vertex with NODE's operator over the vertices of its operands; FRESH if there is none. */
static unsigned vertex_over_operands(struct value_table *vertices, const struct node *node,
                                     const unsigned *vertex_of, unsigned fresh) {
  if (node->arity == 0) return fresh;
  value_number words[1 + MAX_NODE_OPERANDS] = {{node->label}};
  for (unsigned i = 0; i < node->arity; i++) {
    words[1 + i].id = vertex_of[node->operands[i]];
    if (words[1 + i].id == NO_INDEX) return fresh;
  }
  if (node->commutative && words[1].id > words[2].id) {
    unsigned first = words[2].id;
    words[2].id = words[1].id;
    words[1].id = first;
  }
  return tuples_intern(vertices, words, 1 + node->arity, fresh);
}

/* A node with an image stays at its image's vertex. One without, because it uses a value that its
   block makes or lies beyond k iterations, is placed by congruence. */
static unsigned *place_nodes(struct arena *arena, const struct site *from, struct partition_dag dag,
                             const struct passage *passage, const struct site *to) {
  unsigned *vertex_of = ARENA_NEW(arena, unsigned, to->node_count);
  struct value_table *vertices = value_table_create(arena);
  for (unsigned i = 0; i < to->node_count; i++) {
    unsigned image = passage->images[i];
    vertex_of[i] = image == NO_INDEX ? NO_INDEX : dag.classes[image];
    if (image != NO_INDEX) vertex_over_operands(vertices, &to->nodes[i], vertex_of, vertex_of[i]);
  }
  for (unsigned i = 0; i < to->node_count; i++)
    if (vertex_of[i] == NO_INDEX)
      vertex_of[i] = vertex_over_operands(vertices, &to->nodes[i], vertex_of, from->node_count + i);
  return vertex_of;
}

struct partition_dag dag_follow(struct arena *arena, const struct site *from,
                                struct partition_dag dag, const struct source *at_exit,
                                const struct passage *passage, const struct site *to,
                                struct source *handovers) {
  const unsigned *vertex_of = place_nodes(arena, from, dag, passage, to);
  unsigned *first_at = ARENA_NEW(arena, unsigned, from->node_count + to->node_count);
  for (unsigned i = to->node_count; i-- > 0;) first_at[vertex_of[i]] = i;

  struct partition_dag next = dag_empty(arena, to);
  for (unsigned i = 0; i < to->node_count; i++) {
    unsigned image = passage->images[i];
    next.classes[i] = first_at[vertex_of[i]];
    handovers[i] = (struct source){SOURCE_NONE, 0};
    if (to->nodes[i].wanted && image != NO_INDEX) handovers[i] = at_exit[image];
    next.held[i] = handovers[i].kind != SOURCE_NONE;
  }
  return next;
}
