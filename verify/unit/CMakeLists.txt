find_package(GTest REQUIRED)

foreach(area core exact table cli experiments package)
  add_subdirectory(${area})
endforeach()
