/* The data-flow equations give the thesis's placements, and a correct one on any graph. */
/* sources: rtl-passes/equations.c */
#include "rtl-passes/equations.h"

#include "testsuite/unit/check.h"

enum { NODE_LIMIT = 96, DEGREE_LIMIT = 16 };

struct flow {
  struct site sites[NODE_LIMIT];
  struct site *predecessors[NODE_LIMIT][DEGREE_LIMIT], *successors[NODE_LIMIT][DEGREE_LIMIT];
  unsigned count;
};

/* '.' does nothing, 'L' is the load, 'K' changes its address, 'P' is `p = *p`, 'b' reads another
   array, a digit reads the load's array that closely, and 'v' does so and vouches for the load. */
static unsigned add_node(struct flow *flow, char kind) {
  bool is_digit = kind >= '1' && kind <= '9';
  unsigned index = flow->count++;
  CHECK(index < NODE_LIMIT);
  flow->sites[index] = (struct site){
      .predecessors = flow->predecessors[index],
      .successors = flow->successors[index],
      .is_same = kind == 'L' || kind == 'P',
      .is_transparent = kind != 'K' && kind != 'P',
      .is_reference = kind != '.' && kind != 'K',
      .vouches = kind == 'v',
      .closeness = is_digit ? (unsigned)(kind - '0') : kind == 'v',
  };
  return index;
}

static void add_edge(struct flow *flow, unsigned from, unsigned to) {
  struct site *source = &flow->sites[from], *target = &flow->sites[to];
  CHECK(source->successor_count < DEGREE_LIMIT && target->predecessor_count < DEGREE_LIMIT);
  source->successors[source->successor_count++] = target;
  target->predecessors[target->predecessor_count++] = source;
}

static bool solve(struct flow *flow) {
  struct site *order[NODE_LIMIT];
  for (unsigned i = 0; i < flow->count; i++) {
    order[i] = &flow->sites[i];
    order[i]->is_entered = i == 0 || order[i]->predecessor_count == 0;
    order[i]->is_left = order[i]->successor_count == 0;
  }
  return glia_solve_equations(order, flow->count);
}

/* EDGES is pairs of node numbers, or null for a straight line. EXPECTED has 'I' for Insert, 'R' for
   Replace and 'B' for both. */
static void expect(const char *nodes, const char *edges, const char *expected) {
  struct flow flow = {0};
  for (const char *kind = nodes; *kind; kind++) add_node(&flow, *kind);
  for (unsigned i = 1; !edges && i < flow.count; i++) add_edge(&flow, i - 1, i);
  for (; edges && *edges; edges += edges[2] ? 3 : 2)
    add_edge(&flow, (unsigned)(edges[0] - '0'), (unsigned)(edges[1] - '0'));
  solve(&flow);
  for (unsigned i = 0; i < flow.count; i++)
    CHECK_EQUAL(".IRB"[flow.sites[i].inserts + 2 * flow.sites[i].replaces], expected[i]);
}

static void test_figures(void) {
  expect("...L.L", "01 02 23 24 35 45", "...BIR"); /* 2.12 */
  expect(".L.L", "01 02 13 23", ".BIR");           /* 5.4 */
  expect("vb.L", "01 12 13", ".I.R");              /* 5.5 */
  expect("1b.L", "01 12 13", "....");              /* the same, if the load could fault */
  expect("..1bL", "01 02 23 34", "...IR");         /* 5.6 */
  expect("21bL", NULL, ".I.R");                    /* 5.7 */
  expect("11bL", NULL, "..IR");                    /* the same without dimensions */
}

static void test_departures(void) {
  expect("1b1L", NULL, "....");               /* already behind as close a reference */
  expect("1b2bL", NULL, "...IR");             /* the closest wins, not the first */
  expect("1bKbL", NULL, ".....");             /* the address is not known yet */
  expect("PL", NULL, "..");                   /* `p = *p` makes nothing available */
  expect("..L.", "01 12 23 31", "I.R.");      /* out of a loop that is sure to run it */
  expect("1b..L", "01 12 23 32 24", "....."); /* but not over one that may never end */
}

/* Follows a random path and checks the temporary at each use. */
static void walk(const struct flow *flow, uint64_t *random, bool speculates) {
  enum { STEPS = 200 };
  bool holds_value = false, is_proved = false, is_owed = false;
  int saved = 0;
  const struct site *site = &flow->sites[0];
  for (unsigned step = 0; step < STEPS; step++) {
    if (site->inserts) {
      holds_value = true;
      is_owed |= !is_proved;
      saved--;
    }
    if (site->replaces) {
      CHECK(site->is_same && holds_value);
      saved++;
    }
    if (site->is_same) is_owed = false;
    if (!site->is_transparent) {
      CHECK(!is_owed);
      holds_value = is_proved = false;
    }
    is_proved |= site->vouches || (site->is_same && site->is_transparent);
    if (site->successor_count == 0) {
      CHECK(!is_owed && (speculates || saved >= 0));
      return;
    }
    site = site->successors[random_below(random, site->successor_count)];
  }
}

static void test_random_graph(uint64_t *random, bool speculates, unsigned *moved) {
  enum { WALKS = 30, MOST_NODES = 12 };
  struct flow flow = {0};
  unsigned count = 3 + random_below(random, MOST_NODES);
  for (unsigned i = 0; i < count; i++)
    add_node(&flow, "...LLLKPbb123v"[random_below(random, 13 + speculates)]);
  /* Every edge gets an empty node, so none is critical. */
  for (unsigned from = 0; from + 1 < count; from++)
    for (unsigned arm = 0, arms = 1 + random_below(random, 2); arm < arms; arm++) {
      unsigned between = add_node(&flow, '.');
      add_edge(&flow, from, between);
      add_edge(&flow, between, arm ? 1 + random_below(random, count - 1) : from + 1);
    }
  *moved += solve(&flow);
  for (unsigned i = 0; i < WALKS; i++) walk(&flow, random, speculates);
}

int main(void) {
  enum { GRAPHS = 6000 };
  test_figures();
  test_departures();
  uint64_t random = 1;
  unsigned moved = 0;
  for (unsigned i = 0; i < GRAPHS; i++) test_random_graph(&random, i % 2, &moved);
  CHECK(moved > GRAPHS / 4);
  return 0;
}
