# The imported targets frbd::frbd, the shared library, and frbd::static.

if(NOT TARGET frbd::frbd)
  get_filename_component(_frbd_root "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  add_library(frbd::frbd SHARED IMPORTED)
  set_target_properties(frbd::frbd PROPERTIES
    IMPORTED_LOCATION "${_frbd_root}/lib/libfrbd.so"
    IMPORTED_SONAME libfrbd.so
    INTERFACE_INCLUDE_DIRECTORIES "${_frbd_root}/include")
  add_library(frbd::static STATIC IMPORTED)
  set_target_properties(frbd::static PROPERTIES
    IMPORTED_LOCATION "${_frbd_root}/lib/libfrbd.a"
    INTERFACE_INCLUDE_DIRECTORIES "${_frbd_root}/include"
    INTERFACE_LINK_LIBRARIES "pthread;dl;m")
  unset(_frbd_root)
endif()
