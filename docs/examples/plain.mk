CFLAGS += -O2 $(shell pkg-config --cflags redelim)
LDFLAGS += $(shell pkg-config --libs redelim)
LDLIBS += -lm

smooth: main.o smooth.o
main.o smooth.o: $(shell pkg-config --variable=plugin redelim)
