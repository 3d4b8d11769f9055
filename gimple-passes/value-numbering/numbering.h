/* What the steps of the vn pass share. vn.c tells how they fit together. */
#ifndef REDELIM_VN_NUMBERING_H
#define REDELIM_VN_NUMBERING_H

#include "gimple-passes/value-numbering/table.h"
#include "plugin/gcc/access.h"
#include "plugin/gcc/cfg.h"
#include "plugin/gcc/operation.h"
#include "plugin/gcc/ssa.h"
#include "plugin/pass.h"
#include "plugin/support/map.h"

enum vn_scope { VN_LOCAL, VN_DOMINATOR, VN_SCC };

/* The tags of keys that are no operation. Addresses and places have keys of their own. */
enum vn_tag {
  VN_LEAF,        /* A constant, or a name that equals nothing else. */
  VN_MERGE,       /* A block and what arrives on each of its edges. */
  VN_READ,        /* A type, a place and a state of memory: what a load finds. */
  VN_REINTERPRET, /* A type and a value of the same size. */
  VN_PRODUCT,     /* An index and a row length. */
  VN_OWN          /* Plus the id of an object: like VN_READ, but for that object alone. */
};

/* One pass over a region. What a sweep found counts only while it runs, or once it is confirmed. */
typedef struct {
  unsigned id;
} vn_sweep;

/* Values that meet at the top of a block: a phi, or the contents of a memory object. */
struct vn_merge {
  gcc_stmt phi;
  struct vn_object *object; /* NULL for a scalar. */
  value_number *arguments;  /* Those of back edges come from the end of the last sweep. */
  value_number value, key;
  struct vn_merge *twin; /* The merge whose value it takes. */
  vn_sweep sweep;
  bool is_trivial; /* It takes the value that enters the block. */
  bool varies;     /* A back edge has been seen to bring another. */
};

/* Where an object lies. Two with the same address can overlap only if these bits do. */
struct vn_extent {
  value_number address;
  int64_t bit_offset;
  unsigned bits;
};

/* What one reference, or one pure call, reads. Identical references share an object. */
struct vn_object {
  struct vn_site *first; /* The first statement to name it. */
  gcc_ref ref;           /* NULL for a call. */
  gcc_access access;
  gcc_access in_cycles; /* The same, for questions about a statement that can run again. */
  struct gcc_place shape;
  unsigned id;
  unsigned credit;    /* How many more definitions of memory it may look at. */
  vn_sweep sweep;     /* In which the rest was numbered. */
  value_number place; /* The same for two objects only if they are the same bits. */
  struct vn_extent extent;
  unsigned home; /* The rank of the block from which its address is known. */
};

/* An object just after one definition of memory: a name of the paper's SSA form for M-lists. */
struct vn_state {
  struct vn_object *object;
  gcc_value memory;
  struct vn_merge *merge;
  struct vn_state *next_in_bucket;
  value_number contents;
  vn_sweep sweep;
  enum { VN_UNASKED, VN_SPARED, VN_CLOBBERED } oracle;
  bool is_modified; /* The object is on the M-def list of this definition. */
};

enum vn_site_kind { VN_PHI, VN_OPERATION, VN_LOAD, VN_PURE_CALL, VN_STORE };

/* A statement that may turn out to be redundant. */
struct vn_site {
  enum vn_site_kind kind;
  gcc_stmt stmt;
  gcc_block block;
  gcc_value name; /* Its result, or what it stores. */
  value_number value;
  const struct gcc_expression *expression;
  struct vn_object *object;
  struct vn_merge *merge;
  bool is_idle; /* A store that leaves memory as it was. */
  bool is_removed;
};

struct vn_block {
  gcc_block block;
  unsigned first_site, site_limit;
  bool starts_region; /* A region is a strongly connected component of the flow graph. */
  bool has_back_edge;
  bool is_in_cycle;
};

struct vn_facts {
  unsigned home;              /* The rank of the last block to define something it depends on. */
  bool is_stored;             /* A store has had this place, or this value. */
  struct vn_merge *merge;     /* Which made this value, or owns this VN_MERGE key. */
  const struct vn_site *load; /* One that yields this value. */
};

struct vn {
  struct pass_run *run;
  enum vn_scope scope;
  unsigned iteration_limit, walk_limit, query_limit;

  /* A block's rank is its index here: the entry, then region after region, each in reverse
     postorder. An edge that does not raise the rank is a back edge. */
  VECTOR(struct vn_block) blocks;
  unsigned *ranks; /* By block id. */
  VECTOR(struct vn_site) sites;
  struct vn_site **site_of; /* By the id of its result, or of the memory that a store leaves. */
  unsigned name_limit;

  struct value_table *values;
  VECTOR(struct vn_facts) facts; /* By value number. */

  VECTOR(struct vn_object *) objects;
  struct vn_state **buckets; /* States, hashed by their name of memory and their object. */
  unsigned bucket_count;
  VECTOR(struct vn_state *) states;

  vn_sweep sweep;
  VECTOR(bool) sweep_counts; /* By sweep. */
  bool is_optimistic;
  VECTOR(struct vn_merge *) assumptions; /* The merges with back edges that this sweep numbered. */
};

static inline unsigned vn_rank(const struct vn *vn, gcc_block block) {
  return vn->ranks[gcc_block_id(block)];
}

static inline bool vn_is_back_edge(const struct vn *vn, gcc_block block, unsigned pred_index) {
  return vn_rank(vn, gcc_edge_source(gcc_block_pred(block, pred_index))) >= vn_rank(vn, block);
}

static inline bool vn_sweep_counts(const struct vn *vn, vn_sweep sweep) {
  return vn->sweep_counts.items[sweep.id];
}

static inline struct vn_site *vn_site_of(const struct vn *vn, gcc_value value) {
  if (!gcc_value_is_name(value) || gcc_name_id(value) >= vn->name_limit) return NULL;
  return vn->site_of[gcc_name_id(value)];
}

/* regions.c. False if some block cannot be reached. */
bool vn_find_regions(struct vn *vn);

/* sites.c */
void vn_collect_sites(struct vn *vn);

/* fixed-point.c */
void vn_number_function(struct vn *vn);

/* values.c. The facts move when a new value is asked for. */
struct vn_facts *vn_facts(struct vn *vn, value_number value);
value_number vn_intern(struct vn *vn, const struct value_key *key);
value_number vn_leaf(struct vn *vn, gcc_value value);
value_number vn_operand(struct vn *vn, gcc_value operand, gcc_block user);
gcc_value vn_leaf_of(const struct vn *vn, value_number value); /* NULL unless it is a leaf. */
bool vn_integer_of(const struct vn *vn, value_number value, int64_t *number);
bool vn_has_tag(const struct vn *vn, value_number value, enum vn_tag tag);
gcc_type vn_type_of(const struct vn *vn, value_number value);

/* identities.c */
value_number vn_number_operation(struct vn *vn, const struct vn_site *site);

/* merges.c. The caller has numbered the arguments of forward edges. */
struct vn_merge *vn_new_merge(struct vn *vn, gcc_stmt phi, struct vn_object *object);
value_number vn_number_merge(struct vn *vn, struct vn_merge *merge);
value_number vn_number_phi(struct vn *vn, const struct vn_site *site);
bool vn_confirm_assumptions(struct vn *vn);

/* places.c */
void vn_note_operand(struct vn *vn, struct vn_object *object, value_number operand);
void vn_number_place(struct vn *vn, struct vn_object *object);

/* memory.c */
value_number vn_contents(struct vn *vn, struct vn_object *object, gcc_value memory);
/* For a merge at MEMORY that equals nothing else. */
value_number vn_merged_contents(struct vn *vn, const struct vn_object *object, gcc_value memory);
value_number vn_number_read(struct vn *vn, const struct vn_site *site);
void vn_number_store(struct vn *vn, struct vn_site *site);

/* removal.c. Returns whether it changed the function. */
bool vn_remove_redundancies(struct vn *vn);

/* dump.c */
const char *vn_site_noun(const struct vn_site *site);
void vn_dump_tables(struct vn *vn);

#endif
