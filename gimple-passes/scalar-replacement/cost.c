#include "gimple-passes/scalar-replacement/cost.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/vectorizer.h"

/* For one scalar instruction, and for one vector instruction. A short vector seldom straddles two
 cache lines. */
struct cycles {
  double scalar, vector;
};

static const struct cycles load = {0.35, 0.6}, short_load = {0.35, 0.42},
                           buffer_load = {0.35, 0.45}, buffer_store = {0.6, 0.8},
                           store = {0.6, 1.1}, fused = {0.3, 0.15}, whole = {0.25, 0.25},
                           floating = {0.45, 0.35}, whole_product = {0.5, 0.5},
                           emulated = {0.5, 1.5}, resize = {0.05, 0.4}, conversion = {0.8, 0.6},
                           choice = {0.7, 0.5}, by_constant = {1.2, 2}, division = {4, 4.5},
                           root = {7, 8}, call = {20, 22}, shuffle = {0, 0.45}, slide = {0, 0.35};

static const double exposed_share = 0.2;

enum { TYPICAL_ROW = 128, LOOP_START = 12, WIDEST_GROUP = 4, WAITING_ROOM = 36 };
enum { SHORT_LATENCY = 2, FLOATING_LATENCY = 3, DIVIDER_LATENCY = 15 };

static struct price priced(struct cycles cycles, unsigned widest, unsigned narrowest) {
  unsigned vector = gcc_vector_bytes();
  return (struct price){cycles.scalar, vector ? cycles.vector * widest / vector : 0,
                        vector && widest <= 8, .narrowest = narrowest};
}

static struct price priced_for(struct cycles cycles, gcc_type type) {
  struct price price = priced(cycles, gcc_type_bytes(type), gcc_type_bytes(type));
  price.vectorizes &= gcc_type_kind(type) != GCC_TYPE_BOOLEAN;
  return price;
}

/* Elements that are not adjacent are shuffled into place, or gathered one by one. */
static struct price price_of_access(struct cycles cycles, const struct partition *partition) {
  int64_t step = 0, bytes = gcc_type_bytes(partition->type);
  bool is_constant = polynomial_is_constant(partition->address.step[AXIS_COLUMN], &step);
  if (is_constant && step == bytes) return priced_for(cycles, partition->type);
  if (is_constant && step % bytes == 0 &&
      (step == -bytes || (step > 0 && step / bytes <= WIDEST_GROUP))) {
    int64_t group = step < 0 ? 1 : step / bytes;
    cycles.vector += shuffle.vector * (double)group;
    struct price price = priced_for(cycles, partition->type);
    /* Without a general byte shuffle, only some groups can be taken apart. */
    price.vectorizes &= bytes >= 4 || gcc_vector_bytes() > 16 || (step > 0 && group != 3);
    return price;
  }
  struct price price = priced_for(cycles, partition->type);
  price.vector = cycles.scalar + shuffle.vector;
  return price;
}

static struct cycles cycles_of_call(const struct shape *shape, bool *vectorizes) {
  if (gcc_operation_function(shape->operation) == GCC_FUNCTION_SQRT) {
    gcc_operation instruction = gcc_operation_sqrt_instruction(shape->type);
    *vectorizes = instruction && gcc_operation_has_vector_form(instruction, shape->type);
    return root;
  }
  return gcc_operation_is_inlined_call(shape->operation) ? conversion : call;
}

/* The vectorizer builds many integer operations that the target lacks out of others. */
static struct cycles cycles_of_whole(const struct shape *shape, bool *vectorizes) {
  int64_t number = 0;
  enum gcc_function function = gcc_operation_function(shape->operation);
  bool is_native = *vectorizes,
       is_constant = shape->count == 2 && shape_is_integer(shape->operands[1].shape, &number);
  if (shape->opcode == GCC_OP_DIVIDE || function == GCC_FUNCTION_REMAINDER ||
      function == GCC_FUNCTION_QUOTIENT) {
    *vectorizes = is_constant && gcc_type_bytes(shape->type) <= 4;
    return is_constant ? by_constant : division;
  }
  *vectorizes |= gcc_type_bytes(shape->type) <= 4 &&
                 (shape->opcode != GCC_OP_OTHER || function == GCC_FUNCTION_MAGNITUDE);
  if (shape->opcode == GCC_OP_MULTIPLY && is_constant && number > 0 && !(number & (number - 1))) {
    *vectorizes = true;
    return whole;
  }
  if (!is_native) return emulated;
  if (shape->opcode == GCC_OP_MIN || shape->opcode == GCC_OP_MAX)
    return (struct cycles){choice.scalar, whole.vector};
  return shape->opcode == GCC_OP_MULTIPLY ? whole_product : whole;
}

struct price price_of(const struct shape *shape) {
  if (!(shape->axes & axis_bit(AXIS_COLUMN)) || shape->kind == SHAPE_CARRIED)
    return (struct price){.vectorizes = true};
  if (shape->kind == SHAPE_ELEMENT)
    return shape->partition->ref
               ? price_of_access(gcc_vector_bytes() > 16 ? load : short_load, shape->partition)
               : priced(conversion, 8, gcc_type_bytes(shape->type));
  if (shape->opcode == GCC_OP_LOAD) return (struct price){.scalar = 2 * load.scalar};
  gcc_type from = shape->operands[shape->count - 1].shape->type, to = shape->type;
  if (gcc_type_kind(to) == GCC_TYPE_BOOLEAN) to = from;
  if (gcc_type_kind(from) == GCC_TYPE_BOOLEAN || shape->opcode == GCC_OP_SHIFT_LEFT ||
      shape->opcode == GCC_OP_SHIFT_RIGHT)
    from = to;
  unsigned in = gcc_type_bytes(from), out = gcc_type_bytes(to);
  bool vectorizes = gcc_operation_has_vector_form(shape->operation, from),
       is_real = gcc_type_kind(to) == GCC_TYPE_FLOAT;
  struct cycles cycles = floating;
  if (gcc_operation_function(shape->operation) == GCC_FUNCTION_PARENTHESES)
    cycles = (struct cycles){0};
  else if (shape->opcode == GCC_OP_CALL)
    cycles = cycles_of_call(shape, &vectorizes);
  else if (shape->opcode == GCC_OP_SELECT)
    cycles = choice;
  else if (shape->opcode == GCC_OP_CONVERT && !is_real)
    cycles = in == out ? (struct cycles){0} : resize;
  else if (from != to && (is_real || gcc_type_kind(from) == GCC_TYPE_FLOAT))
    cycles = conversion;
  else if (!is_real)
    cycles = cycles_of_whole(shape, &vectorizes);
  else if (shape->opcode == GCC_OP_DIVIDE)
    cycles = division;
  else if (shape->opcode == GCC_OP_MULTIPLY && gcc_vector_bytes() > 16)
    cycles = fused;
  struct price price = priced(cycles, in > out ? in : out,
                              gcc_type_kind(to) == GCC_TYPE_BOOLEAN ? 0
                              : in < out                            ? in
                                                                    : out);
  price.vectorizes &= vectorizes;
  if (is_real && (shape->opcode == GCC_OP_DIVIDE ||
                  gcc_operation_function(shape->operation) == GCC_FUNCTION_SQRT))
    price.dividing = price.vector;
  price.latency = price.dividing   ? DIVIDER_LATENCY
                  : !cycles.vector ? 0
                  : cycles.vector == floating.vector || cycles.vector == fused.vector
                      ? FLOATING_LATENCY
                      : SHORT_LATENCY;
  price.vectors =
      price.latency && gcc_vector_bytes() ? (double)(in > out ? in : out) / gcc_vector_bytes() : 0;
  return price;
}

struct price price_of_store(const struct store *stored) {
  struct price price = price_of_access(store, stored->partition);
  if (!stored->condition.shape) return price;
  /* Masked stores come with the wider vectors, and are slow. */
  price.vectorizes &= gcc_vector_bytes() > 16 && gcc_type_bytes(stored->partition->type) >= 4;
  price.scalar += choice.scalar;
  price.vector *= 4;
  return price;
}

struct price price_of_buffer_load(gcc_type type) {
  return priced_for(buffer_load, type);
}
struct price price_of_buffer_store(gcc_type type) {
  return priced_for(buffer_store, type);
}
struct price price_of_alternate_load(gcc_type type, bool is_shared) {
  unsigned shuffles = gcc_type_bytes(type) >= 4 ? 1 : 3;
  return priced_for((struct cycles){0, (is_shared ? 1 : 2) * load.vector + shuffles * slide.vector},
                    type);
}
struct price price_of_slide(gcc_type type) {
  return priced_for(slide, type);
}
struct price price_of_loop(void) {
  return priced((struct cycles){2 * whole.scalar, 0}, 1, 0);
}
double cost_of_rotation(void) { return 0.15; }

/* Zero unless the rows are short. */
static unsigned short_row(const struct nest *nest) {
  int64_t trips = 0;
  bool is_known = polynomial_is_constant(nest->loops[AXIS_COLUMN].trips, &trips) && trips > 0;
  if (!is_known) return nest->short_columns;
  return trips < TYPICAL_ROW ? (unsigned)trips * nest->channels : 0;
}

double cost_of_starting_loop(const struct nest *nest) {
  return (double)LOOP_START / (short_row(nest) ? short_row(nest) : TYPICAL_ROW);
}

double cost_of_waiting(double cycles, double vectors) { return cycles * vectors / WAITING_ROOM; }

double cost_by_lanes(struct price price, unsigned operands) {
  return price.scalar + shuffle.vector +
         operands * (shuffle.vector + buffer_load.vector + buffer_store.vector);
}

double cost_of_spills(double vectors, double pointers) {
  return vectors * (buffer_load.vector + buffer_store.vector) + pointers * load.scalar;
}

double cost_of_vector_loop(const struct nest *nest, unsigned lanes, double each, double first) {
  unsigned columns = short_row(nest), lacking = -columns % lanes;
  if (!columns) return each + cost_of_starting_loop(nest) + 2 * first / (TYPICAL_ROW + 8 * lanes);
  if (columns < lanes) return INT32_MAX;
  return cost_of_starting_loop(nest) +
         (each * (columns + lacking) + first * (lacking ? 2 : 1)) / columns;
}

double price_in_vectors(struct price price) {
  double others = price.vector - price.dividing, dividing = price.dividing + exposed_share * others;
  return dividing > others ? dividing : others;
}

void price_add(struct price *sum, struct price price) {
  sum->scalar += price.scalar;
  sum->vector += price.vector;
  sum->dividing += price.dividing;

  sum->vectorizes &= price.vectorizes;
  if (price.narrowest && (!sum->narrowest || price.narrowest < sum->narrowest))
    sum->narrowest = price.narrowest;
}
