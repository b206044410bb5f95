cmake_minimum_required(VERSION 3.16)
project(thalweg_clients C CXX Fortran)

find_package(Thalweg 0.1 REQUIRED)

add_executable(client-c client.c)
target_link_libraries(client-c Thalweg::thalweg)

add_executable(client-cxx client.cxx)
target_link_libraries(client-cxx Thalweg::thalweg)

# Leave out Thalweg::bmif if the host brings its own module bmif_2_0.
add_executable(client-fortran client.f90)
target_link_libraries(client-fortran Thalweg::fortran Thalweg::bmif)
