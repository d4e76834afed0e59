// What `lprisk plan` has to say.
#pragma once

#include <lprisk/apps/cli/command.hpp>
#include <lprisk/apps/models/plan.hpp>

namespace lprisk::cli {

using models::TheoremPlan;

struct Plan : models::Plan {
  const Command& command;
};

}  // namespace lprisk::cli
