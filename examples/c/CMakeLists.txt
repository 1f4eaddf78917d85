# Builds the C example against a release archive: cmake -S . -B build -DCMAKE_PREFIX_PATH=<archive>
cmake_minimum_required(VERSION 3.13)
project(cornering C)

find_package(frbd 0.1 REQUIRED)

add_executable(cornering cornering.c)
target_link_libraries(cornering frbd::frbd)

add_executable(cornering_static cornering.c)
target_link_libraries(cornering_static frbd::static)
