#pragma once
#include <cstdlib>
#define KNOB(name, d)                                                                 \
  ([] {                                                                               \
    static const double v = std::getenv(#name) ? std::atof(std::getenv(#name)) : (d); \
    return v;                                                                         \
  }())
