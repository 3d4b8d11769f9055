project('smooth', 'c', default_options: ['buildtype=release'])

libm = meson.get_compiler('c').find_library('m')
executable('smooth', 'main.c', 'smooth.c', dependencies: [dependency('redelim'), libm])
