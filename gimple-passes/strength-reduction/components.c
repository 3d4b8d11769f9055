/* Finds the induction variables as strongly connected components of the SSA graph (section 2.2 of
   the paper), by Tarjan's algorithm with a stack of its own. The graph has only the edges that an
   induction variable may use: those of phis, copies, additions and subtractions. */
#include "gimple-passes/strength-reduction/osr.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

struct vertex {
  unsigned number; /* in order of discovery, from 1 */
  unsigned low;
  bool on_stack;
};

struct frame {
  gcc_value name;
  unsigned next_operand;
};

struct finder {
  struct osr *osr;
  struct vertex *vertices;
  unsigned *positions; /* of the blocks, in reverse postorder */
  VECTOR(struct frame) path;
  VECTOR(gcc_value) stack;
  unsigned discovered;
};

static struct vertex *vertex_of(const struct finder *finder, gcc_value name) {
  return &finder->vertices[gcc_name_id(name)];
}

static bool is_phi(gcc_stmt stmt) { return gcc_stmt_kind(stmt) == GCC_STMT_PHI; }

/* Reads STMT as a copy of its operand WHICH, or an addition to it. */
static bool read_update(gcc_stmt stmt, unsigned which, struct member *member) {
  struct linear_form form;
  if (!osr_linear_form(stmt, which, &form) || (form.count && form.steps[0].kind != STEP_ADD) ||
      gcc_type_precision(gcc_value_type(form.operand)) !=
          gcc_type_precision(gcc_value_type(gcc_stmt_result(stmt))))
    return false;
  *member = (struct member){gcc_stmt_result(stmt), stmt, form.operand, form.steps[0]};
  return true;
}

static gcc_value next_operand(struct frame *frame) {
  gcc_stmt stmt = gcc_value_definition(frame->name);
  if (!stmt) return NULL;
  unsigned count = is_phi(stmt) ? gcc_block_pred_count(gcc_stmt_block(stmt)) : 2;
  while (frame->next_operand < count) {
    unsigned which = frame->next_operand++;
    struct member update;
    if (is_phi(stmt) && gcc_value_is_name(gcc_phi_argument(stmt, which)))
      return gcc_phi_argument(stmt, which);
    if (!is_phi(stmt) && read_update(stmt, which, &update)) return update.source;
  }
  return NULL;
}

bool osr_is_region_constant(const struct variable *variable, gcc_value value) {
  if (!value || !gcc_value_is_name(value)) return true;
  gcc_stmt definition = gcc_value_definition(value);
  /* Without an edge to put it on, new code goes ahead of the statement that ends a block. */
  return !definition || (gcc_block_dominates(gcc_stmt_block(definition), variable->above) &&
                         (variable->entry || !gcc_stmt_ends_block(definition)));
}

static gcc_edge only_entry(gcc_block header) {
  gcc_edge entry = NULL;
  for (unsigned i = 0; i < gcc_block_pred_count(header); i++) {
    gcc_edge link = gcc_block_pred(header, i);
    if (gcc_block_dominates(header, gcc_edge_source(link))) continue;
    if (entry || gcc_edge_is_abnormal(link)) return NULL;
    entry = link;
  }
  return entry;
}

/* The header is the members' nearest common dominator. In irreducible flow it has none of them. */
static void locate(struct variable *variable, const gcc_value *names, unsigned count) {
  gcc_block header = gcc_value_block(names[0]);
  gcc_loop loop = gcc_block_loop(header);
  for (unsigned i = 1; i < count; i++) {
    gcc_block block = gcc_value_block(names[i]);
    while (!gcc_block_dominates(header, block)) header = gcc_block_dominator(header);
    while (!gcc_loop_contains(loop, block)) loop = gcc_loop_parent(loop);
  }
  bool has_member = false;
  for (unsigned i = 0; i < count; i++) has_member |= gcc_value_block(names[i]) == header;
  variable->header = header;
  variable->loop = loop;
  variable->above = has_member ? gcc_block_dominator(header) : header;
  variable->entry = has_member ? only_entry(header) : NULL;
}

/* Unlike the paper's, a phi may take in a value that is no region constant, if there is a place
   before the edge to apply a reduction to it. */
static bool phi_is_proper(const struct finder *finder, const struct variable *variable,
                          gcc_stmt phi) {
  if (gcc_value_is_abnormal(gcc_stmt_result(phi))) return false;
  for (unsigned i = 0; i < gcc_block_pred_count(gcc_stmt_block(phi)); i++) {
    gcc_value argument = gcc_phi_argument(phi, i);
    if (!gcc_value_is_name(argument) || vertex_of(finder, argument)->on_stack) continue;
    if (gcc_value_is_undefined(argument) || gcc_value_is_abnormal(argument) ||
        (!osr_is_region_constant(variable, argument) &&
         gcc_stmt_ends_block(gcc_value_definition(argument))))
      return false;
  }
  return true;
}

/* The component is at the top of the stack, and none of its operands lies further down. */
static bool read_member(const struct finder *finder, const struct variable *variable,
                        gcc_value name, struct member *member) {
  gcc_stmt stmt = gcc_value_definition(name);
  *member = (struct member){.name = name, .stmt = stmt};
  if (is_phi(stmt)) return phi_is_proper(finder, variable, stmt);
  for (unsigned which = 0; which < 2; which++)
    if (read_update(stmt, which, member) && vertex_of(finder, member->source)->on_stack)
      return osr_is_region_constant(variable, member->step.by.name);
  return false;
}

static void record(struct osr *osr, struct variable *variable) {
  unsigned phi_count = 0;
  variable->never_wraps = true;
  FOR_EACH (member, variable->members) {
    struct linear_form form = {member->source, member->step.kind == STEP_ADD, {member->step}};
    phi_count += !member->source;
    if (member->source && !osr_form_is_exact(member->name, &form)) variable->never_wraps = false;
  }
  variable->is_affine = phi_count == 1 && variable->update_count == 1 &&
                        variable->header == gcc_loop_header(variable->loop);
  variable->root = ARENA_NEW(osr->run->arena, struct family, 1);
  *variable->root = (struct family){
      .variable = variable,
      .precision = gcc_type_precision(gcc_value_type(variable->members.items[0].name))};
  for (unsigned i = 0; i < variable->members.count; i++)
    osr->names[gcc_name_id(variable->members.items[i].name)].value =
        (struct linear){variable->root, i, variable->never_wraps};
  VECTOR_PUSH(osr->run->arena, osr->variables, variable);
}

/* A cycle through an outer loop may hold a proper variable of an inner one. With the phis of the
   header out of the graph, the rest is searched again. */
static void release_inner_cycles(struct finder *finder, const struct variable *variable,
                                 const gcc_value *names, unsigned count) {
  if (variable->header != gcc_loop_header(variable->loop) || !gcc_loop_first_child(variable->loop))
    return;
  for (unsigned i = 0; i < count; i++)
    if (gcc_value_block(names[i]) != variable->header) vertex_of(finder, names[i])->number = 0;
}

static void classify(struct finder *finder, const gcc_value *names, unsigned count) {
  struct osr *osr = finder->osr;
  struct variable *variable = ARENA_NEW(osr->run->arena, struct variable, 1);
  locate(variable, names, count);
  variable->rank =
      2 * finder->positions[gcc_block_id(variable->header)] + (variable->above == variable->header);
  for (unsigned i = 0; i < count; i++) {
    struct member member;
    if (!read_member(finder, variable, names[i], &member)) {
      PASS_DUMP(osr->run, "Not an induction variable, because of %s\n", gcc_stmt_text(member.stmt));
      release_inner_cycles(finder, variable, names, count);
      return;
    }
    variable->update_count += member.step.kind == STEP_ADD;
    VECTOR_PUSH(osr->run->arena, variable->members, member);
  }
  if (variable->update_count > 0) record(osr, variable);
}

static void pop_component(struct finder *finder, gcc_value root) {
  unsigned first = finder->stack.count - 1;
  while (finder->stack.items[first] != root) first--;
  if (finder->stack.count - first > 1)
    classify(finder, &finder->stack.items[first], finder->stack.count - first);
  while (finder->stack.count > first)
    vertex_of(finder, finder->stack.items[--finder->stack.count])->on_stack = false;
}

static void discover(struct finder *finder, gcc_value name) {
  finder->discovered++;
  *vertex_of(finder, name) = (struct vertex){finder->discovered, finder->discovered, true};
  VECTOR_PUSH(finder->osr->run->arena, finder->path, (struct frame){name, 0});
  VECTOR_PUSH(finder->osr->run->arena, finder->stack, name);
}

static void search_from(struct finder *finder, gcc_value root) {
  discover(finder, root);
  while (finder->path.count) {
    struct frame *frame = &finder->path.items[finder->path.count - 1];
    struct vertex *vertex = vertex_of(finder, frame->name);
    gcc_value operand = next_operand(frame);
    if (operand) {
      const struct vertex *next = vertex_of(finder, operand);
      if (!next->number)
        discover(finder, operand);
      else if (next->on_stack && next->number < vertex->low)
        vertex->low = next->number;
      continue;
    }
    finder->path.count--;
    if (vertex->low == vertex->number) {
      pop_component(finder, frame->name);
    } else {
      struct vertex *user = vertex_of(finder, finder->path.items[finder->path.count - 1].name);
      if (vertex->low < user->low) user->low = vertex->low;
    }
  }
}

void osr_find_variables(struct osr *osr) {
  struct finder finder = {.osr = osr,
                          .vertices = ARENA_NEW(osr->run->arena, struct vertex, osr->name_count),
                          .positions = ARENA_NEW(osr->run->arena, unsigned, gcc_block_id_limit())};
  for (unsigned i = 0; i < osr->block_count; i++)
    finder.positions[gcc_block_id(osr->blocks[i])] = i;
  for (unsigned i = 0; i < osr->block_count; i++) {
    FOR_EACH_PHI (phi, osr->blocks[i]) {
      gcc_value name = gcc_stmt_result(phi);
      if (name && !gcc_value_is_memory(name) && !vertex_of(&finder, name)->number &&
          osr_handles_type(gcc_value_type(name)))
        search_from(&finder, name);
    }
  }
}
