#include "plugin/words.h"

#include <string.h>

#include "plugin/gcc/host.h"

void words_append(struct arena *arena, struct words *words, const char *word) {
  VECTOR_PUSH(arena, *words, word);
}

/* Not tolower, which depends on the locale. */
static char lower_case(char letter) {
  if (letter >= 'A' && letter <= 'Z') return (char)(letter - 'A' + 'a');
  return letter;
}

struct words words_split(struct arena *arena, const char *text) {
  static const char separators[] = ", \t\r\n";
  struct words words = {0};
  for (text += strspn(text, separators); *text; text += strspn(text, separators)) {
    size_t length = strcspn(text, separators);
    char *word = arena_format(arena, "%.*s", (int)length, text);
    for (char *letter = word; *letter; letter++) *letter = lower_case(*letter);
    words_append(arena, &words, word);
    text += length;
  }
  return words;
}

bool words_contain(const struct words *words, const char *word) {
  FOR_EACH (known, *words) {
    size_t same = 0;
    while (word[same] && lower_case(word[same]) == (*known)[same]) same++;
    if (!word[same] && !(*known)[same]) return true;
  }
  return false;
}

const char *words_join(struct arena *arena, const struct words *words) {
  const char *text = "";
  for (unsigned i = 0; i < words->count; i++) {
    const char *separator = i + 1 == words->count ? " or " : ", ";
    text = arena_format(arena, "%s%s%s", text, i > 0 ? separator : "", words->items[i]);
  }
  return text;
}

const char *words_complain(struct arena *arena, const char *what, const char *word,
                           const struct words *choices) {
  const char *nearest = gcc_host_nearest_word(word, choices->items, choices->count);
  const char *link =
      nearest ? arena_format(arena, "did you mean '%s'? Choose from", nearest) : "choose from";
  return arena_format(arena, "unknown %s '%s'; %s %s", what, word, link,
                      words_join(arena, choices));
}
