include_guard()

# lprisk_embed(TARGET NAME FILE): puts a text file inside the program. The sources of TARGET can
# then include <embedded/NAME.hpp>, which defines the std::string_view lprisk::embedded::NAME.
function(lprisk_embed target name file)
  cmake_path(ABSOLUTE_PATH file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  set(root ${CMAKE_CURRENT_BINARY_DIR}/${target}-embedded)
  file(CONFIGURE OUTPUT ${root}/embedded/${name}.hpp @ONLY CONTENT [[
#pragma once

#include <string_view>

namespace lprisk::embedded {
using namespace std::string_view_literals;
inline constexpr std::string_view @name@ = R"lprisk_embed(@text@)lprisk_embed"sv;
}
]])
  target_include_directories(${target} SYSTEM PRIVATE ${root})
endfunction()
