/* Chained hashing in the arena rather than libiberty's hashtab: the newest entry always heads its
   chain, so unwinding an optimistic iteration is a pop, and nothing needs freeing. */
#include "gimple-passes/value-numbering/table.h"

#include <string.h>

enum { FIRST_BUCKETS = 64, SHORT_KEY = 2 };

struct entry {
  struct value_key key;
  value_number number;
  uint32_t hash;
  struct entry *older;
  value_number operands[]; /* Room for SHORT_KEY at least, so that it can be used again. */
};

struct value_table {
  struct arena *arena;
  VECTOR(struct entry *) entries;
  VECTOR(struct entry *) makers; /* By number. */
  struct entry **buckets;
  unsigned bucket_count;
  struct entry *spare; /* A list of those that were unwound. */
};

static uint64_t mix(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
  return hash ^ hash >> 29;
}

static uint32_t hash_key(const struct value_key *key) {
  uint64_t hash = mix(mix(0, (uintptr_t)key->operation), (uintptr_t)key->subject);
  hash = mix(hash, (uint64_t)key->tag);
  for (unsigned i = 0; i < key->count; i++) hash = mix(hash, key->operands[i].id);
  return (uint32_t)hash;
}

static bool same_key(const struct value_key *a, const struct value_key *b) {
  return a->operation == b->operation && a->subject == b->subject && a->tag == b->tag &&
         a->count == b->count &&
         (!a->count || !memcmp(a->operands, b->operands, a->count * sizeof(value_number)));
}

static struct entry **bucket(const struct value_table *table, uint32_t hash) {
  return &table->buckets[hash & (table->bucket_count - 1)];
}

static void chain(struct value_table *table, struct entry *entry) {
  entry->older = *bucket(table, entry->hash);
  *bucket(table, entry->hash) = entry;
}

static void rehash(struct value_table *table, unsigned bucket_count) {
  table->bucket_count = bucket_count;
  table->buckets = ARENA_NEW(table->arena, struct entry *, bucket_count);
  FOR_EACH (entry, table->entries) chain(table, *entry);
}

static struct entry *new_entry(struct value_table *table, unsigned count) {
  struct entry *entry = count <= SHORT_KEY ? table->spare : NULL;
  if (entry) {
    table->spare = entry->older;
    return entry;
  }
  size_t room = count < SHORT_KEY ? SHORT_KEY : count;
  return arena_allocate(table->arena, 1, sizeof *entry + room * sizeof(value_number));
}

static struct entry *insert(struct value_table *table, const struct value_key *key, uint32_t hash,
                            value_number number) {
  if (table->entries.count == 2 * table->bucket_count) rehash(table, 4 * table->bucket_count);
  struct entry *entry = new_entry(table, key->count);
  *entry = (struct entry){.key = *key, .number = number, .hash = hash};
  for (unsigned i = 0; i < key->count; i++) entry->operands[i] = key->operands[i];
  entry->key.operands = entry->operands;
  chain(table, entry);
  VECTOR_PUSH(table->arena, table->entries, entry);
  return entry;
}

struct value_table *value_table_create(struct arena *arena) {
  struct value_table *table = ARENA_NEW(arena, struct value_table, 1);
  table->arena = arena;
  VECTOR_PUSH(arena, table->makers, NULL);
  rehash(table, FIRST_BUCKETS);
  return table;
}

unsigned value_table_limit(const struct value_table *table) { return table->makers.count; }

static value_number find(const struct value_table *table, const struct value_key *key,
                         uint32_t hash) {
  for (const struct entry *entry = *bucket(table, hash); entry; entry = entry->older)
    if (entry->hash == hash && same_key(&entry->key, key)) return entry->number;
  return (value_number){0};
}

value_number value_table_find(const struct value_table *table, const struct value_key *key) {
  return find(table, key, hash_key(key));
}

value_number value_table_intern(struct value_table *table, const struct value_key *key) {
  uint32_t hash = hash_key(key);
  value_number number = find(table, key, hash);
  if (number.id) return number;
  number.id = table->makers.count;
  struct entry *maker = insert(table, key, hash, number);
  VECTOR_PUSH(table->arena, table->makers, maker);
  return number;
}

value_number value_table_leaf(struct value_table *table, gcc_value value) {
  return value_table_intern(table, &(struct value_key){.subject = value});
}

void value_table_alias(struct value_table *table, const struct value_key *key,
                       value_number number) {
  insert(table, key, hash_key(key), number);
}

const struct value_key *value_table_key(const struct value_table *table, value_number number) {
  return &table->makers.items[number.id]->key;
}

value_mark value_table_mark(const struct value_table *table) {
  return (value_mark){table->entries.count, table->makers.count};
}

void value_table_unwind(struct value_table *table, value_mark mark) {
  while (table->entries.count > mark.entries) {
    struct entry *entry = table->entries.items[--table->entries.count];
    *bucket(table, entry->hash) = entry->older;
    entry->older = table->spare;
    table->spare = entry;
  }
  table->makers.count = mark.numbers;
}
