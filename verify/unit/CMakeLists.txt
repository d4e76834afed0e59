find_package(GTest REQUIRED)

foreach(area core exact table cli experiments package docs compatibility)
  add_subdirectory(${area})
endforeach()
