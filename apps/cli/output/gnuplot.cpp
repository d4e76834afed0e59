#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <lprisk/apps/cli/output/files.hpp>
#include <lprisk/apps/cli/output/gnuplot.hpp>

extern char** environ;  // No header of macOS declares it.

namespace lprisk::output {
namespace {

// A nameless file. Unlike a pipe, it cannot fill up and block the two processes on each other.
class Scratch {
 public:
  explicit Scratch(std::string_view text = "") {
    if (!file_ || std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size() ||
        std::fseek(file_.get(), 0, SEEK_SET) != 0) {
      throw std::system_error(errno, std::generic_category(), "cannot write a temporary file");
    }
  }

  [[nodiscard]] int descriptor() const { return fileno(file_.get()); }

  [[nodiscard]] std::string text() const {
    std::string result;
    std::array<char, 1 << 16> block{};
    while (true) {
      const ssize_t size =
          pread(descriptor(), block.data(), block.size(), static_cast<off_t>(result.size()));
      if (size <= 0) return result;
      result.append(block.data(), static_cast<std::size_t>(size));
    }
  }

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };
  std::unique_ptr<std::FILE, Close> file_{std::tmpfile()};
};

}  // namespace

std::string gnuplot_text(std::string_view text) {
  // Gnuplot expands backticks and macros before it reads escapes, so an octal escape hides a
  // character from both. A quote's would begin with 0, and versions differ on how long those are.
  std::string literal = "\"";
  for (const char c : one_line(text)) {
    // The SVG terminal would copy "&#" and "]]>" as markup. An invisible word joiner parts them.
    if ((c == '#' && literal.ends_with('&')) || (c == '>' && literal.ends_with("]]"))) {
      literal += "\u2060";
    }
    switch (c) {
      case '"':
        literal += "\\\"";
        break;
      case '@':
        literal += "\\100";
        break;
      case '\\':
        literal += "\\134";
        break;
      case '`':
        literal += "\\140";
        break;
      default:
        literal += c;
    }
  }
  return literal + '"';
}

std::string run_gnuplot(std::string_view script, const std::filesystem::path& folder) {
  const Scratch input(script), figure, messages;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input.descriptor(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, figure.descriptor(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, messages.descriptor(), STDERR_FILENO);
  posix_spawn_file_actions_addchdir_np(&actions, std::filesystem::canonical(folder).c_str());
  std::string program = "gnuplot", defaults = "--default-settings";
  const std::array<char*, 3> arguments{program.data(), defaults.data(), nullptr};
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);

  int status = 0;
  while (error == 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  // POSIX lets a child that could not start say so by this exit status instead.
  if (error != 0 || (WIFEXITED(status) && WEXITSTATUS(status) == 127)) {
    throw std::system_error(error != 0 ? error : ENOENT, std::generic_category(),
                            "cannot run gnuplot (Debian's gnuplot-nox, Homebrew's gnuplot)");
  }
  if (status != 0) throw std::runtime_error("gnuplot failed:\n" + messages.text());
  return figure.text();
}

}  // namespace lprisk::output
