/* What the tests of pre and presr share. */
#ifndef PRE_TEST_H
#define PRE_TEST_H

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define CASE __attribute__((noipa))
#define EXPECT(condition) ((condition) ? (void)0 : abort())

/* Keeps an arm of a branch from being emptied or merged, and touches no memory. */
#define STEP(number) __asm__ volatile("" ::"i"(number))

static inline long page_size(void) { return sysconf(_SC_PAGESIZE); }

/* A page of zeros between two that fault. */
static inline void *fenced_page(void) {
  char *pages = (char *)mmap(0, 3 * page_size(), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  EXPECT(pages != MAP_FAILED &&
         !mprotect(pages + page_size(), page_size(), PROT_READ | PROT_WRITE));
  return pages + page_size();
}

#endif
