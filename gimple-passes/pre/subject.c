/* These passes run late, when GCC has renamed, flattened and vectorized much of what the user
   wrote. So a term is spelled out only in words that its source line has too. Otherwise the remark
   quotes the source, and says what kind of thing in it is meant. */
#include "gimple-passes/pre/subject.h"

#include <ctype.h>
#include <string.h>

#include "plugin/gcc/memory.h"
#include "plugin/gcc/source-text.h"
#include "plugin/gcc/ssa.h"

enum { MOST_USERS = 4 };

/* A load or a call that GCC has moved or merged loses its location, but is still the user's. */
gcc_stmt subject_statement(gcc_stmt stmt) {
  if (gcc_location_is_known(gcc_stmt_location(stmt)) ||
      (gcc_stmt_kind(stmt) != GCC_STMT_CALL && !gcc_stmt_loaded(stmt)))
    return stmt;
  gcc_stmt users[MOST_USERS], first = stmt;
  unsigned count = gcc_name_users(gcc_stmt_result(stmt), users, MOST_USERS);
  for (unsigned i = 0; count <= MOST_USERS && i < count; i++) {
    gcc_location location = gcc_stmt_location(users[i]);
    if (gcc_location_is_known(location) &&
        (first == stmt ||
         gcc_location_line(location) < gcc_location_line(gcc_stmt_location(first))))
      first = users[i];
  }
  return first;
}

static size_t word_length(const char *text) {
  size_t length = 0;
  /* Names may be in UTF-8. */
  while (isalnum((unsigned char)text[length]) || text[length] == '_' || text[length] & 0x80)
    length++;
  return length;
}

static size_t token_length(const char *text) { return word_length(text) ? word_length(text) : 1; }

static bool has_token(const char *line, const char *token) {
  size_t length = token_length(token);
  for (; *line; line += token_length(line))
    if (token_length(line) == length && !strncmp(line, token, length)) return true;
  return false;
}

static bool is_in_words_of(const char *text, const char *line) {
  if (strstr(text, "...")) return false;
  for (; *text; text += token_length(text))
    if (!strchr(" ()", *text) && !has_token(line, text)) return false;
  return true;
}

/* Past the brackets that open at TEXT. */
static const char *skip_brackets(const char *text) {
  unsigned depth = 0;
  do {
    depth += *text == '(' || *text == '[';
    depth -= *text == ')' || *text == ']';
  } while (*++text && depth);
  return text;
}

/* Such as a[i][j].next->count. */
static bool is_one_reference(const char *text) {
  const char *rest = text + word_length(text);
  if (rest == text || !*rest) return false;
  while (*rest == '[' || *rest == '.' || !strncmp(rest, "->", 2)) {
    const char *field = rest + (*rest == '.' ? 1 : 2);
    rest = *rest == '[' ? skip_brackets(rest) : field + word_length(field);
  }
  return !*rest;
}

static bool is_one_call(const char *text) {
  const char *rest = text + word_length(text);
  while (!strncmp(rest, "::", 2)) rest += 2 + word_length(rest + 2);
  return rest != text && *rest == '(' && !*skip_brackets(rest);
}

static const char *kind_of(const struct term *term) {
  if (term->kind == TERM_ADDRESS) return "a load";
  switch (gcc_operation_opcode(term->model->operation)) {
  case GCC_OP_CALL: return "a call";
  case GCC_OP_CONVERT: return "a conversion";
  case GCC_OP_ADD:
  case GCC_OP_SUBTRACT: return "a sum";
  case GCC_OP_MULTIPLY: return "a product";
  case GCC_OP_DIVIDE: return "a quotient";
  case GCC_OP_POINTER_ADD: return "an address";
  default: return "a value";
  }
}

const char *subject_text(struct query *query, gcc_stmt spoken_of) {
  const struct site *site = query->site;
  struct gcc_source source = gcc_location_source(gcc_stmt_location(spoken_of));
  if (!*source.line) return kind_of(query->term);
  const char *quote = pass_quote(query->run, spoken_of);
  if (source.length &&
      (query_is_load(query) ? is_one_reference(quote)
                            : gcc_stmt_kind(site->stmt) == GCC_STMT_CALL && is_one_call(quote)))
    return quote;
  const char *text = describe_for_user(query->terms, site->result);
  if (is_in_words_of(text, source.line)) return text;
  return arena_format(query->run->arena, "%s in '%s'", kind_of(query->term), quote);
}
