cmake_minimum_required(VERSION 3.18)
project(smooth C)

find_package(redelim REQUIRED)

add_executable(smooth main.c smooth.c)
target_link_libraries(smooth PRIVATE redelim::redelim m)
