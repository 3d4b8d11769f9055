# find_package(redelim) defines the target redelim::redelim and the variable redelim_PLUGIN.
# Linking with the target compiles and links with the plugin that was built for the project's GCC.

function(_redelim_find_plugin)
  set(redelim_FOUND FALSE PARENT_SCOPE)
  foreach(language C CXX Fortran)
    if(CMAKE_${language}_COMPILER_ID STREQUAL "GNU" AND NOT DEFINED machine)
      set(compiler "${CMAKE_${language}_COMPILER}")
      separate_arguments(arguments UNIX_COMMAND "${CMAKE_${language}_COMPILER_ARG1}")
      execute_process(COMMAND "${compiler}" ${arguments} -dumpmachine
                      OUTPUT_VARIABLE machine OUTPUT_STRIP_TRAILING_WHITESPACE)
      set(version "${CMAKE_${language}_COMPILER_VERSION}")
    endif()
  endforeach()
  if(NOT DEFINED machine)
    set(redelim_NOT_FOUND_MESSAGE "redelim is a GCC plugin, and this project uses no GCC." PARENT_SCOPE)
    return()
  endif()

  get_filename_component(plugin
    "${CMAKE_CURRENT_LIST_DIR}/../../redelim/${machine}-${version}/redelim.so" ABSOLUTE)
  if(NOT EXISTS "${plugin}")
    set(redelim_NOT_FOUND_MESSAGE "redelim is not installed for GCC ${version} on ${machine}: run \
'make install TARGET_GCC=...' with the gcc that belongs to ${compiler}." PARENT_SCOPE)
    return()
  endif()
  set(redelim_FOUND TRUE PARENT_SCOPE)
  set(redelim_PLUGIN "${plugin}" PARENT_SCOPE)
endfunction()

function(_redelim_add_target)
  # The plugin adds itself to the dependency files of C and C++, but gfortran writes none. A changed
  # plugin therefore reruns CMake and changes a definition, which rebuilds every language.
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${redelim_PLUGIN}")
  file(MD5 "${redelim_PLUGIN}" checksum)

  add_library(redelim::redelim INTERFACE IMPORTED)
  target_compile_definitions(redelim::redelim INTERFACE "REDELIM_BUILD_${checksum}")
  foreach(language C CXX Fortran)
    target_compile_options(redelim::redelim INTERFACE
      "$<$<COMPILE_LANG_AND_ID:${language},GNU>:-fplugin=${redelim_PLUGIN}>")
    # With -flto the passes run at link time.
    target_link_options(redelim::redelim INTERFACE
      "$<$<LINK_LANG_AND_ID:${language},GNU>:-fplugin=${redelim_PLUGIN}>")
  endforeach()
endfunction()

_redelim_find_plugin()
if(redelim_FOUND AND NOT TARGET redelim::redelim)
  _redelim_add_target()
endif()
