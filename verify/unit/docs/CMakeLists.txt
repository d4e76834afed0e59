lprisk_test(test-docs SOURCES markdown.cpp links.cpp links_test.cpp guide_test.cpp)
target_compile_definitions(test-docs PRIVATE LPRISK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Each example prints what the pages quote. After a deliberate change to the output,
#   cmake --build build --target refresh-quotes
# rewrites the quotes. Then read the text around them.
set(quotes -P ${CMAKE_CURRENT_SOURCE_DIR}/quotes.cmake)
get_directory_property(examples DIRECTORY ${PROJECT_SOURCE_DIR}/experiments/examples
  BUILDSYSTEM_TARGETS)
list(FILTER examples INCLUDE REGEX ^example-)
foreach(example IN LISTS examples)
  set(run ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:${example}> -DROOT=${PROJECT_SOURCE_DIR})
  add_test(NAME ${example} COMMAND ${run} ${quotes})
  list(APPEND refresh COMMAND ${run} -DREFRESH=ON ${quotes})
endforeach()
add_custom_target(refresh-quotes ${refresh} DEPENDS examples VERBATIM)

add_test(NAME quotes_can_fail COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:example-lifting>
  -DROOT=${CMAKE_CURRENT_BINARY_DIR}/quotes -P ${CMAKE_CURRENT_SOURCE_DIR}/quotes_test.cmake)
