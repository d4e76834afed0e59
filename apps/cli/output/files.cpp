#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include <fmt/format.h>
#include <unistd.h>

#include <lprisk/apps/cli/output/files.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::output {
namespace {

namespace fs = std::filesystem;

std::string cannot_write(const fs::path& path, std::string_view cause) {
  return fmt::format("cannot write '{}': {}", path.string(), cause);
}

// The names of a process's own descriptors count even when those lead to ordinary files.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored) || path.native().starts_with("/dev/std") ||
         path.native().starts_with("/dev/fd/");
}

// On failure errno says why.
bool write_all(const fs::path& path, const char* mode, std::string_view content) {
  std::FILE* file = std::fopen(path.c_str(), mode);
  if (file == nullptr) return false;
  const bool written =
      content.empty() || std::fwrite(content.data(), 1, content.size(), file) == content.size();
  return std::fclose(file) == 0 && written;
}

}  // namespace

void write_file(const fs::path& path, std::string_view content) {
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  if (is_stream(path)) {
    if (write_all(path, "ab", content)) return;
    throw std::runtime_error(cannot_write(path, std::strerror(errno)));
  }
  const fs::path target = fs::exists(old) ? fs::canonical(path) : path;
  const fs::path draft = fmt::format("{}.{}.part", target.string(), getpid());
  if (write_all(draft, "wbx", content)) {
    if (fs::exists(old)) fs::permissions(draft, old.permissions(), ignored);
    if (std::rename(draft.c_str(), target.c_str()) == 0) return;
  }
  const std::string message = cannot_write(path, std::strerror(errno));
  fs::remove(draft, ignored);
  throw std::runtime_error(message);
}

void require_writable(const fs::path& path) {
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  if (path.empty()) throw InvalidInput(cannot_write(path, "the name is empty"));
  if (fs::is_directory(old)) throw InvalidInput(cannot_write(path, "it is a folder"));
  const fs::path folder = path.parent_path() / ".";
  if ((fs::exists(old) && access(path.c_str(), W_OK) != 0) ||
      (!is_stream(path) && access(folder.c_str(), W_OK) != 0)) {
    throw InvalidInput(cannot_write(path, std::strerror(errno)));
  }
}

std::string one_line(std::string_view text) {
  std::string line(text);
  std::replace_if(
      line.begin(), line.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
  return line;
}

}  // namespace lprisk::output
