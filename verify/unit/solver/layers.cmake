# Holds the direction of includes within solver/: a file may include only its own layer and earlier
# ones, and no two units may use each other. docs/architecture.md draws the layers.
cmake_minimum_required(VERSION 3.22)

# `interface` is the files of solver/ itself, but for solve.hpp and solve.cpp.
set(layers kernels domains interface exact sampling smd subgaussian rda bisection paper adaptive solve)

function(rank_of path result)
  set(layer interface)
  if(path MATCHES "^([^/]+)/" OR path MATCHES "^(solve)\\.")
    set(layer ${CMAKE_MATCH_1})
  endif()
  list(FIND layers ${layer} rank)
  if(rank LESS 0)
    message(FATAL_ERROR "solver/${layer} has no place among the layers")
  endif()
  set(${result} ${rank} PARENT_SCOPE)
endfunction()

function(runs_backwards file included result)
  rank_of(${file} from)
  rank_of(${included} to)
  set(${result} FALSE PARENT_SCOPE)
  if(to GREATER from)
    set(${result} TRUE PARENT_SCOPE)
  endif()
endfunction()

runs_backwards(domains/polytope.cpp exact/search.hpp control)
if(NOT control)
  message(FATAL_ERROR "a backward include would go unnoticed")
endif()

# A unit is a header with its source file.
file(GLOB_RECURSE files RELATIVE ${SOLVER} ${SOLVER}/*.hpp ${SOLVER}/*.cpp)
foreach(file IN LISTS files)
  string(REGEX REPLACE "\\..pp$" "" unit ${file})
  file(STRINGS ${SOLVER}/${file} lines REGEX "^#include <lprisk/solver/")
  foreach(line IN LISTS lines)
    string(REGEX REPLACE ".*<lprisk/solver/([^>]*)\\..pp>.*" "\\1" used "${line}")
    runs_backwards(${file} ${used}.hpp backwards)
    if(backwards)
      message(SEND_ERROR "solver/${file} includes ${used}.hpp, of a later layer")
    elseif(NOT used STREQUAL unit AND unit IN_LIST uses_${used})
      message(SEND_ERROR "solver/${unit} and solver/${used} use each other")
    endif()
    list(APPEND uses_${unit} ${used})
  endforeach()
endforeach()
