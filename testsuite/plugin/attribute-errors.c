/* A bad attribute is an error at its own line. */
#define REDELIM(...) __attribute__((redelim(__VA_ARGS__)))

REDELIM("no-gila") void a(void); /* { dg-error "unknown word 'no-gila'; did you mean 'no-glia'" } */
REDELIM("") void b(void);        /* { dg-error "expected a string of the words on, off, " } */
REDELIM(0) void c(void);         /* { dg-error "expected a string" } */
REDELIM() void d(void);          /* { dg-error "expected a string" } */
REDELIM("off") int e;            /* { dg-warning "applies only to functions" } */
