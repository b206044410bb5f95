# find_package(Thalweg) defines these targets:
#   Thalweg::thalweg  the C library and its headers
#   Thalweg::fortran  the same, and adds the module thalweg_bmi to the target's sources
#   Thalweg::bmif     adds the module bmif_2_0, for a host that has none of its own
# Fortran modules come as source because compiled ones suit only one compiler.
get_filename_component(_thalweg_home "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

if(NOT TARGET Thalweg::thalweg)
  add_library(Thalweg::thalweg SHARED IMPORTED)
  set_target_properties(Thalweg::thalweg PROPERTIES
    IMPORTED_LOCATION "${_thalweg_home}/lib/libthalweg.so"
    IMPORTED_SONAME libthalweg.so
    INTERFACE_INCLUDE_DIRECTORIES "${_thalweg_home}/include")

  add_library(Thalweg::fortran INTERFACE IMPORTED)
  set_target_properties(Thalweg::fortran PROPERTIES
    INTERFACE_SOURCES "${_thalweg_home}/include/thalweg_bmi.f90"
    INTERFACE_LINK_LIBRARIES Thalweg::thalweg)

  add_library(Thalweg::bmif INTERFACE IMPORTED)
  set_target_properties(Thalweg::bmif PROPERTIES
    INTERFACE_SOURCES "${_thalweg_home}/include/bmif_2_0.f90")
endif()

unset(_thalweg_home)
