bin_PROGRAMS = smooth
smooth_SOURCES = main.c smooth.c
AM_CFLAGS = $(REDELIM_CFLAGS)
AM_LDFLAGS = $(REDELIM_LIBS)
LDADD = -lm
