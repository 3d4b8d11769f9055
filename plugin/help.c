#include "plugin/help.h"

#include <string.h>

#include "plugin/options.h"
#include "plugin/version.h"

enum { WIDTH = 72 };

struct text {
  struct arena *arena;
  VECTOR(char) letters;
};

static void add_letters(struct text *text, const char *letters, size_t count) {
  for (size_t i = 0; i < count; i++) VECTOR_PUSH(text->arena, text->letters, letters[i]);
}

static void add(struct text *text, const char *words) { add_letters(text, words, strlen(words)); }

/* How much of WORDS goes on the next line. */
static size_t line_length(const char *words) {
  if (strlen(words) <= WIDTH) return strlen(words);
  size_t length = WIDTH;
  while (length > 0 && words[length] != ' ') length--;
  return length > 0 ? length : strcspn(words, " ");
}

/* TERM on a line of its own, and MEANING wrapped below it. */
static void add_entry(struct text *text, const char *term, const char *meaning) {
  add(text, arena_format(text->arena, "  %s\n", term));
  while (*meaning) {
    size_t length = line_length(meaning);
    add(text, "      ");
    add_letters(text, meaning, length);
    add(text, "\n");
    meaning += length + strspn(meaning + length, " ");
  }
}

/* Descriptions come with or without a capital and a full stop. */
static const char *as_sentence(struct arena *arena, const char *phrase) {
  char *sentence =
      arena_format(arena, "%s%s", phrase, phrase[strlen(phrase) - 1] == '.' ? "" : ".");
  if (*sentence >= 'a' && *sentence <= 'z') *sentence = (char)(*sentence - 'a' + 'A');
  return sentence;
}

static const char *value_syntax(const struct option *option) {
  switch (option->kind) {
  case OPTION_FLAG: return "";
  case OPTION_PASSES: return "=PASSES";
  case OPTION_FUNCTIONS: return "=NAMES:WORDS";
  case OPTION_CHOICE: return "=WORD";
  case OPTION_NUMBER: break;
  }
  return option->if_bare ? "[=N]" : "=N";
}

static const char *range_and_default(struct arena *arena, const struct option *option) {
  if (!option->tuning) return "";
  int initial = option->tuning->initial;
  if (option->kind == OPTION_CHOICE)
    return arena_format(arena, " One of %s; default %s.", words_join(arena, &option->choices),
                        option->choices.items[initial]);
  return arena_format(arena, " From %d to %d; default %d.", option->least, option->most, initial);
}

static void add_options(struct text *text, struct option_table table, bool tuning) {
  struct arena *arena = text->arena;
  FOR_EACH (option, table) {
    if ((option->tuning != NULL) != tuning) continue;
    add_entry(text, arena_format(arena, OPTION_PREFIX "%s%s", option->name, value_syntax(option)),
              arena_format(arena, "%s%s", as_sentence(arena, option->help),
                           range_and_default(arena, option)));
  }
}

const char *help_text(struct arena *arena) {
  struct text text = {.arena = arena};
  struct option_table table = options_table(arena);
  add(&text, "redelim " REDELIM_VERSION " removes redundant computation, at -O1 and above.\n"
             "Add -fopt-info to see what it did, and -fopt-info-missed for what it did not.\n"
             "PASSES is a list of pass names, separated by commas, or 'all'.\n"
             "\nPasses:\n");
  for (unsigned i = 0; i < PASS_COUNT; i++)
    add_entry(&text, pass_table[i].pass->name, as_sentence(arena, pass_table[i].pass->summary));
  add(&text, "\nOptions:\n");
  add_options(&text, table, false);
  add(&text, "\nTuning:\n");
  add_options(&text, table, true);
  add(&text, "\nIn C and C++ source:\n");
  add_entry(&text, "__attribute__((redelim(\"WORDS\")))",
            "Chooses the passes for one function, overriding the command line. The words apply in "
            "order: on, off, PASS or no-PASS.");
  add_entry(&text, "__REDELIM__",
            "Defined while the plugin is loaded, as major * 10000 + minor * 100 + patch.");
  VECTOR_PUSH(arena, text.letters, '\0');
  return text.letters.items;
}
