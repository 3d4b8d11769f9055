/* Terms as text. */
#include "gimple-passes/pre/terms.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "plugin/gcc/memory.h"
#include "plugin/gcc/source-text.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"
#include "plugin/support/numbers.h"

enum { MAX_DEPTH = 6 };

struct printer {
  struct terms *terms;
  bool for_user;
};

static const char *print(const struct printer *printer, const struct term *term, gcc_type type,
                         unsigned depth, bool is_operand);

/* The SSA name that the LENGTH characters at TEXT spell, if they do. */
static gcc_value name_spelled(const char *text, size_t length) {
  size_t digits = length;
  while (digits && isdigit((unsigned char)text[digits - 1])) digits--;
  if (!digits || digits == length || text[digits - 1] != '_') return NULL;
  unsigned long id = strtoul(text + digits, NULL, 10);
  gcc_value name = id < gcc_name_id_limit() ? gcc_name_with_id((unsigned)id) : NULL;
  return name && !strncmp(gcc_value_text(name), text, length) ? name : NULL;
}

/* "s_2(D)->window[_7]" as "s->window[i + 1]". */
static const char *print_fields(const struct printer *printer, const char *text, unsigned depth) {
  const char *result = "";
  while (*text) {
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_' ||
           (length && text[length] == '.' && isdigit((unsigned char)text[length + 1])))
      length++;
    gcc_value name = name_spelled(text, length);
    length = name ? strlen(gcc_value_text(name)) : length ? length : 1;
    const char *part = name ? print(printer, terms_value(printer->terms, name), NULL, depth + 1,
                                    text[length] != ']')
                            : arena_format(printer->terms->arena, "%.*s", (int)length, text);
    result = arena_format(printer->terms->arena, "%s%s", result, part);
    while (*text && length--) text++;
  }
  return result;
}

/* What NAME was assigned. A reference with fields keeps them; an address has only offsets. */
static const char *print_source(const struct printer *printer, gcc_value name, unsigned depth,
                                bool is_operand) {
  struct name_facts facts = *terms_facts(printer->terms, name);
  if (!facts.computes || facts.computes->kind == TERM_LEAF) return "...";
  const char *text = facts.reference ? gcc_ref_text(facts.reference) : "";
  if (!strstr(text, "MEM") && (strstr(text, "->") || (strchr(text, '.') && !strchr(text, '*'))))
    return print_fields(printer, text, depth);
  return print(printer, facts.computes, gcc_value_type(name), depth, is_operand);
}

static const char *print_leaf(const struct printer *printer, gcc_value value, unsigned depth,
                              bool is_operand) {
  if (!printer->for_user || !gcc_value_is_name(value)) return gcc_value_text(value);
  const char *name = gcc_value_user_name(value);
  return name ? name : print_source(printer, value, depth + 1, is_operand);
}

static const char *append_signed(struct arena *arena, const char *sum, bool is_negative,
                                 const char *part) {
  if (!*sum) return arena_format(arena, "%s%s", is_negative ? "-" : "", part);
  return arena_format(arena, "%s %c %s", sum, is_negative ? '-' : '+', part);
}

/* In elements of TYPE where they divide it, else in bytes. */
static const char *print_address(const struct printer *printer, const struct linear *form,
                                 gcc_type type, unsigned depth) {
  struct arena *arena = printer->terms->arena;
  int64_t unit = type && gcc_type_bytes(type) ? gcc_type_bytes(type) : 1;
  bool divides = form->offset % unit == 0;
  for (unsigned i = 0; i < form->count; i++) divides = divides && form->scales[i] % unit == 0;
  if (!divides) unit = 1;

  const char *index = "";
  for (unsigned i = 0; i < form->count; i++) {
    const char *atom = print(printer, form->atoms[i], NULL, depth + 1, true);
    uint64_t scale = magnitude_of(form->scales[i] / unit);
    if (scale != 1) atom = arena_format(arena, "%" PRIu64 " * %s", scale, atom);
    index = append_signed(arena, index, form->scales[i] < 0, atom);
  }
  if (form->offset || !form->count)
    index = append_signed(arena, index, form->offset < 0,
                          arena_format(arena, "%" PRIu64, magnitude_of(form->offset / unit)));
  const char *base = print(printer, form->base, NULL, depth + 1, true);
  if (!printer->for_user || !divides) return arena_format(arena, "*(%s + %s)", base, index);
  if (*base == '&' && !form->count && !form->offset) return base + 1;
  return arena_format(arena, "%s[%s]", base + (*base == '&'), index);
}

static const char *print_operation(const struct printer *printer, const struct term *term,
                                   unsigned depth, bool is_operand) {
  struct arena *arena = printer->terms->arena;
  const struct gcc_expression *model = term->model;
  if (printer->for_user && depth && gcc_operation_opcode(model->operation) == GCC_OP_CONVERT)
    return print(printer, term->operands[0], NULL, depth, is_operand);
  const char *name = gcc_operation_text(model->operation);
  bool is_symbol = *name && !isalpha((unsigned char)*name) && *name != '_';
  /* The names of GCC's own operations mean nothing to the user. */
  if (printer->for_user && !is_symbol && gcc_operation_opcode(model->operation) == GCC_OP_OTHER)
    return "...";
  if (is_symbol && model->count == 1)
    return arena_format(arena, "%s%s", name,
                        print(printer, term->operands[0], NULL, depth + 1, true));
  if (is_symbol && model->count == 2) {
    const char *left = print(printer, term->operands[0], NULL, depth + 1, true);
    const char *right = print(printer, term->operands[1], NULL, depth + 1, true);
    if (!strcmp(name, "+") && *right == '-') {
      name = "-";
      right++;
    }
    return arena_format(arena, is_operand ? "(%s %s %s)" : "%s %s %s", left, name, right);
  }
  const char *arguments = "";
  for (unsigned i = 0; i < model->count; i++)
    arguments = arena_format(arena, "%s%s%s", arguments, i ? ", " : "",
                             print(printer, term->operands[i], NULL, depth + 1, false));
  return arena_format(arena, "%s(%s)", name, arguments);
}

static const char *print(const struct printer *printer, const struct term *term, gcc_type type,
                         unsigned depth, bool is_operand) {
  if (depth > MAX_DEPTH) return "...";
  switch (term->kind) {
  case TERM_LEAF: return print_leaf(printer, term->leaf, depth, is_operand);
  case TERM_ADDRESS: return print_address(printer, term->linear, type, depth);
  case TERM_OPERATION: return print_operation(printer, term, depth, is_operand);
  }
  return "";
}

const char *describe_for_dump(struct terms *terms, const struct term *term) {
  return print(&(struct printer){terms, false}, term, NULL, 0, false);
}

const char *describe_for_user(struct terms *terms, gcc_value result) {
  return print_source(&(struct printer){terms, true}, result, 0, false);
}
