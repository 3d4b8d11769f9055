/* Making sure that an element which the program reads only under a condition can be read in every
   iteration. Each page that it passes over needs a witness: an iteration in which it lies on that
   page and the condition holds. The search gives up where they are rare, since the original then
   skips most of the work. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "plugin/gcc/types.h"

enum {
  PAGE_BYTES = 4096,
  FIRST_CREDIT = 24,
  CELLS_FOR_A_CREDIT = 64,
  REWARD = 3,
  TYPICAL_TRIPS = 2
};

struct search {
  struct builder *builder;
  const struct witness *witness;
  const gcc_value *first, *end;
  /* Variables: the last bytes of the latest page with a witness and of one that awaits it, or zero;
     and how many more iterations may fail to be one. */
  unsigned known, awaited, credit;
};

static gcc_value *variable(const struct search *search, unsigned index) {
  return &search->builder->variables.items[index];
}

/* Looks at one iteration, and returns the next column that is worth it. */
static gcc_value try_column(const struct search *search, gcc_value row, gcc_value column) {
  struct builder *builder = search->builder;
  const struct gcc_cursor *at = &builder->at;
  struct instance element = search->witness->element;
  struct affine address =
      affine_shift(builder->arena, element.shape->partition->address, element.offset);
  begin_row(builder, row, column);
  gcc_value zero = index_constant(0), place = emit_affine(builder, at, address, builder->position);
  gcc_value page = index_binary(at, GCC_OP_OR, place, index_constant(PAGE_BYTES - 1));
  gcc_value *known = variable(search, search->known), *awaited = variable(search, search->awaited),
            *credit = variable(search, search->credit);
  gcc_value is_in_turn = emit_test(at, GCC_OP_OR, emit_test(at, GCC_OP_EQUAL, *awaited, zero),
                                   emit_test(at, GCC_OP_EQUAL, *awaited, page));
  gcc_value is_known = emit_test(at, GCC_OP_EQUAL, page, *known);
  gcc_value found =
      emit_test(at, GCC_OP_OR, is_known, emit_instance(builder, search->witness->condition));
  gcc_value reward = emit_select(at, is_known, zero, index_constant(REWARD));
  *credit =
      index_binary(at, GCC_OP_ADD, *credit, emit_select(at, found, reward, index_constant(-1)));
  *known = emit_select(at, found, page, *known);
  *awaited = emit_select(at, found, zero, page);

  int64_t step = polynomial_constant_part(address.step[AXIS_COLUMN]);
  gcc_value beyond = search->end[AXIS_COLUMN], next = index_add(at, column, 1);
  if (step) {
    gcc_value rest = index_binary(at, GCC_OP_DIVIDE, index_binary(at, GCC_OP_SUBTRACT, page, place),
                                  index_constant(step));
    beyond = index_extreme(at, GCC_OP_MIN, beyond, index_binary(at, GCC_OP_ADD, next, rest));
  }
  next = emit_select(at, found, beyond, next);
  /* A row that the program does not read may be misaligned, and end on the next page. */
  gcc_value excess =
      index_binary(at, GCC_OP_AND, place, index_constant(gcc_type_bytes(element.shape->type) - 1));
  gcc_value is_sound =
      emit_test(at, GCC_OP_AND, is_in_turn, emit_test(at, GCC_OP_EQUAL, excess, zero));
  require_within(
      builder, emit_test(at, GCC_OP_AND, is_sound, emit_test(at, GCC_OP_NOT_EQUAL, *credit, zero)));

  return next;
}

void emit_witness_search(struct builder *builder, const struct witness *witness,
                         const gcc_value first[AXES], const gcc_value end[AXES]) {
  const struct gcc_cursor *at = &builder->at;
  gcc_value zero = index_constant(0), cells = index_constant(1);
  for (unsigned axis = 0; axis < AXES; axis++)
    cells = index_binary(at, GCC_OP_MULTIPLY, cells,
                         index_binary(at, GCC_OP_SUBTRACT, end[axis], first[axis]));
  gcc_value credit = index_binary(at, GCC_OP_DIVIDE, cells, index_constant(CELLS_FOR_A_CREDIT));
  struct search search = {builder, witness, first, .end = end};
  search.known = add_variable(builder, zero);
  search.awaited = add_variable(builder, zero);
  search.credit = add_variable(builder, index_add(at, credit, FIRST_CREDIT));

  struct open_loop rows = loop_open(builder, first[AXIS_ROW], TYPICAL_TRIPS);
  struct open_loop columns = loop_open(builder, first[AXIS_COLUMN], TYPICAL_TRIPS);
  gcc_value next = try_column(&search, rows.counter, columns.counter);
  loop_close(builder, columns, next, end[AXIS_COLUMN]);
  loop_close(builder, rows, index_add(at, rows.counter, 1), end[AXIS_ROW]);
  require(builder, emit_test(at, GCC_OP_EQUAL, *variable(&search, search.awaited), zero));
  builder->variables.count = search.known;
}
