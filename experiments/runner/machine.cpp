#include <algorithm>
#include <array>
#include <cstdint>
#include <fstream>

#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#include <sys/sysctl.h>
#else
#include <sched.h>
#endif

#include <lprisk/experiments/runner/machine.hpp>

namespace lprisk::experiments {

unsigned online_processors() {
  return static_cast<unsigned>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
}

#ifdef __APPLE__

std::string processor_name() {
  std::array<char, 256> name{};
  std::size_t size = name.size() - 1;
  const int error = sysctlbyname("machdep.cpu.brand_string", name.data(), &size, nullptr, 0);
  return error == 0 ? name.data() : "unknown";
}

unsigned allowed_processors() { return online_processors(); }  // macOS binds no process.

std::string program_path() {
  std::uint32_t size = 0;
  _NSGetExecutablePath(nullptr, &size);
  std::string path(size, '\0');
  _NSGetExecutablePath(path.data(), &size);
  return path.substr(0, path.find('\0'));
}

#else

std::string processor_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    const std::size_t colon = line.find(": ");
    if (line.starts_with("model name") && colon != std::string::npos) return line.substr(colon + 2);
  }
  return "unknown";
}

unsigned allowed_processors() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return online_processors();
  return static_cast<unsigned>(CPU_COUNT(&allowed));
}

std::string program_path() { return "/proc/self/exe"; }

#endif

}  // namespace lprisk::experiments
