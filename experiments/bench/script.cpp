#include "script.hpp"

#include <array>
#include <filesystem>
#include <fstream>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char**
    environ;  // NOLINT(readability-redundant-declaration): no header of macOS declares it.

namespace lprisk::bench {
namespace {

class ScratchFolder {
 public:
  ScratchFolder() : path_(std::filesystem::temp_directory_path() / "lprisk-bench-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make " + path_);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }
  [[nodiscard]] std::string file(const char* name) const { return path_ + '/' + name; }

 private:
  std::string path_;
};

void write(std::ofstream& file, const std::vector<double>& values) {
  file.write(reinterpret_cast<const char*>(values.data()),
             static_cast<std::streamsize>(values.size() * sizeof(double)));
}

}  // namespace

std::vector<double> run_script(std::string program, std::string_view script,
                               const std::vector<Block>& blocks, const std::string& needs) {
  const ScratchFolder folder;
  std::string source = folder.file("script"), input = folder.file("problem"),
              output = folder.file("answer");
  std::ofstream(source) << script;
  std::ofstream file(input, std::ios::binary);
  for (const auto& [columns, values] : blocks) {
    const std::size_t rows = values.size() / columns;
    write(file, {static_cast<double>(rows), static_cast<double>(columns)});
    write(file, values);
  }
  file.close();

  const std::array<char*, 5> words{program.data(), source.data(), input.data(), output.data(),
                                   nullptr};
  pid_t child = 0;
  int status = 0;
  if (posix_spawnp(&child, words[0], nullptr, nullptr, words.data(), environ) != 0 ||
      waitpid(child, &status, 0) != child || status != 0) {
    throw std::runtime_error(program + " gave no answer. It needs " + needs);
  }
  std::vector<double> answer(std::filesystem::file_size(output) / sizeof(double));
  std::ifstream(output, std::ios::binary)
      .read(reinterpret_cast<char*>(answer.data()),
            static_cast<std::streamsize>(answer.size() * sizeof(double)));
  return answer;
}

}  // namespace lprisk::bench
