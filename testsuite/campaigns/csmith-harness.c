/* Runs Csmith's programs: `csmith-harness MILLISECONDS SEED...` calls each run_SEED and prints the
   seed, then the program's checksum or the signal that stopped it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

static sigjmp_buf escape;

static void on_signal(int signal) { siglongjmp(escape, signal); }

static void set_timer(long milliseconds) {
  struct itimerval timer = {.it_value = {milliseconds / 1000, milliseconds % 1000 * 1000}};
  setitimer(ITIMER_VIRTUAL, &timer, NULL);
}

static void run_program(void (*run)(void), long milliseconds) {
  int signal = sigsetjmp(escape, 1);
  if (signal == 0) {
    set_timer(milliseconds);
    run();
  }
  set_timer(0);
  if (signal != 0) puts(strsignal(signal));
  fflush(stdout);
}

int main(int argc, char **argv) {
  const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGVTALRM};
  struct sigaction action = {.sa_handler = on_signal};
  for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
    sigaction(signals[i], &action, NULL);

  for (int i = 2; i < argc; i++) {
    char name[64];
    snprintf(name, sizeof name, "run_%s", argv[i]);
    void (*run)(void) = (void (*)(void))dlsym(RTLD_DEFAULT, name);
    if (!run) {
      fprintf(stderr, "csmith-harness: no function %s\n", name);
      return 2;
    }
    printf("%s ", argv[i]);
    run_program(run, strtol(argv[1], NULL, 10));
  }
  return 0;
}
