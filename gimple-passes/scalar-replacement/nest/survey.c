/* Whether a refused loop is worth a remark: a reading that steps over whatever it cannot understand
   shows if any array is read at neighbouring places. What it describes means nothing. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/memory.h"
#include "plugin/gcc/ssa.h"

bool survey_forgives(struct reader *reader) {
  if (!reader->surveys || reader->nest->is_too_large) return false;
  reader->nest->refusal = NULL;
  return true;
}

void survey_statement(struct reader *reader, gcc_stmt stmt) {
  gcc_value name = gcc_stmt_result(stmt);
  if (!name) return;
  if (gcc_stmt_loaded(stmt)) read_load(reader, gcc_stmt_loaded(stmt));
  struct instance unknown =
      shape_carried(reader->shapes, name, 0, gcc_value_type(name), (1U << AXES) - 1);
  symbolic_bind(reader, name, symbolic_data(reader, unknown));
  survey_forgives(reader);
}
